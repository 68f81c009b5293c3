package dev.pixmount.http.originals;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.pixmount.common.text.Sha256;
import dev.pixmount.http.originals.Version.Caching;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The ETags and dates of the files that were used last, by which an origin can say that a file is
 * unchanged. URLs are kept as digests, so that an entry is small whatever a client asks for.
 */
final class Validators {
  private static final String ETAG = "ETag";
  private static final String DATE = "Last-Modified";
  private static final String FIT_TO_SEND = "[ -~]{1,256}";
  private static final int CAPACITY = 10_000;

  @GuardedBy("this")
  private final Map<String, Known> known = new LinkedHashMap<>(16, 0.75f, true);

  synchronized Optional<Known> of(URI url) {
    return Optional.ofNullable(known.get(digest(url)));
  }

  private synchronized void forget(URI url) {
    known.remove(digest(url));
  }

  /** Notes a download, which began at a URL and had this content. */
  synchronized void note(URI url, Answer answer, String content) {
    forget(url);
    // A file can change again within the second that its date names (RFC 9110, 8.8.2.2).
    boolean settled = answer.since(DATE).filter(age -> age.toSeconds() >= 1).isPresent();
    String header = answer.header(ETAG).isPresent() ? ETAG : DATE;
    String value = answer.header(header).orElse("");
    if (value.matches(FIT_TO_SEND)
        && (header.equals(ETAG) || settled)
        && answer.caching(Caching.PUBLIC) != Caching.NO_STORE) {
      Caching own = answer.ownCaching().orElse(Caching.PUBLIC);
      known.put(digest(url), new Known(digest(answer.url()), header, value, content, own));
    }
    if (known.size() > CAPACITY) {
      known.remove(known.keySet().iterator().next());
    }
  }

  /** The version that an answer confirms. If it confirms none, the file is forgotten. */
  synchronized Optional<Version> confirm(URI url, Known before, Answer answer) {
    if (!before.isConfirmedBy(answer)) {
      forget(url);
      return Optional.empty();
    }
    // A 304 replaces only the headers that it has (RFC 9111, 3.2).
    Caching unsaid = answer.status() == 304 ? before.caching() : Caching.PUBLIC;
    known.replace(digest(url), before, before.with(answer.ownCaching().orElse(unsaid)));
    return Optional.of(new Version(before.content(), answer.caching(unsaid)));
  }

  private static String digest(URI url) {
    return Sha256.of(url.toString().getBytes(UTF_8));
  }

  /**
   * A file as it was downloaded.
   *
   * @param place the digest of the URL that the redirects ended at; the validator holds only there
   * @param header the name of the validator
   */
  record Known(String place, String header, String value, String content, Caching caching) {
    Map<String, String> conditions(URI url) {
      return place.equals(digest(url))
          ? Map.of(header.equals(ETAG) ? "If-None-Match" : "If-Modified-Since", value)
          : Map.of();
    }

    /**
     * A file that was put back with an older date gets a 304 too, but with that date. An origin
     * that ignores conditions still shows its ETag before the body.
     */
    private boolean isConfirmedBy(Answer answer) {
      Optional<Boolean> same = answer.header(header).map(now -> bare(now).equals(bare(value)));
      return place.equals(digest(answer.url()))
          && (answer.status() == 304
              ? same.orElse(true)
              : header.equals(ETAG) && same.orElse(false));
    }

    private Known with(Caching now) {
      return new Known(place, header, value, content, now);
    }

    /** An origin that compresses may weaken a tag in a 200 and not in a 304. */
    private static String bare(String validator) {
      return validator.replaceFirst("^W/", "");
    }
  }
}
