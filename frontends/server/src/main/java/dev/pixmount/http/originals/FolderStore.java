package dev.pixmount.http.originals;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Source;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Scope;
import dev.pixmount.http.originals.Original.Fate;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;

/** The files of a folder and of those within it. A link counts only if it stays inside. */
record FolderStore(Path folder) implements OriginalStore {
  private static final int LISTED = 200;
  private static final int VISITED = 5000;
  private static final int DEPTH = 4;
  private static final int OPENINGS = 8;

  @Override
  public CompletableFuture<Original> open(String path, Scope scope, long limit) {
    OriginalPath wanted = OriginalPath.of(path);
    // Java cannot ask an open file for its time, so the name is looked at before and after.
    for (int i = 0; i < OPENINGS; i++) {
      Entry entry = find(wanted).orElseThrow(wanted::notFound);
      try {
        FileChannel file =
            scope.own(
                FileChannel.open(entry.file(), StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS));
        if (fate(wanted, entry, file) == Fate.UNCHANGED) {
          return CompletableFuture.completedFuture(
              new Original(
                  Source.of(entry.file(), file).named(wanted.fileName()),
                  entry.version(),
                  () -> fate(wanted, entry, file)));
        }
      } catch (IOException e) {
        if (find(wanted).equals(Optional.of(entry))) {
          return CompletableFuture.failedFuture(e);
        }
      }
    }
    throw Problem.busy("the original keeps changing");
  }

  @Override
  public CompletableFuture<Optional<Version>> version(String path, Scope scope) {
    OriginalPath wanted = OriginalPath.of(path);
    return CompletableFuture.completedFuture(
        Optional.of(find(wanted).orElseThrow(wanted::notFound).version()));
  }

  @Override
  public void requireHealth() {
    if (!Files.isDirectory(folder.resolve("."))) {
      throw Problem.busy("the folder of originals is gone, or may not be entered");
    }
  }

  private Optional<Entry> find(OriginalPath wanted) {
    try {
      // The folder may itself be a link that a deployment moves, so it is resolved each time.
      Path root = folder.toRealPath();
      Path file = root.resolve(String.join("/", wanted.names())).toRealPath();
      return file.startsWith(root) && Files.isReadable(file) ? Entry.of(file) : Optional.empty();
    } catch (IOException | InvalidPathException e) {
      return Optional.empty();
    }
  }

  private Fate fate(OriginalPath wanted, Entry opened, FileChannel file) {
    Entry now = find(wanted).orElse(null);
    if (now == null) {
      return Fate.DELETED;
    } else if (now.equals(opened)) {
      return Fate.UNCHANGED;
    }
    boolean written =
        now.identity().equals(opened.identity())
            && !now.version().text().equals(opened.version().text());
    try {
      return written || file.size() != opened.size() ? Fate.OVERWRITTEN : Fate.REPLACED;
    } catch (IOException closed) {
      return Fate.OVERWRITTEN;
    }
  }

  @Override
  public List<String> some() throws IOException {
    Path root = folder.toRealPath();
    var lister = new Lister(root);
    Files.walkFileTree(root, Set.of(), DEPTH, lister);
    return lister.paths.stream().limit(LISTED).toList();
  }

  /** A regular file at one moment. Its inode's time changes even where a copy keeps the other. */
  private record Entry(Path file, String identity, long size, Version version) {
    static Optional<Entry> of(Path file) throws IOException {
      boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
      Map<String, Object> about =
          Files.readAttributes(
              file,
              (unix ? "unix:ctime" : "creationTime")
                  + ",size,lastModifiedTime,fileKey,isRegularFile",
              LinkOption.NOFOLLOW_LINKS);
      String identity = String.valueOf(about.get("fileKey"));
      long size = (Long) requireNonNull(about.get("size"));
      var version =
          new Version(
              size + " " + about.get("lastModifiedTime"),
              Version.Caching.PUBLIC,
              identity + " " + about.get(unix ? "ctime" : "creationTime"));
      return Optional.of(new Entry(file, identity, size, version))
          .filter(any -> Objects.equals(about.get("isRegularFile"), true));
    }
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
