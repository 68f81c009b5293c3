package dev.pixmount.jpg.lowpass;

import dev.pixmount.api.Input;
import dev.pixmount.jpg.scan.Component;
import dev.pixmount.jpg.scan.IrregularScan;
import dev.pixmount.jpg.scan.ScanData;
import dev.pixmount.jpg.scan.Scans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Decodes the only scan of a baseline file into planes. */
final class SequentialScan {
  /** So many MCUs are read before they are painted. */
  private static final int BATCH = 64;

  /** A shorter scan is read before another core could help. */
  static final int LEAST_SHARED_BYTES = 1 << 16;

  private final Scans scans;
  private final ScanData data;
  private final McuReader reader;
  private final McuRun batch;
  private final List<RunPainter> painters = new ArrayList<>();
  private @Nullable Lookahead ahead;

  SequentialScan(Scans scans, List<Plane> planes) throws IrregularScan {
    this.scans = scans;
    data = scans.data();
    reader = new McuReader(scans, planes);
    batch = new McuRun(BATCH, reader);
    int block = 0;
    int tile = 0;
    for (Component each : scans.components()) {
      Plane plane = planes.get(each.index());
      painters.add(new RunPainter(each, plane, block, tile));
      block += each.across() * each.down();
      tile += each.across() * each.down() * plane.waves.acTiles();
    }
  }

  /**
   * Has another core read ahead in a scan of at most a length, if that fits some room on the heap.
   */
  void share(Input input, long length, long room) throws IOException, IrregularScan {
    int mcus = scans.columns() * scans.rows() / 3 * 2;
    long bytes = length + McuRun.bytes(mcus, reader) + (long) Integer.BYTES * mcus;
    if (length >= LEAST_SHARED_BYTES && bytes <= room && !scans.hasRestarts()) {
      input.reserve(bytes, 0);
      data.loadAll((int) length);
      ahead = new Lookahead(reader, data, mcus);
    }
  }

  void read() throws IOException, IrregularScan {
    scans.read(scans.columns() * scans.rows(), this::readInterval);
    IrregularScan.unless(!scans.hasScan());
  }

  private int readInterval(int first, int after) throws IOException, IrregularScan {
    painters.forEach(RunPainter::restart);
    int position = 0;
    for (int mcu = first, count; mcu < after; mcu += count) {
      OptionalInt found = ahead == null ? OptionalInt.empty() : ahead.find(position);
      if (ahead != null && found.isPresent()) {
        Lookahead.Reading ready = ahead.reading();
        int index = found.getAsInt();
        count = Math.min(after - mcu, ready.count() - index);
        position = ready.starts()[index + count];
        paint(ready.run(), index, count, mcu);
      } else {
        count = Math.min(after - mcu, BATCH);
        position = readBatch(position, count);
        paint(batch, 0, count, mcu);
      }
    }
    return position;
  }

  private int readBatch(int position, int count) throws IOException, IrregularScan {
    int at = position;
    for (int i = 0; i < count; i++) {
      at = reader.read(data, data.prepare(at), batch, i);
    }
    return at;
  }

  /** Paints part of a run as the picture's MCUs from one on. */
  private void paint(McuRun run, int index, int count, int mcu) throws IrregularScan {
    for (int done = 0, inRow; done < count; done += inRow) {
      int column = (mcu + done) % scans.columns();
      inRow = Math.min(count - done, scans.columns() - column);
      for (RunPainter painter : painters) {
        painter.paint(run, index + done, inRow, column, (mcu + done) / scans.columns());
      }
    }
  }
}
