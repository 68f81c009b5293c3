package dev.pixmount.http.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.common.text.Json;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** An answer that is complete before its first byte is sent. It can be sent many times. */
public record Reply(
    int status, Map<String, String> headers, long length, Supplier<InputStream> content) {
  /** No cache keeps a reply unless it says otherwise, and no browser takes it for a page. */
  private static final Map<String, String> USUAL =
      Map.of(
          "Cache-Control", "no-store",
          "X-Content-Type-Options", "nosniff",
          "Content-Security-Policy",
              "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'");

  public static Reply of(int status, String type, String text) {
    return of(status, type, text.getBytes(UTF_8));
  }

  public static Reply of(int status, String type, byte[] bytes) {
    return new Reply(status, USUAL, bytes.length, () -> new ByteArrayInputStream(bytes))
        .with("Content-Type", type);
  }

  public static Reply of(String type, Spool spool) {
    return new Reply(200, USUAL, spool.length(), spool::open).with("Content-Type", type);
  }

  public static Reply json(Object value) {
    return of(200, "application/json", Json.write(value));
  }

  /** It has no length, since a cache would take that for the stored picture's. */
  public static Reply notModified() {
    return new Reply(304, USUAL, -1, InputStream::nullInputStream);
  }

  public static Reply noContent() {
    return new Reply(204, USUAL, -1, InputStream::nullInputStream);
  }

  /** The body, from its start. */
  public InputStream body() {
    return content.get();
  }

  /** A header's value, or an empty string. */
  public String header(String name) {
    return headers.getOrDefault(name, "");
  }

  /** Adds a request's header to those that the reply depends on. */
  public Reply varying(String header) {
    return with("Vary", header("Vary").isEmpty() ? header : header("Vary") + ", " + header);
  }

  public Reply with(String header, String value) {
    Map<String, String> changed = new HashMap<>(headers);
    changed.put(header, value);
    return new Reply(status, changed, length, content);
  }
}
