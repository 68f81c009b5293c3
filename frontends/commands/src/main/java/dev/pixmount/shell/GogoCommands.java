package dev.pixmount.shell;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The commands as Gogo functions. Each leaves its exit status in {@code $?}. */
@Component(
    service = GogoCommands.class,
    property = {
      "osgi.command.scope=pixmount",
      "osgi.command.function=formats",
      "osgi.command.function=operations",
      "osgi.command.function=info",
      "osgi.command.function=convert",
      "osgi.command.function=thumbnail",
      "osgi.command.function=frames"
    })
public final class GogoCommands {
  private final CommandRunner commands;

  /** Called by Declarative Services. */
  @Activate
  public GogoCommands(@Reference CommandRunner commands) {
    this.commands = commands;
  }

  @Descriptor("list the formats; see formats --help")
  public void formats(CommandSession session, String... arguments) {
    run(session, "formats", arguments);
  }

  @Descriptor("list the operations; see operations --help")
  public void operations(CommandSession session, String... arguments) {
    run(session, "operations", arguments);
  }

  @Descriptor("describe pictures; see info --help")
  public void info(CommandSession session, String... arguments) {
    run(session, "info", arguments);
  }

  @Descriptor("write pictures in another format; see convert --help")
  public void convert(CommandSession session, String... arguments) {
    run(session, "convert", arguments);
  }

  @Descriptor("shrink pictures; see thumbnail --help")
  public void thumbnail(CommandSession session, String... arguments) {
    run(session, "thumbnail", arguments);
  }

  @Descriptor("write each frame as a PNG; see frames --help")
  public void frames(CommandSession session, String... arguments) {
    run(session, "frames", arguments);
  }

  private void run(CommandSession session, String name, String[] arguments) {
    Path folder = Objects.requireNonNullElse(session.currentDir(), Path.of("")).toAbsolutePath();
    session.put(
        "?",
        commands.run(
            folder,
            Stream.concat(Stream.of(name), Stream.of(arguments)).toArray(String[]::new),
            isTerminal(session),
            session.get(".progress") instanceof Boolean attached
                ? attached
                : commands.showsProgress()));
  }

  /** Whether the session has a terminal, and this command's output is not piped or redirected. */
  private static boolean isTerminal(CommandSession session) {
    return session.get(".terminal") != null
        && org.apache.felix.service.command.Process.Utils.current().isTty(1);
  }
}
