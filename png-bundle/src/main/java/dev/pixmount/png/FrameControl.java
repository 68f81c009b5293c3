package dev.pixmount.png;

import java.nio.ByteBuffer;
import java.time.Duration;

/** The fcTL chunk: where a frame goes, for how long, and what becomes of it (section 11.3.6.2). */
record FrameControl(
    int left, int top, int width, int height, Duration delay, int dispose, boolean blends) {
  static final int LENGTH = 26;
  static final int KEEP = 0;
  static final int TO_BACKGROUND = 1;
  static final int TO_PREVIOUS = 2;

  private static final int MAX = 0xffff;
  private static final long SECOND = 1_000_000_000;

  static FrameControl parse(ByteBuffer body) {
    body.getInt(); // the sequence number
    int width = body.getInt();
    int height = body.getInt();
    int left = body.getInt();
    int top = body.getInt();
    int numerator = body.getChar();
    int denominator = body.getChar();
    Duration delay = Duration.ofNanos(numerator * SECOND / (denominator == 0 ? 100 : denominator));
    return new FrameControl(left, top, width, height, delay, body.get() & 0xff, body.get() != 0);
  }

  byte[] toBytes(int sequence) {
    long nanos = delay.toSeconds() >= MAX ? MAX * SECOND : delay.toNanos();
    int denominator = denominator(nanos);
    return ByteBuffer.allocate(LENGTH)
        .putInt(sequence)
        .putInt(width)
        .putInt(height)
        .putInt(left)
        .putInt(top)
        .putChar((char) numerator(nanos, denominator))
        .putChar((char) denominator)
        .put((byte) dispose)
        .put((byte) (blends ? 1 : 0))
        .array();
  }

  /**
   * The smallest denominator that gives the delay exactly, or else the largest that can hold it.
   */
  private static int denominator(long nanos) {
    int denominator = 1;
    while (numerator(nanos, denominator) * SECOND / denominator != nanos
        && denominator < MAX
        && numerator(nanos, denominator + 1) <= MAX) {
      denominator++;
    }
    return denominator;
  }

  private static long numerator(long nanos, int denominator) {
    return (nanos * denominator + SECOND / 2) / SECOND;
  }

  boolean isValid(Header header) {
    return width > 0
        && height > 0
        && left >= 0
        && top >= 0
        && width <= header.width() - left
        && height <= header.height() - top
        && dispose <= TO_PREVIOUS;
  }

  boolean covers(Header header) {
    return width == header.width() && height == header.height();
  }
}
