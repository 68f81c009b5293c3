package dev.pixmount.common.text;

import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a colour as people type it. */
public final class ColorName {
  /** The basic colours of CSS, and orange. */
  private static final String NAMED =
      " black=000 silver=c0c0c0 gray=808080 grey=808080 white=fff maroon=800000 red=f00"
          + " purple=800080 fuchsia=f0f magenta=f0f green=008000 lime=0f0 olive=808000 yellow=ff0"
          + " navy=000080 blue=00f teal=008080 aqua=0ff cyan=0ff orange=ffa500";

  private ColorName() {}

  /** A name, or three or six hexadecimal digits with or without {@code #}, as {@code 0xRRGGBB}. */
  public static OptionalInt parse(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    Matcher named = Pattern.compile(" " + Pattern.quote(word) + "=(\\w+)").matcher(NAMED);
    String digits = named.find() ? named.group(1) : word.replaceFirst("^#", "");
    if (!digits.matches("(\\p{XDigit}{3}){1,2}")) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        Integer.parseInt(
            digits.length() == 3 ? digits.replaceAll("\\p{XDigit}", "$0$0") : digits, 16));
  }
}
