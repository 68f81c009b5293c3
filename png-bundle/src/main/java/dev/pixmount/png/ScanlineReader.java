package dev.pixmount.png;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.common.threads.SideJob;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one image or interlace pass, unfiltered and unpacked. It reads them in batches, so
 * that another core can unfilter one while this one inflates the next.
 */
final class ScanlineReader {
  private static final int BATCH_BYTES = 1 << 17;

  /** Rows that are tiny would cost more in arrays than in bytes. */
  private static final int BATCH_ROWS = 256;

  private final Input input;
  private final ImageData data;
  private final Unpacker unpacker;
  private final int width;
  private final int step;
  private final byte[] filter = new byte[1];
  private final byte[] unpacked;

  /** The last row that has been unfiltered. */
  private final byte[] prior;

  /** Where the next row is unfiltered to. Only the job that unfilters uses this and the last. */
  private byte[] spare;

  private Batch current;
  private Batch ahead;
  private @Nullable SideJob<?> unfiltering;
  private int given;
  private int unread;

  /** What ended the reading. It is thrown once the rows before it have been given. */
  private @Nullable ImageException fault;

  ScanlineReader(Input input, Preamble preamble, ImageData data, int width, int height)
      throws ImageException {
    this.input = input;
    this.data = data;
    this.width = width;
    unread = height;
    unpacker = preamble.unpacker();
    step = preamble.header().filterStep();
    prior = input.allocate(preamble.header().rowBytes(width));
    spare = input.allocate(prior.length);
    int rows = Math.min(Math.min(height, BATCH_ROWS), 1 + BATCH_BYTES / prior.length);
    current = new Batch(rows);
    ahead = new Batch(Math.min(rows, height - rows));
    unpacked =
        input.allocate(unpacker.isNeeded() ? (long) width * unpacker.layout().pixelBytes() : 0);
  }

  /** Decodes the next row, into an array that is good until the next call. */
  byte[] next() throws IOException {
    input.checkpoint();
    while (given == current.count) {
      advance();
    }
    byte[] row = current.rows[given++];
    if (!unpacker.isNeeded()) {
      return row;
    }
    unpacker.unpack(row, unpacked, width);
    return unpacked;
  }

  private void advance() throws IOException {
    if (unfiltering == null && fault != null) {
      throw fault;
    }
    Batch fresh = current;
    fresh.inflate();
    given = 0;
    if (unfiltering == null && unread == 0) { // this batch is all there is
      fresh.unfilter();
      return;
    }
    if (unfiltering != null) {
      unfiltering.finish();
    }
    current = ahead;
    ahead = fresh;
    unfiltering = fresh.count == 0 ? null : SideJob.start(fresh::unfilter);
  }

  private final class Batch {
    private final byte[][] rows;
    private final byte[] filters;
    private int count;

    Batch(int size) throws ImageException {
      rows = new byte[size][];
      filters = new byte[size];
      for (int i = 0; i < size; i++) {
        rows[i] = input.allocate(prior.length);
      }
    }

    void inflate() throws IOException {
      count = 0;
      try {
        for (; fault == null && count < rows.length && unread > 0; count++, unread--) {
          data.read(filter, 1);
          data.read(rows[count], prior.length);
          filters[count] = Unfilter.known(filter[0]);
        }
      } catch (ImageException e) {
        fault = e;
      }
    }

    void unfilter() {
      for (int i = 0; i < count; i++) {
        if (filters[i] != Filter.NONE) {
          byte[] filtered = rows[i];
          Unfilter.apply(filters[i], filtered, i == 0 ? prior : rows[i - 1], step, spare);
          rows[i] = spare;
          spare = filtered;
        }
      }
      System.arraycopy(rows[count - 1], 0, prior, 0, prior.length);
    }
  }
}
