package dev.pixmount.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.console.attach.Caller;
import dev.pixmount.console.attach.Link;
import java.io.IOError;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.LineDisciplineTerminal;

/** Runs a piped shell, or a terminal's, for someone at the other end of the home's socket. */
record AttachedShell(Gogo gogo, Caller caller, Link link) {
  /** Returns the exit status. */
  int run() {
    return caller.hasTerminal() ? runInTerminal() : runPiped();
  }

  private int runPiped() {
    try (Interpreter interpreter =
        gogo.open(
            InputStream.nullInputStream(),
            link.stream(Link.Type.OUTPUT),
            link.stream(Link.Type.ERROR))) {
      interpreter.attachFrom(caller);
      return new PipedShell(interpreter, () -> link.send(Link.Type.OUTPUT, ""))
          .run(new PipedInput());
    }
  }

  private int runInTerminal() {
    // JLine hands the type to infocmp.
    String type = caller.terminalType().matches("\\w[\\w.+-]*") ? caller.terminalType() : "ansi";
    try (var terminal =
        new LineDisciplineTerminal("pixmount", type, link.stream(Link.Type.OUTPUT), UTF_8)) {
      link.receive().ifPresent(size -> resize(terminal, size));
      try (Interpreter interpreter =
          gogo.open(terminal.input(), terminal.output(), terminal.output())) {
        interpreter.attachFrom(caller);
        var shell = new TerminalShell(gogo, terminal, interpreter);
        Link.daemon("pixmount-attached-keys", () -> feed(terminal)).start();
        return shell.run();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** When the keys end, so does the terminal's input, and the shell leaves at its next prompt. */
  private void feed(LineDisciplineTerminal terminal) {
    try (terminal) {
      for (var next = link.receive();
          next.isPresent() && next.get().payload().hasRemaining();
          next = link.receive()) {
        if (next.get().type() == Link.Type.SIZE) {
          resize(terminal, next.get());
        } else {
          terminal.processInputBytes(next.get().bytes());
        }
      }
    } catch (IOException | IOError e) {
      // The shell has closed the terminal.
    }
  }

  private static void resize(Terminal terminal, Link.Frame frame) {
    Matcher size = Pattern.compile("([1-9]\\d{0,3}) ([1-9]\\d{0,3})").matcher(frame.text());
    if (size.matches()) {
      terminal.setSize(new Size(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2))));
      terminal.raise(Terminal.Signal.WINCH);
    }
  }

  /** A connection that breaks is a failure and no end, so that half a command is never run. */
  private final class PipedInput extends InputStream {
    private ByteBuffer pending = ByteBuffer.allocate(0);
    private boolean ended;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      if (!ended && !pending.hasRemaining()) {
        pending =
            link.receive()
                .orElseThrow(() -> new IOException("the attached shell has left"))
                .payload();
        ended = !pending.hasRemaining();
      }
      int count = Math.min(length, pending.remaining());
      pending.get(bytes, offset, count);
      return ended ? -1 : count;
    }
  }
}
