package dev.pixmount.http.url;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.http.exchange.Problem;
import java.net.URL;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Checks a URL's first part. With a key, that is the HMAC-SHA1 of all that follows it, in URL-safe
 * Base64. Without one it is the word {@code unsafe}.
 */
public final class Signer {
  private static final String ALGORITHM = "HmacSHA1";
  private static final String UNSAFE = "unsafe";
  private static final Pattern URL = Pattern.compile("/([^/]*)/?(.*)", Pattern.DOTALL);

  private final byte[] key;

  /** An empty key is none. */
  public Signer(String key) {
    this.key = key.getBytes(UTF_8);
  }

  public boolean hasKey() {
    return key.length > 0;
  }

  /** Returns what follows the first part, still encoded. */
  public String verify(String path) {
    // pollexor leaves the first part out of an unsigned meta URL.
    Matcher url = URL.matcher(path.startsWith("/meta/") ? "/" + UNSAFE + path : path);
    String first = url.matches() ? PercentEncoding.decode(url.group(1)) : "";
    if (!first.equals(UNSAFE) && !first.matches("[\\w=-]{27,28}")) {
      throw new Problem(404, "a picture's URL starts with a signature or with /unsafe/");
    }
    String rest = url.group(2);
    if (!hasKey() && !first.equals(UNSAFE)) {
      throw new Problem(403, "this server has no key to check a signature with; use /unsafe/");
    }
    if (hasKey() && !MessageDigest.isEqual(sign(rest), first.getBytes(UTF_8))) {
      throw new Problem(
          403,
          first.equals(UNSAFE)
              ? "this server answers only signed URLs"
              : "the signature does not match the URL");
    }
    return rest;
  }

  private byte[] sign(String rest) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(key, ALGORITHM));
      return Base64.getUrlEncoder().encode(mac.doFinal(rest.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JVM has " + ALGORITHM, e);
    }
  }
}
