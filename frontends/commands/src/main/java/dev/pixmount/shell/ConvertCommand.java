package dev.pixmount.shell;

import dev.pixmount.common.flags.PictureFlags;
import dev.pixmount.shell.batch.Session;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    customSynopsis = {
      "pixmount convert [OPTION]... IN OUT",
      "       pixmount convert [OPTION]... --to FORMAT --out DIR FILE..."
    },
    description = "Write pictures in another format, keeping all that it can hold.")
final class ConvertCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private PictureFlags picture = new PictureFlags();
  @Mixin private OverwriteFlags overwrite = new OverwriteFlags();
  @Mixin private OutputFlags output = new OutputFlags();
  @Mixin private FileArguments files = new FileArguments();

  @CommandLine.Option(names = "--strip", description = "Write sRGB without metadata.")
  private boolean strip;

  ConvertCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    return output.run(
        new BatchCopy(session, picture.copy(strip, session.filters()), overwrite.existing(), true),
        files,
        true);
  }
}
