package dev.pixmount.shell;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Source;
import dev.pixmount.common.pictures.Transcoding;
import dev.pixmount.shell.batch.Batch;
import dev.pixmount.shell.batch.Destination;
import dev.pixmount.shell.batch.InputFile;
import dev.pixmount.shell.batch.InputWalker;
import dev.pixmount.shell.batch.OpenInput;
import dev.pixmount.shell.batch.OutputTree;
import dev.pixmount.shell.batch.Session;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads pictures and writes each as one file, a frame at a time.
 *
 * @param reportsLosses whether to warn of what the output cannot hold, besides the input's flaws
 */
record BatchCopy(
    Session session, Transcoding how, Destination.Existing existing, boolean reportsLosses) {

  /** Converts IN to OUT, in the format that {@code --to} picks, or else OUT's name. */
  int runOne(InputWalker in, Path out, @Nullable String to) throws InterruptedException {
    if (out.toString().equals(InputFile.STANDARD)) {
      Optional<Format> chosen = chosen(to);
      return Batch.run(
          session, how.read(), in, input -> toStandardOutput(input, formatFor(input, chosen)));
    }
    Path target = session.folder().resolve(out);
    String name = String.valueOf(target.getFileName());
    Format format = session.target(how, to != null ? to : name);
    var destination =
        new Destination(Objects.requireNonNullElse(target.getParent(), target), existing, null);
    return Batch.run(session, how.read(), in, input -> toFile(input, format, destination, name));
  }

  /** Converts any number of files into a folder. */
  int runAll(InputWalker inputs, Path folder, @Nullable String to) throws InterruptedException {
    Optional<Format> chosen = chosen(to);
    var tree = new OutputTree(folder, existing, inputs);
    return Batch.run(
        session,
        how.read(),
        inputs,
        input -> {
          Destination destination = tree.destinationOf(input.file());
          if (destination.hasWritten(input.file())) {
            return Batch.Job.NONE;
          }
          Format format = formatFor(input, chosen);
          return toFile(input, format, destination, input.file().nameIn(format));
        });
  }

  private Optional<Format> chosen(@Nullable String to) {
    return Optional.ofNullable(to).map(key -> session.target(how, key));
  }

  /** It probes even if the format is chosen, so that a file that is no picture claims no name. */
  private Format formatFor(OpenInput input, Optional<Format> chosen) throws IOException {
    ImageInfo picture = input.probe();
    return chosen.isPresent() ? chosen.get() : Transcoding.usualFormat(session.registry(), picture);
  }

  private Batch.Job toFile(OpenInput input, Format format, Destination destination, String name)
      throws IOException {
    if (!destination.claim(name, input.file())) {
      return Batch.Job.NONE;
    }
    Source source = input.source();
    return () -> {
      try (Destination.Drafts drafts = destination.begin(input.file())) {
        List<String> warnings;
        try (OutputStream out = drafts.create(name)) {
          warnings = copy(source, format, out);
        }
        drafts.publish();
        return warnings;
      }
    };
  }

  private Batch.Job toStandardOutput(OpenInput input, Format format) throws IOException {
    Source source = input.source();
    OutputStream out = session.console().binaryOutput();
    return new Batch.Job() {
      @Override
      public List<String> run() throws IOException {
        return copy(source, format, out);
      }

      @Override
      public boolean canRepeat() {
        return false;
      }
    };
  }

  private List<String> copy(Source source, Format format, OutputStream out) throws IOException {
    return how.copy(session.registry(), source, format, out).warnings(reportsLosses);
  }
}
