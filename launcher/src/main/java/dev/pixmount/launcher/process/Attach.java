package dev.pixmount.launcher.process;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.files.Distribution;
import dev.pixmount.launcher.home.Home;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;

/** Runs {@code pixmount attach}, whose code is in the console's jars. It needs no framework. */
final class Attach {
  private static final String USAGE =
      """
      Usage: pixmount attach
      Opens the shell of the server, daemon or shell that runs on PIXMOUNT_HOME. It takes
      piped commands too. Leaving it, with exit or Ctrl-D, does not stop that process.""";

  private Attach() {}

  @SuppressWarnings("FutureReturnValueIgnored") // an interrupt cannot fail
  static int run(
      Distribution distribution,
      Home home,
      List<String> arguments,
      CompletableFuture<Boolean> signalled)
      throws IOException {
    if (!arguments.isEmpty()) {
      if (!List.of("--help", "-h").contains(arguments.get(0))) {
        throw new UsageException("attach", "it takes no arguments; pipe commands into it");
      }
      System.out.println(USAGE);
      return 0;
    }
    Callable<?> client = client(distribution, home);
    signalled.thenRun(Thread.currentThread()::interrupt);
    try {
      return (Integer) client.call();
    } catch (Exception e) {
      if (signalled.isDone()) {
        return 1;
      }
      throw e instanceof IOException failure ? failure : new IOException(FailureText.of(e), e);
    }
  }

  private static Callable<?> client(Distribution distribution, Home home) throws IOException {
    List<URL> jars = new ArrayList<>();
    for (Path jar : distribution.console()) {
      jars.add(jar.toUri().toURL());
    }
    try {
      return (Callable<?>)
          new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())
              .loadClass("dev.pixmount.console.attach.AttachClient")
              .getConstructor(Path.class, boolean.class)
              .newInstance(home.socket(), LongRun.hasTerminal());
    } catch (ReflectiveOperationException e) {
      throw new IOException("the distribution's console cannot be used: " + FailureText.of(e), e);
    }
  }
}
