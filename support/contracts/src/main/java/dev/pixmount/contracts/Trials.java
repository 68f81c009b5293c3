package dev.pixmount.contracts;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.osgi.framework.Bundle;

/** The registry, as the launcher tries bundles with it. */
public interface Trials {
  /**
   * Holds a started candidate's providers against those that it would take over from: the replaced
   * bundles', and any others that it outranks.
   *
   * @param force whether to leave out the comparison of pictures
   */
  Verdict judge(Bundle candidate, List<Bundle> replaced, boolean force) throws InterruptedException;

  /** Whether a bundle has a provider, or publishes one for another bundle. */
  boolean provides(Bundle bundle);

  /** Whether one of those providers runs in child processes. */
  boolean isolates(Bundle bundle);

  /** Returns when new calls go by the {@link Deployment#roles()} of now. */
  void rolesChanged();

  /** The setting {@code swap.probation-ms}. */
  Duration probation();

  /** Whether a provider that is leaving waits for its running calls at the moment. */
  boolean isDraining();

  /**
   * What a trial found.
   *
   * @param fault why the candidate must not serve, as a clause about it: "it does not read gif"
   * @param takesOver whether calls that go to another provider now would go to the candidate
   * @param compared how many pictures were compared; nothing if the comparison was left out
   */
  record Verdict(Optional<String> fault, boolean takesOver, Optional<Integer> compared) {}
}
