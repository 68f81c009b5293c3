package dev.pixmount.http.originals;

import dev.pixmount.api.Source;
import dev.pixmount.http.exchange.Scope;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;

/** The files of a folder and of those within it. A link counts only if it stays inside. */
record FolderStore(Path folder) implements OriginalStore {
  private static final int LISTED = 200;
  private static final int VISITED = 5000;
  private static final int DEPTH = 4;

  @Override
  public CompletableFuture<Original> open(String path, Scope scope, long limit) {
    OriginalPath wanted = OriginalPath.of(path);
    try {
      // The folder may itself be a link that a deployment moves, so it is resolved each time.
      Path root = folder.toRealPath();
      Path file = root.resolve(String.join("/", wanted.names())).toRealPath();
      BasicFileAttributes about =
          Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      if (!file.startsWith(root) || !about.isRegularFile() || !Files.isReadable(file)) {
        throw wanted.notFound();
      }
      return CompletableFuture.completedFuture(
          new Original(
              Source.of(file).named(wanted.fileName()),
              new Version(about.size() + " " + about.lastModifiedTime(), Version.Caching.PUBLIC)));
    } catch (IOException | InvalidPathException e) {
      throw wanted.notFound();
    }
  }

  @Override
  public List<String> some() throws IOException {
    Path root = folder.toRealPath();
    var lister = new Lister(root);
    Files.walkFileTree(root, Set.of(), DEPTH, lister);
    return lister.paths.stream().limit(LISTED).toList();
  }

  /** It gives up early in a large tree. */
  private static final class Lister extends SimpleFileVisitor<Path> {
    private final Path root;
    private final Set<String> paths = new TreeSet<>();
    private int visited;

    Lister(Path root) {
      this.root = root;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes about) {
      return !folder.equals(root) && isHidden(folder) ? FileVisitResult.SKIP_SUBTREE : next();
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes about) {
      if (about.isRegularFile() && !isHidden(file)) {
        paths.add(root.relativize(file).toString().replace(File.separatorChar, '/'));
      }
      return next();
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
      return next();
    }

    private FileVisitResult next() {
      return ++visited < VISITED ? FileVisitResult.CONTINUE : FileVisitResult.TERMINATE;
    }

    private static boolean isHidden(Path entry) {
      return String.valueOf(entry.getFileName()).startsWith(".");
    }
  }
}
