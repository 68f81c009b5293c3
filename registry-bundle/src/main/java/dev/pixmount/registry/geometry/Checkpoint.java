package dev.pixmount.registry.geometry;

import java.io.IOException;
import java.io.InterruptedIOException;

/** Lets a call end in the middle of a long loop. */
public interface Checkpoint {
  /** For work under no lease, which only an interrupt can end. */
  Checkpoint ON_INTERRUPT =
      () -> {
        if (Thread.currentThread().isInterrupted()) {
          throw new InterruptedIOException("interrupted");
        }
      };

  void pass() throws IOException;
}
