package dev.pixmount.console;

import dev.pixmount.common.text.FailureText;
import java.io.IOError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.felix.gogo.jline.Expander;
import org.apache.felix.gogo.jline.Highlighter;
import org.apache.felix.gogo.jline.ParsedLineImpl;
import org.apache.felix.gogo.jline.Parser;
import org.apache.felix.gogo.jline.Shell;
import org.apache.felix.gogo.runtime.CommandSessionImpl;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Job;
import org.jline.builtins.Completers;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;

/**
 * The shell in a terminal, with history and completion. It is made of the parts of Gogo's own,
 * whose loop prints failures as Java exceptions and hangs when Gogo is stopped under it.
 */
final class TerminalShell {
  private final Gogo gogo;
  private final Interpreter interpreter;
  private final CommandSession session;
  private final LineReader reader;

  TerminalShell(Gogo gogo, Terminal terminal, Interpreter interpreter) {
    this.gogo = gogo;
    this.interpreter = interpreter;
    session = interpreter.session();
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .variables(((CommandSessionImpl) session).getVariables())
            .variable(LineReader.HISTORY_FILE, gogo.property("pixmount.history"))
            .option(LineReader.Option.AUTO_FRESH_LINE, true)
            .completer(new Completers.Completer(new Completion(session)))
            .highlighter(new Highlighter(session))
            .parser(new Parser())
            .expander(new Expander(session))
            .build();
    session.put(Shell.VAR_TERMINAL, terminal);
    session.put(Shell.VAR_READER, reader);
    session.put(Shell.VAR_SESSION, session);
    session.put(Shell.VAR_PROCESSOR, interpreter.processor());
    session.put(Shell.VAR_COMPLETIONS, new HashMap<>());
    session.put("SCOPE", "pixmount:" + Gogo.TERMINAL_SCOPE + ":gogo:felix:*");
    gogo.publishTerminalCommands(interpreter.processor());
    terminal.handle(Terminal.Signal.INT, signal -> toForeground(Job::interrupt));
    terminal.handle(Terminal.Signal.TSTP, signal -> toForeground(Job::suspend));
  }

  /** Runs until Ctrl-D or {@code exit}, or until Gogo stops. */
  int run() {
    try {
      interpreter.run(Files.readString(Path.of(gogo.property("gosh.home"), "etc/gosh_profile")));
      while (interpreter.isAlive() && !interpreter.hasExited()) {
        runOne();
      }
      return interpreter.hasExited() ? 0 : interpreter.lastWords();
    } catch (EndOfFileException | IOError e) {
      return 0;
    } catch (IOException e) {
      interpreter.complain("etc/gosh_profile cannot be read: " + FailureText.of(e));
      return 1;
    }
  }

  private void runOne() {
    try {
      reader.readLine(Shell.getPrompt(session));
      interpreter.run(((ParsedLineImpl) reader.getParsedLine()).program());
      awaitForeground();
    } catch (UserInterruptException | InterruptedException e) {
      // Ctrl-C drops the line.
    }
  }

  /** A job that {@code fg} has brought back is still running when that command returns. */
  private void awaitForeground() throws InterruptedException {
    for (Job job = session.foregroundJob();
        job != null && interpreter.isAlive();
        job = session.foregroundJob()) {
      synchronized (job) {
        while (job.status() == Job.Status.Foreground && interpreter.isAlive()) {
          job.wait(1000);
        }
      }
    }
  }

  private void toForeground(Consumer<Job> action) {
    Optional.ofNullable(session.foregroundJob()).ifPresent(action);
  }
}
