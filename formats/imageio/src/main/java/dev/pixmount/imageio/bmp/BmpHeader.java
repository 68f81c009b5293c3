package dev.pixmount.imageio.bmp;

import dev.pixmount.api.ImageException;
import dev.pixmount.imageio.parts.FileBytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The file header and the info header, in any of the forms of Windows and OS/2. */
final class BmpHeader {
  /** The info header starts here, and a profile's offset counts from here. */
  static final int START = 14;

  private static final int LONGEST = 124;
  private static final int CORE = 12;

  final int width;
  final int height;
  final boolean topDown;
  final int bits;
  final Coding coding;
  final long pixelsAt;

  /** The info header, with zeros for the fields that its form lacks. */
  final ByteBuffer fields;

  private final FileBytes file;
  private final int size;

  BmpHeader(FileBytes file) throws IOException {
    this.file = file;
    ByteBuffer start = file.part(0, START + 4, ByteOrder.LITTLE_ENDIAN, "the BMP's header");
    size = start.getInt(START);
    if (size != CORE && (size < 16 || size > 64) && size != 108 && size != LONGEST) {
      throw ImageException.unsupported(
          "a BMP with a header of " + size + " bytes is not supported");
    }
    fields = ByteBuffer.allocate(LONGEST).order(ByteOrder.LITTLE_ENDIAN);
    fields.put(file.part(START, size, ByteOrder.LITTLE_ENDIAN, "the BMP's header"));
    width = size == CORE ? fields.getChar(4) : fields.getInt(4);
    int rows = size == CORE ? fields.getChar(6) : fields.getInt(8);
    topDown = rows < 0;
    height = Math.abs(rows);
    if (width <= 0 || height <= 0) {
      throw ImageException.malformed("the picture's width or height is not positive");
    }
    int declared = fields.getChar(size == CORE ? 10 : 14);
    coding = Coding.of(fields.getInt(16), declared);
    bits = coding.bits(declared);
    long offset = Integer.toUnsignedLong(start.getInt(10));
    pixelsAt = offset != 0 ? offset : START + size + tableBytes();
    if (pixelsAt < START + size) {
      throw ImageException.malformed("the BMP's pixels start inside its header");
    }
  }

  /** Opaque ARGB colours. A table may be shorter than the header says; the rest is black. */
  int[] palette() throws IOException {
    int step = size == CORE ? 3 : 4;
    int stored = (int) Math.min(colors(), (pixelsAt - START - size) / step);
    ByteBuffer table =
        file.part(START + size, stored * step, ByteOrder.LITTLE_ENDIAN, "the BMP's palette");
    int[] palette = new int[1 << bits];
    Arrays.fill(palette, 0xff000000);
    for (int i = 0; i < stored; i++) {
      palette[i] |= (table.get(i * step + 2) & 0xff) << 16 | table.getChar(i * step);
    }
    return palette;
  }

  /**
   * The masks of red, green, blue and alpha. As in Chromium, a header's alpha mask counts with any
   * coding, and without such a mask the fourth byte of a pixel is not alpha.
   */
  int[] masks() throws IOException {
    int[] masks =
        bits == 16 ? new int[] {0x7c00, 0x3e0, 0x1f, 0} : new int[] {0xff0000, 0xff00, 0xff, 0};
    if (coding == Coding.MASKS || coding == Coding.ALPHA_MASKS) {
      int count = coding == Coding.ALPHA_MASKS && size == 40 ? 4 : 3;
      file.part(START + 40, 4 * count, ByteOrder.LITTLE_ENDIAN, "the BMP's masks")
          .asIntBuffer()
          .get(masks, 0, count);
    }
    if (size == 56 || size >= 108) {
      masks[3] = fields.getInt(52);
    }
    for (int i = 0, taken = 0; i < masks.length; i++) {
      masks[i] &= -1 >>> (32 - bits);
      int run = masks[i] >>> Integer.numberOfTrailingZeros(masks[i]);
      if ((masks[i] & taken) != 0 || (run & (run + 1)) != 0) {
        throw ImageException.malformed("the BMP's masks overlap or have gaps");
      }
      taken |= masks[i];
    }
    return masks;
  }

  /** Whether the header is one of those with a colour space. */
  boolean hasColorSpace() {
    return size >= 108;
  }

  private int colors() {
    int used = fields.getInt(32);
    return used > 0 && used < 1 << bits ? used : 1 << bits;
  }

  private int tableBytes() {
    if (size == 40 && (coding == Coding.MASKS || coding == Coding.ALPHA_MASKS)) {
      return coding == Coding.MASKS ? 12 : 16;
    }
    return bits <= 8 ? colors() * (size == CORE ? 3 : 4) : 0;
  }
}
