package dev.pixmount.jpg.lowpass;

import dev.pixmount.common.threads.SideJob;
import dev.pixmount.jpg.scan.IrregularScan;
import dev.pixmount.jpg.scan.ScanData;
import java.util.Arrays;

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

  private final McuReader reader;
  private final ScanData data;
  private final int firstPosition;
  private final SideJob job;

  // The job fills these, and they are read only once it has finished.
  private final McuRun run;
  private final int[] starts;
  private int count;

  /** Starts on data that is {@linkplain ScanData#loadAll all there}, for up to so many MCUs. */
  Lookahead(McuReader reader, ScanData data, int mcus) {
    this.reader = reader;
    this.data = data;
    firstPosition = (int) (START * data.length());
    run = new McuRun(mcus, reader);
    starts = new int[mcus + 1];
    starts[0] = firstPosition;
    job = SideJob.start(this::read);
  }

  /** The place in the {@linkplain #run run} of the MCU at a position; negative if it has none. */
  int find(int position) {
    if (position < firstPosition) {
      return -1;
    }
    job.finish();
    return Arrays.binarySearch(starts, 0, count, position);
  }

  McuRun run() {
    return run;
  }

  /** How many MCUs the run has. */
  int count() {
    return count;
  }

  /** The position of one of them, or that after the last. */
  int start(int index) {
    return starts[index];
  }

  private void read() {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      try {
        for (; count < starts.length - 1 && starts[count] < data.length(); count++) {
          starts[count + 1] = reader.read(data, starts[count], run, count);
        }
        return;
      } catch (IrregularScan e) {
        if (starts[count] > data.length() - Byte.SIZE) { // it took the padding for an MCU
          return;
        }
        starts[0] = starts[count] + 1;
        count = 0;
      }
    }
  }
}
