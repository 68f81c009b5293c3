package dev.pixmount.http.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.api.Format;
import dev.pixmount.common.text.Sha256;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The ETags of one request. A tag changes with the original, with the URL, and with the jars that
 * read and wrote it. It says which formats those were, so any server can check it without looking
 * at the picture, and the other formats may come and go.
 *
 * @param request text that tells this request from any that gives another result
 */
public record EntityTagger(String request) {
  private static final Pattern TAG =
      Pattern.compile("\"(\\p{XDigit}{1,8})-(\\p{XDigit}{1,8})-\\p{XDigit}{32}\"");

  /** The tag of a result, by the names of its two formats. */
  public String of(List<Format> formats, String read, String written) {
    return tag(formats, code(read), code(written));
  }

  /** The tag in an {@code If-None-Match} header that is still right, if one is. */
  public Optional<String> match(List<Format> formats, String header) {
    return TAG.matcher(header)
        .results()
        .filter(given -> given.group().equals(tag(formats, given.group(1), given.group(2))))
        .map(MatchResult::group)
        .findFirst();
  }

  private String tag(List<Format> formats, String read, String written) {
    List<String> providers =
        formats.stream()
            .filter(format -> List.of(read, written).contains(code(format.name())))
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
