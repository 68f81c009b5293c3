package dev.pixmount.shell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.common.color.IccTags;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Finds the description in an ICC profile, version 2 or 4 (ICC.1, sections 7.3 and 9.2). */
final class ProfileName {

  private static final int MAX_BYTES = 200;
  private static final String NAMELESS = "(no name)";

  private ProfileName() {}

  static String of(byte[] profile) {
    try {
      return IccTags.find(profile, "desc")
          .map(ProfileName::text)
          .filter(name -> !name.isEmpty())
          .orElse(NAMELESS);
    } catch (IndexOutOfBoundsException broken) {
      return NAMELESS;
    }
  }

  /**
   * Version 2 has a type of the tag's own name; version 4 has translations, of which this is the
   * first.
   */
  private static String text(ByteBuffer tag) {
    boolean old = tag.getInt(0) == IccTags.code("desc");
    ByteBuffer text =
        tag.slice(old ? 12 : tag.getInt(24), Math.min(tag.getInt(old ? 8 : 20), MAX_BYTES));
    return (old ? ISO_8859_1 : StandardCharsets.UTF_16BE)
        .decode(text)
        .toString()
        .replace("\0", "")
        .strip();
  }
}
