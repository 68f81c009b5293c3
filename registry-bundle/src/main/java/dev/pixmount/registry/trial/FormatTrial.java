package dev.pixmount.registry.trial;

import dev.pixmount.contracts.Trials.Verdict;
import dev.pixmount.registry.providers.Catalog;
import dev.pixmount.registry.providers.Incumbents;
import dev.pixmount.registry.providers.Incumbents.Incumbent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One candidate's trial on pictures, format by format. It ends at the first fault. */
public final class FormatTrial {
  /** After so long with the files that were read last, no further one is started. */
  private static final long RECENT_NANOS = TimeUnit.SECONDS.toNanos(20);

  private final Incumbents incumbents;
  private final Function<Catalog, Codec> codecs;
  private final Catalog live;
  private final Catalog candidate;
  private final Samples samples;
  private int compared;

  /**
   * Prepares a trial.
   *
   * @param codecs gives a way to call the live providers of a catalog, and no others
   * @param live the runtime's catalog
   */
  public FormatTrial(
      Incumbents incumbents, Function<Catalog, Codec> codecs, Catalog live, Samples samples) {
    this.incumbents = incumbents;
    this.codecs = codecs;
    this.live = live;
    this.samples = samples;
    candidate = incumbents.candidate();
  }

  /** Without the comparison, the candidate only has to read and write one picture somehow. */
  public Verdict judge(boolean compares) throws InterruptedException {
    List<Incumbent> all = incumbents.all();
    Optional<String> fault = incumbents.flaw(!compares);
    try {
      for (Incumbent incumbent : fault.isEmpty() ? all : List.<Incumbent>of()) {
        var reading =
            new ReadCheck(
                incumbent,
                codecs.apply(incumbent.providers()),
                codecs.apply(incumbent.ahead()),
                codecs.apply(candidate));
        if (compares) {
          tryCards(incumbent, reading);
          tryFiles(incumbent, reading);
        } else {
          tryAtAll(incumbent, reading);
        }
      }
    } catch (Fault found) {
      fault = Optional.of(String.valueOf(found.getMessage()));
    }
    return new Verdict(fault, !all.isEmpty(), compares ? Optional.of(compared) : Optional.empty());
  }

  /** The pictures are written by the running version, or else by whoever can write them. */
  private void tryCards(Incumbent incumbent, ReadCheck reading) throws Fault, InterruptedException {
    String key = keyOf(incumbent);
    Optional<Catalog> writer = writer(incumbent);
    if (writer.isEmpty()) {
      return;
    }
    boolean unproven = writer.get() == candidate;
    for (TestCard card : TestCard.allFor(writer.get().encoder(key).orElseThrow())) {
      Optional<Sample> proven = unproven ? Optional.empty() : write(card, writer.get(), incumbent);
      if (proven.isPresent() && incumbent.reads()) {
        read(reading, proven.get());
      }
      if (incumbent.writeKey().isPresent()
          && (proven.isPresent() || unproven)
          && write(card, incumbent.ahead(), incumbent).isEmpty()) {
        Optional<Sample> own = writing(incumbent).check(card, proven);
        if (own.isPresent() && !incumbent.reads()) {
          compared++;
        } else if (own.isPresent() && !isSame(own.get(), proven)) {
          read(reading, own.get());
        }
      }
    }
  }

  /**
   * The candidate reads its own file if it can, since a fix may be of what the other one writes.
   */
  private void tryAtAll(Incumbent incumbent, ReadCheck reading) throws Fault, InterruptedException {
    Optional<Catalog> writer = writer(incumbent);
    Optional<Sample> file =
        writer.isPresent() ? write(TestCard.plain(), writer.get(), incumbent) : Optional.empty();
    if (file.isPresent() && incumbent.reads() && !reading.runningReads(file.get())) {
      return;
    }
    if (file.isPresent() && incumbent.writeKey().isPresent()) {
      file = writing(incumbent).requireWritable(TestCard.plain());
    }
    if (file.isPresent() && incumbent.reads()) {
      reading.requireReadable(file.get());
    }
  }

  private static String keyOf(Incumbent incumbent) {
    return incumbent.writeKey().orElse(incumbent.format());
  }

  private Optional<Catalog> writer(Incumbent incumbent) {
    return first(incumbent, catalog -> catalog.encoder(keyOf(incumbent)).isPresent());
  }

  private WriteCheck writing(Incumbent incumbent) {
    return new WriteCheck(incumbent, keyOf(incumbent), codecs.apply(candidate), reader(incumbent));
  }

  private void tryFiles(Incumbent incumbent, ReadCheck reading) throws Fault, InterruptedException {
    if (!incumbent.reads()) {
      return;
    }
    for (Sample sample : samples.carriedBy(incumbent)) {
      read(reading, sample);
    }
    long deadline = System.nanoTime() + RECENT_NANOS;
    for (Sample sample : samples.recent(incumbent.format())) {
      if (deadline - System.nanoTime() > 0) {
        read(reading, sample);
      }
    }
    for (Sample sample : samples.inFolder()) {
      read(reading, sample);
    }
  }

  private void read(ReadCheck reading, Sample sample) throws Fault, InterruptedException {
    if (reading.compare(sample)) {
      compared++;
    }
  }

  private Optional<Sample> write(TestCard card, Catalog writer, Incumbent incumbent)
      throws Fault, InterruptedException {
    String key = keyOf(incumbent);
    var file = new AtomicReference<byte[]>();
    Turns.run(
        "write " + key,
        true,
        turns -> file.set(turns.running(() -> card.writeWith(codecs.apply(writer), key))));
    return Optional.ofNullable(file.get())
        .map(bytes -> Sample.builtIn(card.name(), bytes, incumbent.format()));
  }

  private Codec reader(Incumbent incumbent) {
    return codecs.apply(
        first(
                incumbent,
                catalog ->
                    catalog.formats().stream()
                        .anyMatch(each -> each.canRead() && each.name().equals(incumbent.format())))
            .orElse(live));
  }

  /** The most trusted providers that can do something. */
  private Optional<Catalog> first(Incumbent incumbent, Predicate<Catalog> able) {
    return Stream.of(incumbent.providers(), live, candidate).filter(able).findFirst();
  }

  private static boolean isSame(Sample sample, Optional<Sample> other) {
    return Arrays.equals(
        sample.source().bytes().orElseThrow(),
        other.flatMap(each -> each.source().bytes()).orElse(null));
  }
}
