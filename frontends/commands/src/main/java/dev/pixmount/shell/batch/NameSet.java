package dev.pixmount.shell.batch;

import java.nio.file.Path;
import java.util.Arrays;

/** A set of paths that keeps only 64 bits of each, so that a million take 16 MB. */
final class NameSet {
  private long[] slots = new long[16];
  private int size;

  /** Returns whether the path is new. */
  synchronized boolean add(Path path) {
    if (2 * size >= slots.length) {
      long[] old = slots;
      slots = new long[2 * old.length];
      Arrays.stream(old).filter(hash -> hash != 0).forEach(hash -> slots[slotOf(hash)] = hash);
    }
    long hash = hash(path);
    int slot = slotOf(hash);
    boolean fresh = slots[slot] == 0;
    slots[slot] = hash;
    size += fresh ? 1 : 0;
    return fresh;
  }

  synchronized boolean contains(Path path) {
    return slots[slotOf(hash(path))] != 0;
  }

  private int slotOf(long hash) {
    int slot = (int) (hash >>> 33) & (slots.length - 1);
    while (slots[slot] != 0 && slots[slot] != hash) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private static long hash(Path path) {
    long hash = 0;
    for (char letter : path.toString().toCharArray()) {
      hash = (hash + letter) * 0x9e3779b97f4a7c15L;
      hash ^= hash >>> 29;
    }
    return hash == 0 ? 1 : hash;
  }
}
