package dev.pixmount.console;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.felix.gogo.jline.Shell;
import org.apache.felix.service.command.CommandSession;
import org.jline.builtins.Completers;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jspecify.annotations.Nullable;

/** Shows JLine a session's commands, and the completions that {@code etc/gosh_profile} declares. */
record Completion(CommandSession session) implements Completers.CompletionEnvironment {
  @Override
  public Map<String, List<Completers.CompletionData>> getCompletions() {
    return Shell.getCompletions(session);
  }

  @Override
  public Set<String> getCommands() {
    return HelpCommand.commands(session);
  }

  @Override
  public String resolveCommand(String command) {
    return HelpCommand.resolve(session, command).orElse(command);
  }

  @Override
  public String commandName(String command) {
    return HelpCommand.withoutScope(command);
  }

  @Override
  public @Nullable Object evaluate(LineReader reader, ParsedLine line, String function)
      throws Exception {
    session.put(Shell.VAR_COMMAND_LINE, line);
    return session.execute(function);
  }
}
