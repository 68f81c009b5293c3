package dev.pixmount.launcher.files;

import static java.util.Objects.requireNonNull;

import dev.pixmount.common.files.FileTree;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file so that, after a crash or a power cut, it is the old one or the new one. */
public final class DurableFile {
  private DurableFile() {}

  /** Returns when the content, and the names that lead to it, are on the disk. */
  public static void replace(Path file, byte[] content) throws IOException {
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    createFolder(folder);
    Path draft = file.resolveSibling(FileTree.name(file) + ".draft");
    try {
      try (var out = new FileOutputStream(draft.toFile())) {
        out.write(content);
        out.getFD().sync();
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    sync(folder);
  }

  /** Makes a folder, and those above it, to last. */
  public static void createFolder(Path folder) throws IOException {
    Path parent = folder.toAbsolutePath().getParent();
    if (parent != null && !Files.isDirectory(folder)) {
      createFolder(parent);
      Files.createDirectories(folder);
      sync(parent);
    }
  }

  /** A new name is part of its folder, and is lost with it unless that is synced too. */
  private static void sync(Path folder) throws IOException {
    boolean interrupted = Thread.interrupted(); // it would close the channel
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (AccessDeniedException e) {
      // Windows opens no folder, and has no other way to sync one.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
