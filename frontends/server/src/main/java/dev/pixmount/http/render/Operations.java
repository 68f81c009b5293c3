package dev.pixmount.http.render;

import dev.pixmount.api.Filter;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.OperationInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.url.Filters;
import dev.pixmount.http.url.ThumborUrl;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The operations that one URL names, as the registry knew them when the request came. */
public final class Operations {
  /** Each is fetched, and is decoded whole. */
  private static final int MAX_PICTURES = 4;

  private final Map<String, OperationInfo> byName = new HashMap<>();
  private final List<Filter> choosers = new ArrayList<>();
  private final Set<String> pictures = new LinkedHashSet<>();
  private final Set<String> names = new TreeSet<>();

  /** Throws a {@link Problem} for a name that is unknown, or an argument that is bad. */
  public Operations(ImageRegistry registry, ThumborUrl url) {
    for (Filter filter : url.operations()) {
      OperationInfo operation = find(registry, filter);
      byName.put(filter.name(), operation);
      pictures.addAll(operation.pictures(filter));
      if (operation.choosesRegion()) {
        choosers.add(filter);
      }
    }
    if (pictures.size() > MAX_PICTURES) {
      throw new Problem(400, "a URL's filters may name at most " + MAX_PICTURES + " pictures");
    }
    names.addAll(byName.keySet());
    if (url.smart()) {
      names.add(ThumborUrl.SMART.name());
    }
  }

  /** The paths of the originals that the filters take as arguments. */
  public List<String> pictures() {
    return List.copyOf(pictures);
  }

  /** The names of all that may have a part in the result, whether they are installed or not. */
  public List<String> names() {
    return List.copyOf(names);
  }

  /** Whether any, like {@code trim}, chooses the region that the URL's sizes start from. */
  boolean chooseRegion() {
    return !choosers.isEmpty();
  }

  /** Adds those that choose a region to options. */
  ReadOptions choosing(ReadOptions options, Map<String, Source> sources) {
    return add(options, choosers, sources);
  }

  /** Adds those of some filters that change pixels to options. */
  ReadOptions changing(ReadOptions options, List<Filter> filters, Map<String, Source> sources) {
    return add(
        options, filters.stream().filter(each -> !info(each).choosesRegion()).toList(), sources);
  }

  private ReadOptions add(ReadOptions options, List<Filter> filters, Map<String, Source> sources) {
    ReadOptions all = options;
    for (Filter filter : filters) {
      Filter complete = filter;
      for (String path : info(filter).pictures(filter)) {
        complete = complete.withPicture(path, Objects.requireNonNull(sources.get(path)));
      }
      all = all.withFilter(complete);
    }
    return all;
  }

  private OperationInfo info(Filter filter) {
    return Objects.requireNonNull(byName.get(filter.name()));
  }

  static boolean isInstalled(ImageRegistry registry, Filter filter) {
    return registry.operations().stream().anyMatch(each -> each.name().equals(filter.name()));
  }

  private static OperationInfo find(ImageRegistry registry, Filter filter) {
    try {
      return registry.operationFor(filter);
    } catch (ImageException e) {
      if (e.kind() != ImageException.Kind.UNSUPPORTED) {
        throw Problem.of(e);
      } else if (isInstalled(registry, filter)) {
        throw new Problem(400, String.valueOf(e.getMessage()));
      }
      String known =
          Stream.concat(
                  Filters.OWN.stream(), registry.operations().stream().map(OperationInfo::name))
              .distinct()
              .sorted()
              .collect(Collectors.joining(", "));
      throw new Problem(
          400,
          "no operation '%s' is installed; the filters are %s (the setting http.ignored-filters names others to skip)"
              .formatted(filter.name(), known));
    }
  }
}
