package dev.pixmount.common.files;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that is written under a hidden name and then takes its place in one step. Closing a draft
 * that was not published deletes it.
 *
 * <p>A link is followed, so the file behind it is what changes. A file that is replaced passes on
 * its mode and, where the user may set them, its owner and group.
 */
public final class Draft implements Closeable {
  private static final int MAX_LINKS = 40;

  private final Path target;
  private final Path hidden;

  /** Refuses a name that stands for a folder, a pipe, a socket or a device. */
  public Draft(Path file) throws IOException {
    requireReplaceable(file);
    target = behindLinks(file);
    if (!Files.isDirectory(folder())) {
      throw new NoSuchFileException(file.toString(), null, "its folder does not exist");
    }
    hidden =
        target.resolveSibling(
            ".pixmount-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
  }

  /** Passes if there is nothing at a path, or a regular file. */
  public static void requireReplaceable(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new FileSystemException(
          file.toString(),
          null,
          Files.isDirectory(file)
              ? "is a folder"
              : "is a pipe, socket or device, which is never replaced");
    }
  }

  /** Creates the hidden file. It is never open to more people than the file it replaces. */
  public OutputStream open() throws IOException {
    Set<OpenOption> create = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    PosixFileAttributeView old =
        Files.exists(target)
            ? Files.getFileAttributeView(target, PosixFileAttributeView.class)
            : null;
    try {
      if (old == null) {
        return Channels.newOutputStream(Files.newByteChannel(hidden, create));
      }
      PosixFileAttributes attributes = old.readAttributes();
      var ownerOnly = PosixFilePermissions.fromString("rw-------");
      var channel =
          Files.newByteChannel(hidden, create, PosixFilePermissions.asFileAttribute(ownerOnly));
      inherit(attributes);
      return Channels.newOutputStream(channel);
    } catch (AccessDeniedException e) {
      throw new AccessDeniedException(folder().toString());
    }
  }

  /** Puts the file in its place, over any that is there. */
  public void replace() throws IOException {
    requireReplaceable(target);
    Files.move(hidden, target, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Puts the file in its place, unless the name has been taken, even by another process. */
  public void create() throws IOException {
    try {
      Files.createLink(target, hidden);
    } catch (FileSystemException | UnsupportedOperationException e) {
      Files.move(hidden, target); // for file systems without links; it refuses a taken name too
    }
  }

  /** The file that the draft becomes, past any links. */
  public Path target() {
    return target;
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(hidden);
  }

  private Path folder() {
    return requireNonNull(target.toAbsolutePath().getParent());
  }

  private void inherit(PosixFileAttributes old) {
    var view = Files.getFileAttributeView(hidden, PosixFileAttributeView.class);
    List<Change> changes =
        List.of(
            () -> view.setGroup(old.group()),
            () -> view.setPermissions(old.permissions()),
            () -> view.setOwner(old.owner()));
    for (Change change : changes) {
      try {
        change.make();
      } catch (IOException e) {
        // Only root may give a file away, and some file systems have no modes at all.
      }
    }
  }

  /** Unlike {@link Path#toRealPath}, this also follows a link to a file that is not there yet. */
  private static Path behindLinks(Path file) throws IOException {
    Path path = file;
    for (int links = 0; Files.isSymbolicLink(path); links++) {
      if (links == MAX_LINKS) {
        throw new FileSystemException(file.toString(), null, "is a loop of links");
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    return path;
  }

  private interface Change {
    void make() throws IOException;
  }
}
