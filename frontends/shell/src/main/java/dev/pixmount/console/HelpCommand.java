package dev.pixmount.console;

import dev.pixmount.common.text.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandSession;
import org.jspecify.annotations.Nullable;

/** The Gogo function {@code help}: the commands that matter here, and on request all the rest. */
public final class HelpCommand {
  /** How the scopes start that are not for people: they serve completion, or another command. */
  static final String HIDDEN_SCOPES = "pixmount-";

  private static final String SUMMARY =
      """
      Pictures
        formats                 List the formats, and who provides them.
        operations              List the operations that --filter takes.
        info FILE...            Describe pictures without decoding them.
        convert IN OUT          Write a picture in another format.
        thumbnail FILE...       Shrink pictures.
        frames FILE...          Write each frame of an animation as a PNG.
      Bundles, each given by its id or its symbolic name
        lb                      List the bundles.
        install JAR...          Install bundles from files, URLs or mvn:GROUP/ARTIFACT/VERSION, without starting them.
        start BUNDLE|JAR...     Start bundles; a jar is installed first. With -t, only for this run.
        stop BUNDLE...          Stop bundles when their calls have ended. With -t, only for this run.
        uninstall BUNDLE...     Remove bundles when their calls have ended.
        update BUNDLE [JAR]     Try a new jar beside a bundle, and replace the bundle if it passes.
        rollback BUNDLE         Go back to the jar before the last update. With --list, only show the way back.
        Options: --sha256 DIGEST checks the jar, and --force lets its pictures differ from the running version's.
      Other
        config [KEY [VALUE]]    Show or change settings. The value 'default' resets one.
        help COMMAND            Describe a command. 'help all' names every one, Gogo's too.
        exit                    Leave the shell.""";

  /** These describe themselves in full. */
  private static final Set<String> WITH_OWN_HELP =
      Set.of("formats", "operations", "info", "convert", "thumbnail", "frames");

  HelpCommand() {}

  /** Gives the text for Gogo to print, or nothing if another command has printed it. */
  public @Nullable Object help(CommandSession session, String... arguments) throws Exception {
    if (arguments.length == 0) {
      return SUMMARY;
    }
    if (arguments[0].equals("all")) {
      return String.join("\n", commands(session));
    }
    String name = withoutScope(arguments[0]);
    Optional<String> command = resolve(session, arguments[0]);
    Optional<String> line =
        SUMMARY.lines().filter(each -> each.startsWith("  " + name + " ")).findFirst();
    boolean ours = command.map(found -> found.startsWith("pixmount:")).orElse(true);
    if (ours && command.isPresent() && WITH_OWN_HELP.contains(name)) {
      return session.execute(command.get() + " --help");
    } else if (ours && line.isPresent()) {
      return line.get().strip();
    }
    String known = command.orElseThrow(() -> new IllegalArgumentException(unknown(session, name)));
    return session.execute(resolve(session, "felix:help").orElse("gogo:help") + " " + known);
  }

  /** Says that a command does not exist, and names one that is spelt much like it. */
  static String unknown(CommandSession session, String typed) {
    List<String> names =
        commands(session).stream()
            .map(HelpCommand::withoutScope)
            .filter(name -> !name.equals(typed))
            .toList();
    return "there is no command '%s'; %s"
        .formatted(
            typed,
            Spelling.nearest(typed, names)
                .filter(name -> Spelling.distance(typed, name) <= 2)
                .map(name -> "did you mean " + name + "?")
                .orElse("try help"));
  }

  /** All commands as {@code scope:name}, but for the hidden ones and those that have left. */
  static Set<String> commands(CommandSession session) {
    return ((Set<?>) session.get(".commands"))
        .stream()
            .map(String::valueOf)
            .filter(command -> !command.contains(":_") && !command.startsWith(HIDDEN_SCOPES))
            .filter(command -> session.get(command) != null)
            .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The command that a word runs: the first of that name in the session's scopes. */
  static Optional<String> resolve(CommandSession session, String word) {
    Set<String> all = commands(session);
    if (word.contains(":")) {
      return Optional.of(word).filter(all::contains);
    }
    return Stream.of(String.valueOf(session.get("SCOPE")).split(":", -1))
        .map(scope -> (scope.equals("*") ? "" : scope) + ":" + word)
        .flatMap(ending -> all.stream().filter(command -> command.endsWith(ending)))
        .findFirst();
  }

  static String withoutScope(String command) {
    return command.substring(command.indexOf(':') + 1);
  }
}
