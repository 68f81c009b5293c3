package dev.pixmount.jpg.lowpass;

import static dev.pixmount.jpg.scan.HuffmanTable.BLOCK;

import dev.pixmount.api.Input;
import dev.pixmount.jpg.scan.Component;
import dev.pixmount.jpg.scan.HuffmanTable;
import dev.pixmount.jpg.scan.IrregularScan;
import dev.pixmount.jpg.scan.ScanData;
import dev.pixmount.jpg.scan.ScanHeader;
import dev.pixmount.jpg.scan.Scans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes all scans of a progressive file (annex G) into planes. */
final class ProgressiveScans {
  private static final int MAX_LEFT_OUT = 13;

  private final Scans scans;
  private final ScanData data;
  private final List<Blocks> blocks = new ArrayList<>();

  /** For each component and coefficient, how many of its low bits are to come; -1 at first. */
  private final int[][] leftOut;

  private ProgressiveScans(Input input, Scans scans, List<Plane> planes) throws IOException {
    this.scans = scans;
    data = scans.data();
    leftOut = new int[planes.size()][BLOCK];
    for (Plane plane : planes) {
      Arrays.fill(leftOut[blocks.size()], -1);
      blocks.add(new Blocks(input, plane));
    }
  }

  /** Coefficients that never come in full are left to libjpeg, which guesses at them. */
  static void read(Input input, Scans scans, List<Plane> planes) throws IOException, IrregularScan {
    var all = new ProgressiveScans(input, scans, planes);
    while (scans.hasScan()) {
      input.checkpoint();
      all.read(scans.header());
    }
    IrregularScan.unless(
        Arrays.stream(all.leftOut).flatMapToInt(Arrays::stream).allMatch(bits -> bits == 0));
    for (Blocks component : all.blocks) {
      component.paint();
    }
  }

  private void read(ScanHeader header) throws IOException, IrregularScan {
    check(header);
    Component component = header.parts().get(0).component();
    boolean alone = header.parts().size() == 1;
    int columns = alone ? scans.columnsOf(component) : scans.columns();
    int mcus = columns * (alone ? scans.rowsOf(component) : scans.rows());
    if (header.first() == 0) {
      scans.read(mcus, (from, after) -> readDc(header, columns, from, after));
    } else {
      scans.read(mcus, new AcScan(scans, blocks.get(component.index()), columns));
    }
  }

  /** The rules of G.1.1.1. */
  private void check(ScanHeader header) throws IrregularScan {
    IrregularScan.unless(
        (header.first() == 0 ? header.last() == 0 : header.parts().size() == 1)
            && header.first() <= header.last()
            && header.last() < BLOCK
            && header.after() <= MAX_LEFT_OUT
            && (header.before() == 0 || header.before() == header.after() + 1));
    for (ScanHeader.Part part : header.parts()) {
      int[] bits = leftOut[part.component().index()];
      for (int place = header.first(); place <= header.last(); place++) {
        IrregularScan.unless(bits[place] == (header.before() == 0 ? -1 : header.before()));
        bits[place] = header.after();
      }
      IrregularScan.unless(bits[0] >= 0);
    }
  }

  private int readDc(ScanHeader header, int columns, int from, int after)
      throws IOException, IrregularScan {
    var readers = new DcReader[header.parts().size()];
    for (int i = 0; i < readers.length; i++) {
      readers[i] = new DcReader(header, header.parts().get(i));
    }
    int position = 0;
    for (int mcu = from; mcu < after; mcu++) {
      position = data.prepare(position);
      for (DcReader reader : readers) {
        position = reader.read(position, mcu % columns, mcu / columns);
      }
    }
    return position;
  }

  /** Reads one component's DC coefficients, or one more bit of each (G.1.2.1). */
  private final class DcReader {
    private final Blocks target;
    private final @Nullable HuffmanTable table;
    private final int across;
    private final int down;
    private final int shift;
    private int prediction;

    DcReader(ScanHeader header, ScanHeader.Part part) throws IrregularScan {
      target = blocks.get(part.component().index());
      table = header.before() == 0 ? scans.dc(part) : null;
      across = header.parts().size() == 1 ? 1 : part.component().across();
      down = header.parts().size() == 1 ? 1 : part.component().down();
      shift = header.after();
    }

    int read(int position, int column, int row) throws IrregularScan {
      int at = position;
      for (int y = row * down; y < (row + 1) * down; y++) {
        for (int x = column * across; x < (column + 1) * across; x++) {
          long bits = data.bitsAt(at);
          if (table == null) {
            target.addDc(target.at(x, y), (int) (bits >>> -1) << shift);
            at++;
          } else {
            int entry = table.require(bits);
            prediction += HuffmanTable.value(entry, bits);
            target.addDc(target.at(x, y), prediction << shift);
            at += HuffmanTable.length(entry);
          }
        }
      }
      return at;
    }
  }
}
