package dev.pixmount.imageio.bmp;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import java.io.IOException;
import java.util.Arrays;

/**
 * Run-length data of 4, 8 or 24 bits. A first pass notes where each row's codes start, so that rows
 * are decoded from the top and the picture is never held. Pixels that are skipped have the value 0,
 * and those past the end of a row are dropped.
 */
final class RunLengths {
  private static final int END_OF_ROW = 0;
  private static final int END_OF_PICTURE = 1;
  private static final int MOVE = 2;

  private final BmpHeader header;
  private final byte[] data;

  /** For each stored row, the position of its first code, or 0 for none, and that code's column. */
  private final int[] starts;

  private final int[] columns;
  private int at;
  private int column;

  RunLengths(BmpHeader header, Input input) throws IOException {
    this.header = header;
    data = input.bytes();
    input.reserve(8L * header.height, 0);
    starts = new int[header.height];
    columns = new int[header.height];
    at = (int) Math.min(header.pixelsAt, data.length);
    int[] nowhere = {};
    for (long y = 0; y < header.height; ) {
      input.checkpoint();
      starts[(int) y] = at;
      columns[(int) y] = column;
      int down = decodeRow(nowhere);
      if (down == 0) {
        if (y < header.height - 1 || column < header.width) {
          input.tolerate(ImageException.truncated("the file ends inside the BMP's pixels"));
        }
        break;
      }
      y += down;
    }
  }

  /** Unpacks a row, counted from the top, into one number for each pixel. */
  void read(int y, int[] pixels) {
    int stored = header.topDown ? y : header.height - 1 - y;
    Arrays.fill(pixels, 0);
    if (starts[stored] > 0) {
      at = starts[stored];
      column = columns[stored];
      decodeRow(pixels);
    }
  }

  /** Returns how many rows further the next code is, or 0 if the file ends first. */
  private int decodeRow(int[] pixels) {
    while (data.length - at >= 2) {
      int count = data[at] & 0xff;
      int code = data[at + 1] & 0xff;
      int length = length(count, code);
      if (length > data.length - at) {
        break;
      }
      int start = at;
      at += length;
      if (count > 0) {
        put(pixels, count, start + 1, true);
      } else if (code == END_OF_ROW) {
        column = 0;
        return 1;
      } else if (code == END_OF_PICTURE) {
        return header.height;
      } else if (code == MOVE) {
        advance(data[start + 2] & 0xff);
        if (data[start + 3] != 0) {
          return data[start + 3] & 0xff;
        }
      } else {
        put(pixels, code, start + 2, false);
      }
    }
    return 0;
  }

  private int length(int count, int code) {
    if (count > 0) {
      return header.bits == 24 ? 4 : 2;
    }
    if (code <= MOVE) {
      return code == MOVE ? 4 : 2;
    }
    return 2 + (code * header.bits + 15) / 16 * 2;
  }

  private void put(int[] pixels, int count, int from, boolean repeated) {
    for (int i = 0; i < Math.min(count, pixels.length - column); i++) {
      int source = repeated ? from : from + i * header.bits / 8;
      int first = data[source] & 0xff;
      pixels[column + i] =
          switch (header.bits) {
            case 4 -> i % 2 == 0 ? first >> 4 : first & 15;
            case 8 -> first;
            default -> first | (data[source + 1] & 0xff) << 8 | (data[source + 2] & 0xff) << 16;
          };
    }
    advance(count);
  }

  private void advance(int count) {
    column += Math.min(count, header.width - column);
  }
}
