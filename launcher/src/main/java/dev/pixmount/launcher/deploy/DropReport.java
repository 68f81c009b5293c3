package dev.pixmount.launcher.deploy;

import dev.pixmount.launcher.deploy.Refusal.Kind;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.Log;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Tells the log why jars in the drop folder are not used, and says each thing once. */
final class DropReport {
  /** Pixmount 1.0 had people drop this bundle, which is now shipped. */
  private static final String ONCE_OPTIONAL = "dev.pixmount.imageio";

  private final Deployer deployer;
  private final Log log;
  private final boolean longRun;

  /** For each file, the digest and the reason that were last logged. */
  private Map<String, String> reported = Map.of();

  /** A single command hears only of what may have gone wrong. */
  DropReport(Deployer deployer, Log log, boolean longRun) {
    this.deployer = deployer;
    this.log = log;
    this.longRun = longRun;
  }

  void refusals(DropListing listing) {
    Map<String, String> now = new HashMap<>();
    listing
        .refusals()
        .forEach(
            (file, refusal) -> {
              Optional<Jar> jar = jarIn(file, listing);
              String news = jar.map(Jar::digest).orElse("") + refusal.reason();
              now.put(file, news);
              if (!news.equals(reported.get(file)) && isOfInterest(refusal, jar)) {
                log.error(
                    jar.map(it -> deployer.withRunning(Change.to(it, DropFolder.WAY, "")))
                        .orElse(Change.unreadable(DropFolder.WAY, ""))
                        .line(
                            "refused",
                            file + " in the drop folder is not used: " + refusal.reason()));
              }
            });
    reported = now;
  }

  private boolean isOfInterest(Refusal refusal, Optional<Jar> jar) {
    boolean leftOver =
        refusal.kind() == Kind.SUPERSEDED
            && jar.filter(it -> it.name().equals(ONCE_OPTIONAL)).isPresent();
    return refusal.kind() != Kind.DISMISSED && (longRun || !leftOver);
  }

  private static Optional<Jar> jarIn(String file, DropListing listing) {
    return listing.jars().entrySet().stream()
        .filter(jar -> Locations.fileOf(jar.getKey()).equals(file))
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
