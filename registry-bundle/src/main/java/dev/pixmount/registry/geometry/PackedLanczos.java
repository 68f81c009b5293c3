package dev.pixmount.registry.geometry;

import static dev.pixmount.registry.geometry.LaneFilter.INTS;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.common.threads.SideJob;
import dev.pixmount.registry.memory.Memory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Resamples 8-bit rows that need no weighting by alpha. It mixes rows into a band, and then the
 * band's columns into the target, so that both directions run on the processor's vector unit. A
 * pixel of a column takes four bytes, whatever its layout. Another core may mix one band while this
 * one fills the next.
 */
final class PackedLanczos {
  /** Enough for long loops, and few enough for a column to stay in the first cache. */
  private static final int BAND_ROWS = 256;

  private static final int BAND_BYTES = 4 << 20;

  private final Kernel downKernel;
  private final LaneFilter down;
  private final LaneFilter across;
  private final Image image;
  private final int pixelBytes;
  private final int rowBytes;
  private final int bandRows;

  /** Only the job that mixes a band uses this and {@link #across}, and one runs at a time. */
  private final byte[] column;

  /**
   * In bytes. It is an odd number of cache lines, or a column would crowd into a few cache sets.
   */
  private final int stride;

  private byte[] band;
  private byte[] otherBand;
  private @Nullable SideJob mixing;
  private int inBand;

  PackedLanczos(Kernel acrossKernel, Kernel downKernel, Image target, Memory memory)
      throws ImageException {
    this.downKernel = downKernel;
    image = target;
    pixelBytes = target.layout().pixelBytes();
    rowBytes = acrossKernel.sourceLength() * pixelBytes;
    stride = ((rowBytes / 64 + 2) | 1) * 64;
    int bands = (target.height() - 1) / Math.min(BAND_ROWS, 1 + BAND_BYTES / stride) + 1;
    bandRows = (target.height() - 1) / bands + 1;
    band = memory.allocate((long) stride * bandRows);
    otherBand = bands == 1 ? band : memory.allocate(band.length);
    column = new byte[Integer.BYTES * bandRows];
    down = new LaneFilter(downKernel, (rowBytes + 3) / Integer.BYTES, memory);
    across = new LaneFilter(acrossKernel, bandRows, memory);
  }

  /** Takes a row, unless it is of RGBA pixels that are not all opaque. */
  boolean add(byte[] samples, int offset) {
    if (image.layout().hasAlpha() && !isOpaque(samples, offset, rowBytes / Integer.BYTES)) {
      endBand(true);
      return false;
    }
    if (samples.length - offset < rowBytes + (-rowBytes & 3)) { // its last int would be cut off
      System.arraycopy(samples, offset, band, inBand * stride, rowBytes);
      down.add(band, inBand * stride);
    } else {
      down.add(samples, offset);
    }
    while (down.canMix()) {
      down.mix(band, inBand++ * stride);
      if (inBand == bandRows || written() == image.height()) {
        endBand(written() == image.height());
      }
    }
    return true;
  }

  /** How many rows of the target are done, once a row has been refused. */
  int written() {
    return down.mixed();
  }

  /** The rows that have been taken, from the first that the rest of the target needs. */
  List<byte[]> pendingRows() {
    List<byte[]> rows = new ArrayList<>();
    for (int y = downKernel.first(written()); y < down.received(); y++) {
      byte[] row = new byte[rowBytes];
      down.copy(y, row);
      rows.add(row);
    }
    return rows;
  }

  private void endBand(boolean isLast) {
    byte[] full = band;
    int count = inBand;
    int top = written() - count;
    if (mixing != null) {
      mixing.finish();
    }
    if (isLast) {
      mixBand(full, count, top);
    }
    mixing = isLast ? null : SideJob.start(() -> mixBand(full, count, top));
    band = otherBand;
    otherBand = full;
    inBand = 0;
  }

  private void mixBand(byte[] rows, int count, int top) {
    int targetStride = image.width() * pixelBytes;
    int start = top * targetStride;
    across.restart();
    for (int from = 0; count > 0 && from < rowBytes; from += pixelBytes) {
      gather(rows, from, stride, column, bandRows);
      across.add(column, 0);
      while (across.canMix()) {
        int to = across.mixed() * pixelBytes;
        across.mix(column, 0);
        if (to + Integer.BYTES <= targetStride) {
          scatter(column, count, image.pixels(), start + to, targetStride);
        } else {
          scatterExactly(count, start + to, targetStride);
        }
      }
    }
  }

  /** A pixel of fewer than four bytes brings along some of the next, which do no harm. */
  private static void gather(byte[] rows, int from, int step, byte[] pixels, int count) {
    for (int y = 0, at = from; y < count; y++, at += step) {
      INTS.set(pixels, Integer.BYTES * y, (int) INTS.get(rows, at));
    }
  }

  /** What it writes beyond a pixel, the next column writes over. */
  private static void scatter(byte[] pixels, int count, byte[] rows, int to, int step) {
    for (int y = 0, at = to; y < count; y++, at += step) {
      INTS.set(rows, at, (int) INTS.get(pixels, Integer.BYTES * y));
    }
  }

  private void scatterExactly(int count, int to, int step) {
    for (int y = 0; y < count; y++) {
      System.arraycopy(column, Integer.BYTES * y, image.pixels(), to + y * step, pixelBytes);
    }
  }

  private static boolean isOpaque(byte[] rgba, int offset, int pixels) {
    int all = -1;
    for (int i = 0; i < pixels; i++) {
      all &= (int) INTS.get(rgba, offset + Integer.BYTES * i);
    }
    return all >> 24 == -1;
  }
}
