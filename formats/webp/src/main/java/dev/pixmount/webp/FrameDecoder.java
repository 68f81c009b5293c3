package dev.pixmount.webp;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.Rows;
import dev.pixmount.common.animation.CountedFrames;
import dev.pixmount.natives.NativeBuffer;
import dev.pixmount.natives.NativePixels;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Decodes a still, or an animation's frames one at a time onto a canvas. */
final class FrameDecoder extends CountedFrames {
  private final LibWebp library;
  private final Input input;
  private final WebpFile file;

  private final RiffReader chunks;
  private @Nullable Canvas canvas;

  FrameDecoder(LibWebp library, Input input, WebpFile file) throws IOException {
    super(file.info());
    this.library = library;
    this.input = input;
    this.file = file;
    input.check(Limit.PIXELS, (long) info().width() * info().height());
    chunks = new RiffReader(input.open(), WebpFile.FILE_HEADER);
  }

  @Override
  protected Image decode(int index) throws IOException {

    Image image = file.still().isPresent() ? still(file.still().get()) : composited();
    return image.withMetadata(info().metadata());
  }

  /**
   * The library shrinks to any size, which is then that of the whole picture to the last fraction.
   */
  private Image still(Bitstream data) throws IOException {
    Layout layout = Layout.of(false, data.hasAlpha(), 8);
    int width = (data.width() - 1) / input.maxShrink() + 1;
    int height = (data.height() - 1) / input.maxShrink() + 1;
    int stride = width * layout.pixelBytes();
    try (NativePixels pixels = decode(data, width, height, layout)) {
      if (input.maxShrink() > 1) {
        byte[] all = input.allocate((long) stride * height);
        pixels.read(0, 0, all, 0, all.length);
        return Image.of(width, height, layout, all);
      }
      Rows rows = input.rows(width, height, layout);
      byte[] row = new byte[stride];
      for (int y = 0; y < height; y++) {
        pixels.read(y, 0, row, 0, stride);
        rows.add(row, 0);
      }
      return rows.finish();
    }
  }

  private Image composited() throws IOException {
    do {
      if (!chunks.next(file.end())) {
        throw RiffReader.cutOff();
      }
    } while (!chunks.type().equals("ANMF"));
    Frame frame = Frame.read(chunks);
    if (canvas == null) {
      canvas = new Canvas(input, info().width(), info().height());
    }
    try (NativePixels pixels =
        decode(frame.data(), frame.data().width(), frame.data().height(), Layout.RGBA)) {
      return canvas.draw(frame, pixels).withDelay(frame.delay());
    }
  }

  private NativePixels decode(Bitstream data, int width, int height, Layout layout)
      throws IOException {
    long length = Math.min(data.end(), file.length()) - data.start();
    // Lossless data, and the alpha of lossy data, are decoded whole before they are shrunk.
    long working = data.isLossless() || data.hasAlpha() ? 5 * data.pixels() : 64L * data.width();
    input.reserve(0, length + working + (long) width * height * layout.pixelBytes());
    InputStream in = input.open();
    in.skipNBytes(data.start());
    NativeBuffer bytes = NativeBuffer.copyOf(in, length);
    // The library would not start on a chunk that is cut off, and a lenient caller wants its rows.
    int present = (int) (data.start() + length - data.dataStart());
    bytes
        .pointer()
        .write(
            data.dataStart() - data.start() - 4,
            ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(present).array(),
            0,
            4);
    NativePixels pixels = library.decode(bytes, data, width, height, layout);
    try {
      if (!pixels.warning().isEmpty() && data.end() <= file.length()) {
        input.tolerate(ImageException.malformed("the WebP is damaged: " + pixels.warning()));
      }
      return pixels;
    } catch (ImageException e) {
      pixels.close();
      throw e;
    }
  }
}
