package dev.pixmount.launcher.home;

import dev.pixmount.common.files.FileTree;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.deploy.DropNotes;
import dev.pixmount.launcher.deploy.Ledger;
import dev.pixmount.launcher.deploy.Locations;
import dev.pixmount.launcher.files.DurableFile;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.BundleJars;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Lifecycle;
import dev.pixmount.launcher.framework.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.startlevel.BundleStartLevel;

/** Writes each change to the framework's bundles into the state, before the change returns. */
public final class Journal implements SynchronousBundleListener, Ledger {
  private final Path file;
  private final BundleContext context;
  private final JarStore store;
  private final State state;
  private final Lifecycle lifecycle;
  private final Log log;
  private State saved;
  private String reportedUnsaved = "";
  private Optional<Bundle> rollingBack = Optional.empty();

  public Journal(Home home, Container container, JarStore store, State state) throws IOException {
    context = container.context();
    this.store = store;
    this.state = state;
    lifecycle = container.lifecycle();
    file = file(home);
    log = home.log();
    saved = State.parse(Files.readAllBytes(file));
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
    if (!bundle.getLocation().startsWith(Locations.THIS_RUN)) {
      edit(String.valueOf(bundle.getSymbolicName()), () -> record(event.getType(), bundle));
    }
  }

  @Override
  public void begin(String location, String subject) {
    edit(
        subject,
        () -> {
          Optional<State.Entry> before = Optional.ofNullable(state.bundles().get(location));
          state
              .unconfirmed()
              .put(
                  location,
                  new State.Unconfirmed(
                      subject,
                      before.map(State.Entry::jars).orElse(List.of()),
                      before.filter(State.Entry::started).isPresent()));
        });
  }

  @Override
  public void forget(String location) {
    edit(location, () -> state.unconfirmed().remove(location));
  }

  @Override
  public void undo(String location) {
    edit(location, () -> state.undo(location));
  }

  public DropNotes dropNotes() {
    return new DropNotes(state.removed(), state.refused(), () -> edit("the drop folder", () -> {}));
  }

  /** Keeps a dropped jar that was uninstalled by hand out until its file changes. */
  public void dismiss(String location) {
    if (Locations.isDropped(location)) {
      edit(location, () -> state.removed().add(location));
    }
  }

  /** A full disk stops no change. Later ones try again, and say nothing if there is no news. */
  private synchronized void edit(String what, Edit edit) {
    try {
      edit.make();
      write();
    } catch (IOException e) {
      String now = state.bundles().toString() + state.removed();
      if (!now.equals(reportedUnsaved)) {
        reportedUnsaved = now;
        log.error("the change to " + what + " will be lost at a restart: " + FailureText.of(e));
      }
    }
  }

  /** The jars that a bundle had before its present one, the last first, as far as they are kept. */
  public synchronized List<Jar> earlierJars(Bundle bundle) throws IOException {
    List<Jar> jars = new ArrayList<>();
    State.Entry entry = state.bundles().get(bundle.getLocation());
    while (entry != null && entry.jars().size() > 1) {
      entry = entry.withoutJar();
      Optional<Jar> jar = store.jar(entry);
      if (jar.isEmpty()) {
        break;
      }
      jars.add(jar.get());
    }
    return jars;
  }

  /** Names the bundle whose next update goes back in its history, and does not add to it. */
  public synchronized void expectRollback(Optional<Bundle> bundle) {
    rollingBack = bundle;
  }

  /**
   * The SHA-256 of the jar that is now at a location, or an empty string. A shipped jar is hashed
   * only when that is asked for.
   */
  public synchronized Supplier<String> digestAt(String location) {
    State.Entry entry = state.bundles().get(location);
    if (entry == null || entry.jars().get(0).equals(State.IN_PLACE)) {
      return () -> "";
    }
    JarStore.Shipped shipped = store.shipped().get(entry.name());
    return entry.jars().get(0).equals(State.SHIPPED) && shipped != null
        ? shipped.jar()::digest
        : () -> entry.jars().get(0);
  }

  private void record(int type, Bundle bundle) throws IOException {
    if (type == BundleEvent.INSTALLED || type == BundleEvent.UPDATED) {
      recordJar(bundle);
    } else if (type == BundleEvent.UNINSTALLED) {
      State.Entry entry = state.bundles().remove(bundle.getLocation());
      if (entry != null && entry.shipped()) {
        state.removed().add(entry.name());
      } else if (!lifecycle.isAtWork() && Locations.isDropped(bundle.getLocation())) {
        state.removed().add(bundle.getLocation());
      }
    }
    recordMarks();
  }

  private void recordJar(Bundle bundle) throws IOException {
    String name = String.valueOf(bundle.getSymbolicName());
    Optional<Jar> jar = BundleJars.of(bundle);
    JarStore.Shipped shipped = store.shipped().get(name);
    boolean asShipped =
        shipped != null
            && jar.map(Jar::digest).equals(Optional.of(shipped.jar().digest()))
            && !Locations.isDropped(bundle.getLocation());
    State.Entry entry = state.bundles().get(bundle.getLocation());
    if (entry != null && entry.jars().size() > 1 && rollingBack.equals(Optional.of(bundle))) {
      entry = entry.withoutJar();
      rollingBack = Optional.empty();
    }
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
    recordMarks();
    write();
  }

  private void recordMarks() {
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
  }

  private void write() throws IOException {
    if (!state.equals(saved)) {
      State now = state.copy();
      DurableFile.replace(file, now.toBytes());
      saved = now;
      store.prune(state);
    }
  }

  private interface Edit {
    void make() throws IOException;
  }
}
