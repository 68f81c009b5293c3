package dev.pixmount.jpg.writing;

import static java.util.Objects.requireNonNull;

import dev.pixmount.jpg.scan.HuffmanTable;
import dev.pixmount.jpg.scan.IrregularScan;
import dev.pixmount.jpg.scan.ScanData;
import dev.pixmount.jpg.scan.ScanHeader;
import dev.pixmount.jpg.scan.Scans;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The scan of a compressor's file, with a count of its codes. It can be written in others. */
final class CountedScan {
  /** A scan of more steps is read twice, so that they need not all be kept. */
  static final int MAX_STEPS = 1 << 19;

  final byte[] jfif;

  private final int skippedRows;

  /** By the class and slot of their tables. */
  private final Map<Integer, CodeMap> maps = new LinkedHashMap<>();

  /** For each block of an MCU, its DC and its AC codes. */
  private final CodeMap[] blocks;

  private final Steps steps;
  private final int[] counts;
  private boolean keptAll = true;

  /** Reads a file, and leaves out so many rows of pixels at its top, which fill whole MCUs. */
  CountedScan(byte[] jfif, int skippedRows) throws IOException, IrregularScan {
    this.jfif = jfif;
    this.skippedRows = skippedRows;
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
    maps.values().forEach(map -> map.countSymbols(counts));
  }

  /** Adds its symbols to those that are to get codes, by the class and slot of their table. */
  void addTo(Map<Integer, BestCodes> tables) {
    maps.forEach((key, map) -> map.addTo(tables.computeIfAbsent(key, BestCodes::new), counts));
  }

  void write(Map<Integer, BestCodes> tables, ScanWriter writer) throws IOException {
    long[] replacements = new long[counts.length];
    maps.forEach(
        (key, map) ->
            keptAll &= map.replace(requireNonNull(tables.get(key)), counts, replacements));
    try {
      if (!keptAll) {
        steps.clear();
        read(new Scans(new ByteArrayInputStream(jfif)), () -> steps.write(replacements, writer));
      }
    } catch (IrregularScan e) {
      throw new IllegalStateException("the scan could be read only once", e);
    }
    steps.write(replacements, writer);
  }

  private CodeMap mapOf(HuffmanTable table) {
    return maps.computeIfAbsent(
        table.classAndSlot(), key -> new CodeMap(table, maps.size() * CodeMap.NUMBERS));
  }

  /** Leaves the last steps for the caller. */
  private void read(Scans scans, Overflow overflow) throws IOException, IrregularScan {
    int mcus = scans.columns() * scans.rows();
    int skipped = skippedRows / (8 * scans.components().get(0).down()) * scans.columns();
    scans.read(
        mcus,
        (first, after) -> {
          IrregularScan.unless(after - first == mcus); // restart markers would be lost
          int position = 0;
          for (int mcu = 0; mcu < mcus; mcu++) {
            if (mcu <= skipped) {
              steps.clear();
            } else if (steps.isFull()) {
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

  /** Takes the steps that have been read, when there is no room for more. */
  private interface Overflow {
    void take() throws IOException;
  }
}
