package dev.pixmount.launcher;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/**
 * Brings in new bundles without putting working ones at risk. Each is installed beside whatever it
 * is to replace, started and tried; one that fails is taken out again. Only then does the caller
 * retire the old one, so there is never a moment without a provider.
 */
final class Takeover {
  /** The services that are tried: the API's, and the one by which commands are run. */
  private static final Pattern VITAL =
      Pattern.compile("dev\\.pixmount\\.api\\..*|java\\.util\\.function\\.ToIntFunction");

  private final BundleContext context;
  private final Log log;

  Takeover(BundleContext context, Log log) {
    this.context = context;
    this.log = log;
  }

  /**
   * Tries jars, by location, all at once since they may need each other. Returns why any failed.
   */
  Map<String, String> attempt(Map<String, Jar> jars) throws BundleException, InterruptedException {
    Map<String, String> failures = new LinkedHashMap<>();
    List<Bundle> candidates = new ArrayList<>();
    for (Map.Entry<String, Jar> jar : jars.entrySet()) {
      try {
        candidates.add(context.installBundle(jar.getKey(), jar.getValue().open()));
      } catch (BundleException e) {
        failures.put(jar.getKey(), Reasons.of(e));
      }
    }
    for (Bundle candidate : candidates) {
      trial(candidate, candidates)
          .ifPresent(reason -> failures.put(candidate.getLocation(), reason));
    }
    for (Bundle candidate : candidates) {
      if (failures.containsKey(candidate.getLocation())) {
        candidate.uninstall();
      } else {
        log.release(candidate);
      }
    }
    return failures;
  }

  static boolean isFragment(Bundle bundle) {
    return bundle.getHeaders("").get(Constants.FRAGMENT_HOST) != null;
  }

  private Optional<String> trial(Bundle candidate, List<Bundle> candidates)
      throws InterruptedException {
    Queue<String> errors = log.hold(candidate);
    try {
      if (!isFragment(candidate)) {
        candidate.start();
      }
    } catch (BundleException e) {
      return Optional.of(Reasons.of(e));
    }
    List<ServiceReference<?>> services = services(candidate);
    boolean losesServices =
        services.isEmpty()
            && new Namesakes(context, log)
                .of(candidate).stream()
                    .anyMatch(old -> !candidates.contains(old) && !services(old).isEmpty());
    if (!losesServices && services.stream().allMatch(Takeover::activates)) {
      return Optional.empty();
    }
    log.flush(context);
    String detail =
        errors.isEmpty() ? "" : ": " + errors.element().replaceFirst("^bundle .*?\\] : ", "");
    return Optional.of(
        (losesServices
                ? "it lacks the services of the version that is running"
                : "its service fails to start")
            + detail);
  }

  /** A component is made on first use, which is too late to learn that it cannot be. */
  private static boolean activates(ServiceReference<?> service) {
    BundleContext own = service.getBundle().getBundleContext(); // so that errors are in its name
    return own.getService(service) != null && own.ungetService(service);
  }

  private static List<ServiceReference<?>> services(Bundle bundle) {
    return Stream.ofNullable(bundle.getRegisteredServices())
        .flatMap(Stream::of)
        .filter(
            service ->
                Stream.of((String[]) service.getProperty(Constants.OBJECTCLASS))
                    .anyMatch(VITAL.asMatchPredicate()))
        .toList();
  }
}
