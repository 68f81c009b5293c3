package dev.pixmount.jpg.lowpass;

import dev.pixmount.common.threads.SideJob;
import dev.pixmount.jpg.scan.IrregularScan;
import dev.pixmount.jpg.scan.ScanData;
import java.util.Arrays;
import java.util.OptionalInt;

/**
 * Reads the later part of a scan on another core. Nothing marks where an MCU starts, so it begins
 * at any bit and reads nonsense at first. But Huffman codes soon fall into step by themselves. Once
 * the reader of the earlier part comes to a bit at which an MCU was started here too, all that
 * follows is what it would have read itself. If it never does, it reads the whole scan.
 */
final class Lookahead {
  /** The reader of the earlier part has its painting to do as well. */
  private static final double START = 0.45;

  /** Nonsense may hold a code that stands for nothing. So may each MCU of a damaged scan. */
  private static final int ATTEMPTS = 16;

  private final int firstPosition;
  private final SideJob<Reading> job;

  /** Starts on data that is {@linkplain ScanData#loadAll all there}, for up to so many MCUs. */
  Lookahead(McuReader reader, ScanData data, int mcus) {
    firstPosition = (int) (START * data.length());
    job = SideJob.compute(() -> read(reader, data, mcus));
  }

  /** The place among those {@linkplain #reading read} of an MCU that was started at a position. */
  OptionalInt find(int position) {
    if (position < firstPosition) {
      return OptionalInt.empty();
    }
    int found = Arrays.binarySearch(reading().starts, 0, reading().count, position);
    return found < 0 ? OptionalInt.empty() : OptionalInt.of(found);
  }

  Reading reading() {
    return job.finish();
  }

  /** It makes its arrays too, which can take long where the heap is growing. */
  private Reading read(McuReader reader, ScanData data, int mcus) {
    var run = new McuRun(mcus, reader);
    int[] starts = new int[mcus + 1];
    starts[0] = firstPosition;
    int count = 0;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      try {
        for (; count < mcus && starts[count] < data.length(); count++) {
          starts[count + 1] = reader.read(data, starts[count], run, count);
        }
        break;
      } catch (IrregularScan e) {
        if (starts[count] > data.length() - Byte.SIZE) { // it took the padding for an MCU
          break;
        }
        starts[0] = starts[count] + 1;
        count = 0;
      }
    }
    return new Reading(run, starts, count);
  }

  /**
   * So many MCUs at the start of a run.
   *
   * @param starts the position of each MCU of the run, and that after the last
   */
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  record Reading(McuRun run, int[] starts, int count) {}
}
