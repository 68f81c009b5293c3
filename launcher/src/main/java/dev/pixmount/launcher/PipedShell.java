package dev.pixmount.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;

/**
 * Runs Gogo commands from a stream, with no banner and no prompt. Gogo's types are in a bundle, out
 * of the class path's reach, so its few methods are called by name.
 */
final class PipedShell {
  private static final String TYPES = "org.apache.felix.service.command.";
  private static final String STATUS = "?";
  private static final int INSPECT = 0;

  private final Log log;
  private final Refresher refresher;
  private final Object session;

  PipedShell(Container container, Log log) throws IOException {
    this.log = log;
    refresher = container.refresher();
    Object processor =
        container
            .service(TYPES + "CommandProcessor", null)
            .orElseThrow(() -> new IOException("Gogo did not start"));
    try {
      session =
          processor
              .getClass()
              .getMethod("createSession", InputStream.class, OutputStream.class, OutputStream.class)
              .invoke(
                  processor,
                  InputStream.nullInputStream(),
                  new FileOutputStream(FileDescriptor.out),
                  new FileOutputStream(FileDescriptor.err));
      put("SCOPE", "pixmount:gogo:felix:*");
      execute("addcommand context ${.context}");
    } catch (ReflectiveOperationException e) {
      throw new IOException("Gogo did not start: " + Reasons.of(e), e);
    }
  }

  /** Runs to the end of the input or to {@code exit}. Returns the last command's status. */
  int run(InputStream in) {
    int status = 0;
    var command = new StringBuilder();
    try {
      BufferedReader lines = open(in);
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String text = line.replace("\ufeff", "").strip();
        if (command.isEmpty() && text.matches("exit( +\\d{1,3})?")) {
          return text.equals("exit")
              ? status
              : Integer.parseInt(text.substring("exit".length()).strip());
        }
        if (!command.isEmpty() || !(text.isEmpty() || text.startsWith("#"))) {
          OptionalInt result = attempt(command.append(text).append('\n').toString());
          refresher.refresh(); // the next command must not meet bundles that are restarting
          status = result.orElse(1);
          command.setLength(result.isPresent() ? 0 : command.length());
        }
      }
    } catch (CharacterCodingException e) {
      log.error("the piped commands are not valid text; save them as UTF-8");
      return 1;
    } catch (IOException | ReflectiveOperationException | InterruptedException e) {
      log.error(Reasons.of(e));
      return 1;
    }
    if (!command.isEmpty()) {
      log.error("the input ends in the middle of a command");
    }
    return status;
  }

  /** UTF-8, or UTF-16 by its byte order mark. Anything else fails rather than misnames a file. */
  private static BufferedReader open(InputStream in) throws IOException {
    var bytes = new BufferedInputStream(in);
    bytes.mark(1);
    boolean wide = bytes.read() >= 0xfe;
    bytes.reset();
    return new BufferedReader(
        new InputStreamReader(bytes, (wide ? StandardCharsets.UTF_16 : UTF_8).newDecoder()));
  }

  /** A command's status, or nothing if it goes on in the next line. */
  private OptionalInt attempt(String command) throws ReflectiveOperationException {
    try {
      put(STATUS, 0);
      Object result = execute(command);
      if (result != null) {
        System.out.println(
            session
                .getClass()
                .getMethod("format", Object.class, int.class)
                .invoke(session, result, INSPECT));
      }
      return OptionalInt.of(
          session.getClass().getMethod("get", String.class).invoke(session, STATUS)
                  instanceof Integer status
              ? status
              : 0);
    } catch (InvocationTargetException e) {
      Throwable failure = Objects.requireNonNullElse(e.getCause(), e);
      if (Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
          .anyMatch(cause -> cause.getClass().getSimpleName().equals("EOFError"))) {
        return OptionalInt.empty();
      }
      log.error(
          failure.getCause() == null && !(failure instanceof BundleException)
              ? String.valueOf(failure.getMessage())
              : Reasons.of(failure));
      return OptionalInt.of(1);
    }
  }

  private @Nullable Object execute(String command) throws ReflectiveOperationException {
    return session.getClass().getMethod("execute", CharSequence.class).invoke(session, command);
  }

  private void put(String name, Object value) throws ReflectiveOperationException {
    session.getClass().getMethod("put", String.class, Object.class).invoke(session, name, value);
  }
}
