package dev.pixmount.launcher.process;

import dev.pixmount.common.text.ControlCharacters;
import java.io.PrintStream;

/** A command line that makes no sense. The process ends with status 2. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String command;

  UsageException(String command, String reason) {
    super(reason);
    this.command = command;
  }

  /** Says what is wrong, as the other commands do, and returns the exit status. */
  int report(PrintStream err) {
    err.println(
        "pixmount " + command + ": " + ControlCharacters.escape(String.valueOf(getMessage())));
    err.println("Try 'pixmount " + command + " --help'.");
    return 2;
  }
}
