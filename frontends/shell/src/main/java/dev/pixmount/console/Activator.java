package dev.pixmount.console;

import dev.pixmount.console.attach.AttachServer;
import dev.pixmount.console.attach.SystemTerminal;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOError;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ToIntFunction;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/**
 * Publishes the console's commands, and three ways in for the launcher to call: a piped shell, a
 * terminal's, and the socket for {@code attach}. Each takes something to call after every command,
 * and returns an exit status.
 */
public final class Activator implements BundleActivator {
  private final Queue<Closeable> opened = new ConcurrentLinkedQueue<>();
  private @Nullable Gogo gogo;

  /** Called by the framework. */
  public Activator() {}

  @Override
  public void start(BundleContext context) {
    var bundles = new BundleCommands(context);
    GogoFunctions.publish(context, "pixmount", bundles, "install start stop uninstall update");
    GogoFunctions.publish(
        context, HelpCommand.HIDDEN_SCOPES + "completion", bundles, "bundleNames");
    GogoFunctions.publish(context, "pixmount", new HelpCommand(), "help");
    publish(context, "piped", Activator::runPiped);
    publish(context, "terminal", this::runInTerminal);
    publish(context, "socket", this::listen);
  }

  @Override
  public void stop(BundleContext context) throws IOException {
    for (Closeable each : opened) {
      each.close();
    }
  }

  private static int runPiped(Gogo gogo) {
    return new PipedShell(
            gogo.open(
                InputStream.nullInputStream(),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err)),
            () -> true)
        .run(System.in);
  }

  private int runInTerminal(Gogo gogo) throws IOException {
    Terminal terminal = SystemTerminal.open();
    Closeable restore = () -> restore(terminal);
    opened.add(restore);
    try (restore) {
      return new TerminalShell(
              gogo, terminal, gogo.open(terminal.input(), terminal.output(), terminal.output()))
          .run();
    }
  }

  private static void restore(Terminal terminal) {
    try {
      terminal.close();
    } catch (IOException | IOError e) {
      // It is gone already.
    }
  }

  private int listen(Gogo gogo) throws IOException {
    opened.add(
        new AttachServer(
            Path.of(gogo.property("pixmount.socket")),
            (caller, link) -> new AttachedShell(gogo, caller, link).run()));
    return 0;
  }

  private void publish(BundleContext context, String kind, WayIn way) {
    ToIntFunction<Callable<?>> service =
        afterEach -> {
          try {
            return way.run(gogo(context, afterEach));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    context.registerService(
        ToIntFunction.class.getName(),
        service,
        FrameworkUtil.asDictionary(Map.of("pixmount.console", kind)));
  }

  private synchronized Gogo gogo(BundleContext context, Callable<?> afterEach) {
    if (gogo == null) {
      gogo = new Gogo(context, afterEach);
    }
    return gogo;
  }

  private interface WayIn {
    int run(Gogo gogo) throws IOException;
  }
}
