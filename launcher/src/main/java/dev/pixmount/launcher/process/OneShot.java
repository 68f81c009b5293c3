package dev.pixmount.launcher.process;

import dev.pixmount.common.files.FileTree;
import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.contracts.CommandLines;
import dev.pixmount.launcher.deploy.Deployer;
import dev.pixmount.launcher.deploy.DropFolder;
import dev.pixmount.launcher.deploy.DropNotes;
import dev.pixmount.launcher.deploy.Ledger;
import dev.pixmount.launcher.files.Distribution;
import dev.pixmount.launcher.framework.ClassPathModules;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Log;
import dev.pixmount.launcher.home.Home;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import javax.xml.parsers.SAXParserFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.FrameworkWiring;

/** Runs one command in a framework of its own: the shipped bundles and the drop folder's. */
final class OneShot {
  /** The other runtime jars are only libraries here, since one command has no stored settings. */
  private static final Set<String> SERVICES =
      Set.of("org.apache.felix.log.jar", "org.apache.felix.scr.jar");

  /**
   * Their components would slow the start of every command, so only those that may ask get them.
   */
  private static final Set<String> OPERATIONS =
      Set.of("pixmount-operations.jar", "pixmount-smart-crop.jar");

  private OneShot() {}

  static int run(
      Distribution distribution,
      Home home,
      Log log,
      List<String> arguments,
      CompletableFuture<Boolean> signalled)
      throws IOException, BundleException, InterruptedException {
    // picocli would otherwise load these classes, to convert types that no command takes.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    WarmUp.start();
    boolean hasDrops = !FileTree.jars(home.dropFolder()).isEmpty();
    // A child gets the bundles that its codec is wired to, so they must be wired.
    var modules = new ClassPathModules(distribution.bundles(), hasDrops || isolates());
    if (modules.areAlone()) {
      // Each of these spares a search of the class path for services.
      System.setProperty("felix.extensions.disable", "true");
      System.setProperty(
          "javax.xml.parsers.SAXParserFactory",
          SAXParserFactory.newDefaultInstance().getClass().getName());
    }
    try (var container = Container.forOneCommand(modules, log)) {
      if (hasDrops) {
        var deployer = new Deployer(container, Ledger.NONE, log);
        startShipped(container, modules, distribution, Set.of(), log);
        try {
          new DropFolder(home.dropFolder(), container, deployer, log, DropNotes.none(), false)
              .reconcile();
          return runCommand(container, arguments, signalled);
        } finally {
          deployer.close(false);
        }
      }
      boolean filters = arguments.stream().anyMatch(OneShot::concernsOperations);
      startShipped(container, modules, distribution, filters ? Set.of() : OPERATIONS, log);
      if (!isolates()) {
        container.abandonOnClose();
      }
      return runCommand(container, arguments, signalled);
    }
  }

  private static boolean concernsOperations(String argument) {
    return argument.equals("operations")
        || argument.startsWith("--filter")
        || argument.startsWith("--gravity");
  }

  @SuppressWarnings("FutureReturnValueIgnored") // an interrupt cannot fail
  private static int runCommand(
      Container container, List<String> arguments, CompletableFuture<Boolean> signalled)
      throws IOException {
    CommandLines commands =
        container
            .service(CommandLines.class)
            .orElseThrow(() -> new IOException("the commands did not start"));
    signalled.thenRun(Thread.currentThread()::interrupt);
    return commands.run(arguments.toArray(String[]::new));
  }

  private static void startShipped(
      Container container,
      ClassPathModules modules,
      Distribution distribution,
      Set<String> leftOut,
      Log log)
      throws IOException, BundleException {
    BundleContext context = container.context();
    for (Path jar : distribution.runtime()) {
      if (!modules.areAlone() || SERVICES.contains(FileTree.name(jar))) {
        context.installBundle(modules.location(jar)).start();
      }
    }
    List<Bundle> own = new ArrayList<>();
    for (Path jar : distribution.own()) {
      if (!leftOut.contains(FileTree.name(jar))) {
        own.add(context.installBundle(modules.location(jar)));
      }
    }
    // Resolving them together is quicker than one by one as they start.
    context.getBundle().adapt(FrameworkWiring.class).resolveBundles(null);
    container.start();
    // A start that waits for a child would outlast the patience of Declarative Services' locks.
    (isolates() ? own.stream() : own.parallelStream()).forEach(bundle -> start(bundle, log));
  }

  private static boolean isolates() {
    return System.getProperty(Setting.PREFIX + Setting.ISOLATE.key()) != null;
  }

  private static void start(Bundle bundle, Log log) {
    try {
      bundle.start(Bundle.START_TRANSIENT);
    } catch (BundleException e) {
      log.error(bundle.getSymbolicName() + ": " + FailureText.of(e));
    }
  }
}
