package dev.pixmount.registry.providers;

import dev.pixmount.api.Filter;
import dev.pixmount.api.ImageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A catalog's live operations by name. It is immutable. */
public final class OperationIndex {
  private static final int MAX_QUOTED = 60;

  private final Map<String, List<Provider>> byName = new TreeMap<>();

  /** Takes the providers in the order of their precedence. */
  OperationIndex(List<Provider> operations) {
    for (Provider provider : operations) {
      byName.computeIfAbsent(provider.declaration().name(), any -> new ArrayList<>()).add(provider);
    }
  }

  /** The serving providers, by name and then precedence. */
  public List<OperationListing> all() {
    return byName.values().stream()
        .flatMap(List::stream)
        .filter(Provider::isServing)
        .map(Provider::operation)
        .toList();
  }

  /** Who may run an operation, in the order to ask. */
  public List<Provider> providers(String name) {
    return byName.getOrDefault(name, List.of());
  }

  /** Who would run an operation now, or will after its update. */
  public Optional<OperationListing> find(String name) {
    return Catalog.firstOrExpected(providers(name)).map(Provider::operation);
  }

  /** The same for a filter, which is refused if its name or an argument is wrong. */
  public OperationListing check(Filter filter) throws ImageException {
    OperationListing found = find(filter.name()).orElseThrow(() -> unknown(filter.name()));
    found.parameters().check(filter);
    return found;
  }

  public ImageException unknown(String name) {
    Stream<String> names = byName.keySet().stream().filter(each -> find(each).isPresent());
    String known = String.join(", ", names.toList());
    return ImageException.unsupported(
        "there is no operation '%s' (operations now: %s)"
            .formatted(
                name.length() > MAX_QUOTED ? name.substring(0, MAX_QUOTED) + "..." : name,
                known.isEmpty() ? "none" : known));
  }
}
