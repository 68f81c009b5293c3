package dev.pixmount.jpg.markers;

import dev.pixmount.api.Input;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;

/**
 * A JPEG of just a colour declaration, tables, a frame and scans. The scans' data stays in the
 * input until it is read.
 */
public final class TidyStream {
  private static final byte[] START = {(byte) 0xff, (byte) Marker.SOI};
  private static final byte[] END = {(byte) 0xff, (byte) Marker.EOI};

  private final Input input;
  private final List<Piece> pieces = new ArrayList<>();
  private long length;

  TidyStream(Input input) {
    this.input = input;
    add(START);
    add(standardTables());
  }

  void declare(ColorTransform colors) {
    byte[] segment = colors.declaration();
    pieces.add(1, () -> new ByteArrayInputStream(segment));
    length += segment.length;
  }

  void add(byte[] segment) {
    pieces.add(() -> new ByteArrayInputStream(segment));
    length += segment.length;
  }

  void addFromFile(long start, long end) {
    pieces.add(
        () -> {
          InputStream in = input.open();
          in.skipNBytes(start);
          return new Slice(in, end - start);
        });
    length += end - start;
  }

  /** The length in bytes. */
  public long length() {
    return length + END.length;
  }

  /** Opens the stream at its start. */
  public InputStream open() throws IOException {
    List<InputStream> parts = new ArrayList<>();
    for (Piece piece : pieces) {
      parts.add(piece.open());
    }
    parts.add(new ByteArrayInputStream(END));
    return new SequenceInputStream(Collections.enumeration(parts));
  }

  /** The tables of annex K, which webcams leave out. A file's own come later and replace them. */
  private static byte[] standardTables() {
    var body = new ByteArrayOutputStream();
    addTable(body, 0x00, JPEGHuffmanTable.StdDCLuminance);
    addTable(body, 0x01, JPEGHuffmanTable.StdDCChrominance);
    addTable(body, 0x10, JPEGHuffmanTable.StdACLuminance);
    addTable(body, 0x11, JPEGHuffmanTable.StdACChrominance);
    return Marker.segment(Marker.DHT, "", body.toByteArray());
  }

  private static void addTable(
      ByteArrayOutputStream body, int classAndSlot, JPEGHuffmanTable table) {
    body.write(classAndSlot);
    for (short count : Arrays.copyOf(table.getLengths(), 16)) {
      body.write(count);
    }
    for (short value : table.getValues()) {
      body.write(value);
    }
  }

  private interface Piece {
    InputStream open() throws IOException;
  }

  private static final class Slice extends InputStream {
    private final InputStream in;
    private long left;

    Slice(InputStream in, long length) {
      this.in = in;
      left = length;
    }

    @Override
    public int read() throws IOException {
      return left-- > 0 ? in.read() : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = left > 0 ? in.read(bytes, offset, (int) Math.min(length, left)) : -1;
      left -= Math.max(0, count);
      return count;
    }
  }
}
