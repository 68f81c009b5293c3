package dev.pixmount.jpg.markers;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** A JPEG taken apart into segments, for tests to rearrange. A scan includes its data. */
final class JpegBytes {
  private final List<byte[]> segments = new ArrayList<>();

  JpegBytes(byte[] file) {
    for (int at = 2; file[at + 1] != (byte) Marker.EOI; ) {
      int end = at + 2 + ByteBuffer.wrap(file).getChar(at + 2);
      while (file[end] != -1 || file[end + 1] == 0) {
        end++;
      }
      segments.add(Arrays.copyOfRange(file, at, end));
      at = end;
    }
  }

  /** Eight by eight pixels in which every component is flat, at 128 plus its step times 16. */
  static JpegBytes flat(int... steps) {
    var bits = new StringBuilder();
    var frame = new StringBuilder("0800080008%02x".formatted(steps.length));
    var scan = new StringBuilder("%02x".formatted(steps.length));
    for (int i = 0; i < steps.length; i++) {
      frame.append("%02x1100".formatted(i + 1));
      scan.append("%02x00".formatted(i + 1));
      // The standard codes for a DC difference of 0, 1 or -1, and for the end of the block.
      bits.append(steps[i] == 0 ? "00" : steps[i] > 0 ? "0101" : "0100").append("1010");
    }
    var data = new StringBuilder();
    bits.append("1111111");
    for (int at = 0; at + 8 <= bits.length(); at += 8) {
      data.append("%02x".formatted(Integer.parseInt(bits.substring(at, at + 8), 2)));
    }
    String sos = HexFormat.of().formatHex(Marker.segment(Marker.SOS, "", hex(scan + "003f00")));
    return new JpegBytes(hex("ffd8 ffd9"))
        .prepend(hex(sos + data))
        .prepend(Marker.SOF0, "", hex(frame.toString()))
        .prepend(Marker.DQT, "", hex("00" + "80".repeat(64)));
  }

  static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  JpegBytes prepend(int marker, String label, byte[] body) {
    return prepend(Marker.segment(marker, label, body));
  }

  JpegBytes prepend(byte[] bytes) {
    segments.add(0, bytes);
    return this;
  }

  JpegBytes adobe(int transform) {
    return prepend(Marker.APP14, "Adobe", hex("006400000000 0" + transform));
  }

  JpegBytes without(int marker) {
    segments.removeIf(segment -> segment[1] == (byte) marker);
    return this;
  }

  /** The first segment with a marker, to change in place. */
  byte[] first(int marker) {
    return segments.stream()
        .filter(segment -> segment[1] == (byte) marker)
        .findFirst()
        .orElseThrow();
  }

  JpegBytes ids(int... ids) {
    for (int i = 0; i < ids.length; i++) {
      first(Marker.SOF0)[10 + 3 * i] = (byte) ids[i];
      first(Marker.SOS)[5 + 2 * i] = (byte) ids[i];
    }
    return this;
  }

  byte[] bytes() {
    var out = new ByteArrayOutputStream();
    out.writeBytes(hex("ffd8"));
    segments.forEach(out::writeBytes);
    out.writeBytes(hex("ffd9"));
    return out.toByteArray();
  }
}
