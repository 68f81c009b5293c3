package dev.pixmount.shell;

import dev.pixmount.api.Format;
import dev.pixmount.api.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    customSynopsis = {
      "pixmount convert [OPTION]... IN OUT",
      "       pixmount convert [OPTION]... --to FORMAT --out DIR FILE..."
    },
    description = "Write pictures in another format, keeping all that it can hold.")
final class ConvertCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private ReadFlags read = new ReadFlags();
  @Mixin private WriteFlags write = new WriteFlags();

  @CommandLine.Option(
      names = "--to",
      paramLabel = "FORMAT",
      description = "A format's name, extension or media type.")
  private @Nullable String to;

  @CommandLine.Option(names = "--out", paramLabel = "DIR", description = "The folder to write to.")
  private @Nullable Path out;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Files, or with --out also folders.")
  private List<Path> files = new ArrayList<>();

  ConvertCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (out != null && to != null) {
      return convertAll(to, session.folder().resolve(out));
    }
    if (out != null
        || files.size() != 2
        || Files.isDirectory(session.folder().resolve(files.get(0)))) {
      throw new WrongCall("give a file IN and a file OUT, or --to FORMAT --out DIR and the files");
    }
    Path target = session.folder().resolve(files.get(1));
    String name = String.valueOf(target.getFileName());
    Format format = WriteFlags.target(session.registry(), to != null ? to : name, writeOptions());
    // No input is protected here: with --force, a picture may be converted in place.
    Transcoder transcoder =
        transcoder(Objects.requireNonNullElse(target.getParent(), target), List.of());
    return new Batch(session, read.options(), files.subList(0, 1))
        .run((file, source, info) -> transcoder.plan(file, source, format, name));
  }

  private int convertAll(String key, Path folder) throws IOException, InterruptedException {
    Format format = WriteFlags.target(session.registry(), key, writeOptions());
    var batch = new Batch(session, read.options(), files);
    Transcoder transcoder = transcoder(folder, batch.files());
    return batch.run(
        (file, source, info) -> transcoder.plan(file, source, format, file.nameIn(format)));
  }

  private Transcoder transcoder(Path folder, List<InputFile> inputs) throws IOException {
    return new Transcoder(
        session.registry(),
        read.options().withKeepProfile(true),
        writeOptions(),
        new Destination(folder, write.force(), inputs),
        true);
  }

  private WriteOptions writeOptions() {
    return write.over(WriteOptions.defaults());
  }
}
