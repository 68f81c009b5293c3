package dev.pixmount.isolation.child;

import dev.pixmount.natives.SharedLibrary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** Takes from a process on Linux what a codec never needs. None of it needs a privilege. */
final class Confinement {
  private static final long[] SIGHUP_SIGINT_SIGTERM = {1, 2, 15};
  private static final long SIGKILL = 9;
  private static final long SIG_IGN = 1;
  private static final long RLIMIT_DATA = 2;
  private static final long PR_SET_PDEATHSIG = 1;
  private static final long PR_SET_NO_NEW_PRIVS = 38;
  private static final int CAPABILITY_VERSION_3 = 0x20080522;

  // These calls have the same numbers on every architecture.
  private static final long LANDLOCK_CREATE_RULESET = 444;
  private static final long LANDLOCK_RESTRICT_SELF = 446;
  private static final long LANDLOCK_MAKE_DEVICES = 1 << 6 | 1 << 11;

  /** Any object that is loaded leads to the C library's functions, whatever that is called. */
  private final SharedLibrary libc = new SharedLibrary("libjava.so");

  /** Returns a clause for each part that did not work. */
  List<String> apply(long memoryBound) {
    List<String> gaps = new ArrayList<>();
    // Ctrl-C and systemd signal all of a server's processes, but its last calls need this one.
    LongStream.of(SIGHUP_SIGINT_SIGTERM).forEach(signal -> call("signal", signal, SIG_IGN));
    call("prctl", PR_SET_PDEATHSIG, SIGKILL, 0L, 0L, 0L);
    call("prctl", PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L);
    goFirstWhenMemoryRunsOut();
    // It fails only if a lower bound holds already.
    call("setrlimit", RLIMIT_DATA, new long[] {memoryBound, memoryBound});
    if (!hideOtherProcesses()) {
      gaps.add("they can read the parent's environment in /proc, since Landlock cannot be used");
    }
    SystemCallFilter.load()
        .ifPresent(why -> gaps.add("they can use the network and start programs, since " + why));
    return gaps;
  }

  /**
   * A thread in any Landlock domain cannot look into a process outside it, unless it has root's
   * capabilities. Both steps hold for this thread and for those that it starts.
   */
  private boolean hideOtherProcesses() {
    call("capset", new int[] {CAPABILITY_VERSION_3, 0}, new int[6]);
    long rules =
        call("syscall", LANDLOCK_CREATE_RULESET, new long[] {LANDLOCK_MAKE_DEVICES}, 8L, 0L);
    return rules >= 0 && call("syscall", LANDLOCK_RESTRICT_SELF, rules, 0L) == 0;
  }

  private static void goFirstWhenMemoryRunsOut() {
    try {
      Files.writeString(Path.of("/proc/self/oom_score_adj"), "1000");
    } catch (IOException e) {
      // The kernel then chooses by size alone.
    }
  }

  private int call(String function, Object... arguments) {
    return libc.function(function).invokeInt(arguments);
  }
}
