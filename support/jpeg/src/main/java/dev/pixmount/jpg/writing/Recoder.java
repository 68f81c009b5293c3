package dev.pixmount.jpg.writing;

import dev.pixmount.jpg.markers.Marker;
import dev.pixmount.jpg.scan.HuffmanTable;
import dev.pixmount.jpg.scan.IrregularScan;
import dev.pixmount.jpg.scan.ScanData;
import dev.pixmount.jpg.scan.ScanHeader;
import dev.pixmount.jpg.scan.Scans;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts the codes in a compressor's file, and writes it with the best ones for those counts. */
final class Recoder {
  /** A scan of more steps is read twice, so that they need not all be kept. */
  static final int MAX_STEPS = 1 << 19;

  private final byte[] jfif;
  private final Map<HuffmanTable, CodeMap> maps = new LinkedHashMap<>();

  /** For each block of an MCU, its DC and its AC codes. */
  private final CodeMap[] blocks;

  private final Steps steps;
  private final int[] counts;
  private boolean keptAll = true;

  private Recoder(byte[] jfif) throws IOException, IrregularScan {
    this.jfif = jfif;
    var scans = new Scans(new ByteArrayInputStream(jfif));
    IrregularScan.unless(!scans.isProgressive());
    List<CodeMap> order = new ArrayList<>();
    for (ScanHeader.Part part : scans.header().parts()) {
      for (int i = 0; i < part.component().across() * part.component().down(); i++) {
        order.add(mapOf(scans.dc(part)));
        order.add(mapOf(scans.ac(part)));
      }
    }
    blocks = order.toArray(CodeMap[]::new);
    steps = new Steps((int) Math.min(MAX_STEPS, 1.5 * jfif.length));
    counts = new int[maps.size() * CodeMap.NUMBERS];
    read(
        scans,
        () -> {
          steps.countInto(counts);
          keptAll = false;
        });
    steps.countInto(counts);
  }

  /**
   * Writes what follows a file's JFIF segment. A progressive file has the best codes already, and
   * is written as it is.
   */
  static void write(byte[] jfif, OutputStream out) throws IOException {
    int start = next(jfif, 2);
    Recoder counted;
    try {
      counted = new Recoder(jfif);
    } catch (IrregularScan e) {
      out.write(jfif, start, jfif.length - start);
      return;
    }
    counted.write(start, out);
  }

  private CodeMap mapOf(HuffmanTable table) {
    return maps.computeIfAbsent(table, same -> new CodeMap(table, maps.size() * CodeMap.NUMBERS));
  }

  private void write(int start, OutputStream out) throws IOException {
    int at = start;
    for (; (jfif[at + 1] & 0xff) != Marker.SOS; at = next(jfif, at)) {
      if ((jfif[at + 1] & 0xff) != Marker.DHT) {
        out.write(jfif, at, next(jfif, at) - at);
      }
    }
    long[] replacements = new long[counts.length];
    var tables = new ByteArrayOutputStream();
    for (CodeMap map : maps.values()) {
      tables.writeBytes(map.replaceSymbols(counts, replacements));
      keptAll &= map.replaceStrides(counts, replacements);
    }
    out.write(Marker.segment(Marker.DHT, "", tables.toByteArray()));
    out.write(jfif, at, next(jfif, at) - at);
    writeScan(replacements, new ScanWriter(out));
    out.write(jfif, jfif.length - 2, 2);
  }

  private void writeScan(long[] replacements, ScanWriter writer) throws IOException {
    try {
      if (!keptAll) {
        steps.clear();
        read(new Scans(new ByteArrayInputStream(jfif)), () -> steps.write(replacements, writer));
      }
    } catch (IrregularScan e) {
      throw new IllegalStateException("the scan could be read only once", e);
    }
    steps.write(replacements, writer);
    writer.finish();
  }

  /** Leaves the last steps for the caller. */
  private void read(Scans scans, Overflow overflow) throws IOException, IrregularScan {
    int mcus = scans.columns() * scans.rows();
    scans.read(
        mcus,
        (first, after) -> {
          IrregularScan.unless(after - first == mcus); // restart markers would be lost
          int position = 0;
          for (int mcu = 0; mcu < mcus; mcu++) {
            if (steps.isFull()) {
              overflow.take();
              steps.clear();
            }
            position = readMcu(scans.data(), scans.data().prepare(position));
          }
          return position;
        });
    IrregularScan.unless(!scans.hasScan());
  }

  private int readMcu(ScanData data, int position) throws IrregularScan {
    int at = position;
    for (int i = 0; i < blocks.length; i += 2) {
      at = blocks[i + 1].readAc(data, blocks[i].readDc(data, at, steps), steps);
    }
    return at;
  }

  /** The segment after the one at an index. */
  private static int next(byte[] file, int segment) {
    return segment + 2 + ByteBuffer.wrap(file).getChar(segment + 2);
  }

  /** Takes the steps that have been read, when there is no room for more. */
  private interface Overflow {
    void take() throws IOException;
  }
}
