package dev.pixmount.http.url;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.http.exchange.Problem;
import java.net.URLDecoder;
import java.net.URLEncoder;

/** Percent-encoding as paths have it, where a plus sign is no space. */
public final class PercentEncoding {
  private PercentEncoding() {}

  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** Decodes text that may or may not be encoded. */
  public static String decodeIfValid(String text) {
    try {
      return decode(text);
    } catch (Problem notEncoded) {
      return text;
    }
  }

  static String decode(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new Problem(400, "'" + text + "' is not validly percent-encoded");
    }
  }
}
