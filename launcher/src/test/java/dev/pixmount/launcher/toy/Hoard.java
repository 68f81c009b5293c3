package dev.pixmount.launcher.toy;

import java.util.LinkedList;
import java.util.List;

/** Takes heap without telling the budget. */
final class Hoard {
  private static final List<byte[]> KEPT = new LinkedList<>();

  private Hoard() {}

  /** The amount is a number of pieces and the bytes in each, such as {@code 4x1000}. */
  static synchronized void take(String amount, boolean keep) {
    String[] numbers = amount.split("x");
    int bytes = Integer.parseInt(numbers[1]);
    List<byte[]> pieces = keep ? KEPT : new LinkedList<>();
    for (int i = Integer.parseInt(numbers[0]); i > 0; i--) {
      pieces.add(new byte[bytes]);
    }
  }
}
