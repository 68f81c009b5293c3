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
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes the only scan of a baseline file (F.2.2) into planes. */
final class SequentialScan {
  private final ScanData data;
  private final int columns;
  private final Place[] places;

  private SequentialScan(Scans scans, List<Plane> planes) throws IrregularScan {
    data = scans.data();
    columns = scans.columns();
    List<ScanHeader.Part> parts = scans.header().parts();
    IrregularScan.unless(parts.size() == planes.size());
    List<Place> all = new ArrayList<>();
    for (ScanHeader.Part part : parts) {
      Component component = part.component();
      var reader = new BlockReader(planes.get(component.index()), scans.dc(part), scans.ac(part));
      for (int i = 0; i < component.across() * component.down(); i++) {
        all.add(new Place(reader, component, i));
      }
    }
    places = all.toArray(Place[]::new);
  }

  static void read(Scans scans, List<Plane> planes) throws IOException, IrregularScan {
    scans.read(scans.columns() * scans.rows(), new SequentialScan(scans, planes)::readInterval);
    IrregularScan.unless(!scans.hasScan());
  }

  private int readInterval(int from, int after) throws IOException, IrregularScan {
    for (Place place : places) {
      place.reader.prediction = 0;
    }
    int position = 0;
    for (int mcu = from; mcu < after; ) {
      int count = Math.min(after - mcu, columns - mcu % columns);
      position = readRow(position, mcu % columns, count, mcu / columns);
      mcu += count;
    }
    return position;
  }

  /** All blocks go through one call, so that the compiler makes one copy of the decoding. */
  private int readRow(int position, int left, int count, int row)
      throws IOException, IrregularScan {
    int at = position;
    for (int column = left; column < left + count; column++) {
      at = data.prepare(at);
      for (Place place : places) {
        at =
            place.reader.read(
                data, at, column * place.across + place.x, row * place.down + place.y);
      }
    }
    return at;
  }

  /** One of an MCU's blocks: the x-th of so many across, and the y-th of so many down. */
  private static final class Place {
    private final BlockReader reader;
    private final int across;
    private final int down;
    private final int x;
    private final int y;

    Place(BlockReader reader, Component component, int index) {
      this.reader = reader;
      across = component.across();
      down = component.down();
      x = index % across;
      y = index / across;
    }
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
