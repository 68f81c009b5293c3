package dev.pixmount.isolation.wire;

/**
 * What a child says during a {@link Step}. The parent answers each but {@link #WARN} and {@link
 * #ROW}, with {@link #DONE} or {@link #FAILED}.
 */
public enum Message {
  /** A result follows. */
  DONE,
  /** A {@link Failure} follows. */
  FAILED,
  READ,
  REACH,
  ALLOCATE,
  RESERVE,
  MAX_SHRINK,
  WARN,
  TOLERATE,
  OPEN_ROWS,
  OPEN_PLANES,
  ROW,
  FINISH_ROWS,
  /** An encoder wants the next frame. */
  TAKE_FRAME,
  WRITE;

  /** The most bytes in one {@link #READ} or {@link #WRITE}. */
  public static final int CHUNK_BYTES = 1 << 16;
}
