package dev.pixmount.console.attach;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;

/**
 * The process {@code pixmount attach}. It only carries bytes: the line editor and the commands run
 * in the process that uses the home. The launcher runs it without a framework.
 */
public final class AttachClient implements Callable<Integer> {
  private final Path socket;
  private final boolean inTerminal;

  /** Called by the launcher. */
  public AttachClient(Path socket, boolean inTerminal) {
    this.socket = socket;
    this.inTerminal = inTerminal;
  }

  /** Returns the shell's exit status. */
  @Override
  public Integer call() throws IOException {
    try (var link = connect()) {
      OptionalInt status = inTerminal ? runInTerminal(link) : runPiped(link);
      return status.orElseThrow(() -> new IOException("the process has stopped"));
    }
  }

  private Link connect() throws IOException {
    Path home = socket.resolve("../..").normalize();
    try {
      return new Link(new SocketFile(socket).connect());
    } catch (IOException e) {
      Path folder = socket.resolve("..").normalize();
      throw new IOException(
          Files.exists(folder) && !Files.isExecutable(folder)
              ? "only the owner of " + home + " can attach to it"
              : "no server, daemon or shell is running on "
                  + home
                  + "; start one, or set PIXMOUNT_HOME to its home",
          e);
    }
  }

  private static OptionalInt runPiped(Link link) throws IOException {
    greet(link, "");
    return relay(link);
  }

  private static OptionalInt runInTerminal(Link link) throws IOException {
    try (Terminal terminal = SystemTerminal.open()) {
      Attributes before = terminal.getAttributes();

      try {
        terminal.enterRawMode();
        // The other end of the terminal deals with Ctrl-C and with line ends.
        Attributes raw = terminal.getAttributes();
        raw.setLocalFlag(Attributes.LocalFlag.ISIG, false);
        raw.setOutputFlag(Attributes.OutputFlag.OPOST, false);
        raw.setControlChar(Attributes.ControlChar.VMIN, 1);
        raw.setControlChar(Attributes.ControlChar.VTIME, 0);
        terminal.setAttributes(raw);
        greet(link, terminal.getType());
        terminal.handle(Terminal.Signal.WINCH, signal -> sendSize(link, terminal.getSize()));
        sendSize(link, terminal.getSize());
        return relay(link);
      } finally {
        Thread.interrupted(); // a signal has ended the relay, and stty must still be waited for
        terminal.setAttributes(before);
      }
    }
  }

  private static void greet(Link link, String terminalType) {
    link.send(Link.Type.HELLO, new Caller(terminalType, Path.of("").toAbsolutePath()).asText());
  }

  private static void sendSize(Link link, Size size) {
    link.send(Link.Type.SIZE, size.getColumns() + " " + size.getRows());
  }

  private static OptionalInt relay(Link link) throws IOException {
    Link.daemon("pixmount-input", () -> sendInput(link)).start();
    for (var next = link.receive(); next.isPresent(); next = link.receive()) {
      Link.Frame frame = next.get();
      if (frame.type() == Link.Type.EXIT) {
        return OptionalInt.of(Integer.parseInt(frame.text()));
      }
      PrintStream stream = frame.type() == Link.Type.ERROR ? System.err : System.out;
      stream.writeBytes(frame.bytes());
      if (stream.checkError()) {
        throw new IOException("the output could not be written");
      }
    }
    return OptionalInt.empty();
  }

  private static void sendInput(Link link) {
    byte[] chunk = new byte[1 << 13];
    try {
      int count = System.in.read(chunk);
      while (count > 0 && link.send(Link.Type.INPUT, ByteBuffer.wrap(chunk, 0, count))) {
        count = System.in.read(chunk);
      }
    } catch (IOException e) {
      // The input ends here, as it does at its end.
    }
    link.send(Link.Type.INPUT, "");
  }
}
