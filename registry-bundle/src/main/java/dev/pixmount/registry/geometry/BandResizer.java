package dev.pixmount.registry.geometry;

/** Resizes a band of rows sideways, by making its columns the lines of a {@link LaneFilter}. */
interface BandResizer {
  /** Fills the target from a row on, with so many rows of a band that lie a stride apart. */
  void resize(byte[] band, int stride, int rows, int top);
}
