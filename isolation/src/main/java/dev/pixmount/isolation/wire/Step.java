package dev.pixmount.isolation.wire;

/**
 * What a parent asks of a child. A call is the steps from {@link #BEGIN} to {@link #END}. In each,
 * the child sends {@link Message}s until it is done or has failed.
 */
public enum Step {
  /** Takes the service that is most like some properties. */
  BEGIN,
  PROBE,
  CREATE,
  OPEN_FRAMES,
  FRAMES_INFO,
  NEXT_FRAME,
  CLOSE_FRAMES,
  HEAP_BYTES,
  NATIVE_BYTES,
  ENCODE,
  START_ROWS,
  ADD_STRIP,
  FINISH_WRITER,
  CLOSE_WRITER,
  END
}
