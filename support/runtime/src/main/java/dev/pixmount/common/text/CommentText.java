package dev.pixmount.common.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Decodes a comment from a format that names no encoding. */
public final class CommentText {
  private CommentText() {}

  /** In practice it is UTF-8, or else Latin-1. */
  public static String decode(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return Arrays.equals(text.getBytes(UTF_8), bytes) ? text : new String(bytes, ISO_8859_1);
  }
}
