package dev.pixmount.jpg.scan;

import java.util.List;

/**
 * What one scan holds (B.2.3).
 *
 * @param first the first coefficient, in zigzag order
 * @param last the last one
 * @param before how many low bits of them earlier scans have left out, or 0 if this is their first
 * @param after how many this one leaves out
 */
public record ScanHeader(List<Part> parts, int first, int last, int before, int after) {
  /** A component, with the slots of its Huffman tables. */
  public record Part(Component component, int dcSlot, int acSlot) {}
}
