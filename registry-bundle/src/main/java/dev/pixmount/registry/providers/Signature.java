package dev.pixmount.registry.providers;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;

/** The bytes that a format's files start with, of which some may be anything. */
final class Signature {
  static final int MAX_LENGTH = 64;
  private static final int ANY = -1;

  private final int[] bytes;

  /** Parses hexadecimal pairs, with {@code ??} for any byte. */
  Signature(String text) {
    String digits = text.replace(" ", "");
    if (!digits.matches("(\\p{XDigit}{2}|\\?\\?){1," + MAX_LENGTH + "}")
        || digits.matches("\\?*")) {
      throw new IllegalArgumentException(
          "the signature '" + text + "' is not 1 to " + MAX_LENGTH + " bytes in hexadecimal");
    }
    bytes = new int[digits.length() / 2];
    Arrays.setAll(
        bytes,
        i -> digits.charAt(2 * i) == '?' ? ANY : HexFormat.fromHexDigits(digits, 2 * i, 2 * i + 2));
  }

  boolean mayStartWith(int first) {
    return bytes[0] == ANY || bytes[0] == first;
  }

  boolean matches(byte[] head) {
    return head.length >= bytes.length && agreesWith(head);
  }

  /** Whether the two are the same as far as both go. */
  boolean agreesWith(byte[] head) {
    for (int i = 0; i < Math.min(head.length, bytes.length); i++) {
      if (bytes[i] != ANY && bytes[i] != (head[i] & 0xff)) {
        return false;
      }
    }
    return true;
  }

  /** Whether some file could match both. */
  boolean overlaps(Signature other) {
    return IntStream.range(0, Math.min(bytes.length, other.bytes.length))
        .allMatch(i -> bytes[i] == other.bytes[i] || bytes[i] == ANY || other.bytes[i] == ANY);
  }

  /** Whether both ask for some byte, so that they do not overlap by their wildcards alone. */
  boolean meets(Signature other) {
    return overlaps(other)
        && IntStream.range(0, Math.min(bytes.length, other.bytes.length))
            .anyMatch(i -> bytes[i] != ANY && other.bytes[i] != ANY);
  }

  /** Whether every file that matches the other matches this. */
  boolean covers(Signature other) {
    return IntStream.range(0, bytes.length)
        .allMatch(i -> bytes[i] == ANY || (i < other.bytes.length && bytes[i] == other.bytes[i]));
  }
}
