package dev.pixmount.registry;

import dev.pixmount.api.Image;
import dev.pixmount.registry.memory.Allowance;
import dev.pixmount.registry.providers.Lease;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What lets a write start again with another encoder. That ends with the second frame or the first
 * bytes; but for an encoder on probation, frames are kept and bytes held back while the budget has
 * memory to spare.
 */
final class Rewind {
  /** The budget is asked for at least so much at a time. */
  private static final long STEP = 1 << 20;

  private final Allowance memory;
  private final List<Image> laterFrames = new ArrayList<>();
  private long spare;
  private boolean possible = true;

  Rewind(Allowance memory) {
    this.memory = memory;
  }

  boolean isPossible() {
    return possible;
  }

  /** Notes that the output is about to reach the caller. */
  void giveUp() {
    possible = false;
  }

  /** Whether so many more bytes may be kept. If not, the write can no longer start again. */
  boolean mayKeep(Lease encoder, long bytes) {
    if (possible && encoder.isOnProbation() && spare < bytes) {
      long more = Math.max(STEP, bytes);
      spare += memory.trySpare(more) ? more : 0;
    }
    possible &= encoder.isOnProbation() && spare >= bytes;
    spare -= bytes;
    return possible;
  }

  /** Notes a frame after the first that has been taken from the caller. */
  void taken(Lease encoder, Image frame) {
    if (mayKeep(encoder, frame.pixels().length)) {
      laterFrames.add(frame);
    }
  }

  /** A frame after the first, if it has been taken and kept before. */
  Optional<Image> kept(int index) {
    return index <= laterFrames.size() ? Optional.of(laterFrames.get(index - 1)) : Optional.empty();
  }
}
