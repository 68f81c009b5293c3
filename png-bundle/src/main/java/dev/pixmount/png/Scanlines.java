package dev.pixmount.png;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import java.io.IOException;

/**
 * The rows of one image or interlace pass, unfiltered and unpacked. Two batches take turns, so that
 * one can be unfiltered while the other is handed out and inflated anew.
 */
final class Scanlines {
  private static final int BATCH_BYTES = 1 << 18;

  private final Input input;
  private final ImageData data;
  private final Unpacker unpacker;
  private final int width;
  private final byte[] unpacked;
  private final boolean overlaps;
  private Batch ready;
  private Batch ahead;
  private int uninflated;
  private int taken;
  private boolean started;

  Scanlines(Input input, Preamble preamble, ImageData data, int width, int height)
      throws ImageException {
    this.input = input;
    this.data = data;
    this.width = width;
    unpacker = preamble.unpacker();
    unpacked =
        input.allocate(unpacker.isNeeded() ? (long) width * unpacker.layout().pixelBytes() : 0);
    long rowBytes = preamble.header().rowBytes(width);
    int capacity = (int) Math.max(1, Math.min(height, BATCH_BYTES / Math.max(64, rowBytes)));
    int step = preamble.header().filterStep();
    ahead = new Batch(input, rowBytes, capacity, step);
    ready = new Batch(input, rowBytes, Math.min(capacity, height - capacity), step);
    overlaps = height > 2 * capacity && Runtime.getRuntime().availableProcessors() > 1;
    uninflated = height;
  }

  /** Decodes the next row, into an array that is good until the next call. */
  byte[] next() throws IOException {
    input.checkpoint();
    while (taken == ready.count()) {
      turn();
    }
    byte[] row = ready.row(taken++);
    if (!unpacker.isNeeded()) {
      return row;
    }
    unpacker.unpack(row, unpacked, width);
    return unpacked;
  }

  private void turn() throws IOException {
    if (ready.fault().isPresent()) {
      throw ready.fault().get();
    }
    if (!started) {
      started = true;
      inflate(ahead);
      ahead.follow(ready, overlaps);
    }
    Batch spent = ready;
    boolean more = uninflated > 0 && ahead.fault().isEmpty();
    if (more) {
      inflate(spent);
    }
    ahead.finish();
    if (more) {
      spent.follow(ahead, overlaps);
    }
    ready = ahead;
    ahead = spent;
    taken = 0;
  }

  private void inflate(Batch batch) throws IOException {
    batch.inflate(data, uninflated);
    uninflated -= batch.count();
  }
}
