package dev.pixmount.registry.trial;

import dev.pixmount.api.Source;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The paths of the last files that were decoded, for each format. It is thread-safe. */
public final class RecentFiles {
  private static final int KEPT = 8;

  private final Path temporary = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
  private final Map<String, List<Path>> byFormat = new ConcurrentHashMap<>();

  /** Notes a source that a format has read, if it is a file that may be there later. */
  public void add(String format, Source source) {
    source
        .file()
        // A path of another file system would keep that, and perhaps its bundle, alive.
        .filter(file -> file.getFileSystem() == FileSystems.getDefault())
        .map(Path::toAbsolutePath)
        .filter(file -> !isOurCopy(file) && of(format).indexOf(file) != 0)
        .ifPresent(file -> byFormat.merge(format, List.of(file), RecentFiles::newestFirst));
  }

  List<Path> of(String format) {
    return byFormat.getOrDefault(format, List.of());
  }

  /** Uploads and pipes wait in such files, which would push out those that last. */
  private boolean isOurCopy(Path file) {
    return temporary.equals(file.getParent())
        && String.valueOf(file.getFileName()).startsWith("pixmount-");
  }

  private static List<Path> newestFirst(List<Path> known, List<Path> added) {
    return Stream.concat(added.stream(), known.stream()).distinct().limit(KEPT).toList();
  }
}
