package dev.pixmount.launcher;

/** The category, and the tag, of test classes that cannot share a JVM with others. */
public final class OwnJvm {
  public static final String TAG = "dev.pixmount.launcher.OwnJvm";

  private OwnJvm() {}
}
