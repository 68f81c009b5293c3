package dev.pixmount.jpg.lowpass;

import static java.util.Objects.requireNonNull;

import dev.pixmount.jpg.scan.Component;
import dev.pixmount.jpg.scan.HuffmanTable;
import dev.pixmount.jpg.scan.IrregularScan;
import dev.pixmount.jpg.scan.ScanData;
import dev.pixmount.jpg.scan.ScanHeader;
import dev.pixmount.jpg.scan.Scans;
import dev.pixmount.jpg.scan.StrideTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads MCUs of a baseline scan (F.2.2). It holds only tables, so threads can share it. */
final class McuReader {
  private final Tables[] blocks;

  McuReader(Scans scans, List<Plane> planes) throws IrregularScan {
    List<ScanHeader.Part> parts = scans.header().parts();
    IrregularScan.unless(parts.size() == planes.size());
    Map<HuffmanTable, StrideTable> strides = new HashMap<>();
    Map<HuffmanTable, PairTable> pairs = new HashMap<>();
    List<Tables> all = new ArrayList<>();
    for (ScanHeader.Part part : parts) {
      Component component = part.component();
      Waves waves = planes.get(component.index()).waves;
      HuffmanTable ac = scans.ac(part);
      boolean skips = waves.acTiles() == 0;
      var tables =
          new Tables(
              scans.dc(part),
              waves,
              skips ? strides.computeIfAbsent(ac, StrideTable::new) : null,
              skips ? null : pairs.computeIfAbsent(ac, PairTable::new));
      all.addAll(Collections.nCopies(component.across() * component.down(), tables));
    }
    blocks = all.toArray(Tables[]::new);
  }

  /** How many an MCU has. */
  int blocks() {
    return blocks.length;
  }

  int tiles() {
    return Stream.of(blocks).mapToInt(block -> block.waves().acTiles()).sum();
  }

  /** Reads the MCU at a position into a place in a run, and gives the position after it. */
  int read(ScanData data, int position, McuRun run, int index) throws IrregularScan {
    int at = position;
    int block = index * run.blocks;
    int tile = index * run.tiles;
    for (Tables each : blocks) {
      long bits = data.bitsAt(at);
      int entry = each.dc.require(bits);
      run.dcs[block++] = HuffmanTable.value(entry, bits);
      at += HuffmanTable.length(entry);
      if (each.pairs == null) {
        at = requireNonNull(each.strides).skip(data, at, bits << entry);
      } else if (each.waves.tiles == 1) {
        at = each.pairs.readTile(data, at, bits << entry, each.waves, run.sums, tile++);
      } else {
        at = each.pairs.readTiles(data, at, bits << entry, each.waves, run.sums, tile);
        tile += each.waves.tiles;
      }
    }
    return at;
  }

  /** A block has strides if its AC coefficients add nothing, and pairs if they do. */
  private record Tables(
      HuffmanTable dc, Waves waves, @Nullable StrideTable strides, @Nullable PairTable pairs) {}
}
