package dev.pixmount.registry.trial;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.registry.providers.Dispatcher;
import dev.pixmount.registry.providers.Incumbents.Incumbent;
import dev.pixmount.registry.trial.Turns.LeftOut;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;

/** Has the running version and the candidate read a sample, whole and as thumbnails. */
final class ReadCheck {
  /** Above so many pixels, the whole picture is read as frames only, and not once more alone. */
  private static final long LARGE = 2_000_000;

  /** A side of so many pixels lets a creator shrink by more than 16. */
  private static final int LONG = 1000;

  private final Incumbent incumbent;
  private final Codec running;
  private final Codec ahead;
  private final Codec candidate;

  ReadCheck(Incumbent incumbent, Codec running, Codec ahead, Codec candidate) {
    this.ahead = ahead;
    this.incumbent = incumbent;
    this.running = running;
    this.candidate = candidate;
  }

  /**
   * Returns whether the two were compared. A creator has separate code for a first frame and for
   * all frames, and for each factor by which it shrinks, so the ways of reading cover those.
   */
  boolean compare(Sample sample) throws Fault, InterruptedException {
    Optional<ImageInfo> size = size(sample);
    if (size.isEmpty() || !reachesRunning(sample, size.get())) {
      return false;
    }
    ReadOptions whole = sample.options();
    ReadOptions third = fit(whole, size.get(), 3);
    ReadOptions twelfth = fit(whole, size.get(), 12);
    boolean compared = run(sample, "", turns -> frames(turns, sample, whole, Difference.WHOLE));
    if ((long) size.get().width() * size.get().height() <= LARGE) {
      compared |= run(sample, "", turns -> first(turns, sample, whole, Difference.WHOLE));
    }
    String small = " as a thumbnail";
    compared |= run(sample, small, turns -> first(turns, sample, third, Difference.SHRUNK));
    compared |= run(sample, small, turns -> frames(turns, sample, twelfth, Difference.SHRUNK));
    if (Math.max(size.get().width(), size.get().height()) >= LONG) {
      ReadOptions tiny = fit(whole, size.get(), 50);
      compared |= run(sample, small, turns -> first(turns, sample, tiny, Difference.SHRUNK));
    }
    return compared;
  }

  /** Whether the providers that are asked before the running ones, if any, pass the sample on. */
  private boolean reachesRunning(Sample sample, ImageInfo size) throws Fault, InterruptedException {
    if (incumbent.ahead().formats().isEmpty()) {
      return true;
    }
    var passedOn = new AtomicBoolean();
    run(
        sample,
        "",
        turns -> {
          try {
            ahead.create(sample.source(), fit(sample.options(), size, 12));
          } catch (IOException failure) {
            passedOn.set(failure instanceof ImageException known && Dispatcher.passesOn(known));
          }
        });
    return passedOn.get();
  }

  boolean runningReads(Sample sample) throws Fault, InterruptedException {
    return run(
        sample,
        "",
        turns -> turns.running(() -> running.create(sample.source(), sample.options())));
  }

  /** Asks only that the candidate reads the sample at all. */
  void requireReadable(Sample sample) throws Fault, InterruptedException {
    run(
        sample,
        "",
        turns -> {
          turns.candidate(
              incumbent.stays(), () -> candidate.create(sample.source(), sample.options()));
        });
  }

  private Optional<ImageInfo> size(Sample sample) throws Fault, InterruptedException {
    var found = new AtomicReference<ImageInfo>();
    run(
        sample,
        "",
        turns -> found.set(turns.running(() -> running.probe(sample.source(), sample.options()))));
    return Optional.ofNullable(found.get());
  }

  private static ReadOptions fit(ReadOptions options, ImageInfo size, int divisor) {
    int side = Math.max(1, Math.max(size.width(), size.height()) / divisor);
    return options.withFit(side, side);
  }

  private boolean run(Sample sample, String how, Turns.Check check)
      throws Fault, InterruptedException {
    return Turns.run(
        "read %s as the running version does: %s%s"
            .formatted(incumbent.format(), sample.name(), how),
        sample.builtIn(),
        check);
  }

  private void first(Turns turns, Sample sample, ReadOptions options, Difference bound)
      throws Fault, LeftOut {
    Image right = turns.running(() -> running.create(sample.source(), options));
    Image given =
        turns.candidate(incumbent.stays(), () -> candidate.create(sample.source(), options));
    new Agreement(turns, 1).requireFrame(0, given, right, bound);
  }

  private void frames(Turns turns, Sample sample, ReadOptions options, Difference bound)
      throws Fault, LeftOut, IOException {
    try (Frames right = turns.running(() -> running.frames(sample.source(), options));
        Frames given =
            turns.candidate(incumbent.stays(), () -> candidate.frames(sample.source(), options))) {
      var agreement = new Agreement(turns, right.info().frames());
      agreement.requireAnimation(given.info(), right.info());
      for (int i = 0; i < right.info().frames(); i++) {
        Image wanted = turns.running(right::next).orElseThrow();
        agreement.requireFrame(i, turns.candidate(false, given::next).orElseThrow(), wanted, bound);
      }
    }
  }
}
