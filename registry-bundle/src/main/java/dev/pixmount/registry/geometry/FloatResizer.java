package dev.pixmount.registry.geometry;

/** Resizes rows of any layout: it averages them in boxes, and takes those through Lanczos. */
final class FloatResizer {
  private final BoxFilter boxes;
  private final Lanczos lanczos;

  FloatResizer(BoxFilter boxes, Lanczos lanczos) {
    this.boxes = boxes;
    this.lanczos = lanczos;
  }

  /** The last row ends a row of boxes, even if they are not full. */
  void add(byte[] row, int start, boolean isLast) {
    boxes.add(row, start);
    if (boxes.isFull() || isLast) {
      boxes.takeRow(lanczos.nextRow());
      lanczos.rowFilled();
    }
  }
}
