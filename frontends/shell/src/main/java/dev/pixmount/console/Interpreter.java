package dev.pixmount.console;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pixmount.common.text.ControlCharacters;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.console.attach.Caller;
import dev.pixmount.contracts.BundleChanges;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** One Gogo session. It prints what a command returns, or in one line why it failed. */
final class Interpreter implements AutoCloseable {
  private static final String STATUS = "?";

  private final BundleContext context;
  private final Bundle framework;
  private final ServiceReference<CommandProcessor> gogo;
  private final CommandProcessor processor;
  private final CommandSession session;
  private final PrintStream out;
  private final PrintStream err;
  private final BundleChanges launcher;
  private volatile boolean exited;

  Interpreter(
      BundleContext context,
      InputStream in,
      OutputStream out,
      OutputStream err,
      BundleChanges launcher) {
    this.context = context;
    this.out = new PrintStream(out, true, UTF_8);
    this.err = new PrintStream(err, true, UTF_8);
    this.launcher = launcher;
    framework = context.getBundle(0);
    gogo =
        requireNonNull(context.getServiceReference(CommandProcessor.class), "Gogo is not running");
    processor = context.getService(gogo);
    session = processor.createSession(in, out, new PipelineErrors(err));
    session.put("SCOPE", "pixmount:gogo:felix:*");
    session.put("exit", (Function) (unused, arguments) -> exit(arguments));
    run("addcommand context ${.context}");
  }

  /** Takes paths from the caller's folder, and shows progress only if the caller has a terminal. */
  void attachFrom(Caller caller) {
    session.currentDir(caller.folder());
    session.put(".progress", caller.hasTerminal());
  }

  /** Whether {@code exit} has been run, which ends this shell and no other. */
  boolean hasExited() {
    return exited;
  }

  @Override
  public void close() {
    session.close();
  }

  private @Nullable Object exit(List<Object> arguments) {
    exited = true;
    if (!arguments.isEmpty() && String.valueOf(arguments.get(0)).matches("\\d{1,3}")) {
      session.put(STATUS, Integer.valueOf(arguments.get(0).toString()));
    }
    return null;
  }

  CommandSession session() {
    return session;
  }

  CommandProcessor processor() {
    return processor;
  }

  /** False once Gogo has been stopped, after which no command can run. */
  boolean isAlive() {
    return gogo.getBundle() != null;
  }

  /** A command's status, or nothing if it goes on in the next line. */
  OptionalInt run(CharSequence command) {
    try {
      session.put(STATUS, 0);
      Object result = session.execute(command);
      session.put("_", result);
      if (result != null) {
        out.println(session.format(result, Converter.INSPECT));
      }
      launcher.awaitRefresh(); // the next command must not meet bundles that are restarting
      if (out.checkError()) {
        throw new IOException("the output could not be written");
      }
      return OptionalInt.of(session.get(STATUS) instanceof Integer status ? status : 0);
    } catch (Exception | LinkageError e) {
      if (Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
          .anyMatch(EOFError.class::isInstance)) {
        return OptionalInt.empty();
      }
      if (isAlive()) {
        session.put("exception", e);
        complain(explain(e, command.toString()));
      }
      return OptionalInt.of(1);
    }
  }

  /** Gives the status of a shell whose Gogo has stopped, and says so unless all is stopping. */
  int lastWords() {
    if (framework.getState() != Bundle.ACTIVE) {
      return 0;
    }
    complain("Gogo has been stopped, so the shell ends");
    return 1;
  }

  void complain(String message) {
    err.println("pixmount: " + ControlCharacters.oneLine(message));
  }

  private String explain(Throwable failure, String command) {
    List<String> words = List.of(command.strip().split("\\s+", -1));
    String message = Objects.requireNonNullElse(failure.getMessage(), "");
    if (failure instanceof CommandNotFoundException typo) {
      return HelpCommand.unknown(session, typo.getCommand());
    } else if (failure instanceof InterruptedException) {
      return "interrupted";
    } else if (failure instanceof NullPointerException || message.startsWith("Cannot coerce")) {
      // Gogo hands a command null for a bundle that it cannot find.
      return words.stream()
          .filter(
              word -> word.matches("\\d{1,18}") && context.getBundle(Long.parseLong(word)) == null)
          .findFirst()
          .map(id -> "there is no bundle " + id)
          .orElse("%s does not take these arguments; see 'help %1$s'".formatted(words.get(0)));
    }
    boolean plain =
        failure instanceof SyntaxError
            || (failure instanceof IllegalArgumentException && !message.isEmpty())
            || (failure.getClass() == IOException.class && !message.isEmpty());
    return plain ? message : FailureText.of(failure);
  }

  /** Gogo itself reports a failure in the middle of a pipeline, in one write, with its class. */
  private static final class PipelineErrors extends FilterOutputStream {
    PipelineErrors(OutputStream err) {
      super(err);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(
          new String(bytes, offset, length, ISO_8859_1)
              .replaceFirst("^gogo: \\w+: ", "pixmount: ")
              .replaceFirst(
                  "^pixmount: (null|Cannot (coerce|invoke) .*)", "pixmount: wrong arguments")
              .getBytes(ISO_8859_1));
    }
  }
}
