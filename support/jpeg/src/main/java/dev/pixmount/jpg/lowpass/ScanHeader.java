package dev.pixmount.jpg.lowpass;

import dev.pixmount.jpg.markers.Marker;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the segments of a tidy stream say about its only scan (B.2). */
final class ScanHeader {
  private static final int AC = 0x10;
  private static final int SLOTS = 4;

  private final Map<Integer, int[]> quantisation = new HashMap<>();
  private final Map<Integer, HuffmanTable> huffman = new HashMap<>();
  private final List<Component> components = new ArrayList<>();
  private ByteBuffer frame = ByteBuffer.allocate(0);
  private int restartInterval;

  /** Reads up to the first byte of the scan's data. */
  ScanHeader(InputStream stream) throws IOException, IrregularScan {
    var in = new DataInputStream(stream);
    in.skipNBytes(2);
    while (components.isEmpty()) {
      int marker = in.readUnsignedShort() ^ 0xff00;
      ByteBuffer body = ByteBuffer.wrap(in.readNBytes(in.readUnsignedShort() - 2));
      try {
        readSegment(marker, body);
      } catch (BufferUnderflowException e) {
        throw new IrregularScan();
      }
    }
  }

  List<Component> components() {
    return components;
  }

  /** The MCUs between restart markers, or 0 if there are none. */
  int restartInterval() {
    return restartInterval;
  }

  private void readSegment(int marker, ByteBuffer body) throws IrregularScan {
    switch (marker) {
      case Marker.SOF0, Marker.SOF1 -> frame = body;
      case Marker.DQT -> readQuantisationTables(body);
      case Marker.DHT -> readHuffmanTables(body);
      case Marker.DRI -> {
        restartInterval = body.getChar();
        IrregularScan.unless(!body.hasRemaining());
      }
      case Marker.SOS -> readComponents(body);
      default -> IrregularScan.unless(marker == Marker.APP0);
    }
  }

  private void readQuantisationTables(ByteBuffer body) throws IrregularScan {
    while (body.hasRemaining()) {
      int slot = body.get() & 0xff;
      IrregularScan.unless(slot < SLOTS); // steps of 16 bits could overflow the arithmetic
      int[] steps = new int[HuffmanTable.BLOCK];
      for (int i = 0; i < steps.length; i++) {
        steps[i] = body.get() & 0xff;
      }
      quantisation.put(slot, steps);
    }
  }

  private void readHuffmanTables(ByteBuffer body) throws IrregularScan {
    while (body.hasRemaining()) {
      int classAndSlot = body.get() & 0xff;
      byte[] counts = new byte[16];
      body.get(counts);
      int total = 0;
      for (byte count : counts) {
        total += count & 0xff;
      }
      IrregularScan.unless((classAndSlot & ~AC) < SLOTS && total <= 256);
      byte[] symbols = new byte[total];
      body.get(symbols);
      huffman.put(classAndSlot, new HuffmanTable(counts, symbols));
    }
  }

  /** The tidy stream numbers the components from 1. */
  private void readComponents(ByteBuffer scan) throws IrregularScan {
    int count = scan.get();
    IrregularScan.unless(frame.limit() == 6 + 3 * count);
    for (int i = 0; i < count; i++) {
      IrregularScan.unless(scan.get() == i + 1);
      int slots = scan.get() & 0xff;
      int factors = frame.get(7 + 3 * i) & 0xff;
      HuffmanTable dc = find(huffman, slots >> 4);
      IrregularScan.unless(dc.suitsDc());
      components.add(
          new Component(
              factors >> 4,
              factors & 15,
              find(quantisation, frame.get(8 + 3 * i)),
              dc,
              find(huffman, AC | (slots & 15))));
    }
  }

  private static <T> T find(Map<Integer, T> tables, int slot) throws IrregularScan {
    return Optional.ofNullable(tables.get(slot)).orElseThrow(IrregularScan::new);
  }

  /** A component, with its blocks across and down each MCU. */
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  record Component(int across, int down, int[] quantisation, HuffmanTable dc, HuffmanTable ac) {}
}
