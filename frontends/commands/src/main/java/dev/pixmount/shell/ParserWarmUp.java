package dev.pixmount.shell;

import dev.pixmount.common.flags.PictureFlags;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Parses a command line and drops the result. The launcher runs it while the framework boots. */
public final class ParserWarmUp implements Runnable {
  /** Called by the launcher. */
  public ParserWarmUp() {}

  @Override
  public void run() {
    CommandSpec command = CommandSpec.create().mixinStandardHelpOptions(true);
    for (Object flags : List.of(new PictureFlags(), new OverwriteFlags(), new FileArguments())) {
      command.addMixin(flags.getClass().getName(), CommandSpec.forAnnotatedObject(flags));
    }
    new CommandLine(command).parseArgs("--force", "file");
  }
}
