package dev.pixmount.launcher;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.BundleWiring;

/** A long run on a home: the saved bundles, a watched drop folder, and perhaps a shell. */
final class Server implements AutoCloseable {
  private static final String GOGO = "org.apache.felix.gogo.";

  @SuppressWarnings("SystemConsoleNull") // only for Windows, where the script cannot tell
  private final boolean terminal =
      Boolean.parseBoolean(
          System.getProperty("pixmount.terminal", Boolean.toString(System.console() != null)));

  private final Log log;
  private final Closeable lock;
  private final Container container;
  private final Journal journal;

  Server(Distribution distribution, Home home, Log log)
      throws IOException, BundleException, InterruptedException {
    this.log = log;
    lock = home.lock();
    var store = new Store(home, distribution);
    State saved = Journal.read(home);
    home.checkSettings();
    Optional<String> damage = Cache.damage(home.cache());
    Path aside = damage.isPresent() ? home.setAside(home.cache(), damage.get()) : null;

    container = Container.persistent(home.cache(), properties(distribution, home), log);
    BundleContext context = container.context();
    State state = new Restorer(context, store, log).restore(saved);
    if (aside != null) {
      Cache.salvage(aside, context);
    }
    var dropFolder = new DropFolder(home.dropFolder(), container, log, state.removed(), true);
    journal = new Journal(home, context, store, state, dropFolder);
    journal.save();
    context.addBundleListener(journal);
    context.addBundleListener(dropFolder);
    UpdateCommands.register(context, journal);
    container.start();
    dropFolder.reconcile();
    DropWatcher.start(container, dropFolder, log);
  }

  private Map<String, String> properties(Distribution distribution, Home home) {
    Map<String, String> properties = new HashMap<>(DropWatcher.properties(home));
    properties.put("felix.cm.dir", home.config().toString());
    properties.put("pixmount.history", home.history().toString());
    properties.put("gosh.home", distribution.root().toString());
    properties.put("gosh.args", terminal ? "" : "--nointeractive --noshutdown");
    return properties;
  }

  /** Runs until a signal, or until the framework is stopped. */
  int serve(CompletableFuture<Boolean> signalled) {
    log.info("running");
    return await(new CompletableFuture<>(), signalled);
  }

  /** Runs until the input ends, and returns the last piped command's status. */
  int runShell(CompletableFuture<Boolean> signalled) throws IOException, BundleException {
    start("runtime");
    start("command");
    if (terminal) {
      startInTerminal();
    } else {
      start("shell");
    }
    var ended = new CompletableFuture<Integer>();
    if (!terminal) {
      var shell = new PipedShell(container, log);
      inBackground("pixmount-shell", () -> ended.complete(shell.run(System.in)));
    }
    return await(ended, signalled);
  }

  /** JLine looks for its ways to a terminal through the context class loader. */
  private void startInTerminal() throws IOException, BundleException {
    Bundle jline = bundle("org.jline");
    jline.start(Bundle.START_TRANSIENT);
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(jline.adapt(BundleWiring.class).getClassLoader());
    try {
      start("jline");
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  private void start(String partOfGogo) throws IOException, BundleException {
    bundle(GOGO + partOfGogo).start(Bundle.START_TRANSIENT);
  }

  private Bundle bundle(String name) throws IOException {
    return container.bundle(name).orElseThrow(() -> new IOException(name + " is missing"));
  }

  private int await(CompletableFuture<Integer> ended, CompletableFuture<Boolean> signalled) {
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
      if (container.isRunning()) {
        DropWatcher.stop(container);
        journal.save();
      }
    }
  }
}
