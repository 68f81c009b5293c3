package dev.pixmount.registry.trial;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import java.time.Duration;
import java.util.Optional;

/** What the candidate's picture must have in common with the right one. */
final class Agreement {
  /** Browsers lengthen delays up to this, and formats round them by as much. */
  private static final Duration SHORT = Duration.ofMillis(10);

  private final Turns turns;
  private final boolean animated;

  Agreement(Turns turns, int frames) {
    this.turns = turns;
    animated = frames > 1;
  }

  void requireAnimation(ImageInfo given, ImageInfo right) throws Fault {
    requireSame("the number of frames is", given.frames(), right.frames());
    if (animated) {
      requireSame("the loop count is", given.loopCount(), right.loopCount());
    }
  }

  void requireFrame(int index, Image given, Image right, Difference bound) throws Fault {
    requireSame("the size is", size(given), size(right));
    String where = animated ? "in frame " + (index + 1) + ", " : "";
    Optional<String> excess = Difference.between(right, given).excess(bound);
    if (excess.isPresent()) {
      throw turns.fault(where + excess.get());
    }
    if (animated
        && right.delay().compareTo(SHORT) > 0
        && given.delay().minus(right.delay()).abs().compareTo(SHORT) > 0) {
      throw turns.fault(
          "%sthe delay is %s ms instead of %s"
              .formatted(where, given.delay().toMillis(), right.delay().toMillis()));
    }
  }

  private void requireSame(String what, Object given, Object right) throws Fault {
    if (!given.equals(right)) {
      throw turns.fault(what + " " + given + " instead of " + right);
    }
  }

  static String size(Image image) {
    return image.width() + "x" + image.height();
  }
}
