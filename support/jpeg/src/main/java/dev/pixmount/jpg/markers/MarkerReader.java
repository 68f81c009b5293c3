package dev.pixmount.jpg.markers;

import dev.pixmount.api.ImageException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Finds markers, past padding, stray bytes and entropy-coded data, and reads their segments. */
final class MarkerReader {
  static final int END = -1;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 15];
  private int at;
  private int filled;
  private long bufferStart;
  private long markerStart;
  private long firstReserved;

  MarkerReader(InputStream in) {
    this.in = in;
  }

  /** The next marker that has a meaning outside a scan, or {@link #END}. */
  int next() throws IOException {
    firstReserved = Long.MAX_VALUE;
    while (true) {
      skipToFill();
      markerStart = position();
      int value = read();
      if (value == 0xff) {
        while (value == 0xff) {
          value = read();
        }
        if (value >= Marker.SOF0 && (value < Marker.RST0 || value > Marker.RST7)) {
          return value;
        }
        if (value > 0 && value < Marker.SOF0) {
          firstReserved = Math.min(firstReserved, markerStart);
        }
      }
      if (value == END) {
        return END;
      }
    }
  }

  /** Where the last marker, or the end of the file, began. */
  long markerStart() {
    return markerStart;
  }

  /** The same, or where a reserved marker, which only damage makes, came on the way there. */
  long intactUpTo() {
    return Math.min(firstReserved, markerStart);
  }

  long position() {
    return bufferStart + at;
  }

  /** The body of the segment whose marker was just read. */
  byte[] body() throws IOException {
    int length = read() << 8 | read();
    if (length < 0) {
      throw cutOff();
    }
    byte[] body = new byte[Math.max(0, length - 2)];
    for (int done = 0; done < body.length; ) {
      if (at == filled && !refill()) {
        throw cutOff();
      }
      int count = Math.min(body.length - done, filled - at);
      System.arraycopy(buffer, at, body, done, count);
      at += count;
      done += count;
    }
    return body;
  }

  /** Passes over bytes other than FF, eight at a time: this sees every byte of the picture. */
  private void skipToFill() {
    int i = at;
    while (i <= filled - Long.BYTES) {
      int plain = Marker.bytesBeforeFill((long) LONGS.get(buffer, i));
      if (plain < Long.BYTES) {
        i += plain;
        break;
      }
      i += Long.BYTES;
    }
    at = i;
  }

  private int read() throws IOException {
    return at < filled || refill() ? buffer[at++] & 0xff : END;
  }

  private boolean refill() throws IOException {
    bufferStart += filled;
    at = 0;
    filled = Math.max(0, in.read(buffer));
    return filled > 0;
  }

  private static ImageException cutOff() {
    return ImageException.truncated("the JPEG ends in the middle of a segment");
  }
}
