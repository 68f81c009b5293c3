package dev.pixmount.heif.pixels;

/** The decoded samples of one channel. */
public interface Plane {
  int width();

  int height();

  /** Bits in a sample. */
  int depth();

  /** Fills an array that is as long as the plane is wide. */
  void read(int y, int[] row);
}
