package dev.pixmount.shell;

import java.io.PrintStream;
import java.util.HexFormat;
import java.util.regex.Pattern;

/**
 * Prints whole lines, from any thread, under a progress line. Control characters come out as
 * escapes, so a file's name or content can neither forge a line nor steer the terminal.
 */
final class Console {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028-\\u202e\\u2066-\\u2069]");

  private final PrintStream out;
  private final PrintStream err;
  private final boolean showsProgress;
  private String progress = "";

  Console(PrintStream out, PrintStream err, boolean showsProgress) {
    this.out = out;
    this.err = err;
    this.showsProgress = showsProgress;
  }

  /** The escapes are JSON's, so they are right inside its strings too. */
  static String escape(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(found -> "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
  }

  void print(String line) {
    write(out, line);
  }

  void error(String line) {
    write(err, line);
  }

  /** Shows a line that the next one replaces; an empty one clears it. */
  synchronized void progress(String line) {
    if (showsProgress && !(line.isEmpty() && progress.isEmpty())) {
      emit(err, "\r" + " ".repeat(progress.length()) + "\r" + line);
      progress = line;
    }
  }

  private synchronized void write(PrintStream stream, String line) {
    String shown = progress;
    progress("");
    emit(stream, escape(line) + System.lineSeparator());
    progress(shown);
  }

  /** Does something that interrupts threads, at a moment when none of them is printing. */
  synchronized void betweenLines(Runnable action) {
    action.run();
  }

  /** Gogo's streams are channels: an interrupted thread that writes to one closes the terminal. */
  private static void emit(PrintStream stream, String text) {
    boolean interrupted = Thread.interrupted();
    stream.print(text);
    stream.flush();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
