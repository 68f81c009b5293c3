package dev.pixmount.contracts;

import java.io.IOException;

/** The shell's bundle, as the launcher opens shells with it. */
public interface Shells {
  /** Runs the commands on standard input, and returns the status of the last one. */
  int runPiped() throws IOException;

  /** Runs a shell in the process's terminal until it is left, and returns its status. */
  int runInTerminal() throws IOException;

  /** Opens the socket for {@code attach}, and returns at once. */
  void listen() throws IOException;
}
