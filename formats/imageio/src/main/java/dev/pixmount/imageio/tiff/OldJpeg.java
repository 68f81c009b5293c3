package dev.pixmount.imageio.tiff;

import dev.pixmount.api.ImageException;
import dev.pixmount.imageio.parts.FileBytes;
import dev.pixmount.imageio.parts.JpegOutline;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.Set;

/**
 * Makes a whole JPEG of each piece of the withdrawn scheme (TIFF 6.0, section 22). Writers put the
 * header into a stream of its own, at the start of the first piece, into fields, or partly into
 * each.
 */
final class OldJpeg {
  private static final int HUFFMAN_TABLES = 0xc4;
  private static final int START_OF_IMAGE = 0xd8;
  private static final int START_OF_SCAN = 0xda;
  private static final int QUANTIZATION_TABLES = 0xdb;
  private static final int RESTART_INTERVAL = 0xdd;

  /** Far more segments than a header has. */
  private static final int MOST_SEGMENTS = 64;

  private final FileBytes file;
  private final Grid grid;
  private final Extents extents;
  private final int components;
  private final ByteArrayOutputStream tables = new ByteArrayOutputStream();
  private final Set<Integer> found = new HashSet<>();
  private byte[] frame = {};
  private byte[] scan = {};

  /** Where the first piece's coded data starts. */
  private final long firstData;

  OldJpeg(Directory page, Grid grid, Extents extents) throws IOException {
    if (grid.planar || page.number(Tag.JPEG_PROC, 1) == 14) {
      throw Photometric.refusal("planar or lossless old-style JPEG compression");
    }
    this.grid = grid;
    this.extents = extents;
    file = page.file().bytes();
    components = grid.columnBits(0) / 8;
    long stream = page.number(Tag.JPEG_INTERCHANGE_FORMAT, 0);
    long end = stream > 0 ? readSegments(stream) : 0;
    long first = extents.offset(0);
    firstData = first >= stream && first <= end ? end : readSegments(first);
    addMissingTables(page);
    if (frame.length < 10) {
      frame = frameFromFields(page);
    }
    if (scan.length == 0) {
      scan = scanOfAllComponents();
    }
  }

  int headerBytes() {
    return 2 + tables.size() + frame.length + scan.length;
  }

  /** The count of a page's only piece is often wrong, so that piece goes to the end of the file. */
  long longest() {
    return extents.pieces() == 1 ? Math.max(0, file.length() - firstData) : extents.longest();
  }

  /** Writes a piece as a JPEG without its end marker, and returns the length. */
  int join(int piece, int rows, byte[] target) throws IOException {
    ByteBuffer.wrap(frame).putShort(5, (short) rows);
    if (grid.across > 1 || (frame[7] | frame[8]) == 0) {
      ByteBuffer.wrap(frame).putShort(7, (short) grid.pieceWidth);
    }
    ByteBuffer.wrap(target).putShort((short) 0xffd8).put(tables.toByteArray()).put(frame).put(scan);
    long start = piece == 0 ? firstData : extents.offset(piece);
    long length =
        extents.pieces() == 1 ? longest() : extents.offset(piece) + extents.length(piece) - start;
    return headerBytes() + file.read(start, target, headerBytes(), (int) Math.max(0, length));
  }

  /** Takes the segments from a position on, and returns where they end. */
  private long readSegments(long start) throws IOException {
    long at = start;
    for (int i = 0; i < MOST_SEGMENTS && file.holds(at, 4); i++) {
      ByteBuffer head = file.part(at, 4, ByteOrder.BIG_ENDIAN, "the TIFF's JPEG header");
      int marker = head.get(1) & 0xff;
      if (head.get(0) != -1 || marker < 0xc0 || marker == 0xd9) {
        break;
      }
      if (marker == 0xff || marker == START_OF_IMAGE) {
        at += marker == 0xff ? 1 : 2;
        continue;
      }
      byte[] segment = bytes(at, 2 + head.getChar(2));
      at += segment.length;
      if (marker == START_OF_SCAN) {
        scan = segment;
        break;
      }
      if (JpegOutline.isFrame(marker)) {
        frame = segment;
      } else if (marker < 0xe0) {
        found.add(marker);
        tables.writeBytes(segment);
      }
    }
    return at;
  }

