package dev.pixmount.png;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.Option;
import dev.pixmount.api.Region;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.animation.ChangedRegion;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Writes one file: a PNG for a still, an APNG for more frames. */
final class PngWriter {
  private static final Option<Integer> COMPRESSION = Option.number("compression");

  private final ChunkWriter chunks;
  private final int level;

  PngWriter(OutputStream out, WriteOptions options) {
    chunks = new ChunkWriter(out);
    level = options.get(COMPRESSION).orElse(Compressor.AUTOMATIC);
  }

  List<String> write(Frames frames) throws IOException {
    ImageInfo info = frames.info();
    Image first = frames.next().orElseThrow();
    Header header = header(first, first.height(), info.depth());
    List<String> warnings = begin(header, info.metadata(), first);
    if (info.frames() == 1) {
      compressor(Chunk.DATA, FrameRows.of(header, first, whole(first))).writeAll();
    } else {
      chunks.write(
          Chunk.ANIMATION, ChunkWriter.bytes(info.frames()), ChunkWriter.bytes(info.loopCount()));
      writeFrame(Chunk.DATA, FrameRows.of(header, first, whole(first)));
      Image previous = first;
      for (Optional<Image> next = frames.next(); next.isPresent(); next = frames.next()) {
        writeFrame(
            Chunk.FRAME_DATA, FrameRows.of(header, next.get(), changed(previous, next.get())));
        previous = next.get();
      }
    }
    end();
    return warnings;
  }

  /** Writes the chunks that come before the pixels, and returns the warnings. */
  List<String> begin(Header header, Metadata metadata, Image first) throws IOException {
    chunks.signature();
    chunks.write(Chunk.HEADER, header.toBytes());
    List<String> warnings = MetadataWriter.write(chunks, metadata);
    if (header.isIndexed()) {
      writePalette(first);
    }
    return warnings;
  }

  Compressor compressor(String type, FrameRows region) {
    return new Compressor(chunks, level, type, region);
  }

  void end() throws IOException {
    chunks.write(Chunk.END);
  }

  private void writeFrame(String type, FrameRows region) throws IOException {
    chunks.frameControl(region.frame());
    compressor(type, region).writeAll();
  }

  /** The header for a picture of some height whose pixels are like those of an image. */
  static Header header(Image image, int height, int storedDepth) {
    Layout layout = image.layout();
    int depth = layout.depth();
    int type = (layout.isGray() ? 0 : Header.COLOR) | (layout.hasAlpha() ? Header.ALPHA : 0);
    if (layout == Layout.INDEXED) {
      int colors = paletteSize(image);
      depth = colors <= 2 ? 1 : colors <= 4 ? 2 : colors <= 16 ? 4 : 8;
      type = Header.INDEXED;
    } else if (layout == Layout.GRAY
        && List.of(1, 2, 4).contains(storedDepth)
        && fits(image, storedDepth)) {
      depth = storedDepth;
    }
    return new Header(image.width(), height, depth, type, false);
  }

  static boolean fits(Image gray, int depth) {
    int step = 255 / ((1 << depth) - 1);
    for (byte sample : gray.pixels()) {
      if ((sample & 0xff) % step != 0) {
        return false;
      }
    }
    return true;
  }

  /** PNG forbids an index past the palette's end, so the palette grows to cover any. */
  static int paletteSize(Image image) {
    int last = image.palette().length - 1;
    for (byte index : image.pixels()) {
      last = Math.max(last, index & 0xff);
    }
    return last + 1;
  }

  private void writePalette(Image image) throws IOException {
    int[] palette = image.palette();
    ByteBuffer colors = ByteBuffer.allocate(3 * paletteSize(image));
    byte[] alphas = new byte[palette.length];
    int translucent = 0;
    for (int i = 0; i < palette.length; i++) {
      colors.put((byte) (palette[i] >> 16)).putShort((short) palette[i]);
      alphas[i] = (byte) (palette[i] >> 24);
      translucent = alphas[i] == -1 ? translucent : i + 1;
    }
    chunks.write(Chunk.PALETTE, colors.array());
    if (translucent > 0) {
      chunks.write(Chunk.TRANSPARENCY, Arrays.copyOf(alphas, translucent));
    }
  }

  private static FrameControl whole(Image image) {
    return new FrameControl(
        0, 0, image.width(), image.height(), image.delay(), FrameControl.KEEP, false);
  }

  private static FrameControl changed(Image before, Image after) {
    Region changed = ChangedRegion.between(before, after);
    return new FrameControl(
        changed.x(),
        changed.y(),
        changed.width(),
        changed.height(),
        after.delay(),
        FrameControl.KEEP,
        false);
  }
}
