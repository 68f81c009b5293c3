package dev.pixmount.shell.batch;

import dev.pixmount.common.flags.WrongCall;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The folder that a batch writes to, with a {@link Destination} for each folder in it. */
public final class OutputTree {
  private final Path root;
  private final Destination.Existing existing;
  private final InputWalker inputs;
  private final Map<Path, Destination> open = new HashMap<>();

  public OutputTree(Path root, Destination.Existing existing, InputWalker inputs) {
    if (Files.exists(root) && !Files.isDirectory(root)) {
      throw new WrongCall(root + " is not a folder");
    }
    this.root = root;
    this.existing = existing;
    this.inputs = inputs;
  }

  /** Where a file's outputs go. */
  public Destination destinationOf(InputFile file) {
    // One tree never comes back to a folder, so what was written there can be forgotten.
    if (!inputs.hasSeveralFolders() && !open.containsKey(file.branch())) {
      open.keySet().removeIf(branch -> !branch.toString().isEmpty());
    }
    return open.computeIfAbsent(
        file.branch(), branch -> new Destination(root.resolve(branch), existing, inputs));
  }
}
