package dev.pixmount.contracts;

/** The commands bundle, as the launcher runs a single command with it. */
public interface CommandLines {
  /** Runs a command line on the process's own streams, and returns the exit status. */
  int run(String[] arguments);
}
