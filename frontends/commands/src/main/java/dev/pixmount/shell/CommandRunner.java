package dev.pixmount.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.api.ImageRegistry;
import dev.pixmount.common.flags.WrongCall;
import dev.pixmount.contracts.CommandLines;
import dev.pixmount.shell.batch.Console;
import dev.pixmount.shell.batch.FailureLine;
import dev.pixmount.shell.batch.Session;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Runs a command line and gives its exit status, for the launcher and for Gogo. */
@Component(service = {CommandRunner.class, CommandLines.class})
public final class CommandRunner implements CommandLines {
  private static final int WRONG_CALL = 2;

  private final ImageRegistry registry;
  private final BundleContext context;

  /** Called by Declarative Services. */
  @Activate
  public CommandRunner(@Reference ImageRegistry registry, BundleContext context) {
    this.registry = registry;
    this.context = context;
  }

  @Override
  public int run(String[] arguments) {
    return run(
        Path.of("").toAbsolutePath(),
        arguments,
        Boolean.parseBoolean(context.getProperty("pixmount.terminal")),
        showsProgress());
  }

  /** Whether the standard error of this process is a terminal. */
  boolean showsProgress() {
    return Boolean.parseBoolean(context.getProperty("pixmount.progress"));
  }

  int run(Path folder, String[] arguments, boolean outIsTerminal, boolean showsProgress) {
    var console = new Console(System.out, System.err, showsProgress, outIsTerminal);
    var session = new Session(registry, console, folder);
    Map<String, Supplier<Object>> all = new LinkedHashMap<>();
    all.put("formats", () -> new FormatsCommand(session, context));
    all.put("operations", () -> new OperationsCommand(session));
    all.put("info", () -> new InfoCommand(session));
    all.put("convert", () -> new ConvertCommand(session));
    all.put("thumbnail", () -> new ThumbnailCommand(session));
    all.put("frames", () -> new FramesCommand(session));
    // Reading annotations is much of the start-up time, so only the command that is called is
    // built.
    if (arguments.length > 0 && all.containsKey(arguments[0])) {
      all.keySet().retainAll(Set.of(arguments[0]));
    }
    String version = "pixmount " + context.getBundle().getVersion();
    var line = new CommandLine(root().mixinStandardHelpOptions(true).version(version));
    all.forEach(
        (name, command) ->
            line.addSubcommand(
                name,
                CommandSpec.forAnnotatedObject(command.get())
                    .mixinStandardHelpOptions(true)
                    .version(version)));
    int status =
        line.setExpandAtFiles(false)
            .setOut(new PrintWriter(System.out, true, UTF_8))
            .setParameterExceptionHandler(
                (wrong, given) -> wrongCall(console, WrongCall.of(wrong), wrong.getCommandLine()))
            .setExecutionExceptionHandler(
                (thrown, command, parsed) -> {
                  if (thrown instanceof WrongCall) {
                    return wrongCall(console, thrown, command);
                  }
                  console.error("pixmount: " + FailureLine.of(thrown, folder));
                  return 1;
                })
            .execute(arguments);
    if (console.hasLostOutput()) {
      console.error("pixmount: the output could not be written");
      return Math.max(status, 1);
    }
    return status;
  }

  private static CommandSpec root() {
    CommandSpec root = CommandSpec.create().name("pixmount");
    root.usageMessage()
        .customSynopsis(
            "pixmount COMMAND [OPTION]... [FILE]...",
            "       pixmount              the Gogo shell; it takes piped commands too",
            "       pixmount serve [OPTION]... [ORIGINALS]   serve pictures over HTTP",
            "       pixmount attach       the shell of a running server, daemon or shell",
            "       pixmount --no-shell   run as a daemon until SIGTERM")
        .description("Reads, converts and shrinks pictures, with formats that are swapped live.")
        .footer("%nExit status: 0, 1 if a file failed, 2 for a wrong call.");
    return root;
  }

  private static int wrongCall(Console console, Exception wrong, CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    console.error(name + ": " + wrong.getMessage());
    console.error("Try '" + name + " --help'.");
    return WRONG_CALL;
  }
}
