package dev.pixmount.launcher.home;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.deploy.DropFolder;
import dev.pixmount.launcher.deploy.DropListing;
import dev.pixmount.launcher.deploy.Takeover;
import dev.pixmount.launcher.files.DurableFile;
import dev.pixmount.launcher.files.FileTree;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.startlevel.BundleStartLevel;

/** Writes each change to the framework's bundles into the state, before the change returns. */
public final class Journal implements SynchronousBundleListener {
  /** How the location of a bundle starts that is there for this run only. The next removes it. */
  public static final String UNRECORDED = "this-run:";

  private final Path file;
  private final BundleContext context;
  private final JarStore store;
  private final State state;
  private final DropFolder dropFolder;
  private final Log log;
  private byte[] saved;
  private volatile String reportedUnsaved = "";

  public Journal(
      Home home, BundleContext context, JarStore store, State state, DropFolder dropFolder)
      throws IOException {
    this.context = context;
    this.store = store;
    this.state = state;
    this.dropFolder = dropFolder;
    file = file(home);
    log = home.log();
    saved = Files.readAllBytes(file);
  }

  /** The saved state. If that is damaged, it is set aside, with the cache that it described. */
  public static State read(Home home) throws IOException {
    String damage = "its list of bundles is missing";
    try {
      if (Files.exists(file(home))) {
        return State.parse(Files.readAllBytes(file(home)));
      }
    } catch (IllegalArgumentException e) {
      damage = String.valueOf(e.getMessage());
    }
    if (Files.exists(file(home)) || !FileTree.jars(home.state().resolve("jars")).isEmpty()) {
      home.setAside(home.state(), damage);
    }
    if (Files.exists(home.cache())) {
      home.setAside(home.cache(), "no state describes it");
    }
    State fresh = State.empty();
    DurableFile.replace(file(home), fresh.toBytes());
    return fresh;
  }

  private static Path file(Home home) {
    return home.state().resolve("bundles.properties");
  }

  @Override
  public void bundleChanged(BundleEvent event) {
    Bundle bundle = event.getBundle();
    if (Takeover.isRehearsal(bundle) || bundle.getLocation().startsWith(UNRECORDED)) {
      return;
    }
    boolean byHand = !dropFolder.isAtWork();
    try {
      record(event.getType(), bundle, byHand);
    } catch (IOException e) {
      String now = state.toString();
      if (now.equals(reportedUnsaved)) {
        return; // the events of other bundles only try again
      }
      reportedUnsaved = now;
      log.error(
          "the change to "
              + bundle.getSymbolicName()
              + " will be lost at a restart: "
              + FailureText.of(e));
    }
  }

  /** Makes the jar before the current one the current one, and returns it. */
  public synchronized Optional<Jar> stepBack(Bundle bundle) throws IOException {
    State.Entry entry = state.bundles().get(bundle.getLocation());
    Optional<Jar> previous =
        entry == null || entry.jars().size() < 2 ? Optional.empty() : store.jar(entry.withoutJar());
    if (entry != null && previous.isPresent()) {
      state.bundles().put(bundle.getLocation(), entry.withoutJar());
    }
    return previous;
  }

  private synchronized void record(int type, Bundle bundle, boolean byHand) throws IOException {
    if (type == BundleEvent.INSTALLED || type == BundleEvent.UPDATED) {
      recordJar(bundle);
    } else if (type == BundleEvent.UNINSTALLED) {
      State.Entry entry = state.bundles().remove(bundle.getLocation());
      if (entry != null && entry.shipped()) {
        state.removed().add(entry.name());
      } else if (byHand && DropListing.isDropped(bundle.getLocation())) {
        state.removed().add(bundle.getLocation());
      }
    }
    save();
  }

  private void recordJar(Bundle bundle) throws IOException {
    String name = String.valueOf(bundle.getSymbolicName());
    Optional<Jar> jar = JarStore.contentOf(bundle);
    JarStore.Shipped shipped = store.shipped().get(name);
    boolean asShipped =
        shipped != null
            && jar.map(Jar::digest).equals(Optional.of(shipped.jar().digest()))
            && !DropListing.isDropped(bundle.getLocation());
    State.Entry entry = state.bundles().get(bundle.getLocation());
    // Installing the shipped jar again, by whatever path, undoes its removal.
    boolean inShippedPlace =
        entry != null
            ? entry.shipped() && entry.name().equals(name)
            : asShipped && state.removed().remove(name);
    String token =
        asShipped && inShippedPlace ? State.SHIPPED : jar.map(Jar::digest).orElse(State.IN_PLACE);
    if (jar.isPresent() && !token.equals(State.SHIPPED)) {
      store.keep(jar.get());
    }
    state
        .bundles()
        .put(
            bundle.getLocation(),
            entry != null
                ? entry.withJar(token)
                : new State.Entry(name, inShippedPlace, List.of(token), false));
  }

  public synchronized void save() throws IOException {
    for (Bundle bundle : context.getBundles()) {
      BundleStartLevel level = bundle.adapt(BundleStartLevel.class);
      if (level != null && bundle.getState() != Bundle.UNINSTALLED) {
        state
            .bundles()
            .computeIfPresent(
                bundle.getLocation(),
                (location, entry) -> entry.withStarted(level.isPersistentlyStarted()));
      }
    }
    byte[] now = state.toBytes();
    if (!Arrays.equals(now, saved)) {
      DurableFile.replace(file, now);
      saved = now;
      store.prune(state);
    }
  }
}
