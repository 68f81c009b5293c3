package dev.pixmount.launcher;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Kills the processes that a failed test, or a whole class, has left running. JUnit finds it as a
 * service, so it holds for every test.
 */
public final class Leftovers
    implements BeforeAllCallback, BeforeEachCallback, AfterEachCallback, AfterAllCallback {
  private static final ExtensionContext.Namespace OWN =
      ExtensionContext.Namespace.create(Leftovers.class);

  @Override
  public void beforeAll(ExtensionContext context) {
    noteChildren(context);
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    noteChildren(context);
  }

  /** After a test that passed, a new child may be one that the class's runtime keeps. */
  @Override
  public void afterEach(ExtensionContext context) {
    if (context.getExecutionException().isPresent()) {
      killNewChildren(context);
    }
  }

  @Override
  public void afterAll(ExtensionContext context) {
    killNewChildren(context);
  }

  private static void noteChildren(ExtensionContext context) {
    context.getStore(OWN).put(context, ProcessHandle.current().children().collect(toSet()));
  }

  private static void killNewChildren(ExtensionContext context) {
    Set<?> before = context.getStore(OWN).getOrDefault(context, Set.class, Set.of());
    ProcessHandle.current()
        .children()
        .filter(child -> !before.contains(child))
        .forEach(Leftovers::kill);
  }

  /** Kills a child and all that it has started. */
  static void kill(ProcessHandle child) {
    List<ProcessHandle> below = child.descendants().toList();
    child.destroyForcibly();
    below.forEach(ProcessHandle::destroyForcibly);
    child.onExit().join();
  }
}
