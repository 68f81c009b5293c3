package dev.pixmount.jpg.lowpass;

import static java.util.Objects.requireNonNull;

import dev.pixmount.jpg.scan.Component;
import dev.pixmount.jpg.scan.HuffmanTable;
import dev.pixmount.jpg.scan.IrregularScan;
import dev.pixmount.jpg.scan.ScanData;
import dev.pixmount.jpg.scan.ScanHeader;
import dev.pixmount.jpg.scan.Scans;
import dev.pixmount.jpg.scan.StrideTable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes the only scan of a baseline file (F.2.2) into planes. */
final class SequentialScan {
  private final ScanData data;
  private final int columns;
  private final Component first;
  private final BlockReader[] readers;

  private SequentialScan(Scans scans, List<Plane> planes) throws IrregularScan {
    data = scans.data();
    columns = scans.columns();
    first = scans.components().get(0);
    List<ScanHeader.Part> parts = scans.header().parts();
    IrregularScan.unless(parts.size() == planes.size());
    readers = new BlockReader[parts.size()];
    for (int i = 0; i < readers.length; i++) {
      readers[i] = new BlockReader(planes.get(i), scans.dc(parts.get(i)), scans.ac(parts.get(i)));
    }
  }

  static void read(Scans scans, List<Plane> planes) throws IOException, IrregularScan {
    scans.read(scans.columns() * scans.rows(), new SequentialScan(scans, planes)::readInterval);
    IrregularScan.unless(!scans.hasScan());
  }

  private int readInterval(int from, int after) throws IOException, IrregularScan {
    for (BlockReader reader : readers) {
      reader.prediction = 0;
    }
    int position = 0;
    for (int mcu = from; mcu < after; mcu++) {
      position = readMcu(data.prepare(position), mcu % columns, mcu / columns);
    }
    return position;
  }

  private int readMcu(int position, int column, int row) throws IrregularScan {
    int at = position;
    for (int y = 0; y < first.down(); y++) {
      for (int x = 0; x < first.across(); x++) {
        at = readers[0].read(data, at, column * first.across() + x, row * first.down() + y);
      }
    }
    for (int i = 1; i < readers.length; i++) {
      at = readers[i].read(data, at, column, row);
    }
    return at;
  }

  /** Reads the blocks of one component. */
  private static final class BlockReader {
    private final Plane plane;
    private final HuffmanTable dc;
    private final long[] sums;

    /** Where a block is one sample, its AC coefficients add nothing and are passed over. */
    private final @Nullable StrideTable strides;

    private final @Nullable PairTable pairs;
    private int prediction;

    BlockReader(Plane plane, HuffmanTable dc, HuffmanTable ac) {
      this.plane = plane;
      this.dc = dc;
      sums = new long[plane.waves.tiles];
      strides = plane.waves.across * plane.waves.down == 1 ? new StrideTable(ac) : null;
      pairs = strides == null ? new PairTable(ac) : null;
    }

    /** Reads the block at a position of the scan, and gives the position after it. */
    int read(ScanData data, int position, int column, int row) throws IrregularScan {
      long bits = data.bitsAt(position);
      int entry = dc.require(bits);
      prediction = plane.waves.checkedDc(prediction + HuffmanTable.value(entry, bits));
      int at = position + HuffmanTable.length(entry);
      if (strides != null) {
        plane.samples[row * plane.width + column] = plane.waves.mean(prediction);
        return strides.skip(data, at, bits << entry);
      }
      plane.waves.addSmall(0, prediction, sums, 0);
      at = requireNonNull(pairs).read(data, at, bits << entry, plane.waves, sums);
      plane.paint(sums, 0, column, row);
      return at;
    }
  }
}
