package dev.pixmount.console.attach;

import java.io.IOException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** Opens the terminal that this process runs in. */
public final class SystemTerminal {
  private SystemTerminal() {}

  /** JLine looks for its ways to a terminal through the context class loader. */
  public static Terminal open() throws IOException {
    Thread.currentThread().setContextClassLoader(Terminal.class.getClassLoader());
    return TerminalBuilder.builder()
        .name("pixmount")
        .system(true)
        // Through JNA, JLine leaves a Linux terminal with IEXTEN off. It then uses stty instead.
        .jna(!System.getProperty("os.name").equals("Linux"))
        .nativeSignals(true)
        .signalHandler(Terminal.SignalHandler.SIG_IGN)
        .build();
  }
}
