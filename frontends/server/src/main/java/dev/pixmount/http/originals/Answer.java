package dev.pixmount.http.originals;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.originals.Version.Caching;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An origin's answer, whose body has not been read yet.
 *
 * @param onTheWay the least that the redirects before it allowed
 */
record Answer(HttpResponse<InputStream> response, Caching onTheWay) {
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
  private static final Pattern CODE = Pattern.compile("<Code>([\\w.]{1,64})</Code>");
  private static final int CODE_WITHIN = 1024;

  /** A bucket that may not be listed denies access to a file that it lacks. */
  private static final Set<String> MAY_BE_MISSING = Set.of("", "NoSuchKey", "AccessDenied");

  int status() {
    return response.statusCode();
  }

  URI url() {
    return response.uri();
  }

  InputStream body() {
    return response.body();
  }

  Optional<String> header(String name) {
    return response.headers().firstValue(name);
  }

  /** The words of a header that is a list, in lower case and without their values. */
  List<String> words(String name) {
    String all = String.join(",", response.headers().allValues(name)).toLowerCase(Locale.ROOT);
    return Stream.of(QUOTED.matcher(all).replaceAll("").split(",", -1))
        .map(word -> word.split("=", 2)[0].strip())
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** What its own {@code Cache-Control} allows, if it has one. */
  Optional<Caching> ownCaching() {
    List<String> words = words("Cache-Control");
    if (words.contains("no-store")) {
      return Optional.of(Caching.NO_STORE);
    }
    return words.isEmpty()
        ? Optional.empty()
        : Optional.of(words.contains("private") ? Caching.PRIVATE : Caching.PUBLIC);
  }

  /** What it and the redirects allow together. Without a header of its own, the fallback counts. */
  Caching caching(Caching fallback) {
    Caching own = ownCaching().orElse(fallback);
    return own.compareTo(onTheWay) > 0 ? own : onTheWay;
  }

  /** How long ago a header's date was, by the origin's clock. */
  Optional<Duration> since(String name) {
    return date(name).map(then -> Duration.between(then, date("Date").orElseGet(Instant::now)));
  }

  Optional<Duration> retryAfter() {
    return header("Retry-After")
        .filter(value -> value.matches("\\d{1,15}"))
        .map(seconds -> Duration.ofSeconds(Long.parseLong(seconds)))
        .or(() -> since("Retry-After").map(Duration::negated));
  }

  /**
   * Explains a status that brings no picture. Of the body it takes only S3's code, since the rest
   * may repeat the request's credentials.
   *
   * @throws Problem if the file is plainly missing, which is nothing to log
   */
  OriginFailure refusal(OriginalPath path, boolean isBucket) throws IOException {
    String code = code();
    boolean mayBeMissing = MAY_BE_MISSING.contains(code);
    if (status() == 410 || (status() == 404 && (mayBeMissing || code.equals("BlobNotFound")))) {
      throw path.notFound();
    }
    String answered = "the origin answered " + status();
    String reason =
        (answered + " " + code).strip()
            + header("x-amz-bucket-region")
                .filter(region -> region.matches("[\\w-]{1,32}"))
                .map(region -> "; the bucket's region is " + region)
                .orElse("");
    boolean missing = (status() == 403 || status() == 404) && (mayBeMissing || !isBucket);
    return new OriginFailure(reason, missing ? path.notFound() : new Problem(502, answered));
  }

  private String code() throws IOException {
    if (!header("Content-Type").orElse("xml").contains("xml")) {
      return "";
    }
    String start = new String(body().readNBytes(CODE_WITHIN), ISO_8859_1);
    return CODE.matcher(start).results().findFirst().map(hit -> hit.group(1)).orElse("");
  }

  private Optional<Instant> date(String name) {
    try {
      return header(name)
          .map(text -> DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}
