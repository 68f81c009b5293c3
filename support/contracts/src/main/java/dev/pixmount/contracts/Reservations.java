package dev.pixmount.contracts;

/** The registry's memory budget, as the launcher and the server see it. No method waits. */
public interface Reservations {
  /** The bytes that running calls have reserved, on the heap and outside it. */
  long reserved();

  /**
   * Takes back the shares of the calls that a thread has started, because it may never return. The
   * heap that they hold then counts like any other that is outside the budget.
   */
  void writeOff(Thread stuck);
}
