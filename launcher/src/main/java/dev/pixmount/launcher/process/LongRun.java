package dev.pixmount.launcher.process;

import dev.pixmount.common.text.FailureText;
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
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/**
 * A long run on a home: the saved bundles, a watched drop folder, the socket for {@code attach},
 * and perhaps a shell or the picture server.
 */
final class LongRun implements AutoCloseable {
  private static final String GOGO = "org.apache.felix.gogo.";

  private final Log log = Log.withTimesTo(System.err);
  private final Distribution distribution;
  private final Optional<ServerBundles> server;
  private final Closeable lock;
  private final Container container;
  private final Journal journal;

  LongRun(Distribution distribution, Optional<ServerBundles> server)
      throws IOException, BundleException, InterruptedException {
    this.distribution = distribution;
    this.server = server;
    var home = new Home(Home.locate(), log);
    lock = home.lock();
    var store = new JarStore(home, distribution);
    State saved = Journal.read(home);
    home.checkSettings();
    Optional<String> damage = CacheCheck.damage(home.cache());
    Path aside = damage.isPresent() ? home.setAside(home.cache(), damage.get()) : null;

    container = Container.persistent(home.cache(), properties(home), log);
    BundleContext context = container.context();
    State state = new Restorer(context, store, log).restore(saved);
    if (aside != null) {
      CacheCheck.salvage(aside, context);
    }
    var dropFolder = new DropFolder(home.dropFolder(), container, log, state.removed(), true);
    journal = new Journal(home, context, store, state, dropFolder);
    journal.save();
    context.addBundleListener(journal);
    context.addBundleListener(dropFolder);
    new UpdateCommands(container, store, journal, log).register();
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
  int runService(CompletableFuture<Boolean> signalled) throws IOException, BundleException {
    startConsole();
    if (server.isPresent()) {
      server.get().start(container, distribution);
      System.out.println("listening on " + server.get().url());
    } else {
      log.info("running");
    }
    return await(new CompletableFuture<>(), signalled);
  }

  /** Runs until the input ends, and returns the last piped command's status. */
  int runShell(CompletableFuture<Boolean> signalled) throws IOException, BundleException {
    startConsole();
    IntSupplier shell = console(hasTerminal() ? "terminal" : "piped");
    var ended = new CompletableFuture<Integer>();
    inBackground(
        "pixmount-shell",
        () -> {
          try {
            return ended.complete(shell.getAsInt());
          } catch (RuntimeException | Error e) {
            log.error("the console failed: " + FailureText.of(e));
            return ended.complete(1);
          }
        });
    return await(ended, signalled);
  }

  @SuppressWarnings("ReturnValueIgnored") // opening the socket has no status to give
  private void startConsole() throws IOException, BundleException {
    for (String name :
        List.of(GOGO + "runtime", GOGO + "command", GOGO + "shell", "dev.pixmount.console")) {
      start(name);
    }
    try {
      console("socket").getAsInt();
    } catch (UncheckedIOException e) {
      log.error("nobody can attach to this run: " + FailureText.of(e));
    }
  }

  private IntSupplier console(String kind) throws IOException {
    @SuppressWarnings("unchecked") // the property says what it is
    ToIntFunction<Callable<?>> console =
        container
            .service(ToIntFunction.class, "(pixmount.console=" + kind + ")")
            .orElseThrow(() -> new IOException("the console did not start"));
    // The next command must not meet bundles that are restarting.
    return () -> console.applyAsInt(container.refresher()::refresh);
  }

  private void start(String name) throws IOException, BundleException {
    bundle(name).start(Bundle.START_TRANSIENT);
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
        if (server.isPresent()) {
          server.get().stop();
        }
        DropWatcher.stop(container);
        journal.save();
      }
    }
  }
}
