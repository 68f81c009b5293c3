package dev.pixmount.http;

import dev.pixmount.http.exchange.Reply;
import java.util.Locale;
import java.util.Set;

/**
 * Lets the scripts of other sites read replies.
 *
 * @param origins those that may, in lower case, or {@code *} for all
 */
record Cors(Set<String> origins) {
  private static final String ANY = "*";

  /** Takes the request's {@code Origin}, or an empty string. */
  Reply applyTo(Reply reply, String origin) {
    if (origins.isEmpty()) {
      return reply;
    } else if (origins.contains(ANY)) {
      return allow(reply, ANY);
    }
    // Also without an origin, or a cache would give that reply to a script.
    Reply varying = reply.varying("Origin");
    return origins.contains(origin.toLowerCase(Locale.ROOT)) ? allow(varying, origin) : varying;
  }

  private static Reply allow(Reply reply, String origin) {
    Reply allowed = reply.with("Access-Control-Allow-Origin", origin);
    boolean answersOptions = reply.status() == 204;
    return answersOptions
        ? allowed
            .with("Access-Control-Allow-Methods", reply.header("Allow"))
            .with("Access-Control-Allow-Headers", "*")
            .with("Access-Control-Max-Age", "7200")
        : allowed.with("Access-Control-Expose-Headers", "ETag, Retry-After");
  }
}
