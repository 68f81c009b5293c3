package dev.pixmount.heif.pixels;

import dev.pixmount.api.Region;

/** A region of a plane, averaged in boxes. Those at its right and lower edge may be smaller. */
final class ShrunkPlane implements Plane {
  private final Plane source;
  private final Region region;
  private final int boxWidth;
  private final int boxHeight;
  private final int[] line;
  private final int[] sums;

  /** The sides of a box are powers of two. */
  ShrunkPlane(Plane source, Region region, int boxWidth, int boxHeight) {
    this.source = source;
    this.region = region;
    this.boxWidth = boxWidth;
    this.boxHeight = boxHeight;
    line = new int[source.width()];
    sums = new int[source.width()];
  }

  @Override
  public int width() {
    return (region.width() - 1) / boxWidth + 1;
  }

  @Override
  public int height() {
    return (region.height() - 1) / boxHeight + 1;
  }

  @Override
  public int depth() {
    return source.depth();
  }

  @Override
  public void read(int y, int[] row) {
    int top = region.y() + y * boxHeight;
    int rows = Math.min(boxHeight, region.height() - y * boxHeight);
    source.read(top, sums);
    for (int i = 1; i < rows; i++) {
      source.read(top + i, line);
      add(line, sums);
    }
    int quick = rows == boxHeight ? region.width() / boxWidth : 0;
    averageWholeBoxes(row, quick);
    for (int x = quick; x < row.length; x++) {
      int columns = Math.min(boxWidth, region.width() - x * boxWidth);
      int sum = 0;
      for (int i = 0, left = region.x() + x * boxWidth; i < columns; i++) {
        sum += sums[left + i];
      }
      row[x] = (sum + columns * rows / 2) / (columns * rows);
    }
  }

  private static void add(int[] line, int[] sums) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] += line[x];
    }
  }

  /** Adds neighbours in pairs until each sum is a box's, and then needs no division. */
  private void averageWholeBoxes(int[] row, int count) {
    int[] parts = sums;
    int from = region.x();
    for (int left = boxWidth / 2; left > 0; left /= 2) {
      addPairs(parts, from, line, count * left);
      parts = line;
      from = 0;
    }
    System.arraycopy(parts, from, row, 0, count);
    int shift = Integer.numberOfTrailingZeros(boxWidth * boxHeight);
    int half = boxWidth * boxHeight / 2;
    for (int x = 0; x < count; x++) {
      row[x] = (row[x] + half) >> shift;
    }
  }

  private static void addPairs(int[] parts, int from, int[] into, int count) {
    for (int x = 0; x < count; x++) {
      into[x] = parts[from + 2 * x] + parts[from + 2 * x + 1];
    }
  }
}
