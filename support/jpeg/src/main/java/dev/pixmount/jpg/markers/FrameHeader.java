package dev.pixmount.jpg.markers;

import dev.pixmount.api.ImageException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The SOF segment (section B.2.2), and how much of the frame the scans so far have covered. */
final class FrameHeader {
  private static final int COMPONENTS_AT = 6;
  private static final int LAST_COEFFICIENT = 63;

  private final int marker;
  private final ByteBuffer body;
  private final List<Integer> ids = new ArrayList<>();

  /** For each component, a bit for each coefficient that has reached full precision. */
  private final long[] finished;

  FrameHeader(int marker, byte[] bytes) throws ImageException {
    this.marker = marker;
    body = ByteBuffer.wrap(bytes);
    int count = bytes.length < COMPONENTS_AT ? 0 : bytes[COMPONENTS_AT - 1] & 0xff;
    if (count == 0
        || bytes.length != COMPONENTS_AT + 3 * count
        || width() == 0
        || depth() < 2
        || depth() > 16) {
      throw ImageException.malformed("the JPEG's frame header is broken");
    }
    if (height() == 0) {
      throw ImageException.unsupported(
          "a JPEG whose height follows in a DNL segment is not supported");
    }
    for (int i = 0; i < count; i++) {
      ids.add(bytes[COMPONENTS_AT + 3 * i] & 0xff);
      bytes[COMPONENTS_AT + 3 * i] = (byte) (i + 1);
    }
    finished = new long[count];
  }

  int depth() {
    return body.get(0);
  }

  int height() {
    return body.getChar(1);
  }

  int width() {
    return body.getChar(3);
  }

  List<Integer> ids() {
    return ids;
  }

  boolean isProgressive() {
    return (marker & 3) == 2;
  }

  /** The samples of all components together, with those of the subsampled ones counted as fewer. */
  long samples() {
    int all = 0;
    int across = 1;
    int down = 1;
    for (int i = 0; i < ids.size(); i++) {
      int factors = body.get(COMPONENTS_AT + 3 * i + 1) & 0xff;
      all += (factors >> 4) * (factors & 15);
      across = Math.max(across, factors >> 4);
      down = Math.max(down, factors & 15);
    }
    return (long) width() * height() * all / across / down;
  }

  /** How many times as many samples the first component has one way as the other. */
  int skew() {
    int factors = body.get(COMPONENTS_AT + 1) & 0xff;
    int least = Math.max(1, Math.min(factors >> 4, factors & 15));
    return ids.size() == 1 ? 1 : Math.max(factors >> 4, factors & 15) / least;
  }

  /** The first of three components' factors, as two hex digits, if the others have one each way. */
  int lumaFactors() {
    boolean plain =
        ids.size() == 3
            && body.get(COMPONENTS_AT + 4) == 0x11
            && body.get(COMPONENTS_AT + 7) == 0x11;
    return plain ? body.get(COMPONENTS_AT + 1) & 0xff : 0;
  }

  boolean isArithmetic() {
    return marker > Marker.JPG;
  }

  /** Refuses, by name, the processes that no browser reads. */
  void requireCommonProcess() throws ImageException {
    if (marker == Marker.SOF55 || (marker & 3) == 3) {
      throw ImageException.unsupported("lossless JPEG is not supported");
    }
    if ((marker & 4) != 0) {
      throw ImageException.unsupported("hierarchical JPEG is not supported");
    }
    if (depth() != 8) {
      throw ImageException.unsupported(depth() + "-bit JPEG is not supported");
    }
  }

  /** The segment, with its components numbered from 1. */
  byte[] segment() {
    return Marker.segment(marker, "", body.array());
  }

  /** Notes what a scan header (section B.2.3) covers, and returns its segment to match ours. */
  byte[] scanSegment(byte[] scan) throws ImageException {
    int count = scan.length == 0 ? 0 : scan[0];
    if (count < 1 || count > ids.size() || scan.length != 4 + 2 * count) {
      throw ImageException.malformed("a scan header in the JPEG is broken");
    }
    int band = 1 + 2 * count;
    if (!isProgressive()) { // some cameras leave these blank in a sequential file
      ByteBuffer.wrap(scan).put(band, new byte[] {0, LAST_COEFFICIENT, 0});
    }
    long covered =
        (scan[band + 2] & 0xf) != 0
            ? 0
            : (-1L << scan[band]) & (-1L >>> (LAST_COEFFICIENT - scan[band + 1]));
    List<Integer> unused = new ArrayList<>(ids); // where ids repeat, they go in order
    for (int i = 0; i < count; i++) {
      int component = unused.indexOf(scan[1 + 2 * i] & 0xff);
      if (component < 0) {
        throw ImageException.malformed("a scan in the JPEG names a component that is not there");
      }
      unused.set(component, -1);
      scan[1 + 2 * i] = (byte) (component + 1);
      finished[component] |= covered;
    }
    return Marker.segment(Marker.SOS, "", scan);
  }

  boolean isCovered() {
    return Arrays.stream(finished).allMatch(coefficients -> coefficients == -1);
  }
}
