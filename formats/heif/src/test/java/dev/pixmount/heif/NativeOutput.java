package dev.pixmount.heif;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;

/**
 * libde265 and dav1d complain of damaged data on the process's standard error, which Surefire does
 * not capture. Failures and {@code System.err} reach Maven by other ways.
 */
final class NativeOutput {
  private static final int STANDARD_ERROR = 2;

  private NativeOutput() {}

  /** Appends all that native code writes there from now on to a file, if that can be opened. */
  static void divertTo(String file) {
    if (Platform.isWindows()) {
      return;
    }
    NativeLibrary system = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
    var stream = system.getFunction("fopen").invokePointer(new Object[] {file, "a"});
    if (stream != null) {
      int descriptor = system.getFunction("fileno").invokeInt(new Object[] {stream});
      system.getFunction("dup2").invokeInt(new Object[] {descriptor, STANDARD_ERROR});
    }
  }
}
