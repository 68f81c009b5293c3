package dev.pixmount.heif.container;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import java.io.IOException;
import java.io.InputStream;

/** Reads the data of items from a file. */
record ItemData(Input input, long fileLength) {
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

  byte[] read(Item item) throws IOException {
    byte[] bytes = input.allocate(length(item));
    int at = 0;
    for (Item.Extent extent : item.extents()) {
      InputStream in = input.open();
      in.skipNBytes(extent.start());
      at += in.readNBytes(bytes, at, (int) lengthOf(extent));
    }
    return bytes;
  }

  private long lengthOf(Item.Extent extent) {
    return extent.length() == 0 ? fileLength - extent.start() : extent.length();
  }
}
