package dev.pixmount.common.color;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Optional;

/** Finds tags in an ICC profile (ICC.1, section 7.3). */
public final class IccTags {
  static final int TABLE = 128;
  static final int ENTRY_BYTES = 12;

  private IccTags() {}

  /** A tag's data, from its type on; nothing if it is missing or lies outside the profile. */
  public static Optional<ByteBuffer> find(byte[] profile, String name) {
    ByteBuffer bytes = ByteBuffer.wrap(profile);
    int room = (profile.length - TABLE - Integer.BYTES) / ENTRY_BYTES;
    for (int i = 0; i < room && i < bytes.getInt(TABLE); i++) {
      int entry = TABLE + Integer.BYTES + i * ENTRY_BYTES;
      int start = bytes.getInt(entry + 4);
      int length = bytes.getInt(entry + 8);
      if (bytes.getInt(entry) == code(name)
          && start >= 0
          && length >= 8
          && length <= profile.length - start) {
        return Optional.of(bytes.slice(start, length));
      }
    }
    return Optional.empty();
  }

  /** Four letters as the number that stands for them. */
  public static int code(String name) {
    return ByteBuffer.wrap(name.getBytes(ISO_8859_1)).getInt();
  }
}
