package dev.pixmount.gif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.Option;
import dev.pixmount.api.WriteOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Writes one file, block by block. */
final class GifWriter {
  private static final Option<Boolean> DITHER = Option.flag("dither");
  private static final Option<Boolean> EXACT = Option.flag("exact");
  private static final int MAX_WORD = 0xffff;

  private final OutputStream out;
  private final WriteOptions options;
  private final Set<String> warnings = new LinkedHashSet<>();

  GifWriter(OutputStream out, WriteOptions options) {
    this.out = out;
    this.options = options;
  }

  List<String> write(Frames frames) throws IOException {
    ImageInfo info = frames.info();
    if (info.width() > MAX_WORD || info.height() > MAX_WORD) {
      throw ImageException.unsupported("GIF cannot hold more than 65,535 pixels on a side");
    }
    out.write("GIF89a".getBytes(ISO_8859_1));
    words(info.width(), info.height());
    out.write(new byte[] {0x70, 0, 0}); // 8 bits for each primary; every image brings its own table
    if (info.frames() > 1 && info.loopCount() != 1) {
      writeLoop(info.loopCount());
    }
    writeMetadata(info.metadata());

    var screen = new Screen(info.width(), info.height());
    var indexer =
        new PatchIndexer(
            options.get(EXACT).orElse(true),
            options.get(DITHER).orElse(false),
            info.hasAlpha() && info.frames() > 1);
    Optional<Image> frame = frames.next();
    int[] pixels = argb(frame);
    while (frame.isPresent()) {
      Duration delay = frame.get().delay();
      frame = frames.next();
      int[] next = argb(frame);
      Patch patch = screen.patchFor(pixels, next);
      Indexed image = indexer.index(patch);
      writeImage(patch, image, delay);
      if (frame.isPresent()) {
        screen.show(patch, image);
      }
      pixels = next;
    }
    out.write(Block.TRAILER);
    if (indexer.hasLostColors()) {
      warnings.add("reduced the colours to the 256 that gif can hold");
    }
    return List.copyOf(warnings);
  }

  /** A frame's pixels, each opaque or 0; none if there is no frame. */
  private int[] argb(Optional<Image> frame) {
    if (frame.isEmpty()) {
      return new int[0];
    }
    Image image =
        frame.get().convert(frame.get().layout() == Layout.RGB ? Layout.RGB : Layout.RGBA);
    byte[] samples = image.pixels();
    int step = image.layout().channels();
    int[] pixels = new int[samples.length / step];
    boolean translucent = false;
    for (int i = 0, at = 0; i < pixels.length; i++, at += step) {
      int alpha = step == 3 ? 0xff : samples[at + 3] & 0xff;
      translucent |= alpha != 0 && alpha != 0xff;
      pixels[i] =
          alpha < 0x80
              ? 0
              : 0xff000000
                  | samples[at] << 16
                  | (samples[at + 1] & 0xff) << 8
                  | (samples[at + 2] & 0xff);
    }
    if (translucent) {
      warnings.add("dropped partial transparency, which gif cannot hold");
    }
    return pixels;
  }

  private void writeImage(Patch patch, Indexed image, Duration delay) throws IOException {
    Area area = patch.area();

    extension(
        Block.GRAPHIC_CONTROL,
        new Control(patch.disposal(), centiseconds(delay), image.transparent()).toBytes());
    out.write(0);

    int bits = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(image.palette().length - 1));
    out.write(Block.IMAGE);
    words(area.left(), area.top(), area.width(), area.height());
    out.write(0x80 | (bits - 1));
    ByteBuffer table = ByteBuffer.allocate(3 << bits);
    for (int color : image.palette()) {
      table.put((byte) (color >> 16)).putShort((short) color);
    }
    out.write(table.array());
    new LzwEncoder(out, Math.max(2, bits)).encode(image.indexes());
  }

  private int centiseconds(Duration delay) {
    long rounded =
        delay.toSeconds() > MAX_WORD ? MAX_WORD : Math.min(MAX_WORD, (delay.toMillis() + 5) / 10);
    if (!delay.equals(Duration.ofMillis(10 * rounded))) {
      warnings.add("rounded the delays to the hundredths of a second that gif can hold");
    }
    return (int) rounded;
  }

  private void writeLoop(int loopCount) throws IOException {
    if (loopCount > MAX_WORD + 1) {
      warnings.add("lowered the loop count to the 65,536 that gif can hold");
    }
    extension(Block.APPLICATION, Block.LOOP.getBytes(ISO_8859_1));
    out.write(new byte[] {3, 1});
    words(Math.min(MAX_WORD, Math.max(0, loopCount - 1)));
    out.write(0);
  }

  private void writeMetadata(Metadata metadata) throws IOException {
    for (Map.Entry<String, String> text : metadata.text().entrySet()) {
      if (text.getKey().equals(Block.COMMENT_KEYWORD)) {
        extension(Block.COMMENT, text.getValue().getBytes(UTF_8));
        out.write(0);
      } else {
        warnings.add("dropped text other than the comment, which gif cannot hold");
      }
    }
    if (metadata.xmp().isPresent()) {
      extension(Block.APPLICATION, Block.XMP.getBytes(ISO_8859_1));
      // A zero byte would end the block; valid XMP has none.
      out.write(
          new String(metadata.xmp().get(), ISO_8859_1).replace("\0", "").getBytes(ISO_8859_1));
      out.write(1);
      for (int step = 255; step >= 0; step--) {
        out.write(step);
      }
      out.write(0);
    }
  }

  /** Starts an extension, and leaves the terminator to the caller. */
  private void extension(int label, byte[] content) throws IOException {
    out.write(Block.EXTENSION);
    out.write(label);
    for (int at = 0; at < content.length; at += SubBlockReader.MAX_LENGTH) {
      int length = Math.min(SubBlockReader.MAX_LENGTH, content.length - at);
      out.write(length);
      out.write(content, at, length);
    }
  }

  private void words(int... values) throws IOException {
    for (int value : values) {
      out.write(value);
      out.write(value >> 8);
    }
  }
}
