package dev.pixmount.http.exchange;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.common.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * Why a request gets no picture. Its message goes to the client, so it never holds a local path.
 */
public final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;
  private final @Nullable Kind kind;

  public Problem(int status, String detail) {
    this(status, detail, null);
  }

  private Problem(int status, String detail, @Nullable Kind kind) {
    super(detail, null, false, false);
    this.status = status;
    this.kind = kind;
  }

  /** The server has too much to do, or is stopping. */
  public static Problem busy(String detail) {
    return new Problem(503, detail, Kind.BUSY);
  }

  /** A crash's own text may name files, so it is left to the log. */
  public static Problem of(ImageException failure) {
    int status =
        switch (failure.kind()) {
          case UNKNOWN_FORMAT -> 415;
          case UNSUPPORTED, MALFORMED, TRUNCATED -> 422;
          case OVER_LIMIT -> 413;
          case BUSY -> 503;
          case PROVIDER_FAILED -> 500;
        };
    String detail =
        status == 500
            ? "a provider failed; the server's log says why"
            : String.valueOf(failure.getMessage());
    return new Problem(status, detail, failure.kind());
  }

  public int status() {
    return status;
  }

  /** The problem as RFC 9457 has it. */
  public Reply reply() {
    var json =
        new Json().put("title", title(status)).put("status", status).put("detail", getMessage());
    if (kind != null) {
      json.put("kind", kind.name());
    }
    Reply reply = Reply.of(status, "application/problem+json", json.toString());
    return status == 503 ? reply.with("Retry-After", "1") : reply;
  }

  private static String title(int status) {
    return switch (status) {
      case 403 -> "Forbidden";
      case 404 -> "Not Found";
      case 405 -> "Method Not Allowed";
      case 406 -> "Not Acceptable";
      case 408 -> "Request Timeout";
      case 411 -> "Length Required";
      case 412 -> "Precondition Failed";
      case 413 -> "Content Too Large";
      case 414 -> "URI Too Long";
      case 415 -> "Unsupported Media Type";
      case 417 -> "Expectation Failed";
      case 421 -> "Misdirected Request";
      case 422 -> "Unprocessable Content";
      case 426 -> "Upgrade Required";
      case 429 -> "Too Many Requests";
      case 431 -> "Request Header Fields Too Large";
      case 501 -> "Not Implemented";
      case 502 -> "Bad Gateway";
      case 503 -> "Service Unavailable";
      case 504 -> "Gateway Timeout";
      case 505 -> "HTTP Version Not Supported";
      default -> status < 500 ? "Bad Request" : "Internal Server Error";
    };
  }
}
