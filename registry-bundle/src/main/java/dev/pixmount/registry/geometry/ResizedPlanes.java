package dev.pixmount.registry.geometry;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Rows;
import dev.pixmount.common.color.YccRow;
import dev.pixmount.common.threads.SideJob;
import dev.pixmount.registry.memory.Memory;
import java.util.Arrays;
import java.util.Objects;

/**
 * {@linkplain Input#planes Planes} that are each resized as they come, so that only the result's
 * colours need converting. Until then a row of the result holds its Y, its Cb and its Cr.
 */
final class ResizedPlanes implements Rows {
  private final Image image;
  private final Size full;
  private final Size cell;
  private final Size chroma;
  private final Plane[] planes;
  private int added;
  private boolean converted;

  /** A sample of chroma stands for a cell of one or two pixels each way. */
  ResizedPlanes(Scaling scaling, Size full, Size cell, Memory memory) throws ImageException {
    this.full = full;
    this.cell = cell;
    Size target = scaling.target();
    image =
        Image.of(target.width(), target.height(), Layout.RGB, memory.allocate(3 * target.pixels()));
    chroma =
        new Size((full.width() - 1) / cell.width() + 1, (full.height() - 1) / cell.height() + 1);
    Side across = Side.of(scaling.across(), target.width(), memory);
    Side down = Side.of(scaling.down(), target.height(), memory);
    Side chromaAcross = cell.width() == 1 ? across : across.halved(chroma.width());
    Side chromaDown = cell.height() == 1 ? down : down.halved(chroma.height());
    planes =
        new Plane[] {
          new Plane(across, down, target(0), memory),
          new Plane(chromaAcross, chromaDown, target(1), memory),
          new Plane(chromaAcross, chromaDown, target(2), memory)
        };
  }

  private TargetRows target(int plane) {
    return new TargetRows(image.pixels(), plane * image.width(), 3 * image.width(), 1);
  }

  @Override
  public void add(byte[] samples, int offset) {
    int blue = Objects.checkFromIndexSize(offset, rowBytes(), samples.length) + lumaBytes();
    for (int at = offset; at < blue; at += full.width()) {
      planes[0].add(samples, at);
    }
    planes[1].add(samples, blue);
    planes[2].add(samples, blue + chroma.width());
    added++;
  }

  @Override
  public Image finish() {
    byte[] black = new byte[rowBytes()];
    Arrays.fill(black, lumaBytes(), black.length, (byte) 128);
    while (added < chroma.height()) {
      add(black, 0);
    }
    for (int plane = planes.length - 1; plane >= 0; plane--) { // another core may be at the first
      planes[plane].resizer.await();
    }
    if (!converted) {
      converted = true;
      SideJob<?> lower = SideJob.start(() -> convert(image.height() / 2, image.height()));
      convert(0, image.height() / 2);
      lower.finish();
    }
    return image;
  }

  private void convert(int top, int bottom) {
    var row = new YccRow(image.width());
    int stride = 3 * image.width();
    for (int y = top; y < bottom; y++) {
      for (int plane = 0; plane < planes.length; plane++) {
        row.set(plane, image.pixels(), y * stride + plane * image.width());
      }
      System.arraycopy(row.toRgb(), 0, image.pixels(), y * stride, stride);
    }
  }

  private int lumaBytes() {
    return cell.height() * full.width();
  }

  private int rowBytes() {
    return lumaBytes() + 2 * chroma.width();
  }

  /** How one side of a plane is resized, and how many of its samples come before the kernel's. */
  private record Side(Kernel kernel, int skipped) {
    static Side of(Span span, int length, Memory memory) throws ImageException {
      memory.reserve(2 * Kernel.bytes(span.count(), length)); // and its halved one
      return new Side(new Kernel(span.local(), span.count(), length, 1, false), span.first());
    }

    Side halved(int samples) {
      return new Side(kernel.halved(skipped, samples), Kernel.firstHalved(skipped));
    }
  }

  /** Passes on the wanted part of one plane's rows. */
  private static final class Plane {
    private final PackedLanczos resizer;
    private final int left;
    private final int rows;

    /** The next row's place in the part that is wanted; negative above it. */
    private int y;

    Plane(Side across, Side down, TargetRows target, Memory memory) throws ImageException {
      resizer = new PackedLanczos(across.kernel(), down.kernel(), target, memory);
      left = across.skipped();
      rows = down.kernel().sourceLength();
      y = -down.skipped();
    }

    void add(byte[] samples, int offset) {
      if (y++ >= 0 && y <= rows) {
        resizer.add(samples, offset + left);
      }
    }
  }
}
