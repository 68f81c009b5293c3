package dev.pixmount.registry.trial;

import dev.pixmount.api.Format;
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
    Optional<String> fault = incumbents.flaw();
    try {
      for (Incumbent incumbent : fault.isEmpty() ? all : List.<Incumbent>of()) {
        var reading =
            new ReadCheck(incumbent, codecs.apply(incumbent.providers()), codecs.apply(candidate));
        tryCards(incumbent, reading, compares);
        if (compares && incumbent.reads()) {
          tryFiles(incumbent, reading);
        }
      }
    } catch (Fault found) {
      fault = Optional.of(String.valueOf(found.getMessage()));
    }
    return new Verdict(fault, !all.isEmpty(), compares ? Optional.of(compared) : Optional.empty());
  }

  /** The pictures are written by the running version, or else by whoever can write them. */
  private void tryCards(Incumbent incumbent, ReadCheck reading, boolean compares)
      throws Fault, InterruptedException {
    String key = incumbent.writeKey().orElse(incumbent.format());
    Optional<Catalog> writer = first(incumbent, catalog -> catalog.encoder(key).isPresent());
    if (writer.isEmpty()) {
      return;
    }
    Format format = writer.get().encoder(key).orElseThrow();
    for (TestCard card : compares ? TestCard.allFor(format) : List.of(TestCard.plain())) {
      Optional<Sample> proven =
          writer.get() == candidate ? Optional.empty() : write(card, writer.get(), incumbent, key);
      if (proven.isPresent() && incumbent.reads()) {
        read(reading, proven.get(), compares);
      }
      if (incumbent.writeKey().isPresent() && (proven.isPresent() || writer.get() == candidate)) {
        Optional<Sample> own =
            new WriteCheck(incumbent, key, codecs.apply(candidate), reader(incumbent))
                .check(card, proven, compares);
        if (own.isPresent() && incumbent.reads() && !isSame(own.get(), proven)) {
          read(reading, own.get(), compares);
        } else if (own.isPresent() && !incumbent.reads()) {
          compared++;
        }
      }
    }
  }

  private void tryFiles(Incumbent incumbent, ReadCheck reading) throws Fault, InterruptedException {
    for (Sample sample : samples.carriedBy(incumbent)) {
      read(reading, sample, true);
    }
    long deadline = System.nanoTime() + RECENT_NANOS;
    for (Sample sample : samples.recent(incumbent.format())) {
      if (deadline - System.nanoTime() > 0) {
        read(reading, sample, true);
      }
    }
    for (Sample sample : samples.inFolder()) {
      read(reading, sample, true);
    }
  }

  private void read(ReadCheck reading, Sample sample, boolean compares)
      throws Fault, InterruptedException {
    if (!compares) {
      reading.requireReadable(sample);
    } else if (reading.compare(sample)) {
      compared++;
    }
  }

  private Optional<Sample> write(TestCard card, Catalog writer, Incumbent incumbent, String key)
      throws Fault, InterruptedException {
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
