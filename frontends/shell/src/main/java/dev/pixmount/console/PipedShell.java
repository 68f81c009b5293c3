package dev.pixmount.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.common.text.FailureText;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;

/** Runs commands from a stream, with no banner and no prompt. */
final class PipedShell {
  private final Interpreter interpreter;

  private final BooleanSupplier callerIsThere;

  /** Commands that have been read ahead are not run once their caller has left. */
  PipedShell(Interpreter interpreter, BooleanSupplier callerIsThere) {
    this.interpreter = interpreter;
    this.callerIsThere = callerIsThere;
  }

  /** Runs to the end of the input or to {@code exit}. Returns the last command's status. */
  int run(InputStream in) {
    int status = 0;
    var command = new StringBuilder();
    try {
      BufferedReader lines = open(in);
      for (String line = lines.readLine();
          line != null && callerIsThere.getAsBoolean();
          line = lines.readLine()) {
        String text = line.replace("\ufeff", "").strip();
        if (command.isEmpty() && text.matches("exit( +\\d{1,3})?")) {
          return text.equals("exit")
              ? status
              : Integer.parseInt(text.substring("exit".length()).strip());
        }
        if (!command.isEmpty() || !(text.isEmpty() || text.startsWith("#"))) {
          OptionalInt result = interpreter.run(command.append(text).append('\n').toString());
          if (!interpreter.isAlive()) {
            return interpreter.lastWords();
          }
          status = result.orElse(1);
          if (interpreter.hasExited()) {
            return status;
          }
          command.setLength(result.isPresent() ? 0 : command.length());
        }
      }
    } catch (CharacterCodingException e) {
      interpreter.complain("the piped commands are not valid text; save them as UTF-8");
      return 1;
    } catch (IOException e) {
      interpreter.complain(FailureText.of(e));
      return 1;
    }
    if (!command.isEmpty()) {
      interpreter.complain("the input ends in the middle of a command");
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
}
