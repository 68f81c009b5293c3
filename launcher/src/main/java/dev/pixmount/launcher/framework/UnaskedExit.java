package dev.pixmount.launcher.framework;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A bundle's call of {@code System.exit}. Shutdown hooks run for that as they do for a signal, but
 * the thread that began the shutdown waits for them, so its stack tells the two apart.
 */
public final class UnaskedExit {
  private final List<StackTraceElement> callers;

  private UnaskedExit(List<StackTraceElement> callers) {
    this.callers = callers;
  }

  /** For a shutdown hook that the launcher's own exit has not started. Empty after a signal. */
  public static Optional<UnaskedExit> find() {
    Collection<StackTraceElement[]> stacks = Thread.getAllStackTraces().values();
    for (StackTraceElement[] stack : stacks) {
      if (Stream.of(stack).anyMatch(UnaskedExit::isExit)) {
        return Optional.of(
            new UnaskedExit(Stream.of(stack).dropWhile(UnaskedExit::isInJavaBase).toList()));
      }
    }
    // Virtual threads are not listed, so the caller may be unknown.
    return stacks.stream().flatMap(Stream::of).anyMatch(UnaskedExit::isSignal)
        ? Optional.empty()
        : Optional.of(new UnaskedExit(List.of()));
  }

  /** Logs who called, with the stack below that. */
  public void report(Log log) {
    var where = new Exception();
    where.setStackTrace(callers.toArray(StackTraceElement[]::new));
    log.error(
        (callers.isEmpty() ? "a bundle" : callers.get(0).toString())
            + " called System.exit, so the process ends with status 1",
        where);
  }

  private static boolean isExit(StackTraceElement at) {
    return at.getClassName().equals(Runtime.class.getName()) && at.getMethodName().equals("exit");
  }

  private static boolean isSignal(StackTraceElement at) {
    return at.getClassName().startsWith("java.lang.Terminator");
  }

  private static boolean isInJavaBase(StackTraceElement at) {
    return "java.base".equals(at.getModuleName());
  }
}
