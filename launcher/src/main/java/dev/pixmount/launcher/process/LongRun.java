package dev.pixmount.launcher.process;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.contracts.BundleChanges;
import dev.pixmount.contracts.Reservations;
import dev.pixmount.contracts.Shells;
import dev.pixmount.launcher.deploy.Deployer;
import dev.pixmount.launcher.deploy.DropFolder;
import dev.pixmount.launcher.deploy.DropWatcher;
import dev.pixmount.launcher.files.Distribution;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Log;
import dev.pixmount.launcher.home.CacheCheck;
import dev.pixmount.launcher.home.Home;
import dev.pixmount.launcher.home.JarStore;
import dev.pixmount.launcher.home.Journal;
import dev.pixmount.launcher.home.Restorer;
import dev.pixmount.launcher.home.State;
import dev.pixmount.launcher.maven.MavenRepository;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/**
 * A long run on a home: the saved bundles, a watched drop folder, the socket for {@code attach},
 * and perhaps a shell or the picture server.
 */
final class LongRun implements AutoCloseable {
  private static final String GOGO = "org.apache.felix.gogo.";

  // The part of the heap that may be held outside running calls. A server keeps nothing itself.
  private static final double SERVER_HEAP = 3.0 / 4;
  private static final double DAEMON_HEAP = 7.0 / 8;

  private final Log log = Log.withTimesTo(System.err);
  private final Distribution distribution;
  private final Optional<ServerBundles> server;

  /** Ends when the JVM begins to shut down, and is false if no signal was the cause. */
  private final CompletableFuture<Boolean> signalled;

  private final Closeable lock;
  private final Container container;
  private final Journal journal;
  private final Deployer deployer;

  LongRun(
      Distribution distribution,
      Optional<ServerBundles> server,
      CompletableFuture<Boolean> signalled)
      throws IOException, BundleException, InterruptedException {
    this.distribution = distribution;
    this.server = server;
    this.signalled = signalled;
    var home = new Home(Home.locate(), log);
    lock = home.lock();
    var store = new JarStore(home, distribution);
    State saved = Journal.read(home);
    home.checkSettings();
    Optional<String> damage = CacheCheck.damage(home.cache(), store);
    Path aside = damage.isPresent() ? home.setAside(home.cache(), damage.get()) : null;

    container = Container.persistent(home.cache(), properties(home), log);
    BundleContext context = container.context();
    State state = new Restorer(context, store, log).restore(saved);
    if (aside != null) {
      CacheCheck.salvage(aside, context);
    }
    journal = new Journal(home, container, store, state);
    journal.save();
    context.addBundleListener(journal);
    context.addBundleListener(new OutsideLog(container, journal, log));
    deployer = new Deployer(container, journal, log);
    var dropFolder =
        new DropFolder(home.dropFolder(), container, deployer, log, journal.dropNotes(), true);
    context.addBundleListener(dropFolder);
    var maven = new MavenRepository(distribution);
    context.registerService(
        BundleChanges.class,
        new ShellChanges(container, deployer, store, journal, maven, log),
        null);
    container.start();
    dropFolder.reconcile();
    DropWatcher.start(container, dropFolder, log);
  }

  @SuppressWarnings("SystemConsoleNull") // only for Windows, where the script cannot tell
  static boolean hasTerminal() {
    String told = System.getProperty("pixmount.terminal");
    return told != null ? Boolean.parseBoolean(told) : System.console() != null;
  }

  private Map<String, String> properties(Home home) {
    Map<String, String> properties =
        new HashMap<>(
            DropWatcher.properties(home.dropFolder(), home.cache().resolve("fileinstall")));
    properties.put("felix.cm.dir", home.config().toString());
    properties.put("pixmount.history", home.history().toString());
    properties.put("pixmount.socket", home.socket().toString());
    server.map(ServerBundles::frameworkProperties).ifPresent(properties::putAll);
    properties.put("gosh.home", distribution.root().toString());
    properties.put("gosh.args", "--nointeractive --noshutdown");
    return properties;
  }

  /** Runs until a signal, or until the framework is stopped. */
  int runDaemon() throws IOException, BundleException {
    watchHeap(server.isPresent() ? SERVER_HEAP : DAEMON_HEAP);
    startConsole();
    if (server.isPresent()) {
      server.get().start(container, distribution);
      System.out.println("listening on " + server.get().url());
    } else {
      log.info("running");
    }
    return await(new CompletableFuture<>());
  }

  /** Runs until the input ends, and returns the last piped command's status. */
  int runShell() throws IOException, BundleException {
    watchHeap(1); // its variables may hold as many pictures as fit
    Shells shells = startConsole();
    var ended = new CompletableFuture<Integer>();
    inBackground(
        "pixmount-shell",
        () -> {
          try {
            return ended.complete(hasTerminal() ? shells.runInTerminal() : shells.runPiped());
          } catch (IOException | RuntimeException | Error e) {
            log.error("the console failed: " + FailureText.of(e));
            return ended.complete(1);
          }
        });
    return await(ended);
  }

  private void watchHeap(double share) {
    HeapWatch.start(log, share, this::reserved);
  }

  private long reserved() {
    try {
      return container.service(Reservations.class).map(Reservations::reserved).orElse(0L);
    } catch (IllegalStateException notRunning) {
      return 0;
    }
  }

  private Shells startConsole() throws IOException, BundleException {
    for (String name :
        List.of(GOGO + "runtime", GOGO + "command", GOGO + "shell", "dev.pixmount.console")) {
      start(name);
    }
    Shells shells =
        container
            .service(Shells.class)
            .orElseThrow(() -> new IOException("the console did not start"));
    try {
      shells.listen();
    } catch (IOException e) {
      log.error("nobody can attach to this run: " + FailureText.of(e));
    }
    return shells;
  }

  private void start(String name) throws IOException, BundleException {
    bundle(name).start(Bundle.START_TRANSIENT);
  }

  private Bundle bundle(String name) throws IOException {
    return container.bundle(name).orElseThrow(() -> new IOException(name + " is missing"));
  }

  private int await(CompletableFuture<Integer> ended) {
    inBackground(
        "pixmount-stop",
        () -> {
          container.awaitStop();
          return ended.complete(0);
        });
    return ended.applyToEither(signalled.thenApply(signal -> 0), status -> status).join();
  }

  private static void inBackground(String name, Callable<Boolean> work) {
    var thread = new Thread(new FutureTask<>(work), name);
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException, BundleException {
    try (lock;
        container) {
      // This comes first, since a supervisor may not wait for the last requests.
      deployer.close(signalled.getNow(true));
      if (container.isRunning()) {
        if (server.isPresent()) {
          server.get().stop();
        }
        DropWatcher.stop(container);
        journal.save();
      }
    }
  }
}
