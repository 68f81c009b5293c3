package dev.pixmount.launcher.deploy;

import org.osgi.framework.Bundle;

/** What a bundle's location says about how it came. The framework alone then tells what is what. */
public final class Locations {
  /** How the location of a bundle starts that is there for this run only. The next removes it. */
  public static final String THIS_RUN = "this-run:";

  /** An update runs a second copy of a bundle for a while, so that the first can keep its id. */
  private static final String COPY = THIS_RUN + "copy:";

  /** It goes on with {@code <start of the digest>:<file name>}. */
  private static final String DROPPED = "drop:";

  private Locations() {}

  public static boolean isDropped(String location) {
    return location.startsWith(DROPPED);
  }

  public static boolean isCopy(Bundle bundle) {
    return bundle.getLocation().startsWith(COPY);
  }

  /** The name in the drop folder of a dropped bundle's file. */
  public static String fileOf(String dropped) {
    return dropped.substring(dropped.indexOf(':', DROPPED.length()) + 1);
  }

  static String dropped(String digest, String file) {
    return DROPPED + digest.substring(0, 16) + ":" + file;
  }

  static String copy(long number, Bundle original) {
    return COPY + number + ":of-bundle-" + original.getBundleId();
  }
}
