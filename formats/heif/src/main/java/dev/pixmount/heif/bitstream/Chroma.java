package dev.pixmount.heif.bitstream;

/** How densely colour is sampled. */
public enum Chroma {
  NONE(0, 0),
  YUV_420(1, 1),
  YUV_422(1, 0),
  YUV_444(0, 0);

  private final int shiftX;
  private final int shiftY;

  Chroma(int shiftX, int shiftY) {
    this.shiftX = shiftX;
    this.shiftY = shiftY;
  }

  /** 1 if two columns share a sample, else 0. */
  public int shiftX() {
    return shiftX;
  }

  /** 1 if two rows share a sample, else 0. */
  public int shiftY() {
    return shiftY;
  }

  /** The samples in all planes of a picture. */
  public long samples(long pixels) {
    return this == NONE ? pixels : pixels + ((2 * pixels) >> (shiftX + shiftY));
  }
}
