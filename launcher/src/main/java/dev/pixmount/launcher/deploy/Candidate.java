package dev.pixmount.launcher.deploy;

import dev.pixmount.launcher.framework.Lifecycle;
import java.util.List;
import org.osgi.framework.Bundle;

/**
 * A bundle on its way in.
 *
 * @param replaced the bundles of its name that are to make way for it
 * @param options those of {@link Bundle#start(int)}
 * @param withdrawal takes it out again: it is uninstalled, or only stopped if it was there before
 */
record Candidate(
    Change change,
    Bundle bundle,
    List<Bundle> replaced,
    int options,
    Scrutiny scrutiny,
    Lifecycle.Step withdrawal) {

  // On Java 17 the generated methods can keep this class's loader, a WAR's for example, alive.
  @Override
  public boolean equals(Object other) {
    return other instanceof Candidate that && bundle.equals(that.bundle);
  }

  @Override
  public int hashCode() {
    return bundle.hashCode();
  }

  /** How much of the trial a candidate has to pass. */
  enum Scrutiny {
    FULL,
    /** Its pictures are not compared. */
    FORCED,
    /** It only has to start, because its jar has served before. */
    KNOWN;

    static Scrutiny of(boolean force) {
      return force ? FORCED : FULL;
    }
  }
}
