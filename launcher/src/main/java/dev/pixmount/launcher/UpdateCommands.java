package dev.pixmount.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.BundleRevision;

/**
 * The Gogo functions {@code update}, which says how things stand if it fails, and {@code rollback}.
 */
final class UpdateCommands {
  private final BundleContext context;
  private final Journal journal;

  private UpdateCommands(BundleContext context, Journal journal) {
    this.context = context;
    this.journal = journal;
  }

  static void register(BundleContext context, Journal journal) {
    Map<String, Object> properties =
        Map.of(
            "osgi.command.scope",
            "pixmount",
            "osgi.command.function",
            new String[] {"update", "rollback"});
    context.registerService(
        Object.class, new UpdateCommands(context, journal), FrameworkUtil.asDictionary(properties));
  }

  /** Replaces a bundle's jar with a file or URL, or else with what is at its location now. */
  public void update(String... arguments) throws IOException {
    if (arguments.length < 1 || arguments.length > 2) {
      throw new IOException("use update BUNDLE [JAR], with a bundle's id or symbolic name");
    }
    Bundle bundle = find(arguments[0]);
    String from = arguments.length > 1 ? arguments[1] : bundle.getLocation();
    Jar jar;
    try (InputStream in =
        from.matches("[a-z]{2,}:.*")
            ? URI.create(from.replace(" ", "%20")).toURL().openStream()
            : Files.newInputStream(Path.of(from))) {
      jar = Jar.of(in.readAllBytes());
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException(from + " cannot be used, so nothing was changed: " + Reasons.of(e));
    }
    BundleRevision before = bundle.adapt(BundleRevision.class);
    try {
      replace(bundle, jar);
    } catch (BundleException e) {
      boolean unchanged = before.equals(bundle.adapt(BundleRevision.class));
      throw new IOException(
          "the update failed: "
              + Reasons.of(e)
              + (unchanged
                  ? "; nothing was changed"
                  : "; 'rollback " + bundle.getBundleId() + "' goes back"));
    }
  }

  /** Puts back the jar that a bundle had before its last update. */
  public String rollback(String... arguments) throws IOException, BundleException {
    if (arguments.length != 1) {
      throw new IOException("use rollback BUNDLE, with a bundle's id or symbolic name");
    }
    Bundle bundle = find(arguments[0]);
    replace(
        bundle,
        journal
            .stepBack(bundle)
            .orElseThrow(
                () ->
                    new IOException(
                        bundle.getSymbolicName() + " has no earlier version to go back to")));
    return bundle.getSymbolicName() + " is back at " + bundle.getVersion();
  }

  /** Felix restarts only what was running, and after a bad update the bundle is not. */
  private static void replace(Bundle bundle, Jar jar) throws BundleException {
    bundle.update(jar.open());
    if (bundle.adapt(BundleStartLevel.class).isPersistentlyStarted()) {
      bundle.start();
    }
  }

  private Bundle find(String which) throws IOException {
    return Stream.of(context.getBundles())
        .filter(
            each ->
                which.equals(each.getSymbolicName())
                    || which.equals(Long.toString(each.getBundleId())))
        .max(Comparator.comparing(each -> each.getState() == Bundle.ACTIVE))
        .orElseThrow(() -> new IOException("there is no bundle " + which));
  }
}
