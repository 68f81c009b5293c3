package dev.pixmount.common.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the word that someone probably meant. */
public final class Spelling {
  private Spelling() {}

  /** The known word that the fewest changes of a letter lead to, if there is any known word. */
  public static Optional<String> nearest(String typed, Collection<String> known) {
    return known.stream().sorted().min(Comparator.comparingInt(word -> distance(typed, word)));
  }

  /** Levenshtein's distance, ignoring letter case. */
  public static int distance(String one, String other) {
    int[] row = IntStream.rangeClosed(0, other.length()).toArray();
    for (int i = 0; i < one.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < other.length(); j++) {
        int replaced = diagonal + (one.regionMatches(true, i, other, j, 1) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[other.length()];
  }
}
