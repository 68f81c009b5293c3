package dev.pixmount.shell;

import dev.pixmount.api.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

/** The arguments of a command that takes any number of files to one folder. */
final class FolderArguments {
  @CommandLine.Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  private Path out = Path.of("");

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Files or folders.")
  private List<Path> files = new ArrayList<>();

  Batch batch(Session session, ReadOptions options) {
    return new Batch(session, options, files);
  }

  Destination destination(Session session, Batch batch, boolean force) throws IOException {
    return new Destination(session.folder().resolve(out), force, batch.files());
  }
}
