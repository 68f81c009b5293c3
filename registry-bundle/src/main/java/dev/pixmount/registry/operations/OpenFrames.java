package dev.pixmount.registry.operations;

import dev.pixmount.api.Frames;

/** Frames that the registry has opened. Any thread may close them once their caller is gone. */
public interface OpenFrames extends Frames {
  boolean isClosed();

  /** Notes that the frames have been handed to this thread. */
  default void adopt() {}
}
