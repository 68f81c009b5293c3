package dev.pixmount.launcher.deploy;

import dev.pixmount.contracts.Role;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.namespace.HostNamespace;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/**
 * Steers the resolver while two versions of a bundle are there. A candidate is wired as it will be
 * once it serves, so that its trial is of the libraries that it came with. No other bundle is wired
 * to a copy, whose removal would restart it.
 */
final class CandidateWiring implements ResolverHook {
  private final BundleContext context;
  private final Roles roles;

  CandidateWiring(BundleContext context, Roles roles) {
    this.context = context;
    this.roles = roles;
  }

  @Override
  public void filterMatches(BundleRequirement need, Collection<BundleCapability> offers) {
    offers.removeIf(offer -> wouldRestartAFrontEnd(need, offer));
    if (offers.size() < 2 || need.getNamespace().equals(HostNamespace.HOST_NAMESPACE)) {
      return;
    }
    Bundle needy = need.getRevision().getBundle();
    avoid(offers, offering -> Locations.isCopy(offering) && !offering.equals(needy));
    if (!roles.of(needy).isLive()) {
      avoid(offers, offering -> !offering.equals(needy) && isReplaced(offering, needy));
    }
  }

  /** Two versions of a singleton may be resolved together, since only one of them gets calls. */
  @Override
  public void filterSingletonCollisions(
      BundleCapability singleton, Collection<BundleCapability> others) {
    others.removeIf(other -> takesTurns(bundleOf(singleton)) || takesTurns(bundleOf(other)));
  }

  @Override
  public void filterResolvable(Collection<BundleRevision> revisions) {}

  @Override
  public void end() {}

  /**
   * Jetty takes the ImageIO bridge's service loader if it is there, and JLine takes JNA. Jetty
   * needs none, nor does JLine on Linux, and an update of either would restart the server or the
   * shell.
   */
  private static boolean wouldRestartAFrontEnd(BundleRequirement need, BundleCapability offer) {
    String needy = String.valueOf(need.getRevision().getSymbolicName());
    String offering = String.valueOf(offer.getRevision().getSymbolicName());
    return (needy.startsWith("org.apache.felix.http.") && offering.equals("dev.pixmount.imageio"))
        || (needy.equals("org.jline")
            && offering.equals("com.sun.jna")
            && System.getProperty("os.name").equals("Linux"));
  }

  private boolean takesTurns(Bundle bundle) {
    return roles.of(bundle) != Role.SERVING
        || Locations.isCopy(bundle)
        || Locations.isDropped(bundle.getLocation());
  }

  private boolean isReplaced(Bundle bundle, Bundle needy) {
    return haveOneName(bundle, needy)
        || (roles.of(bundle).isLive()
            && Stream.of(context.getBundles())
                .anyMatch(
                    other -> roles.of(other) == Role.CANDIDATE && haveOneName(other, bundle)));
  }

  private static boolean haveOneName(Bundle one, Bundle other) {
    return Objects.equals(one.getSymbolicName(), other.getSymbolicName());
  }

  /** Takes out some bundles' offers, unless there are no others. */
  private static void avoid(Collection<BundleCapability> offers, Predicate<Bundle> unwanted) {
    List<BundleCapability> avoided =
        offers.stream().filter(offer -> unwanted.test(bundleOf(offer))).toList();
    if (avoided.size() < offers.size()) {
      offers.removeAll(avoided);
    }
  }

  private static Bundle bundleOf(BundleCapability offer) {
    return offer.getRevision().getBundle();
  }
}
