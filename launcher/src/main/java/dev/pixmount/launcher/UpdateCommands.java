package dev.pixmount.launcher;

import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.startlevel.BundleStartLevel;

/** The Gogo function {@code rollback}: the way back from a bad {@code update}. */
final class Rollback {
  private final BundleContext context;
  private final Journal journal;

  private Rollback(BundleContext context, Journal journal) {
    this.context = context;
    this.journal = journal;
  }

  static void register(BundleContext context, Journal journal) {
    Map<String, Object> properties =
        Map.of("osgi.command.scope", "pixmount", "osgi.command.function", "rollback");
    context.registerService(
        Object.class, new Rollback(context, journal), FrameworkUtil.asDictionary(properties));
  }

  /** Puts back the jar that a bundle, given by id or name, had before its last update. */
  public String rollback(String which) throws IOException, BundleException {
    Bundle bundle =
        Stream.of(context.getBundles())
            .filter(
                each ->
                    which.equals(each.getSymbolicName())
                        || which.equals(Long.toString(each.getBundleId())))
            .findFirst()
            .orElseThrow(() -> new IOException("there is no bundle " + which));
    Jar previous =
        journal
            .stepBack(bundle)
            .orElseThrow(
                () ->
                    new IOException(
                        bundle.getSymbolicName() + " has no earlier version to go back to"));
    bundle.update(previous.open());
    if (bundle.adapt(BundleStartLevel.class).isPersistentlyStarted()) {
      bundle.start();
    }
    return bundle.getSymbolicName() + " is back at " + bundle.getVersion();
  }
}
