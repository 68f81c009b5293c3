package dev.pixmount.shell;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Write each frame as DIR/<file name>.<n>.png, from 0, in sRGB without metadata.")
final class FramesCommand implements Callable<Integer> {
  static final String FORMAT = "png";

  private final Session session;

  @Mixin private ReadFlags read = new ReadFlags();
  @Mixin private WriteFlags write = new WriteFlags();
  @Mixin private FolderArguments arguments = new FolderArguments();

  FramesCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    WriteFlags.target(session.registry(), FORMAT, write.over(WriteOptions.stripped()));
    Batch batch = arguments.batch(session, read.options());
    Destination destination = arguments.destination(session, batch, write.force());
    return batch.run(
        (file, source, info) -> {
          destination.claim(name(file, 0), file);
          return () -> split(file, source, destination);
        });
  }

  private List<String> split(InputFile file, Source source, Destination destination)
      throws IOException {
    WriteOptions options = write.over(WriteOptions.stripped());
    List<String> warnings = List.of();
    try (Frames frames = session.registry().frames(source, read.options());
        Destination.Drafts drafts = destination.begin()) {
      for (int n = 0; n < frames.info().frames(); n++) {
        Image frame = frames.next().orElseThrow();
        warnings = frame.warnings();
        try (OutputStream draft = drafts.create(name(file, n))) {
          session.registry().write(frame, FORMAT, draft, options);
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
