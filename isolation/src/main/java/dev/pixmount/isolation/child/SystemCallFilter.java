package dev.pixmount.isolation.child;

import com.sun.jna.Pointer;
import dev.pixmount.natives.SharedLibrary;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;

/** Has libseccomp refuse some system calls to every thread of this process, for good. */
final class SystemCallFilter {
  private static final List<String> NETWORK =
      List.of("socket", "connect", "bind", "listen", "sendto", "sendmsg", "sendmmsg");
  private static final List<String> PROGRAMS = List.of("execve", "execveat", "fork", "vfork");

  /** Each of these is a way to have another process, or the kernel, do what is refused here. */
  private static final List<String> DETOURS =
      List.of("io_uring_setup", "ptrace", "process_vm_readv", "process_vm_writev", "pidfd_getfd");

  private static final int ALLOW = 0x7fff0000;
  private static final int ERRNO = 0x00050000;
  private static final int EPERM = 1;
  private static final int ENOSYS = 38;
  private static final int ALL_THREADS = 4;
  private static final int MASKED_EQUAL = 7;
  private static final long CLONE_THREAD = 0x10000;
  private static final long PR_SET_PDEATHSIG = 1;
  private static final int UNKNOWN_CALL = -1;

  private final SharedLibrary library = new SharedLibrary("libseccomp.so.2");
  private final Pointer filter = library.function("seccomp_init").invokePointer(of(ALLOW));

  private SystemCallFilter() {}

  /** Returns why that did not work, if it did not. */
  static Optional<String> load() {
    try {
      new SystemCallFilter().install();
      return Optional.empty();
    } catch (UnsatisfiedLinkError e) {
      return Optional.of("libseccomp is not installed (Debian: libseccomp2)");
    } catch (IllegalStateException refused) {
      return Optional.of(String.valueOf(refused.getMessage()));
    }
  }

  private void install() {
    check("seccomp_attr_set", filter, ALL_THREADS, 1);
    for (List<String> calls : List.of(NETWORK, PROGRAMS, DETOURS)) {
      calls.forEach(call -> refuse(call, EPERM, new byte[0]));
    }
    // A filter cannot see the flags of clone3, and the C library falls back on clone without it.
    refuse("clone3", ENOSYS, new byte[0]);
    refuse("clone", EPERM, firstArgumentIs(CLONE_THREAD, 0));
    refuse("prctl", EPERM, firstArgumentIs(0xffffffffL, PR_SET_PDEATHSIG));
    check("seccomp_load", filter);
  }

  private void refuse(String call, int error, byte[] condition) {
    int number = library.function("seccomp_syscall_resolve_name").invokeInt(of(call));
    if (number != UNKNOWN_CALL) {
      int conditions = condition.length == 0 ? 0 : 1;
      check("seccomp_rule_add_array", filter, ERRNO | error, number, conditions, condition);
    }
  }

  /** A {@code struct scmp_arg_cmp}. */
  private static byte[] firstArgumentIs(long mask, long value) {
    return ByteBuffer.allocate(24)
        .order(ByteOrder.nativeOrder())
        .putInt(0)
        .putInt(MASKED_EQUAL)
        .putLong(mask)
        .putLong(value)
        .array();
  }

  private void check(String function, Object... arguments) {
    int status = library.function(function).invokeInt(arguments);
    if (status != 0) {
      throw new IllegalStateException(function + " failed with error " + -status);
    }
  }

  private static Object[] of(Object argument) {
    return new Object[] {argument};
  }
}
