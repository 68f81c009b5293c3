package dev.pixmount.shell.batch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The files that a command's arguments stand for. They are found one at a time, and not kept. */
public final class InputWalker {
  /**
   * A folder of up to so many entries goes in order of name; the rest of a larger one as it comes.
   */
  private static final int SORTED = 10_000;

  private final List<InputFile> arguments;
  private final boolean recursive;
  private final Optional<Path> outputFolder;
  private final Set<Path> realFiles = new HashSet<>();
  private final Set<Path> realFolders = new HashSet<>();
  private final Set<Path> named = new HashSet<>();

  /**
   * Takes the arguments.
   *
   * @param outputFolder where the command writes, which is left out of any tree that it lies in
   */
  public InputWalker(
      Session session, List<Path> given, boolean recursive, Optional<Path> outputFolder)
      throws IOException {
    this.recursive = recursive;
    this.outputFolder = outputFolder;
    arguments =
        given.stream()
            .map(argument -> InputFile.named(argument, session.folder()))
            .filter(file -> named.add(file.path().normalize()))
            .toList();
    for (InputFile file : arguments) {
      if (isFolder(file)) {
        realFolders.add(file.path().toRealPath());
      } else if (Files.isRegularFile(file.path())) {
        realFiles.add(file.path().toRealPath());
      }
    }
  }

  List<InputFile> arguments() {
    return arguments;
  }

  boolean hasSeveralFolders() {
    return realFolders.size() > 1;
  }

  static boolean isFolder(InputFile argument) {
    return !argument.isStandardInput() && Files.isDirectory(argument.path());
  }

  /** Whether a file, by its real path, is one of the inputs. */
  boolean includes(Path real) throws IOException {
    Path output =
        outputFolder.isPresent() && Files.exists(outputFolder.get())
            ? outputFolder.get().toRealPath()
            : null;
    for (Path folder = real.getParent();
        folder != null;
        folder = recursive ? folder.getParent() : null) {
      if (realFolders.contains(folder)) {
        return true;
      } else if (folder.equals(output)) {
        break;
      }
    }
    return realFiles.contains(real);
  }

  /**
   * Visits a folder's files, and then, if that was asked for, its folders. Hidden ones are left
   * out.
   */
  void walk(InputFile folder, Visitor visitor) throws InterruptedException {
    try {
      list(folder, entry -> visitFile(entry, visitor));
      if (recursive) {
        list(folder, entry -> visitFolder(entry, visitor));
      }
    } catch (IOException e) {
      visitor.fail(folder, e);
    } catch (DirectoryIteratorException e) {
      visitor.fail(folder, requireNonNull(e.getCause()));
    }
  }

  private void visitFile(InputFile entry, Visitor visitor) throws InterruptedException {
    if ((Files.isRegularFile(entry.path()) || entry.isDangling())
        && !named.contains(entry.path().normalize())) {
      visitor.visit(entry);
    } else if (Files.isRegularFile(entry.path())) {
      visitor.seen();
    }
  }

  private void visitFolder(InputFile entry, Visitor visitor)
      throws IOException, InterruptedException {
    Path path = entry.path();
    if (!Files.isDirectory(path)
        || (outputFolder.filter(Files::exists).isPresent()
            && Files.isSameFile(path, outputFolder.get()))) {
      return;
    }
    if (Files.isSymbolicLink(path)) {
      visitor.warn(entry, "a link to a folder is not followed");
    } else {
      walk(
          new InputFile(entry.shown(), path, entry.branch().resolve(path.getFileName()), true),
          visitor);
    }
  }

  private static void list(InputFile folder, Step step) throws IOException, InterruptedException {
    try (DirectoryStream<Path> stream =
        Files.newDirectoryStream(
            folder.path(), path -> !String.valueOf(path.getFileName()).startsWith("."))) {
      for (Iterator<Path> entries = stream.iterator(); entries.hasNext(); ) {
        List<Path> some = new ArrayList<>();
        while (some.size() < SORTED && entries.hasNext()) {
          some.add(entries.next());
        }
        Collections.sort(some);
        for (Path path : some) {
          step.take(
              new InputFile(
                  Path.of(folder.shown()).resolve(path.getFileName()).toString(),
                  path,
                  folder.branch(),
                  true));
        }
      }
    }
  }

  /** Hears of what a walk finds. */
  interface Visitor {
    void visit(InputFile file) throws InterruptedException;

    /** A file was passed over because it is also an argument of its own. */
    void seen();

    void warn(InputFile entry, String warning);

    void fail(InputFile folder, Throwable failure);
  }

  private interface Step {
    void take(InputFile entry) throws IOException, InterruptedException;
  }
}
