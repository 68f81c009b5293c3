package dev.pixmount.launcher.deploy;

import dev.pixmount.launcher.framework.Log;
import java.util.Map;
import org.osgi.framework.Bundle;

/** Tells the log what became of the drop folder's jars, and says each thing once. */
final class DropReport {
  /** Pixmount 1.0 had people drop this bundle, which is now shipped. */
  private static final String ONCE_OPTIONAL = "dev.pixmount.imageio";

  private final Log log;
  private final boolean longRun;
  private Map<String, Refusal> reported = Map.of();

  /** A single command hears only of what may have gone wrong. */
  DropReport(Log log, boolean longRun) {
    this.log = log;
    this.longRun = longRun;
  }

  void refusals(DropListing listing) {
    listing
        .refusals()
        .forEach(
            (file, refusal) -> {
              Refusal known = reported.get(file);
              if ((longRun || !isLeftOver(file, refusal, listing))
                  && (known == null || !known.reason().equals(refusal.reason()))) {
                log.error(file + " in the drop folder is not used: " + refusal.reason());
              }
            });
    reported = listing.refusals();
  }

  void change(String what, Bundle bundle) {
    if (longRun) {
      log.info(
          "%s %s %s (%s in the drop folder)"
              .formatted(
                  what,
                  bundle.getSymbolicName(),
                  bundle.getVersion(),
                  DropListing.fileOf(bundle.getLocation())));
    }
  }

  private static boolean isLeftOver(String file, Refusal refusal, DropListing listing) {
    return refusal.kind() == Refusal.Kind.SUPERSEDED
        && listing.jars().entrySet().stream()
            .filter(jar -> DropListing.fileOf(jar.getKey()).equals(file))
            .anyMatch(jar -> jar.getValue().name().equals(ONCE_OPTIONAL));
  }
}
