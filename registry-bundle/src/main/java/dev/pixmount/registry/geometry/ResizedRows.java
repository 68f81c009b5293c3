package dev.pixmount.registry.geometry;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Rows;
import dev.pixmount.common.lanes.Lanes;
import dev.pixmount.registry.memory.Memory;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are resized as they come. Most go through {@link PackedLanczos}. Those that it cannot
 * take, and those that are far too large, go through {@link FloatResizer}.
 */
final class ResizedRows implements Rows {
  /** Boxes stop this far above the target. */
  private static final double LANCZOS_RATIO = 2.5;

  /** Boxes up to this side save less than {@link PackedLanczos} does. */
  private static final int SMALL_BOX = 2;

  /** From this ratio on, opaque rows are first averaged in boxes, which planes cannot be. */
  static final double BOX_RATIO = (SMALL_BOX + 1) * LANCZOS_RATIO;

  private final Size given;
  private final int skippedBytes;
  private final Layout layout;
  private final byte[] colors;
  private final byte[] expanded;
  private final Memory memory;
  private final Size box;
  private final Kernel acrossKernel;
  private final Kernel downKernel;
  private final Image image;
  private @Nullable PackedLanczos packed;
  private @Nullable FloatResizer floats;

  /** The next row's place in the part that is wanted; negative above it. */
  private int y;

  ResizedRows(Scaling scaling, Layout stored, int[] palette, Memory memory) throws ImageException {
    this.memory = memory;
    Span across = scaling.across();
    Span down = scaling.down();
    Size target = scaling.target();
    given = new Size(across.count(), down.count());
    skippedBytes = across.first() * stored.pixelBytes();
    y = -down.first();
    if (stored == Layout.INDEXED) {
      byte[] all = new byte[256];
      IntStream.range(0, all.length).forEach(i -> all[i] = (byte) i);
      Image table = Image.of(all.length, 1, palette, all);
      layout = Layout.of(false, table.hasAlpha(), 8);
      colors = table.convert(layout).pixels();
      expanded = memory.allocate((long) given.width() * layout.pixelBytes());
    } else {
      layout = stored;
      colors = new byte[0];
      expanded = colors;
    }
    int boxWidth = Math.max(1, (int) (across.length() / target.width() / LANCZOS_RATIO));
    int boxHeight =
        Math.min(
            BoxFilter.MAX_HEIGHT,
            Math.max(1, (int) (down.length() / target.height() / LANCZOS_RATIO)));
    // Alpha may turn out opaque, as in most screenshots,
    // but in an animation the frames would then not all be rounded alike.
    int largestBox =
        !layout.hasAlpha() ? SMALL_BOX : layout == Layout.RGBA && !scaling.animated() ? 1 : 0;
    boolean packs = layout.depth() == 8 && Math.max(boxWidth, boxHeight) <= largestBox;
    box = packs ? new Size(1, 1) : new Size(boxWidth, boxHeight);
    acrossKernel = kernel(across, box.width(), target.width(), scaling.averaged());
    downKernel = kernel(down, box.height(), target.height(), scaling.averaged());
    image =
        Image.of(
            target.width(),
            target.height(),
            layout,
            memory.allocate(target.pixels() * layout.pixelBytes()));
    packed =
        packs ? new PackedLanczos(acrossKernel, downKernel, TargetRows.of(image), memory) : null;
  }

  private Kernel kernel(Span span, int side, int length, boolean averaged) throws ImageException {
    double extent = (double) span.count() / side;
    memory.reserve(Kernel.bytes(extent, length));
    return new Kernel(span.local().shrunk(side), extent, length, side, averaged);
  }

  @Override
  public void add(byte[] samples, int offset) throws ImageException {
    if (y++ >= 0 && y <= given.height()) {
      take(samples, offset + skippedBytes);
    }
  }

  private void take(byte[] samples, int offset) throws ImageException {
    byte[] row = colors.length == 0 ? samples : expand(samples, offset);
    int start = colors.length == 0 ? offset : 0;
    if (packed != null && (!layout.hasAlpha() || isOpaque(row, start, given.width()))) {
      packed.add(row, start);
      return;
    }
    if (floats == null) {
      floats = changeToFloats();
    }
    floats.add(row, start, y == given.height());
  }

  /** Carries on from where the packed resizer, if there was one, met a row that it cannot take. */
  private FloatResizer changeToFloats() throws ImageException {
    List<byte[]> pendingRows = packed == null ? List.of() : packed.stop();
    memory.reserve(BoxFilter.bytes(layout, given.width()));
    var resizer =
        new FloatResizer(
            new BoxFilter(layout, given.width(), box.width(), box.height()),
            new Lanczos(
                acrossKernel, downKernel, image, packed == null ? 0 : packed.written(), memory));
    for (byte[] pending : pendingRows) {
      resizer.add(pending, 0, false);
    }
    packed = null;
    return resizer;
  }

  private static boolean isOpaque(byte[] rgba, int offset, int pixels) {
    int all = -1;
    for (int i = 0; i < pixels; i++) {
      all &= (int) Lanes.INTS.get(rgba, offset + Integer.BYTES * i);
    }
    return all >> 24 == -1;
  }

  private byte[] expand(byte[] indexes, int offset) {
    int channels = layout.channels();
    for (int c = 0; c < channels; c++) {
      for (int x = 0; x < given.width(); x++) {
        expanded[x * channels + c] = colors[(indexes[offset + x] & 0xff) * channels + c];
      }
    }
    return expanded;
  }

  @Override
  public Image finish() throws ImageException {
    byte[] zeros = new byte[y < given.height() ? given.width() * layout.pixelBytes() : 0];
    y = Math.max(0, y);
    while (y++ < given.height()) {
      take(zeros, 0);
    }
    if (packed != null) {
      packed.await();
    }
    return image;
  }
}
