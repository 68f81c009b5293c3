package dev.pixmount.registry.trial;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Gravity;
import dev.pixmount.api.Image;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.contracts.Trials.Verdict;
import dev.pixmount.registry.providers.Catalog;
import dev.pixmount.registry.providers.OperationIncumbents.Contest;
import dev.pixmount.registry.providers.OperationListing;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * One candidate's operations, run with the declared examples on the built-in pictures. It ends at
 * the first fault.
 */
public final class OperationTrial {
  private static final int COVER_WIDTH = 24;
  private static final int COVER_HEIGHT = 40;

  private final List<Contest> contests;
  private final Function<Catalog, Codec> codecs;
  private int compared;

  /** Takes a way to call the live providers of a catalog, and no others. */
  public OperationTrial(List<Contest> contests, Function<Catalog, Codec> codecs) {
    this.contests = contests;
    this.codecs = codecs;
  }

  /**
   * Adds to the verdict on the candidate's formats. Without the comparison, each operation only has
   * to run on one picture.
   */
  public Verdict judge(Verdict formats, boolean compares) throws InterruptedException {
    if (formats.fault().isPresent() || contests.isEmpty()) {
      return formats;
    }
    Optional<String> fault = Optional.empty();
    List<TestCard> cards = compares ? TestCard.forOperations() : List.of(TestCard.plain());
    try {
      for (Contest contest : contests) {
        for (TestCard card : cards) {
          tryOn(card, contest, compares);
        }
      }
    } catch (Fault found) {
      fault = Optional.of(String.valueOf(found.getMessage()));
    }
    return new Verdict(
        fault,
        formats.takesOver() || contests.stream().anyMatch(each -> each.running().isPresent()),
        formats.compared().map(count -> count + compared));
  }

  /**
   * Where to crop is a matter of judgement. So a focus only has to run, and so does another
   * bundle's operation that chooses a region.
   */
  private void tryOn(TestCard card, Contest contest, boolean compares)
      throws Fault, InterruptedException {
    OperationListing operation = contest.operation();
    boolean chooses = operation.choosesRegion();
    if (compares && contest.running().isPresent() && !(chooses && contest.stays())) {
      for (Filter example : examples(contest.running().get())) {
        compare(card, contest, example);
      }
    }
    for (Filter example : examples(operation)) {
      run(card, contest, example, ReadOptions.defaults().withFilter(example));
      if (chooses) {
        ReadOptions cover =
            ReadOptions.defaults().withCover(COVER_WIDTH, COVER_HEIGHT, Gravity.CENTER);
        run(card, contest, example, cover.withFocus(example));
      }
    }
  }

  private void compare(TestCard card, Contest contest, Filter filter)
      throws Fault, InterruptedException {
    Source source = Source.of(card.frames().get(0));
    ReadOptions options = ReadOptions.defaults().withFilter(filter);
    boolean done =
        Turns.run(
            "run %s as the running version does: %s".formatted(filter, card.name()),
            true,
            turns -> {
              Image right =
                  turns.running(() -> codecs.apply(contest.incumbent()).create(source, options));
              Image given =
                  turns.candidate(
                      contest.stays(),
                      () -> codecs.apply(contest.candidate()).create(source, options));
              new Agreement(turns, 1).requireFrame(0, given, right, Difference.WHOLE);
            });
    compared += done ? 1 : 0;
  }

  /** It may refuse the picture, but not crash or hang. */
  private void run(TestCard card, Contest contest, Filter filter, ReadOptions options)
      throws Fault, InterruptedException {
    Source source = Source.of(card.frames().get(0));
    Turns.run(
        "run %s: %s".formatted(filter, card.name()),
        true,
        turns ->
            turns.candidate(true, () -> codecs.apply(contest.candidate()).create(source, options)));
  }

  private static List<Filter> examples(OperationListing operation) {
    return operation.parameters().examples().stream()
        .map(example -> withPictures(example, operation))
        .toList();
  }

  private static Filter withPictures(Filter example, OperationListing operation) {
    Filter filter = example;
    for (String name : operation.pictures(example)) {
      filter = filter.withPicture(name, Source.of(TestCard.second()));
    }
    return filter;
  }
}
