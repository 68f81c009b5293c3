package dev.pixmount.console;

import static java.util.Objects.requireNonNull;

import dev.pixmount.console.attach.AttachServer;
import dev.pixmount.console.attach.SystemTerminal;
import dev.pixmount.contracts.BundleChanges;
import dev.pixmount.contracts.Shells;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOError;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jline.terminal.Terminal;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Publishes the console's commands, and the ways in which the launcher opens a shell. */
public final class Activator implements BundleActivator {
  private final Queue<Closeable> opened = new ConcurrentLinkedQueue<>();

  /** Called by the framework. */
  public Activator() {}

  @Override
  public void start(BundleContext context) {
    BundleChanges launcher =
        context.getService(
            requireNonNull(
                context.getServiceReference(BundleChanges.class), "there is no launcher"));
    var bundles = new BundleCommands(context, launcher);
    GogoFunctions.publish(
        context, "pixmount", bundles, "install start stop uninstall update rollback");
    GogoFunctions.publish(
        context, HelpCommand.HIDDEN_SCOPES + "completion", bundles, "bundleNames");
    GogoFunctions.publish(context, "pixmount", new HelpCommand(), "help");
    context.registerService(Shells.class, new WaysIn(new Gogo(context, launcher)), null);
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

  private void listen(Gogo gogo) throws IOException {
    opened.add(
        new AttachServer(
            Path.of(gogo.property("pixmount.socket")),
            (caller, link) -> new AttachedShell(gogo, caller, link).run()));
  }

  private final class WaysIn implements Shells {
    private final Gogo gogo;

    WaysIn(Gogo gogo) {
      this.gogo = gogo;
    }

    @Override
    public int runPiped() {
      return Activator.runPiped(gogo);
    }

    @Override
    public int runInTerminal() throws IOException {
      return Activator.this.runInTerminal(gogo);
    }

    @Override
    public void listen() throws IOException {
      Activator.this.listen(gogo);
    }
  }
}
