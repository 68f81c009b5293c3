package dev.pixmount.shell.batch;

import dev.pixmount.common.files.Draft;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A folder that a batch writes to. It lets no output take the place of another, or of an input. */
public final class Destination {
  private static final int REMEMBERED = 1000;

  private final Path folder;
  private final Existing existing;
  private final @Nullable InputWalker inputs;
  private final NameSet claimed = new NameSet();

  /** Real paths, which also tell when a file system takes two names for one. */
  private final NameSet written = new NameSet();

  /** The last few claims, to name the other file when two collide. */
  private final Map<String, String> recent = new LinkedHashMap<>();

  /** With no inputs to protect, a picture may be converted in place. */
  public Destination(Path folder, Existing existing, @Nullable InputWalker inputs) {
    this.folder = folder;
    this.existing = existing;
    this.inputs = inputs;
  }

  /** Whether a file is an output of this run, which a long listing of the same folder may meet. */
  public boolean hasWritten(InputFile file) throws IOException {
    return file.listed() && Files.exists(file.path()) && written.contains(file.path().toRealPath());
  }

  /** Whether an output is there from an earlier run, and is to be left alone. */
  private boolean skips(String name) {
    return existing == Existing.SKIP
        && !claimed.contains(Path.of(name))
        && Files.isRegularFile(folder.resolve(name));
  }

  /**
   * Reserves a name for the first input that asks, before any work is spent on it.
   *
   * @return false if the output is to be skipped
   */
  public boolean claim(String name, InputFile input) throws IOException {
    boolean skipped = skips(name);
    if (!claimed.add(Path.of(name))) {
      throw new IOException(
          "its output "
              + name
              + " would have the same name as that of "
              + recent.getOrDefault(name, "an earlier file"));
    }
    recent.put(name, input.shown());
    if (recent.size() > REMEMBERED) {
      recent.remove(recent.keySet().iterator().next());
    }
    if (!skipped) {
      checkFree(folder.resolve(name), input);
    }
    return !skipped;
  }

  /** Starts one input's outputs, which appear together or not at all. */
  public Drafts begin(InputFile input) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    return new Drafts(input);
  }

  private void checkFree(Path target, InputFile input) throws IOException {
    if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    Draft.requireReplaceable(target);
    if (Files.exists(target) && isUntouchable(target.toRealPath(), input)) {
      throw new IOException(
          target + " is an input or another output of this command, so it is not replaced");
    }
    if (existing == Existing.REFUSE) {
      throw new IOException(target + " exists; use --force to replace it, or --skip-existing");
    }
  }

  private boolean isUntouchable(Path real, InputFile input) throws IOException {
    return written.contains(real)
        || (inputs != null
            && (inputs.includes(real)
                || (Files.exists(input.path()) && Files.isSameFile(real, input.path()))));
  }

  /** What becomes of a file that is in the way. */
  public enum Existing {
    REFUSE,
    REPLACE,
    SKIP
  }

  /** Files under hidden names, which are deleted on closing unless they were published. */
  public final class Drafts implements Closeable {
    private final InputFile input;

    /** The first is published last, so that one who finds it finds them all. */
    private final Deque<Draft> drafts = new ArrayDeque<>();

    private Drafts(InputFile input) {
      this.input = input;
    }

    public OutputStream create(String name) throws IOException {
      checkFree(folder.resolve(name), input);
      drafts.push(new Draft(folder.resolve(name)));
      return drafts.element().open();
    }

    public void publish() throws IOException {
      synchronized (Destination.this) {
        for (Draft draft : drafts) {
          checkFree(draft.target(), input);
        }
        List<Path> fresh = new ArrayList<>();
        try {
          for (Draft draft : drafts) {
            place(draft, fresh);
          }
        } catch (IOException e) {
          for (Path file : fresh) {
            Files.deleteIfExists(file);
          }
          throw e;
        }
      }
    }

    private void place(Draft draft, List<Path> fresh) throws IOException {
      if (existing != Existing.REFUSE && Files.exists(draft.target())) {
        draft.replace();
      } else {
        draft.create();
        fresh.add(draft.target());
      }
      written.add(draft.target().toRealPath());
    }

    @Override
    public void close() throws IOException {
      for (Draft draft : drafts) {
        draft.close();
      }
    }
  }
}
