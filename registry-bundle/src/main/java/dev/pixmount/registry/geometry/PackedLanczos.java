package dev.pixmount.registry.geometry;

import dev.pixmount.api.ImageException;
import dev.pixmount.common.lanes.Lanes;
import dev.pixmount.common.threads.SideJob;
import dev.pixmount.registry.memory.Memory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Resamples 8-bit rows that need no weighting by alpha. It mixes rows into a band, and has the
 * band's columns mixed into the target, so that both directions run on the processor's vector unit.
 * Another core may do that with one band while this one fills the next.
 */
final class PackedLanczos {
  /** Enough for long loops, and few enough for a column to stay in the first cache. */
  private static final int COLOR_ROWS = 256;

  private static final int GRAY_ROWS = 384;
  private static final int BAND_BYTES = 4 << 20;

  private final Kernel downKernel;

  private final LaneFilter down;

  /** Only the job that resizes a band uses this, and one runs at a time. */
  private final BandResizer across;

  private final int rowBytes;
  private final int rowInts;
  private final int bandRows;

  /**
   * In bytes. It is an odd number of cache lines, or a column would crowd into a few cache sets.
   */
  private final int stride;

  private byte[] band;
  private byte[] otherBand;
  private @Nullable SideJob<?> resizing;
  private int inBand;

  PackedLanczos(Kernel acrossKernel, Kernel downKernel, TargetRows target, Memory memory)
      throws ImageException {
    this.downKernel = downKernel;
    rowBytes = acrossKernel.sourceLength() * target.channels();
    rowInts = (rowBytes + 3) / Integer.BYTES;
    stride = ((rowBytes / 64 + 2) | 1) * 64;
    boolean isGray = target.channels() == 1;
    int mostRows = Math.min(isGray ? GRAY_ROWS : COLOR_ROWS, 1 + BAND_BYTES / stride);
    int bands = (downKernel.length() - 1) / mostRows + 1;
    bandRows = (downKernel.length() - 1) / bands + 1;
    band = memory.allocate((long) stride * bandRows);
    otherBand = bands == 1 ? band : memory.allocate(band.length);
    down = new LaneFilter(downKernel, 2, rowInts, memory);
    across =
        isGray
            ? new GrayBandResizer(acrossKernel, bandRows, target, memory)
            : new ColorBandResizer(acrossKernel, bandRows, target, memory);
  }

  void add(byte[] samples, int offset) {
    if (samples.length - offset < Integer.BYTES * rowInts) { // its last int would be cut off
      System.arraycopy(samples, offset, band, inBand * stride, rowBytes);
      Lanes.split(band, inBand * stride, down.add());
    } else {
      Lanes.split(samples, offset, down.add());
    }
    while (down.canMix()) {
      Lanes.join(down.mix(), band, inBand++ * stride);
      if (inBand == bandRows || written() == downKernel.length()) {
        endBand();
      }
    }
  }

  /**
   * Completes the rows that have been {@linkplain #written written}, and takes no more.
   *
   * @return the rows that have been added, from the first that the rest of the target needs
   */
  List<byte[]> stop() {
    endBand();
    await();
    List<byte[]> rows = new ArrayList<>();
    for (int y = downKernel.first(written()); y < down.received(); y++) {
      byte[] row = new byte[Integer.BYTES * rowInts];
      Lanes.join(down.line(y), row, 0);
      rows.add(row);
    }
    return rows;
  }

  /** Once all rows have been added, this returns when the target is complete. */
  void await() {
    if (resizing != null) {
      resizing.finish();
    }
  }

  int written() {
    return down.mixed();
  }

  private void endBand() {
    byte[] full = band;
    int count = inBand;
    int top = written() - count;
    await();
    resizing = count == 0 ? null : SideJob.start(() -> across.resize(full, stride, count, top));
    band = otherBand;
    otherBand = full;
    inBand = 0;
  }
}
