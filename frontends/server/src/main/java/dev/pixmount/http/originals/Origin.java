package dev.pixmount.http.originals;

import static java.util.stream.Collectors.joining;

import dev.pixmount.contracts.Buckets;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.url.PercentEncoding;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A base URL, or a prefix in a bucket.
 *
 * @param name as it was given to {@code serve}, with a slash at the end
 * @param base the URL that all its files are under
 * @param buckets what signs the requests, if this is a bucket
 */
record Origin(String name, URI base, Optional<Supplier<Buckets>> buckets) {
  /** A header's bytes arrive as Latin-1. Brackets around an IPv6 address are left alone. */
  private static final Pattern NOT_IN_A_PATH =
      Pattern.compile("[ \"<>^`{|}\\x80-\\xff]|(?<!//)\\[|(?<!//\\[[\\p{XDigit}:.]{1,45})]");

  static Origin of(String place, Supplier<Buckets> buckets) {
    String name = place.endsWith("/") ? place : place + "/";
    if (!name.startsWith(Buckets.SCHEME)) {
      return new Origin(name, URI.create(name), Optional.empty());
    }
    String[] parts = name.substring(Buckets.SCHEME.length()).split("/", 2);
    try {
      URI base = URI.create(buckets.get().locate(parts[0]) + encode(parts[1]));
      return new Origin(name, base, Optional.of(buckets));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * What a whole URL has after this origin's name. thumbor's clients often leave out the scheme,
   * and a URL that they have encoded still has its own escapes. Neither is so for {@code s3://}.
   */
  Optional<String> rest(String whole) {
    String url = isBucket() ? whole : PercentEncoding.decodeIfValid(whole);
    String prefix = isBucket() ? name : PercentEncoding.decodeIfValid(name);
    return Stream.of(prefix, isBucket() ? prefix : prefix.replaceFirst("^\\w+://", ""))
        .filter(url::startsWith)
        .findFirst()
        .map(start -> url.substring(start.length()));
  }

  boolean isBucket() {
    return buckets.isPresent();
  }

  URI urlOf(OriginalPath path) {
    return URI.create(base + encode(String.join("/", path.names())));
  }

  /** The headers that a request for one of its files needs. */
  Map<String, String> credentials(URI url) throws IOException {
    return buckets.isPresent() ? buckets.get().get().sign(url) : Map.of();
  }

  /** Where a redirect leads, if a client could have named that file too. */
  Optional<URI> follow(URI from, String location) {
    String reference =
        NOT_IN_A_PATH
            .matcher(location.replaceFirst("#.*", ""))
            .replaceAll(sign -> "%%%02X".formatted((int) sign.group().charAt(0)));
    try {
      // URI.resolve would drop the file's name before a bare query.
      URI to =
          from.resolve(new URI((reference.startsWith("?") ? from.getRawPath() : "") + reference));
      return isOnThisHost(to) && isUnderTheBase(to) ? Optional.of(to) : Optional.empty();
    } catch (URISyntaxException | Problem e) {
      return Optional.empty();
    }
  }

  private boolean isOnThisHost(URI url) {
    return base.getScheme().equalsIgnoreCase(url.getScheme())
        && base.getHost().equalsIgnoreCase(url.getHost())
        && port(base) == port(url)
        && url.getRawUserInfo() == null;
  }

  /** Throws a {@link Problem} for a path that starts under the base and might climb out. */
  private boolean isUnderTheBase(URI url) {
    List<String> start = names(base);
    List<String> names = names(url);
    int depth = start.size() - 1;
    if (names.size() <= depth || !names.subList(0, depth).equals(start.subList(0, depth))) {
      return false;
    }
    OriginalPath.of(String.join("/", names.subList(depth, names.size())));
    return true;
  }

  private static List<String> names(URI url) {
    return Stream.of(Objects.toString(url.getRawPath(), "").split("/", -1))
        .map(PercentEncoding::decodeIfValid)
        .toList();
  }

  private static int port(URI url) {
    return url.getPort() >= 0
        ? url.getPort()
        : "https".equalsIgnoreCase(url.getScheme()) ? 443 : 80;
  }

  /** S3 checks a signature against a path in which exactly RFC 3986's unreserved signs are bare. */
  private static String encode(String path) {
    return Stream.of(path.split("/", -1))
        .map(name -> PercentEncoding.encode(name).replace("*", "%2A").replace("%7E", "~"))
        .collect(joining("/"));
  }
}
