package dev.pixmount.heif;

import com.sun.jna.Pointer;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Region;
import dev.pixmount.api.Rows;
import dev.pixmount.heif.container.HeifFile;
import dev.pixmount.natives.NativeBuffer;
import dev.pixmount.natives.NativeCall;
import dev.pixmount.natives.NativePixels;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Decodes a file's primary picture as it is stored; the registry turns it, once it is small. */
final class HeifDecoder {
  /** The planes as decoded, as RGB and as interleaved pixels, in samples for each pixel. */
  private static final int WORKING_SAMPLES = 10;

  private static final long LENGTHY = 1_000_000;

  private final LibHeif library;
  private final Input input;
  private final HeifFile file;
  private final Layout layout;
  private volatile int depth = 8;

  HeifDecoder(LibHeif library, Input input, HeifFile file) {
    this.library = library;
    this.input = input;
    this.file = file;
    layout = Layout.of(false, file.info().hasAlpha(), file.info().depth());
  }

  Image decode() throws IOException {
    long held = file.checkedPixels();
    input.reserve(
        0, 2 * file.length() + Math.min(held, 1L << 40) * WORKING_SAMPLES * layout.depth() / 8);
    Region crop = file.crop();
    Rows rows = input.rows(crop.width(), crop.height(), layout);
    byte[] row = input.allocate((long) crop.width() * layout.pixelBytes());
    NativeBuffer bytes = NativeBuffer.copyOf(input.open(), file.length());
    disableTransforms(bytes.pointer());
    try (NativePixels pixels = NativeCall.run(held > LENGTHY, bytes, () -> decode(bytes))) {
      for (int y = 0; y < crop.height(); y++) {
        pixels.read(crop.y() + y, crop.x() * layout.pixelBytes(), row, 0, row.length);
        if (layout.depth() == 16) {
          widen(ByteBuffer.wrap(row));
        }
        if (layout.hasAlpha() && file.isPremultiplied()) {
          divideByAlpha(ByteBuffer.wrap(row));
        }
        rows.add(row, 0);
      }
    }
    return rows.finish().withMetadata(file.info().metadata());
  }

  /**
   * Makes each crop, turn and mirroring a turn by nothing, in the library's copy of the file. Told
   * to ignore them, version 1.15 still applies them to the alpha, which then does not fit.
   */
  private void disableTransforms(Pointer copy) {
    byte[] noTurn = {'i', 'r', 'o', 't', 0};
    for (long content : file.transforms()) {
      boolean hasShortHeader = copy.getByte(content - 4) != 0;
      if (hasShortHeader && content < file.length()) {
        copy.write(content - 4, noTurn, 0, noTurn.length);
      }
    }
  }

  private NativePixels decode(NativeBuffer bytes) throws ImageException {
    try (var handles = new CallScope(library)) {
      Pointer context = handles.allocate("context");
      library.check(
          "context_read_from_memory_without_copy", context, bytes.pointer(), bytes.size(), null);
      Pointer picture =
          handles.receive(
              "image_handle_release",
              out -> library.check("context_get_primary_image_handle", context, out));
      Pointer options = handles.allocate("decoding_options");
      options.setByte(1, (byte) 1); // ignore_transformations
      Pointer image =
          handles.receive(
              "image_release",
              out ->
                  library.check(
                      "decode_image", picture, out, LibHeif.RGB, LibHeif.chroma(layout), options));
      Region crop = file.crop();
      int[] stride = new int[1];
      if (library.number("image_get_width", image, LibHeif.INTERLEAVED) < crop.x() + crop.width()
          || library.number("image_get_height", image, LibHeif.INTERLEAVED)
              < crop.y() + crop.height()
          || library.number("image_get_bits_per_pixel", image, LibHeif.INTERLEAVED)
              != 8 * layout.pixelBytes()) {
        throw ImageException.malformed(
            "the picture's data is not of the size or depth that the file gives");
      }
      depth =
          Math.max(
              8,
              Math.min(
                  16,
                  library.number("image_get_bits_per_pixel_range", image, LibHeif.INTERLEAVED)));
      Pointer plane =
          library.pointer("image_get_plane_readonly", image, LibHeif.INTERLEAVED, stride);
      return new NativePixels(plane, stride[0], handles.detachLast(), "");
    }
  }

  /** Spreads samples of 10 or 12 bits over 16, by repeating their high bits below. */
  private void widen(ByteBuffer row) {
    int bits = depth;
    for (int at = 0; at < row.limit(); at += 2) {
      int sample = row.getChar(at) << (16 - bits);
      row.putChar(at, (char) (sample | sample >> bits));
    }
  }

  private void divideByAlpha(ByteBuffer row) {
    boolean deep = layout.depth() == 16;
    long max = deep ? 0xffff : 0xff;
    for (int pixel = 0; pixel < row.limit() / (deep ? 2 : 1); pixel += 4) {
      int alpha = deep ? row.getChar(2 * pixel + 6) : row.get(pixel + 3) & 0xff;
      for (int i = pixel; alpha > 0 && i < pixel + 3; i++) {
        if (deep) {
          row.putChar(2 * i, (char) Math.min(max, (row.getChar(2 * i) * max + alpha / 2) / alpha));
        } else {
          row.put(i, (byte) Math.min(max, ((row.get(i) & 0xff) * max + alpha / 2) / alpha));
        }
      }
    }
  }
}
