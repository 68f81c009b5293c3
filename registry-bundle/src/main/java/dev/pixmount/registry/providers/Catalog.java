package dev.pixmount.registry.providers;

import dev.pixmount.api.Format;
import dev.pixmount.contracts.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The providers and their roles at one moment. The live ones are indexed for picking, and callers
 * see no others. It is immutable, so readers take no lock.
 */
public final class Catalog {
  /** How many of a file's first bytes can matter in picking its creator. */
  public static final int HEAD_BYTES = Signature.MAX_LENGTH;

  private final List<Provider> all;
  private final Map<Long, Role> roles;
  private final List<List<Provider>> byFirstByte =
      Stream.<List<Provider>>generate(ArrayList::new).limit(256).toList();
  private final Map<String, List<Provider>> creatorsByKey = new HashMap<>();
  private final Map<String, List<Provider>> encodersByKey = new HashMap<>();
  private final List<Provider> probingAnything = new ArrayList<>();
  private final OperationIndex operations;

  Catalog(Stream<Provider> providers, Map<Long, Role> roles) {
    this.roles = roles;
    all = providers.sorted(Provider.PRECEDENCE).toList();
    List<Provider> live = all.stream().filter(each -> role(each).isLive()).toList();
    operations = new OperationIndex(live.stream().filter(each -> !each.isFormat()).toList());
    for (Provider provider : live.stream().filter(Provider::isFormat).toList()) {
      FormatDeclaration declared = provider.formatDeclaration();
      if (declared.canWrite()) {
        index(encodersByKey, provider);
      }
      if (declared.canRead()) {
        indexCreator(provider, declared);
      }
    }
  }

  private void indexCreator(Provider provider, FormatDeclaration declared) {
    if (declared.signatures().isEmpty()) {
      index(creatorsByKey, provider);
    }
    if (declared.probesAnything()) {
      probingAnything.add(provider);
    }
    for (Signature signature : declared.signatures()) {
      for (int first = 0; first < 256; first++) {
        if (signature.mayStartWith(first)) {
          byFirstByte.get(first).add(provider);
        }
      }
    }
  }

  private static void index(Map<String, List<Provider>> byKey, Provider provider) {
    provider
        .formatDeclaration()
        .keys()
        .forEach(key -> byKey.computeIfAbsent(key, k -> new ArrayList<>()).add(provider));
  }

  /** All providers, whatever their roles. */
  Stream<Provider> providers() {
    return all.stream();
  }

  /** The live providers that are not leaving. */
  Stream<Provider> serving() {
    return providers().filter(provider -> provider.isServing() && role(provider).isLive());
  }

  /** A catalog in which some of the providers are live, and there are no others. */
  Catalog only(Predicate<Provider> which) {
    return new Catalog(providers().filter(which), Map.of());
  }

  /** Of the roles of its bundle and of its extender, the one that gives it fewer calls. */
  Role role(Provider provider) {
    if (roles.isEmpty()) {
      return Role.SERVING;
    }
    Role own = roles.getOrDefault(provider.declaration().bundleId(), Role.SERVING);
    Role extenders = roles.getOrDefault(provider.declaration().extenderId(), Role.SERVING);
    return own.compareTo(extenders) <= 0 ? own : extenders;
  }

  /** Whether a provider has left, and still has calls. */
  public boolean isDraining() {
    return providers().anyMatch(each -> !each.isServing() && each.hasLeases());
  }

  /** The ids of the providers' bundles. */
  public List<Long> bundleIds() {
    return providers().map(provider -> provider.declaration().bundleId()).distinct().toList();
  }

  /** Whether a bundle has a provider, or publishes one for another bundle. */
  public boolean hasProviderFrom(long bundleId) {
    return providers().anyMatch(each -> each.isServing() && each.declaration().isFrom(bundleId));
  }

  public boolean hasIsolatedProviderFrom(long bundleId) {
    return providers().anyMatch(each -> each.isIsolated() && each.declaration().isFrom(bundleId));
  }

  public OperationIndex operations() {
    return operations;
  }

  /** The serving providers of formats, by name and then precedence. */
  public List<Format> formats() {
    return serving()
        .filter(Provider::isFormat)
        .map(Provider::listing)
        .sorted(Comparator.comparing(Format::name))
        .toList();
  }

  /**
   * Who may read a file, in the order to ask: by signature, by name, then those that probe any
   * file.
   */
  public List<Provider> creators(byte[] head, String name) {
    List<Provider> found = new ArrayList<>(2);
    for (Provider provider : byFirstByte.get(head[0] & 0xff)) {
      for (Signature signature : provider.formatDeclaration().signatures()) {
        if (signature.matches(head) && !found.contains(provider)) {
          found.add(provider);
        }
      }
    }
    if (found.isEmpty()) {
      found.addAll(lookUp(creatorsByKey, name));
    }
    for (Provider general : probingAnything) {
      found.add(placeAmong(found, general.declaration()), general);
    }
    return found;
  }

  /** One that probes any file comes last, unless it outranks another provider of its own format. */
  private static int placeAmong(List<Provider> found, Declaration general) {
    return IntStream.range(0, found.size())
        .filter(
            i ->
                found.get(i).declaration().name().equals(general.name())
                    && found.get(i).declaration().ranking() < general.ranking())
        .findFirst()
        .orElse(found.size());
  }

  /** Whether these few bytes are how some signature starts. */
  public boolean isCutSignature(byte[] head) {
    return byFirstByte.get(head[0] & 0xff).stream()
        .flatMap(provider -> provider.formatDeclaration().signatures().stream())
        .anyMatch(
            signature ->
                signature.mayStartWith(head[0] & 0xff)
                    && signature.agreesWith(head)
                    && !signature.matches(head));
  }

  /** Who may write for a key, in the order to ask. */
  public List<Provider> encoders(String key) {
    return lookUp(encodersByKey, key);
  }

  /** Who would write for a key now, or will after its update. */
  public Optional<Format> encoder(String key) {
    return firstOrExpected(encoders(key)).map(Provider::listing);
  }

  static Optional<Provider> firstOrExpected(List<Provider> found) {
    return Stream.concat(
            found.stream().filter(Provider::isServing), found.stream().filter(Provider::isExpected))
        .findFirst();
  }

  /** Names the serving formats that can do something, for a message. */
  public String names(Predicate<Format> able) {
    List<String> names = formats().stream().filter(able).map(Format::name).distinct().toList();
    return names.isEmpty() ? "none" : String.join(", ", names);
  }

  private static List<Provider> lookUp(Map<String, List<Provider>> byKey, String key) {
    List<Provider> found = byKey.get(key);
    if (found != null || byKey.isEmpty()) {
      return found != null ? found : List.of();
    }
    return FormatKey.readings(key).stream()
        .map(byKey::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(List.of());
  }
}
