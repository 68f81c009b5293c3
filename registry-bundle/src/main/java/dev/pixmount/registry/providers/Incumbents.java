package dev.pixmount.registry.providers;

import dev.pixmount.api.Feature;
import dev.pixmount.contracts.Role;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceReference;

/**
 * The providers that a candidate would take over from: those of the bundles that it replaces, and
 * the rivals, which stay but may be asked after it. Among equals in rank the older is asked first,
 * and a restart can change which that is, so an equal is a rival too.
 */
public final class Incumbents {
  private final Catalog catalog;
  private final Bundle candidate;
  private final List<Provider> fresh;
  private final List<Provider> replaced;
  private final OperationIncumbents operations;

  public Incumbents(Catalog catalog, Bundle candidate, List<Bundle> replacedBundles) {
    this.catalog = catalog;
    this.candidate = candidate;
    List<Provider> arriving =
        catalog
            .providers()
            .filter(each -> each.isServing() && catalog.role(each) == Role.CANDIDATE)
            .filter(each -> each.declaration().isFrom(candidate.getBundleId()))
            .toList();
    List<Provider> leaving =
        catalog
            .serving()
            .filter(
                each ->
                    replacedBundles.stream()
                        .anyMatch(bundle -> each.declaration().isFrom(bundle.getBundleId())))
            .toList();
    fresh = arriving.stream().filter(Provider::isFormat).toList();
    replaced = leaving.stream().filter(Provider::isFormat).toList();
    operations =
        new OperationIncumbents(
            catalog,
            arriving.stream().filter(each -> !each.isFormat()).toList(),
            leaving.stream().filter(each -> !each.isFormat()).toList());
  }

  public OperationIncumbents operations() {
    return operations;
  }

  /** The candidate's own providers of formats. */
  public Catalog candidate() {
    return catalog.only(fresh::contains);
  }

  /** One for each replaced format, and one for each format of the rivals. */
  public List<Incumbent> all() {
    List<Provider> rivals =
        catalog
            .serving()
            .filter(each -> each.isFormat() && !replaced.contains(each))
            .filter(each -> losesReads(each) || lostKey(each).isPresent())
            .toList();
    return Stream.concat(byFormat(replaced, false), byFormat(rivals, true)).toList();
  }

  /** Those of the replaced providers that are asked before some rivals now. */
  private Catalog ahead(List<Provider> rivals) {
    return catalog.only(
        each ->
            replaced.contains(each)
                && rivals.stream().allMatch(rival -> Provider.PRECEDENCE.compare(each, rival) < 0));
  }

