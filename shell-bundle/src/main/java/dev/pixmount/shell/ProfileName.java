package dev.pixmount.shell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Finds the description in an ICC profile, version 2 or 4 (ICC.1, sections 7.3 and 9.2). */
final class ProfileName {
  private static final int TAG_TABLE = 128;
  private static final int TAG_BYTES = 12;
  private static final int DESCRIPTION = 0x64657363; // "desc", a tag and the old type of its data
  private static final int MAX_BYTES = 200;
  private static final String NAMELESS = "(no name)";

  private ProfileName() {}

  static String of(byte[] bytes) {
    ByteBuffer profile = ByteBuffer.wrap(bytes);
    try {
      for (int i = 0; i < profile.getInt(TAG_TABLE); i++) {
        int tag = TAG_TABLE + 4 + i * TAG_BYTES;
        if (profile.getInt(tag) == DESCRIPTION) {
          int at = profile.getInt(tag + 4);
          return profile.getInt(at) == DESCRIPTION
              ? text(bytes, at + 12, profile.getInt(at + 8), ISO_8859_1)
              : text(
                  bytes,
                  at + profile.getInt(at + 24),
                  profile.getInt(at + 20),
                  StandardCharsets.UTF_16BE);
        }
      }
      return NAMELESS;
    } catch (IndexOutOfBoundsException broken) {
      return NAMELESS;
    }
  }

  private static String text(byte[] bytes, int start, int length, Charset charset) {
    String text =
        new String(bytes, start, Math.min(length, MAX_BYTES), charset).replace("\0", "").strip();
    return text.isEmpty() ? NAMELESS : text;
  }
}
