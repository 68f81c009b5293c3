package dev.pixmount.console;

import dev.pixmount.contracts.BundleChanges;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.felix.gogo.jline.Builtin;
import org.apache.felix.gogo.jline.Converters;
import org.apache.felix.gogo.jline.Posix;
import org.apache.felix.gogo.jline.Procedural;
import org.apache.felix.gogo.jline.Shell;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/** What all the shells of a run share. */
final class Gogo {
  /** A terminal looks here first, since piped shells have commands of the same names. */
  static final String TERMINAL_SCOPE = HelpCommand.HIDDEN_SCOPES + "terminal";

  private final BundleContext context;
  private final BundleChanges launcher;
  private boolean hasTerminalCommands;

  Gogo(BundleContext context, BundleChanges launcher) {
    this.context = context;
    this.launcher = launcher;
  }

  Interpreter open(InputStream in, OutputStream out, OutputStream err) {
    return new Interpreter(context, in, out, err, launcher);
  }

  String property(String name) {
    return context.getProperty(name);
  }

  /** Starting their bundle would publish these too, but also run Gogo's own loop. */
  synchronized void publishTerminalCommands(CommandProcessor processor) {
    if (hasTerminalCommands) {
      return;
    }
    hasTerminalCommands = true;
    context.registerService(
        Converter.class, new Converters(context.getBundle(0).getBundleContext()), null);
    publish(
        new Builtin(),
        "format getopt new set tac type jobs fg bg keymap setopt unsetopt complete history widget"
            + " __files __directories __usage_completion");
    publish(new Procedural(), "each if not throw try until while break continue");
    publish(
        new Posix(processor),
        "cat echo grep sort sleep cd pwd ls less watch nano tmux head tail clear wc date ttop");
    var host =
        new Shell.Context() {
          @Override
          public @Nullable String getProperty(String name) {
            return context.getProperty(name);
          }

          @Override
          public void exit() throws BundleException {
            context.getBundle(0).stop();
          }
        };
    publish(new Shell(host, processor), "gosh sh source help");
  }

  private void publish(Object commands, String names) {
    GogoFunctions.publish(context, TERMINAL_SCOPE, commands, names);
    GogoFunctions.publishAsFallback(context, "gogo", commands, names);
  }
}
