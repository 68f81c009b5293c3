package dev.pixmount.shell;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.Source;
import dev.pixmount.common.flags.PictureFlags;
import dev.pixmount.common.pictures.Transcoding;
import dev.pixmount.shell.batch.Batch;
import dev.pixmount.shell.batch.Destination;
import dev.pixmount.shell.batch.InputFile;
import dev.pixmount.shell.batch.InputWalker;
import dev.pixmount.shell.batch.OutputTree;
import dev.pixmount.shell.batch.Session;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Write each frame as DIR/<file name>.<n>.png, from 0, in sRGB without metadata.")
final class FramesCommand implements Callable<Integer> {
  private static final String FORMAT = "png";

  private final Session session;

  @Mixin private PictureFlags picture = new PictureFlags();
  @Mixin private OverwriteFlags overwrite = new OverwriteFlags();
  @Mixin private FileArguments files = new FileArguments();

  @CommandLine.Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  private Path out = Path.of("");

  FramesCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Transcoding how = picture.copy(true, session.filters());
    session.target(how, FORMAT);
    Path folder = OutputFlags.folder(session, out);
    InputWalker inputs = files.all(session, Optional.of(folder));
    var tree = new OutputTree(folder, overwrite.existing(), inputs);
    return Batch.run(
        session,
        how.read(),
        inputs,
        input -> {
          InputFile file = input.file();
          Destination destination = tree.destinationOf(file);
          if (destination.hasWritten(file)) {
            return Batch.Job.NONE;
          }
          input.probe(); // a file that is no picture claims no name
          Source source = input.source();
          return destination.claim(name(file, 0), file)
              ? () -> split(file, source, how, destination)
              : Batch.Job.NONE;
        });
  }

  private List<String> split(
      InputFile file, Source source, Transcoding how, Destination destination) throws IOException {

    List<String> warnings = List.of();
    try (Frames frames = session.registry().frames(source, how.read());
        Destination.Drafts drafts = destination.begin(file)) {
      for (int n = 0; n < frames.info().frames(); n++) {
        Image frame = frames.next().orElseThrow();
        warnings = frame.warnings();
        try (OutputStream draft = drafts.create(name(file, n))) {
          session.registry().write(frame, FORMAT, draft, how.write());
        }
      }
      drafts.publish();
    }
    return warnings;
  }

  private static String name(InputFile file, int frame) {
    return file.name() + "." + frame + "." + FORMAT;
  }
}