  private Stream<Incumbent> byFormat(List<Provider> providers, boolean stays) {
    return providers.stream()
        .collect(
            Collectors.groupingBy(
                each -> each.declaration().name(), TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(group -> incumbent(group.getKey(), group.getValue(), stays));
  }

  /** A new version that starts to write a format is tried on that too. */
  private Incumbent incumbent(String name, List<Provider> group, boolean stays) {
    return new Incumbent(
        name,
        catalog.only(group::contains),
        stays,
        stays ? ahead(group) : catalog.only(any -> false),
        group.stream()
            .anyMatch(each -> stays ? losesReads(each) : each.formatDeclaration().canRead()),
        stays
            ? group.stream().flatMap(each -> lostKey(each).stream()).findFirst()
            : candidate().encoder(name).map(any -> name));
  }

  private boolean losesReads(Provider rival) {
    FormatDeclaration other = rival.formatDeclaration();
    return declarations(fresh).anyMatch(each -> readsBefore(each, other));
  }

  /** A key for which the rival writes now, and the candidate would. */
  private Optional<String> lostKey(Provider rival) {
    FormatDeclaration other = rival.formatDeclaration();
    return other.keys().stream()
        .filter(key -> declarations(fresh).anyMatch(each -> writesBefore(each, other, key)))
        .findFirst();
  }

  /** Whether {@link Catalog#creators} can put one before the other. */
  private static boolean readsBefore(FormatDeclaration one, FormatDeclaration other) {
    if (!one.canRead() || !other.canRead()) {
      return false;
    }
    boolean sameName = one.name().equals(other.name());
    boolean outranks = one.ranking() >= other.ranking();
    if (other.signatures().isEmpty()) {
      return !Collections.disjoint(one.keys(), other.keys())
          && (outranks || !one.signatures().isEmpty());
    }
    return outranks
        && ((sameName && one.probesAnything())
            || one.signatures().stream()
                .anyMatch(
                    mine ->
                        other.signatures().stream()
                            .anyMatch(sameName ? mine::overlaps : mine::meets)));
  }

  private static boolean writesBefore(FormatDeclaration one, FormatDeclaration other, String key) {
    return one.canWrite()
        && other.canWrite()
        && one.ranking() >= other.ranking()
        && one.keys().contains(key);
  }

  /**
   * A service that the registry has left out, or something that would no longer be served. When
   * forced, a signature may be narrower than before.
   */
  public Optional<String> flaw(boolean forced) {
    return Stream.concat(
            Stream.ofNullable(candidate.getRegisteredServices())
                .flatMap(Stream::of)
                .flatMap(this::rejection),
            Stream.concat(
                declarations(replaced).flatMap(was -> losses(was, forced)),
                operations.losses(forced)))
        .findFirst();
  }

  private Stream<String> rejection(ServiceReference<?> service) {
    try {
      if (Declaration.isFormat(service) || Declaration.isOperation(service)) {
        Declaration.of(service, candidate, "");
      }
      return Stream.empty();
    } catch (IllegalArgumentException invalid) {
      return Stream.of(
          "the registry does not accept its %s: %s"
              .formatted(
                  Declaration.isFormat(service) ? "format" : "operation", invalid.getMessage()));
    }
  }

  private Stream<String> losses(FormatDeclaration was, boolean forced) {
    List<FormatDeclaration> heirs =
        declarations(fresh).filter(each -> each.name().equals(was.name())).toList();
    List<FormatDeclaration> readers = heirs.stream().filter(FormatDeclaration::canRead).toList();
    List<FormatDeclaration> writers = heirs.stream().filter(FormatDeclaration::canWrite).toList();
    Stream.Builder<String> lost = Stream.builder();
    if (was.canRead() && !(recognises(readers, was, forced) && !readers.isEmpty())) {
      lost.add("read " + (readers.isEmpty() ? "" : "all kinds of ") + was.name());
    }
    if (was.canWrite()) {
      was.keys().stream()
          .filter(key -> writers.stream().noneMatch(each -> each.keys().contains(key)))
          .forEach(key -> lost.add("write " + key));
      Stream.of(Feature.ANIMATION, Feature.ALPHA)
          .filter(was.features()::contains)
          .filter(feature -> writers.stream().noneMatch(each -> each.features().contains(feature)))
          .forEach(feature -> lost.add("write " + feature.name().toLowerCase(Locale.ROOT)));
    }
    return lost.build().map(what -> "it does not " + what + ", as the running version does");
  }

  private static boolean recognises(
      List<FormatDeclaration> readers, FormatDeclaration was, boolean forced) {
    return was.signatures().stream()
        .allMatch(
            signature ->
                readers.stream()
                    .anyMatch(
                        each ->
                            each.probesAnything()
                                || each.signatures().stream()
                                    .anyMatch(
                                        now ->
                                            forced
                                                ? now.overlaps(signature)
                                                : now.covers(signature))));
  }

  private static Stream<FormatDeclaration> declarations(List<Provider> providers) {
    return providers.stream().map(Provider::formatDeclaration);
  }

  /**
   * The providers of one format that the candidate would take over from.
   *
   * @param stays whether they go on serving, and so get what the candidate passes on
   * @param ahead the replaced providers that are asked before them now. Only what those pass on is
   *     held against these.
   * @param reads whether the candidate would read in their place
   * @param writeKey a key for which it would write in their place
   */
  public record Incumbent(
      String format,
      Catalog providers,
      boolean stays,
      Catalog ahead,
      boolean reads,
      Optional<String> writeKey) {}
}
