package dev.pixmount.shell;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Where a batch writes. It lets no output take the place of another, or of an input. */
final class Destination {
  private final Path folder;
  private final boolean force;
  private final Map<String, InputFile> claims = new HashMap<>();

  /** Real paths, which also tell when a file system takes two names for one. */
  private final Set<Path> untouchable = new HashSet<>();

  Destination(Path folder, boolean force, List<InputFile> inputs) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new WrongCall(folder + " is not a folder");
    }
    this.folder = folder;
    this.force = force;
    for (InputFile input : inputs) {
      if (Files.isRegularFile(input.path())) {
        untouchable.add(input.path().toRealPath());
      }
    }
  }

  /** Reserves a name for the first input that asks, before any work is spent on it. */
  void claim(String name, InputFile input) throws IOException {
    InputFile earlier = claims.putIfAbsent(name, input);
    if (earlier != null) {
      throw new IOException(
          "its output " + name + " would have the same name as that of " + earlier.shown());
    }
    checkFree(folder.resolve(name));
  }

  /** Starts one input's outputs, which appear together or not at all. */
  Drafts begin() throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    return new Drafts();
  }

  private synchronized void checkFree(Path target) throws IOException {
    if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (Files.isDirectory(target)) {
      throw new IOException(target + " is a folder");
    }
    if (Files.exists(target) && untouchable.contains(target.toRealPath())) {
      throw new IOException(
          target + " is an input or another output of this command, so it is not replaced");
    }
    if (!force) {
      throw new IOException(target + " exists; use --force to replace it");
    }
  }

  private synchronized void publish(Map<Path, Path> drafts) throws IOException {
    for (Path target : drafts.keySet()) {
      checkFree(target);
    }
    List<Path> placed = new ArrayList<>();
    try {
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        place(draft.getValue(), draft.getKey());
        placed.add(draft.getKey().toRealPath());
      }
    } catch (IOException e) {
      for (Path target : placed) {
        Files.deleteIfExists(target);
      }
      throw e;
    }
    untouchable.addAll(placed);
  }

  private void place(Path draft, Path target) throws IOException {
    if (force) {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    try {
      Files.createLink(
          target, draft); // unlike a move, it cannot replace what another process wrote
    } catch (FileSystemException | UnsupportedOperationException e) {
      Files.move(draft, target); // for file systems without links; it refuses a name that is taken
    }
  }

  /** Files under hidden names, which are deleted on closing unless they were published. */
  final class Drafts implements Closeable {
    private final Map<Path, Path> byTarget = new LinkedHashMap<>();

    OutputStream create(String name) throws IOException {
      Path draft =
          folder.resolve(
              ".pixmount-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
      try {
        OutputStream out = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
        byTarget.put(folder.resolve(name), draft);
        return out;
      } catch (AccessDeniedException e) {
        throw new AccessDeniedException(folder.toString());
      }
    }

    void publish() throws IOException {
      Destination.this.publish(byTarget);
    }

    @Override
    public void close() throws IOException {
      for (Path draft : byTarget.values()) {
        Files.deleteIfExists(draft);
      }
    }
  }
}
