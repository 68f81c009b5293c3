package dev.pixmount.launcher.process;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.deploy.Refusal;
import dev.pixmount.launcher.deploy.Standby;
import dev.pixmount.launcher.deploy.Takeover;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Log;
import dev.pixmount.launcher.home.JarStore;
import dev.pixmount.launcher.home.Journal;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;

/**
 * The Gogo functions {@code update} and {@code rollback}. A bundle keeps its id through both, so
 * the new jar is first rehearsed beside it.
 */
final class UpdateCommands {
  private final Container container;
  private final JarStore store;
  private final Journal journal;
  private final Log log;

  UpdateCommands(Container container, JarStore store, Journal journal, Log log) {
    this.container = container;
    this.store = store;
    this.journal = journal;
    this.log = log;
  }

  /** The console's own {@code update} resolves a relative path, and then calls this one. */
  void register() {
    register("pixmount-launcher", "update");
    register("pixmount", "rollback");
  }

  private void register(String scope, String function) {
    Map<String, Object> properties =
        Map.of("osgi.command.scope", scope, "osgi.command.function", function);
    container.context().registerService(Object.class, this, FrameworkUtil.asDictionary(properties));
  }

  /** Replaces a bundle's jar with a file or URL, or else with what is at its location now. */
  public void update(String... arguments)
      throws IOException, BundleException, InterruptedException {
    if (arguments.length < 1 || arguments.length > 2) {
      throw new IOException("use update BUNDLE [JAR], with a bundle's id or symbolic name");
    }
    Bundle bundle = find(arguments[0]);
    String from = arguments.length > 1 ? arguments[1] : bundle.getLocation();
    Jar jar = read(from);
    if (!jar.name().equals(bundle.getSymbolicName())) {
      throw unused(from, "it is " + jar.name() + ", not " + bundle.getSymbolicName());
    }
    synchronized (container.refresher()) {
      if (Standby.isWanted(bundle) && !Takeover.isPartOfRuntime(jar) && !isSingleton(bundle)) {
        Optional<Refusal> refusal = new Takeover(container, log).rehearse(jar);
        if (refusal.isPresent()) {
          throw unused(from, refusal.get().reason());
        }
      }
      Optional<Jar> before = JarStore.contentOf(bundle);
      try {
        replace(bundle, jar);
      } catch (BundleException e) {
        if (before.isPresent() && !runs(bundle, before.get())) {
          replace(bundle, journal.stepBack(bundle).orElse(before.get()));
        }
        throw unused(from, FailureText.of(e));
      }
    }
  }

  /** Puts back the jar that a bundle had before its last update. */
  public String rollback(String... arguments) throws IOException, BundleException {
    if (arguments.length != 1) {
      throw new IOException("use rollback BUNDLE, with a bundle's id or symbolic name");
    }
    Bundle bundle = find(arguments[0]);
    Optional<Jar> previous = journal.stepBack(bundle);
    if (previous.isEmpty()) {
      throw new IOException(bundle.getSymbolicName() + " has no earlier version to go back to");
    }
    synchronized (container.refresher()) {
      replace(bundle, previous.get());
    }
    return bundle.getSymbolicName() + " is back at " + bundle.getVersion();
  }

  private static Jar read(String from) throws IOException {
    try (InputStream in =
        from.matches("[a-z]{2,}:.*")
            ? URI.create(from.replace(" ", "%20")).toURL().openStream()
            : Files.newInputStream(Path.of(from))) {
      return Jar.of(in.readAllBytes());
    } catch (IOException e) {
      throw unused(from, FailureText.of(e));
    } catch (IllegalArgumentException e) {
      throw unused(from, "it is neither a path nor a URL");
    }
  }

  private static IOException unused(String from, String reason) {
    return new IOException(from + " cannot be used, so nothing was changed: " + reason);
  }

  private static boolean runs(Bundle bundle, Jar jar) throws IOException {
    return JarStore.contentOf(bundle).map(Jar::digest).equals(Optional.of(jar.digest()));
  }

  private static boolean isSingleton(Bundle bundle) {
    return bundle.getHeaders("").get(Constants.BUNDLE_SYMBOLICNAME).contains("singleton");
  }

  /** Felix restarts only what was running, and after a bad update the bundle is not. */
  private void replace(Bundle bundle, Jar jar) throws BundleException {
    bundle.update(jar.open());
    if (new Standby(container.context(), log).isDue(bundle)) {
      bundle.start();
    }
  }

  private Bundle find(String which) throws IOException {
    Bundle bundle =
        Stream.of(container.context().getBundles())
            .filter(
                each ->
                    which.equals(each.getSymbolicName())
                        || which.equals(Long.toString(each.getBundleId())))
            .max(Comparator.comparing(each -> each.getState() == Bundle.ACTIVE))
            .orElseThrow(() -> new IOException("there is no bundle " + which));
    JarStore.Shipped shipped = store.shipped().get(bundle.getSymbolicName());
    if (bundle.getBundleId() == 0 || (shipped != null && shipped.console())) {
      throw new IOException(
          bundle.getSymbolicName() + " runs this shell, and changes only with the distribution");
    }
    if (bundle.getLocation().startsWith(Journal.UNRECORDED)) {
      throw new IOException(
          bundle.getSymbolicName() + " runs the server, and changes only with the distribution");
    }
    return bundle;
  }
}
