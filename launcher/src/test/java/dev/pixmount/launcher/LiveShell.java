package dev.pixmount.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A running shell or daemon, whose two output streams a test reads as one. */
final class LiveShell implements AutoCloseable {
  private final Process process;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
  private final PrintStream commands;

  LiveShell(Cli cli, Object... arguments) throws IOException {
    this(cli.process(arguments));
  }

  LiveShell(ProcessBuilder builder) throws IOException {
    process = builder.redirectErrorStream(true).start();
    new Thread(() -> process.inputReader(UTF_8).lines().forEach(lines::add)).start();
    commands = new PrintStream(process.getOutputStream(), true, UTF_8);
  }

  void send(String command) {
    commands.println(command);
  }

  /** Runs a command, and returns all that has been printed up to its end. */
  String run(String command) throws InterruptedException {
    send(command + "\necho end-of-it");
    return until("end-of-it");
  }

  /** Everything up to and including a line that has this text. */
  String until(String text) throws InterruptedException {
    var seen = new StringBuilder();
    for (String line = next(); line != null; line = next()) {
      seen.append(line).append('\n');
      if (line.contains(text)) {
        return seen.toString();
      }
    }
    throw new AssertionError("the output stopped without '" + text + "':\n" + seen);
  }

  private String next() throws InterruptedException {
    return lines.poll(40, TimeUnit.SECONDS);
  }

  String idOf(String bundle) throws InterruptedException {
    return run("lb -s " + bundle)
        .lines()
        .filter(line -> line.contains("|" + bundle + " "))
        .findFirst()
        .orElseThrow()
        .split("\\|")[0]
        .strip();
  }

  Process process() {
    return process;
  }

  /** As {@code kill -9} does. */
  @Override
  public void close() throws InterruptedException {
    process.destroyForcibly().waitFor();
  }
}
