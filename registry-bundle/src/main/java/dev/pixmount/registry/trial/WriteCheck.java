package dev.pixmount.registry.trial;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.registry.providers.Incumbents.Incumbent;
import dev.pixmount.registry.trial.Turns.LeftOut;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Has the candidate write a built-in picture, and reads that back. Two honest encoders may lose
 * different things, so each file is held against the picture, and not against the other file.
 */
final class WriteCheck {
  /** The bound where nothing else writes the format. A lossy default stays well within it. */
  private static final Difference UNPROVEN = new Difference(12, 40, 160);

  private final Incumbent incumbent;
  private final String key;
  private final Codec candidate;
  private final Codec reader;

  /** The reader is the running version, where that reads the format. */
  WriteCheck(Incumbent incumbent, String key, Codec candidate, Codec reader) {
    this.incumbent = incumbent;
    this.key = key;
    this.candidate = candidate;
    this.reader = reader;
  }

  /**
   * Returns the candidate's file, unless it has passed the picture on.
   *
   * @param proven the same picture as the running version wrote it, if that writes the format
   */
  Optional<Sample> check(TestCard card, Optional<Sample> proven)
      throws Fault, InterruptedException {
    var written = new AtomicReference<Sample>();
    Turns.run(
        task(card),
        true,
        turns -> {
          Sample sample = write(turns, card);
          written.set(sample);
          judge(turns, card, sample, proven);
        });
    if (written.get() != null) {
      checkRows(card, written.get(), proven);
    }
    return Optional.ofNullable(written.get());
  }

  /** A file that is made of rows is judged too, unless it is the same as that of the whole. */
  private void checkRows(TestCard card, Sample whole, Optional<Sample> proven)
      throws Fault, InterruptedException {
    Turns.run(
        "write %s correctly row by row: %s".formatted(incumbent.format(), card.name()),
        true,
        turns -> {
          Optional<byte[]> file = turns.candidate(false, () -> card.writeRowsWith(candidate, key));
          if (file.isPresent()
              && !Arrays.equals(file.get(), whole.source().bytes().orElseThrow())) {
            judge(turns, card, Sample.builtIn(card.name(), file.get(), incumbent.format()), proven);
          }
        });
  }

  private void judge(Turns turns, TestCard card, Sample sample, Optional<Sample> proven)
      throws Fault, LeftOut {
    if (proven.isPresent()) {
      ReadBack right = turns.running(() -> readBack(proven.get(), card));
      ReadBack given = turns.candidate(false, () -> readBack(sample, card));
      requireAsGood(turns, card, given, right);
    } else {
      requireRight(turns, card, turns.candidate(true, () -> readBack(sample, card)));
    }
  }

  /** The same, but any file will do. */
  Optional<Sample> requireWritable(TestCard card) throws Fault, InterruptedException {
    var written = new AtomicReference<Sample>();
    Turns.run(task(card), true, turns -> written.set(write(turns, card)));
    return Optional.ofNullable(written.get());
  }

  private String task(TestCard card) {
    return "write %s correctly: %s".formatted(incumbent.format(), card.name());
  }

  private Sample write(Turns turns, TestCard card) throws Fault, LeftOut {
    byte[] file = turns.candidate(incumbent.stays(), () -> card.writeWith(candidate, key));
    return Sample.builtIn(card.name(), file, incumbent.format());
  }

  /** Where the format changes the size, as by turning the picture, the two files are compared. */
  private static void requireAsGood(Turns turns, TestCard card, ReadBack given, ReadBack right)
      throws Fault {
    var agreement = new Agreement(turns, right.info().frames());
    agreement.requireAnimation(given.info(), right.info());
    for (int i = 0; i < right.frames().size(); i++) {
      Image proven = right.frames().get(i);
      Image original = card.frames().get(i).withDelay(proven.delay());
      if (Agreement.size(original).equals(Agreement.size(proven))) {
        Difference bound = Difference.between(original, proven).withMargin();
        agreement.requireFrame(i, given.frames().get(i), original, bound);
      } else {
        agreement.requireFrame(i, given.frames().get(i), proven, UNPROVEN);
      }
    }
  }

  /** Nothing is known of what the format keeps, so only what all formats keep is asked for. */
  private static void requireRight(Turns turns, TestCard card, ReadBack given) throws Fault {
    Image original = card.frames().get(0);
    boolean isGreyFormat = given.frames().get(0).layout().isGray() && !original.layout().isGray();
    if (isGreyFormat || original.hasAlpha() || original.metadata().orientation() != 1) {
      return;
    }
    var agreement = new Agreement(turns, card.frames().size());
    agreement.requireAnimation(given.info(), card.open().info());
    for (int i = 0; i < card.frames().size(); i++) {
      agreement.requireFrame(i, given.frames().get(i), card.frames().get(i), UNPROVEN);
    }
  }

  private ReadBack readBack(Sample sample, TestCard card) throws IOException {
    try (Frames frames = reader.frames(sample.source(), sample.options())) {
      List<Image> images = new ArrayList<>();
      while (images.size() < Math.min(card.frames().size(), frames.info().frames())) {
        images.add(frames.next().orElseThrow());
      }
      return new ReadBack(frames.info(), images);
    }
  }

  private record ReadBack(ImageInfo info, List<Image> frames) {}
}
