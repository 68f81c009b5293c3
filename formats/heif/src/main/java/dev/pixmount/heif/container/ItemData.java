package dev.pixmount.heif.container;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads the data of items from a file, and bounds how often they may share it. */
final class ItemData {
  /** How far a picture's data may exceed its file: about what the largest phone photos have. */
  private static final long MAX_REPEATED_BYTES = 64 << 20;

  /** What seeking to an extent counts as. */
  private static final int EXTENT_BYTES = 1 << 10;

  private final Input input;
  private final long fileLength;
  private long used;

  ItemData(Input input, long fileLength) {
    this.input = input;
    this.fileLength = fileLength;
  }

  Input input() {
    return input;
  }

  /** Counts one use of a coded item, with its configuration. */
  void use(Item item, int configurationBytes) throws ImageException {
    used += length(item) + configurationBytes + (long) EXTENT_BYTES * item.extents().size();
    if (used > fileLength + MAX_REPEATED_BYTES) {
      throw ImageException.malformed(
          "the picture uses the same data, or pieces of it, more often than any real one");
    }
  }

  /** Throws unless all of an item's data is in the file. */
  long length(Item item) throws ImageException {
    long total = 0;
    for (Item.Extent extent : item.extents()) {
      if (extent.start() < 0 || extent.length() < 0) {
        throw ImageException.malformed("an item's data has no valid place");
      } else if (extent.start() > fileLength - Math.max(1, extent.length())) {
        throw ImageException.truncated("the file ends before its picture does");
      }
      total += lengthOf(extent);
    }
    if (total > fileLength) {
      throw ImageException.malformed("an item's data is longer than the file");
    }
    return total;
  }

  /** All of an item's data, in an array that counts until the call ends. */
  byte[] read(Item item) throws IOException {
    return fill(item, input.allocate(length(item)));
  }

  /** Up to so many bytes of an item's data. The caller reserves the memory, if it is much. */
  ByteBuffer start(Item item, int most) throws IOException {
    return ByteBuffer.wrap(fill(item, new byte[(int) Math.min(most, length(item))]));
  }

  private byte[] fill(Item item, byte[] bytes) throws IOException {
    InputStream in = input.open();
    long position = 0;
    int at = 0;
    for (Item.Extent extent : item.extents()) {
      int count = (int) Math.min(bytes.length - at, lengthOf(extent));
      if (count == 0) {
        break;
      } else if (extent.start() < position) {
        in = input.open();
        position = 0;
      }
      in.skipNBytes(extent.start() - position);
      at += in.readNBytes(bytes, at, count);
      position = extent.start() + count;
    }
    return bytes;
  }

  private long lengthOf(Item.Extent extent) {
    return extent.length() == 0 ? fileLength - extent.start() : extent.length();
  }
}
