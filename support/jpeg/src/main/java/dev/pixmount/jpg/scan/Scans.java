package dev.pixmount.jpg.scan;

import static dev.pixmount.jpg.scan.HuffmanTable.AC;

import dev.pixmount.jpg.markers.Marker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Walks through the scans of a tidy stream, and keeps the tables that hold for each (B.2). It takes
 * one component, or three of which the first has up to twice the samples each way.
 */
public final class Scans {
  private static final int SLOTS = 4;

  private final ScanData data;
  private final Map<Integer, int[]> quantisation = new HashMap<>();
  private final Map<Integer, HuffmanTable> huffman = new HashMap<>();
  private final List<Component> components = new ArrayList<>();
  private @Nullable ScanHeader header;
  private boolean progressive;
  private int width;
  private int height;
  private int restartInterval;

  /** Reads up to the first byte of the first scan's data. */
  public Scans(InputStream stream) throws IOException, IrregularScan {
    data = new ScanData(stream);
    data.passMarker(0);
    readSegments(data.passMarker(0));
    IrregularScan.unless(hasScan());
  }

  public ScanData data() {
    return data;
  }

  public List<Component> components() {
    return components;
  }

  public boolean isProgressive() {
    return progressive;
  }

  public boolean hasRestarts() {
    return restartInterval > 0;
  }

  /** The MCUs across the picture. */
  public int columns() {
    return (width - 1) / (8 * components.get(0).across()) + 1;
  }

  public int rows() {
    return (height - 1) / (8 * components.get(0).down()) + 1;
  }

  /** The blocks across a scan that has one component alone, which fills no MCUs (A.2.2). */
  public int columnsOf(Component component) {
    return (width - 1) / (8 * components.get(0).across() / component.across()) + 1;
  }

  public int rowsOf(Component component) {
    return (height - 1) / (8 * components.get(0).down() / component.down()) + 1;
  }

  /** False once the last has been read. */
  public boolean hasScan() {
    return header != null;
  }

  public ScanHeader header() throws IrregularScan {
    return Optional.ofNullable(header).orElseThrow(IrregularScan::new);
  }

  /** The steps in zigzag order. */
  public int[] quantisation(Component component) throws IrregularScan {
    return find(quantisation, component.quantisation());
  }

  public HuffmanTable dc(ScanHeader.Part part) throws IrregularScan {
    HuffmanTable table = find(huffman, part.dcSlot());
    IrregularScan.unless(table.suitsDc());
    return table;
  }

  public HuffmanTable ac(ScanHeader.Part part) throws IrregularScan {
    return find(huffman, AC | part.acSlot());
  }

  /** Has a scan of so many MCUs read, and goes on to the next. */
  public void read(int mcus, IntervalReader reader) throws IOException, IrregularScan {
    int interval = restartInterval > 0 ? restartInterval : mcus;
    int first = 0;
    for (; first + interval < mcus; first += interval) {
      int marker = data.passMarker(reader.read(first, first + interval));
      IrregularScan.unless(marker == Marker.RST0 + first / interval % 8);
    }
    readSegments(data.passMarker(reader.read(first, mcus)));
  }

  private void readSegments(int firstMarker) throws IOException, IrregularScan {
    header = null;
    for (int marker = firstMarker; marker != Marker.EOI; marker = data.passMarker(0)) {
      try {
        readSegment(marker, data.segment());
      } catch (BufferUnderflowException e) {
        throw new IrregularScan();
      }
      if (hasScan()) {
        return;
      }
    }
  }

  private void readSegment(int marker, ByteBuffer body) throws IrregularScan {
    switch (marker) {
      case Marker.SOF0, Marker.SOF1, Marker.SOF2 -> readFrame(body, marker == Marker.SOF2);
      case Marker.DQT -> readQuantisationTables(body);
      case Marker.DHT -> readHuffmanTables(body);
      case Marker.DRI -> {
        restartInterval = body.getChar();
        IrregularScan.unless(!body.hasRemaining());
      }
      case Marker.SOS -> readHeader(body);
      default -> IrregularScan.unless(marker == Marker.APP0);
    }
  }

  private void readFrame(ByteBuffer body, boolean isProgressive) throws IrregularScan {
    progressive = isProgressive;
    body.get(); // the depth
    height = body.getChar();
    width = body.getChar();
    int count = body.get();
    IrregularScan.unless(components.isEmpty() && (count == 1 || count == 3));
    for (int i = 0; i < count; i++) {
      IrregularScan.unless(body.get() == i + 1);
      int factors = body.get();
      IrregularScan.unless(
          factors == 0x11 || (i == 0 && (factors == 0x12 || factors == 0x21 || factors == 0x22)));
      factors = count == 1 ? 0x11 : factors; // a grey scan has one block in each MCU
      components.add(new Component(i, factors >> 4, factors & 15, body.get()));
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
      byte[] counts = new byte[HuffmanTable.LONGEST_CODE];
      body.get(counts);
      int total = 0;
      for (byte count : counts) {
        total += count & 0xff;
      }
      IrregularScan.unless((classAndSlot & ~AC) < SLOTS && total <= 256);
      byte[] symbols = new byte[total];
      body.get(symbols);
      huffman.put(classAndSlot, new HuffmanTable(classAndSlot, counts, symbols));
    }
  }

  /** A scan has all components in their order, or one. */
  private void readHeader(ByteBuffer body) throws IrregularScan {
    int count = body.get();
    List<ScanHeader.Part> parts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = body.get() - 1;
      IrregularScan.unless(
          count == components.size()
              ? index == i
              : count == 1 && index >= 0 && index < components.size());
      int slots = body.get() & 0xff;
      parts.add(new ScanHeader.Part(components.get(index), slots >> 4, slots & 15));
    }
    int first = body.get() & 0xff;
    int last = body.get() & 0xff;
    int bits = body.get() & 0xff;
    header = new ScanHeader(parts, first, last, bits >> 4, bits & 15);
  }

  private static <T> T find(Map<Integer, T> tables, int slot) throws IrregularScan {
    return Optional.ofNullable(tables.get(slot)).orElseThrow(IrregularScan::new);
  }

  /** Reads the MCUs between two markers. */
  public interface IntervalReader {
    /** They start at position 0 of the data. Returns the position after them. */
    int read(int first, int after) throws IOException, IrregularScan;
  }
}
