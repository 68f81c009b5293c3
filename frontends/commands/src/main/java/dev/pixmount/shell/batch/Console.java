package dev.pixmount.shell.batch;

import dev.pixmount.common.text.ControlCharacters;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/**
 * Prints whole lines, from any thread, under a progress line. Control characters come out as
 * escapes, so a file's name or content can neither forge a line nor steer the terminal.
 */
public final class Console {

  private final PrintStream out;
  private final PrintStream err;
  private final boolean showsProgress;
  private final boolean outIsTerminal;
  private String progress = "";

  public Console(PrintStream out, PrintStream err, boolean showsProgress, boolean outIsTerminal) {
    this.outIsTerminal = outIsTerminal;
    this.out = out;
    this.err = err;
    this.showsProgress = showsProgress;
  }

  public void print(String line) {
    write(out, line);
  }

  /** Whether something that was printed did not arrive, as on a full disk or a closed pipe. */
  public boolean hasLostOutput() {
    return out.checkError();
  }

  /** Standard output, for a picture. What does not arrive shows in {@link #hasLostOutput}. */
  public OutputStream binaryOutput() throws IOException {
    if (outIsTerminal) {
      throw new IOException("a picture is not written to a terminal; send it to a file or a pipe");
    }
    return out;
  }

  public void error(String line) {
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
    emit(stream, ControlCharacters.escape(line) + System.lineSeparator());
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
