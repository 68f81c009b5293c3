package dev.pixmount.imageio.tiff;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Input;
import dev.pixmount.imageio.parts.FileBytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A TIFF or BigTIFF by its header.
 *
 * @param wordBytes the size of an offset: 4, or 8 in BigTIFF
 */
record TiffFile(FileBytes bytes, ByteOrder order, int wordBytes) {
  static TiffFile of(Input input) throws IOException {
    byte[] start = Arrays.copyOf(input.open().readNBytes(4), 4);
    int magic = ByteBuffer.wrap(start).getInt();
    ByteOrder order = start[0] == 'M' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return switch (magic) {
      case 0x49492a00, 0x4d4d002a -> new TiffFile(new FileBytes(input), order, 4);
      case 0x49492b00, 0x4d4d002b -> new TiffFile(new FileBytes(input), order, 8);
      default -> throw new ImageException(Kind.UNKNOWN_FORMAT, "this is no tiff");
    };
  }

  int entryBytes() {
    return 4 + 2 * wordBytes;
  }

  ByteBuffer part(long at, int count, String name) throws IOException {
    return bytes.part(at, count, order, name);
  }

  long word(ByteBuffer data, int at) {
    return wordBytes == 8 ? data.getLong(at) : Integer.toUnsignedLong(data.getInt(at));
  }
}
