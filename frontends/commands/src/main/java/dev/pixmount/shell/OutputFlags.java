package dev.pixmount.shell;

import dev.pixmount.common.flags.WrongCall;
import dev.pixmount.shell.batch.InputFile;
import dev.pixmount.shell.batch.Session;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Where {@code convert} and {@code thumbnail} write, and in which format. */
final class OutputFlags {
  @CommandLine.Option(
      names = "--to",
      paramLabel = "FORMAT",
      description = "A format's name, extension or media type.")
  private @Nullable String to;

  @CommandLine.Option(names = "--out", paramLabel = "DIR", description = "The folder to write to.")
  private @Nullable Path out;

  /** Runs either form of the command: IN OUT, or files and a folder. */
  int run(BatchCopy copy, FileArguments files, boolean needsFormat)
      throws IOException, InterruptedException {
    Session session = copy.session();
    if (out == null) {
      return copy.runOne(
          files.in(session, needsFormat ? "--to FORMAT --out DIR" : "--out DIR"), files.out(), to);
    }
    if (needsFormat && to == null) {
      throw new WrongCall("give a file IN and a file OUT, or --to FORMAT --out DIR and the files");
    }
    Path folder = folder(session, out);
    return copy.runAll(files.all(session, Optional.of(folder)), folder, to);
  }

  static Path folder(Session session, Path out) {
    if (out.toString().equals(InputFile.STANDARD)) {
      throw new WrongCall("--out takes a folder; for standard output, give IN and -");
    }
    return session.folder().resolve(out);
  }
}
