package dev.pixmount.http.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.OperationInfo;
import dev.pixmount.common.text.Sha256;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The ETags of one request, with the jars that serve at one moment. A tag changes with the
 * originals, with the URL, and with the jars that read, changed and wrote the picture. It says
 * which two formats those were, so any server can check it without looking at the picture, and the
 * other formats may come and go.
 */
public final class EntityTagger {
  private static final Pattern TAG =
      Pattern.compile("\"(\\p{XDigit}{1,8})-(\\p{XDigit}{1,8})-\\p{XDigit}{32}\"");

  private final String request;
  private final List<Format> formats;

  /** A tag does not say which format a watermark has, so with one, every reader counts. */
  private final boolean anyReader;

  /** Takes text that tells this request from any that gives another result. */
  public EntityTagger(String request, ImageRegistry registry, Operations used) {
    List<String> names = used.names();
    List<OperationInfo> installed = names.isEmpty() ? List.of() : registry.operations();
    this.request =
        request
            + installed.stream()
                .filter(each -> names.contains(each.name()))
                .map(each -> each.provider() + " " + each.version() + " " + each.digest())
                .toList();
    formats = registry.formats();
    anyReader = !used.pictures().isEmpty();
  }

  /** The tag of a result, by the names of its two formats. */
  String of(String read, String written) {
    return tag(code(read), code(written));
  }

  /** The first of a client's tags that is still right, if one is. */
  public Optional<String> match(List<String> held) {
    return held.stream()
        .map(TAG::matcher)
        .filter(
            given -> given.matches() && given.group().equals(tag(given.group(1), given.group(2))))
        .map(MatchResult::group)
        .findFirst();
  }

  private String tag(String read, String written) {
    List<String> providers =
        formats.stream()
            .filter(
                format ->
                    (anyReader && format.canRead())
                        || List.of(read, written).contains(code(format.name())))
            .map(format -> format.provider() + " " + format.version() + " " + format.digest())
            .distinct()
            .toList();
    return "\"%s-%s-%.32s\""
        .formatted(read, written, Sha256.of((request + providers).getBytes(UTF_8)));
  }

  private static String code(String name) {
    return Integer.toHexString(name.hashCode());
  }
}
