package dev.pixmount.launcher.deploy;

import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Log;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/**
 * Brings in new bundles without putting working ones at risk. Each is installed beside whatever it
 * is to replace, started and tried; one that fails is taken out again. Only then does the caller
 * retire the old one, so there is never a moment without a provider.
 */
public final class Takeover {
  private static final String REHEARSAL = "rehearsal:";
  private static final Pattern RUNTIME =
      Pattern.compile(
          "org\\.apache\\.felix\\.(framework|scr|log|configadmin|fileinstall|gogo\\..*)"
              + "|org\\.jline|dev\\.pixmount\\.(console|http)");

  private final Container container;
  private final Log log;

  public Takeover(Container container, Log log) {
    this.container = container;
    this.log = log;
  }

  /** Whether a jar is one of those that cannot run beside another version of themselves. */
  public static boolean isPartOfRuntime(Jar jar) {
    return RUNTIME.matcher(jar.name()).matches();
  }

  /** Whether a bundle is only there for the length of {@link #rehearse}. */
  public static boolean isRehearsal(Bundle bundle) {
    return bundle.getLocation().startsWith(REHEARSAL);
  }

  public static boolean isFragment(Bundle bundle) {
    return bundle.getHeaders("").get(Constants.FRAGMENT_HOST) != null;
  }

  /**
   * Tries jars, by location, all at once since they may need each other. Returns why any failed.
   */
  public Map<String, Refusal> attempt(Map<String, Jar> jars)
      throws BundleException, InterruptedException {
    Map<String, Refusal> refusals = new LinkedHashMap<>();
    List<Bundle> candidates = new ArrayList<>();
    for (Map.Entry<String, Jar> jar : jars.entrySet()) {
      try {
        candidates.add(container.context().installBundle(jar.getKey(), jar.getValue().open()));
      } catch (BundleException e) {
        refusals.put(jar.getKey(), Refusal.of(e));
      }
    }
    for (Bundle candidate : candidates) {
      log.hold(candidate);
      start(candidate).ifPresent(refusal -> refusals.put(candidate.getLocation(), refusal));
    }
    for (Bundle candidate : candidates) {
      List<Bundle> running = new ArrayList<>(new Standby(container.context(), log).of(candidate));
      running.removeAll(candidates);
      if (!refusals.containsKey(candidate.getLocation())) {
        new ServiceTrial(container, log)
            .judge(candidate, running)
            .ifPresent(refusal -> refusals.put(candidate.getLocation(), refusal));
      }
    }
    for (Bundle candidate : candidates) {
      if (refusals.containsKey(candidate.getLocation())) {
        candidate.uninstall();
      } else {
        log.release(candidate);
      }
    }
    return refusals;
  }

  /** Tries one jar and takes it out again, for a caller that will then update in place. */
  public Optional<Refusal> rehearse(Jar jar) throws BundleException, InterruptedException {
    String location = REHEARSAL + jar.digest();
    Refusal refusal = attempt(Map.of(location, jar)).get(location);
    if (refusal == null) {
      container.context().getBundle(location).uninstall();
    }
    container.refresher().refresh();
    return Optional.ofNullable(refusal);
  }

  private static Optional<Refusal> start(Bundle candidate) {
    try {
      if (!isFragment(candidate)) {
        candidate.start();
      }
      return Optional.empty();
    } catch (BundleException e) {
      return Optional.of(Refusal.of(e));
    }
  }
}