  private void addMissingTables(Directory page) throws IOException {
    if (!found.contains(QUANTIZATION_TABLES)) {
      long[] offsets = tableOffsets(page, Tag.JPEG_Q_TABLES);
      for (int i = 0; i < components; i++) {
        addTable(QUANTIZATION_TABLES, i, bytes(offsets[Math.min(i, offsets.length - 1)], 64));
      }
    }
    if (!found.contains(HUFFMAN_TABLES)) {
      addHuffmanTables(tableOffsets(page, Tag.JPEG_DC_TABLES), 0);
      addHuffmanTables(tableOffsets(page, Tag.JPEG_AC_TABLES), 0x10);
    }
    int interval = page.number(Tag.JPEG_RESTART_INTERVAL, 0);
    if (!found.contains(RESTART_INTERVAL) && interval > 0) {
      addTable(RESTART_INTERVAL, interval >> 8, new byte[] {(byte) interval});
    }
  }

  private long[] tableOffsets(Directory page, Tag tag) throws IOException {
    if (!page.has(tag)) {
      throw ImageException.malformed(tag.label() + " is missing, and its JPEG data has no tables");
    }
    return page.numbers(tag, components);
  }

  private void addHuffmanTables(long[] offsets, int kind) throws IOException {
    for (int i = 0; i < components; i++) {
      long offset = offsets[Math.min(i, offsets.length - 1)];
      int codes = 0;
      for (byte count : bytes(offset, 16)) {
        codes += count & 0xff;
      }
      addTable(HUFFMAN_TABLES, kind | i, bytes(offset, 16 + codes));
    }
  }

  private void addTable(int marker, int first, byte[] rest) {
    byte[] head = segment(marker, 1 + rest.length);
    ByteBuffer.wrap(head).put(4, (byte) first).put(5, rest);
    tables.writeBytes(head);
  }

  private byte[] frameFromFields(Directory page) throws IOException {
    long[] factors = page.numbers(Tag.YCBCR_SUBSAMPLING, 2);
    long sampling = factors.length == 2 ? factors[0] << 4 | factors[1] : 0x22;
    byte[] bytes = segment(0xc1, 6 + 3 * components);
    ByteBuffer out = ByteBuffer.wrap(bytes).position(4);
    out.put((byte) 8).putShort((short) 0).putShort((short) grid.pieceWidth).put((byte) components);
    for (int i = 0; i < components; i++) {
      out.put((byte) componentId(i))
          .put((byte) (i == 0 && components == 3 ? sampling : 0x11))
          .put((byte) i);
    }
    return bytes;
  }

  /** A frame that is made up has to use the names that a stored scan uses. */
  private int componentId(int component) {
    return 5 + 2 * component < scan.length ? scan[5 + 2 * component] : component;
  }

  /** Stored tables are for luma and for chroma; those from fields are one for each component. */
  private byte[] scanOfAllComponents() {
    byte[] bytes = segment(START_OF_SCAN, 4 + 2 * components);
    ByteBuffer out = ByteBuffer.wrap(bytes).position(4).put((byte) components);
    for (int i = 0; i < components; i++) {
      int table = found.contains(HUFFMAN_TABLES) ? Math.min(i, 1) : i;
      out.put(frame[Math.min(10 + 3 * i, frame.length - 1)]).put((byte) (0x11 * table));
    }
    out.put((byte) 0).put((byte) 63);
    return bytes;
  }

  private static byte[] segment(int marker, int length) {
    byte[] bytes = new byte[4 + length];
    ByteBuffer.wrap(bytes).putShort((short) (0xff00 | marker)).putShort((short) (2 + length));
    return bytes;
  }

  private byte[] bytes(long at, int count) throws IOException {
    byte[] bytes = new byte[count];
    file.part(at, count, ByteOrder.BIG_ENDIAN, "the TIFF's JPEG header").get(bytes);
    return bytes;
  }
}
