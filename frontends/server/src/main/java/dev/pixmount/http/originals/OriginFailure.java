package dev.pixmount.http.originals;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.http.exchange.Problem;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.channels.UnresolvedAddressException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/**
 * A fetch that failed. The message is for the log. The problem is for the client, who need not know
 * the origin's address or its words.
 */
final class OriginFailure extends Exception {
  private static final long serialVersionUID = 1;
  private static final int MAX_CAUSES = 16;

  private final Problem problem;

  OriginFailure(String reason, Problem problem) {
    super(reason, null, false, false);
    this.problem = problem;
  }

  /** A failure of which the client may know as much as the log. */
  OriginFailure(String reason) {
    this(reason, new Problem(502, reason));
  }

  static OriginFailure of(IOException failure) {
    // The JDK quotes a header that it refuses, and a query in that may hold a secret.
    String reason = FailureText.of(failure).replaceFirst("(?s)\\?.*", "");
    if (hasCause(failure, CertificateException.class)) {
      reason = "its certificate is not trusted: " + reason;
    } else if (hasCause(failure, SSLException.class)) {
      reason = "TLS failed: " + reason;
    } else if (hasCause(failure, UnresolvedAddressException.class)) {
      reason = "its host's name is not known";
    } else if (failure instanceof ConnectException) {
      reason = "no connection: " + Objects.toString(failure.getMessage(), "refused or unreachable");
    }
    return new OriginFailure(
        reason, new Problem(502, "the origin cannot be reached, or broke off"));
  }

  Problem problem() {
    return problem;
  }

  private static boolean hasCause(Throwable failure, Class<? extends Throwable> type) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(MAX_CAUSES)
        .anyMatch(type::isInstance);
  }
}
