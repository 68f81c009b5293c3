package dev.pixmount.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.io.IOUtils;

/**
 * A folder's entries that are not hidden, fetched as they are asked for, since one folder may have
 * more than a task can hold. A folder's name ends with a slash.
 */
final class FolderListing implements Iterator<String> {
  /** Closes the folder that a failed task was in the middle of. */
  private static final Cleaner CLEANER = Cleaner.create();

  private final String prefix;
  private final Names names;
  private Optional<String> ahead;

  private FolderListing(String prefix, Names names) throws IOException {
    this.prefix = prefix;
    this.names = names;
    ahead = nextVisible();
  }

  /** Each name comes with the prefix before it. */
  static Iterator<String> of(FileSystem files, Path folder, String prefix) throws IOException {
    return new FolderListing(
        prefix,
        files instanceof RawLocalFileSystem local
            ? local(local.pathToFile(folder).toPath())
            : remote(files.listStatusIterator(folder)));
  }

  private static Names remote(RemoteIterator<FileStatus> entries) {
    return () ->
        entries.hasNext()
            ? Optional.of(entries.next())
                .map(entry -> entry.getPath().getName() + (entry.isDirectory() ? "/" : ""))
            : Optional.empty();
  }

  /** Hadoop's iterator over a local folder reads all of it first. */
  @SuppressWarnings("StreamResourceLeak") // it is closed at its end, or else by the cleaner
  private static Names local(java.nio.file.Path folder) throws IOException {
    DirectoryStream<java.nio.file.Path> stream = Files.newDirectoryStream(folder, Files::exists);
    Iterator<java.nio.file.Path> entries = stream.iterator();
    Names names =
        () -> {
          if (!entries.hasNext()) {
            stream.close();
            return Optional.empty();
          }
          java.nio.file.Path entry = entries.next();
          return Optional.of(entry.getFileName() + (Files.isDirectory(entry) ? "/" : ""));
        };
    CLEANER.register(names, () -> IOUtils.closeStream(stream));
    return names;
  }

  @Override
  public boolean hasNext() {
    return ahead.isPresent();
  }

  @Override
  public String next() {
    String name = ahead.orElseThrow(NoSuchElementException::new);
    try {
      ahead = nextVisible();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return prefix + name;
  }

  private Optional<String> nextVisible() throws IOException {
    Optional<String> name;
    do {
      name = names.next();
    } while (name.isPresent() && name.get().startsWith("."));
    return name;
  }

  private interface Names {
    Optional<String> next() throws IOException;
  }
}
