package dev.pixmount.launcher.deploy;

import dev.pixmount.common.text.FailureText;
import org.osgi.framework.BundleException;

/**
 * Why a jar is not used.
 *
 * @param reason the same for a person, as a clause about the jar: "it is corrupt"
 */
public record Refusal(Kind kind, String reason) {
  /** The refusal that a failure to install, resolve or start stands for. */
  public static Refusal of(BundleException failure) {
    return new Refusal(
        failure.getType() == BundleException.RESOLVE_ERROR
            ? Kind.MISSING_DEPENDENCY
            : Kind.FAILS_TO_START,
        FailureText.of(failure));
  }

  /** What is wrong. */
  public enum Kind {
    /** The file is not a whole bundle. */
    DAMAGED,
    /** Two of it cannot run side by side, so it cannot be tried. */
    PART_OF_RUNTIME,
    /** A newer version is installed, or the same one from another file. */
    SUPERSEDED,
    /** It was uninstalled by hand or taken back, as the log said then. */
    DISMISSED,
    /** It does not resolve. Unlike other failed trials, a later bundle may mend this. */
    MISSING_DEPENDENCY,
    /** It or one of its services fails to start. */
    FAILS_TO_START,
    /** It starts, but does not do what the running version does. */
    FALLS_SHORT
  }
}
