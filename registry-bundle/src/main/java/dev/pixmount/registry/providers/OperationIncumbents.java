package dev.pixmount.registry.providers;

import dev.pixmount.api.Filter;
import dev.pixmount.api.ImageException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** For each of a candidate's operations, the provider that it would take over from. */
public final class OperationIncumbents {
  private final Catalog catalog;
  private final List<Provider> fresh;
  private final List<Provider> replaced;

  OperationIncumbents(Catalog catalog, List<Provider> fresh, List<Provider> replaced) {
    this.catalog = catalog;
    this.fresh = fresh;
    this.replaced = replaced;
  }

  /** One for each of the candidate's operations. */
  public List<Contest> all() {
    return fresh.stream().map(this::contest).toList();
  }

  /** The first in line of the replaced ones, and of the rivals that the candidate may overtake. */
  private Contest contest(Provider candidate) {
    Declaration declared = candidate.declaration();
    Optional<Provider> incumbent =
        catalog
            .serving()
            .filter(each -> each.declaration().isNamesakeOf(declared))
            .filter(
                each ->
                    replaced.contains(each) || each.declaration().ranking() <= declared.ranking())
            .min(
                Comparator.comparing((Provider each) -> !replaced.contains(each))
                    .thenComparing(Provider.PRECEDENCE));
    return new Contest(
        candidate.operation(),
        catalog.only(each -> each == candidate),
        incumbent.map(Provider::operation),
        catalog.only(each -> each == incumbent.orElse(null)),
        incumbent.filter(replaced::contains).isEmpty());
  }

  /**
   * What callers could no longer ask for. When forced, the arguments may have changed, but no
   * operation may go.
   */
  Stream<String> losses(boolean forced) {
    List<String> lost = new ArrayList<>();
    for (Provider was : replaced) {
      if (fresh.stream().noneMatch(each -> each.declaration().isNamesakeOf(was.declaration()))) {
        lost.add("it lacks the running version's operation " + was.declaration().name());
      }
    }
    for (Contest contest : forced ? List.<Contest>of() : all()) {
      contest.running().flatMap(was -> loss(was, contest.operation())).ifPresent(lost::add);
    }
    return lost.stream();
  }

  private static Optional<String> loss(OperationListing was, OperationListing now) {
    if (was.choosesRegion() != now.choosesRegion()) {
      return Optional.of(
          "its %s does not %s, as the running version's does"
              .formatted(now.name(), was.choosesRegion() ? "choose a region" : "change pixels"));
    }
    for (Filter example : was.parameters().examples()) {
      try {
        now.parameters().check(example);
      } catch (ImageException refusal) {
        return Optional.of(
            "it does not take %s, as the running version does: %s"
                .formatted(example, refusal.getMessage()));
      }
    }
    return Optional.empty();
  }

  /**
   * One of the candidate's operations, and the one that runs in its place now, if any does.
   *
   * @param candidate a catalog of that operation alone
   * @param incumbent a catalog of the running one alone
   * @param stays whether the running one goes on serving, and so gets what the candidate passes on
   */
  public record Contest(
      OperationListing operation,
      Catalog candidate,
      Optional<OperationListing> running,
      Catalog incumbent,
      boolean stays) {}
}
