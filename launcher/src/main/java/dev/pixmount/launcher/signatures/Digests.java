package dev.pixmount.launcher.signatures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.Manifest;

/** The digests that a section of a manifest or of a signature file states, for one use. */
final class Digests {
  private static final String AFTER_BLANK_LINE = "(?<=\n\r\n|\n\n)(?![\r\n])";

  private record Stated(MessageDigest digest, String base64) {}

  private final List<Stated> stated = new ArrayList<>();

  private Digests(Attributes section, String suffix) {
    section.forEach(
        (key, value) -> {
          String name = key.toString().toUpperCase(Locale.ROOT);
          if (name.endsWith(suffix)) {
            add(name.substring(0, name.length() - suffix.length()), value.toString());
          }
        });
  }

  static Digests ofEntry(Attributes section) {
    return new Digests(section, "-DIGEST");
  }

  /** Whether a signature file vouches for all of a manifest, as a whole or section by section. */
  static boolean coverManifest(Manifest signatureFile, byte[] manifest) throws IOException {
    Attributes main = signatureFile.getMainAttributes();
    var whole = new Digests(main, "-DIGEST-MANIFEST");
    if (whole.any()) {
      return whole.match(new ByteArrayInputStream(manifest));
    }
    String[] sections = new String(manifest, ISO_8859_1).split(AFTER_BLANK_LINE, -1);
    var head = new Digests(main, "-DIGEST-MANIFEST-MAIN-ATTRIBUTES");
    if (head.any() && !head.match(open(sections[0]))) {
      return false;
    }
    Set<String> seen = new HashSet<>();
    for (int i = 1; i < sections.length; i++) {
      // The line break makes an empty main section.
      for (String name : new Manifest(open("\n" + sections[i])).getEntries().keySet()) {
        Attributes signed = signatureFile.getAttributes(name);
        if (signed == null || !seen.add(name) || !ofEntry(signed).match(open(sections[i]))) {
          return false;
        }
      }
    }
    return seen.equals(signatureFile.getEntries().keySet());
  }

  /** Whether there is one of an algorithm that this JDK has. */
  boolean any() {
    return !stated.isEmpty();
  }

  boolean match(InputStream content) throws IOException {
    OutputStream all = OutputStream.nullOutputStream();
    for (Stated one : stated) {
      all = new DigestOutputStream(all, one.digest);
    }
    content.transferTo(all);
    return any()
        && stated.stream()
            .allMatch(
                one -> Base64.getEncoder().encodeToString(one.digest.digest()).equals(one.base64));
  }

  private void add(String algorithm, String base64) {
    try {
      stated.add(new Stated(MessageDigest.getInstance(algorithm), base64.strip()));
    } catch (NoSuchAlgorithmException e) {
      // The JAR specification has a reader skip the algorithms that it does not know.
    }
  }

  private static InputStream open(String bytes) {
    return new ByteArrayInputStream(bytes.getBytes(ISO_8859_1));
  }
}
