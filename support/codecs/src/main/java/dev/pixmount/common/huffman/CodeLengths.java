package dev.pixmount.common.huffman;

import java.util.stream.IntStream;

/** Finds the lengths of a prefix code that suits some frequencies (ITU-T T.81, annex K.2). */
public final class CodeLengths {
  private static final int SYMBOL_BITS = 16;

  private CodeLengths() {}

  /**
   * Gives each symbol's length, which is 0 if it does not occur. The code is complete. Of symbols
   * that are equally rare, a later one gets no shorter code.
   *
   * @param frequencies by symbol; at least two are not zero
   */
  public static int[] of(long[] frequencies, int longest) {
    int[] rising =
        IntStream.range(0, frequencies.length)
            .filter(symbol -> frequencies[symbol] > 0)
            .mapToLong(symbol -> frequencies[symbol] << SYMBOL_BITS | (char) ~symbol)
            .sorted()
            .mapToInt(key -> (char) ~key)
            .toArray();
    int[] counts = countDepths(frequencies, rising, longest);
    shorten(counts, longest);
    int[] lengths = new int[frequencies.length];
    for (int length = longest, next = 0; length > 0; length--) {
      for (int i = 0; i < counts[length]; i++) {
        lengths[rising[next++]] = length;
      }
    }
    return lengths;
  }

  /** How many leaves Huffman's tree has at each depth. */
  private static int[] countDepths(long[] frequencies, int[] rising, int longest) {
    int leaves = rising.length;
    long[] weights = new long[2 * leaves - 1];
    for (int leaf = 0; leaf < leaves; leaf++) {
      weights[leaf] = frequencies[rising[leaf]];
    }
    int[] parents = new int[weights.length];
    // Both the leaves and the joined nodes come in rising order, so the lightest leads one of them.
    for (int leaf = 0, joined = leaves, node = leaves; node < weights.length; node++) {
      for (int i = 0; i < 2; i++) {
        boolean takesLeaf = leaf < leaves && (joined == node || weights[leaf] <= weights[joined]);
        int child = takesLeaf ? leaf++ : joined++;
        parents[child] = node;
        weights[node] += weights[child];
      }
    }
    int[] depths = new int[weights.length];
    int[] counts = new int[Math.max(leaves, longest + 1)];
    for (int node = weights.length - 2; node >= 0; node--) {
      depths[node] = depths[parents[node]] + 1;
      counts[depths[node]] += node < leaves ? 1 : 0;
    }
    return counts;
  }

  /** Of two codes that are too long, one takes their prefix, and one splits a shorter code. */
  private static void shorten(int[] counts, int longest) {
    for (int length = counts.length - 1; length > longest; length--) {
      for (; counts[length] > 0; counts[length] -= 2) {
        int shorter = length - 2;
        while (counts[shorter] == 0) {
          shorter--;
        }
        counts[length - 1]++;
        counts[shorter]--;
        counts[shorter + 1] += 2;
      }
    }
  }
}
