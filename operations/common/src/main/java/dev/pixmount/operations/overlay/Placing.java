package dev.pixmount.operations.overlay;

import dev.pixmount.api.Workspace;

/**
 * Where the copies of a watermark lie along one side of a picture.
 *
 * @param first the first copy's distance from the near edge
 * @param pitch the distance from the start of one copy to the start of the next
 */
record Placing(long first, int count, long pitch) {
  /** The gap between two copies of which only one fits whole. */
  private static final int GAP = 10;

  /** Reads the argument for a side, given the lengths of the picture and of the watermark. */
  static Placing of(String argument, int side, int mark, Workspace workspace) {
    String text = workspace.text(argument);
    if (text.equals("center")) {
      return new Placing((side - mark) / 2, 1, 0);
    } else if (text.equals("repeat")) {
      return side / mark < 2
          ? new Placing(0, side > mark ? 2 : 1, (long) mark + GAP)
          : spread(side / mark, side, mark);
    }
    double amount = Math.abs(workspace.number(argument));
    boolean percent = !Character.isDigit(text.charAt(text.length() - 1));
    long distance = Math.round(percent ? amount * side / 100 : amount);
    return new Placing(text.startsWith("-") ? side - mark - distance : distance, 1, 0);
  }

  /** Copies from edge to edge, with equal gaps of whole pixels. */
  static Placing spread(int count, int side, int mark) {
    long room = side - (long) count * mark;
    return new Placing(0, count, mark + Math.floorDiv(room, Math.max(1, count - 1)));
  }

  long at(int copy) {
    return first + copy * pitch;
  }
}
