package dev.pixmount.registry.content;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;

/** What a file was like at one moment. */
public final class FileStamp {
  private final Path file;
  private final Optional<BasicFileAttributes> then;

  public FileStamp(Path file) {
    this.file = file;
    then = attributes(file);
  }

  /** Whether it has been written to since. One that was replaced or deleted has not. */
  public boolean wasOverwritten() {
    BasicFileAttributes old = then.orElse(null);
    BasicFileAttributes now = attributes(file).orElse(null);
    return old != null
        && now != null
        && Objects.equals(old.fileKey(), now.fileKey())
        && (old.size() != now.size() || !old.lastModifiedTime().equals(now.lastModifiedTime()));
  }

  private static Optional<BasicFileAttributes> attributes(Path file) {
    try {
      return Optional.of(Files.readAttributes(file, BasicFileAttributes.class))
          .filter(BasicFileAttributes::isRegularFile);
    } catch (IOException gone) {
      return Optional.empty();
    }
  }
}
