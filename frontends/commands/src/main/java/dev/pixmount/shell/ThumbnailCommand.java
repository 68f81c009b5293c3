package dev.pixmount.shell;

import dev.pixmount.common.flags.PictureFlags;
import dev.pixmount.shell.batch.Session;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    customSynopsis = {
      "pixmount thumbnail [OPTION]... IN OUT",
      "       pixmount thumbnail [OPTION]... --out DIR FILE..."
    },
    description =
        "Shrink pictures to fit a size (default: 256), in sRGB without metadata. In DIR, each keeps"
            + " its stem and its format, or becomes a PNG if that cannot be written.")
final class ThumbnailCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private PictureFlags picture = new PictureFlags();
  @Mixin private OverwriteFlags overwrite = new OverwriteFlags();
  @Mixin private OutputFlags output = new OutputFlags();
  @Mixin private FileArguments files = new FileArguments();

  ThumbnailCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    return output.run(
        new BatchCopy(session, picture.thumbnail(session.filters()), overwrite.existing(), false),
        files,
        false);
  }
}
