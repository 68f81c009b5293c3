package dev.pixmount.shell;

import dev.pixmount.common.flags.WrongCall;
import dev.pixmount.shell.batch.InputWalker;
import dev.pixmount.shell.batch.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

/** The files that a command reads. */
final class FileArguments {
  @CommandLine.Option(
      names = {"-r", "--recursive"},
      description = "Go into the folders within folders; the output mirrors the tree.")
  private boolean recursive;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Files or folders; - is standard input, or as OUT standard output.")
  private List<Path> files = new ArrayList<>();

  InputWalker all(Session session, Optional<Path> outputFolder) throws IOException {
    return new InputWalker(session, files, recursive, outputFolder);
  }

  /** The first of the two arguments IN and OUT. */
  InputWalker in(Session session, String otherwise) throws IOException {
    if (files.size() != 2 || Files.isDirectory(session.folder().resolve(files.get(0)))) {
      throw new WrongCall("give a file IN and a file OUT, or " + otherwise + " and the files");
    }
    return new InputWalker(session, files.subList(0, 1), false, Optional.empty());
  }

  Path out() {
    return files.get(1);
  }
}
