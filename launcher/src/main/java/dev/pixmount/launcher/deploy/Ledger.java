package dev.pixmount.launcher.deploy;

/**
 * Where changes are noted before they are made, so that the next start can take back those that
 * were never confirmed. Each is known by its bundle's location.
 */
public interface Ledger {
  /** For a runtime that keeps nothing. */
  Ledger NONE =
      new Ledger() {
        @Override
        public void begin(String location, String subject) {}

        @Override
        public void forget(String location) {}

        @Override
        public void undo(String location) {}
      };

  /**
   * Notes how things stand at a location.
   *
   * @param subject the change, as the next start is to name it
   */
  void begin(String location, String subject);

  /** Drops the note, because the change is confirmed or has left no trace. */
  void forget(String location);

  /** Records the location as the note has it. A dropped jar stays out until its file changes. */
  void undo(String location);
}
