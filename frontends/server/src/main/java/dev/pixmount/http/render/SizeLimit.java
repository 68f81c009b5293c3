package dev.pixmount.http.render;

import dev.pixmount.http.exchange.Problem;

/**
 * How large a result may be.
 *
 * @param pixels the most that one frame may have
 */
public record SizeLimit(long pixels) {
  /** JPEG's limit, so that every result has a format that all browsers show. */
  private static final int MAX_SIDE = 65_500;

  /** All frames of an animation together may have this many times the pixels of a still. */
  private static final int ANIMATION_FACTOR = 8;

  /** The most pixels in each of some frames. */
  long perFrame(int frames) {
    return frames <= ANIMATION_FACTOR ? pixels : Math.max(1, ANIMATION_FACTOR * pixels / frames);
  }

  void check(int width, int height, int frames) {
    if (Math.max(width, height) > MAX_SIDE) {
      throw new Problem(
          400,
          "a result of %sx%s has a side over the limit of %s pixels"
              .formatted(width, height, MAX_SIDE));
    }
    if ((long) width * height > perFrame(frames)) {
      throw new Problem(
          400,
          "a result of %sx%s in %s frame(s) is over the limit of %s pixels, or %s times that in all frames (setting http.output-pixels)"
              .formatted(width, height, frames, pixels, ANIMATION_FACTOR));
    }
  }
}
