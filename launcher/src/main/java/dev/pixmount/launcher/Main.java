package dev.pixmount.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleException;

/** The entry point of {@code bin/pixmount}. */
final class Main {
  private static final long GRACE_SECONDS = 60;

  private Main() {}

  public static void main(String[] arguments) {
    System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    var signalled = new CompletableFuture<Boolean>();
    var status = new CompletableFuture<Integer>();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> windDown(signalled, status)));
    try {
      status.complete(run(List.of(arguments), signalled));
    } finally {
      status.complete(1);
    }
    if (!signalled.isDone()) {
      System.exit(status.join());
    }
  }

  private static int run(List<String> arguments, CompletableFuture<Boolean> signalled) {
    var log = Log.to(System.err);
    try {
      Distribution distribution = Distribution.aroundThisClass();
      var home = new Home(Home.locate(), log);
      boolean service = arguments.equals(List.of("--no-shell"));
      if (!service && !arguments.isEmpty()) {
        return OneShot.run(distribution, home, log, arguments, signalled);
      }
      try (var server = new Server(distribution, home, log)) {
        return service ? server.serve(signalled) : server.runShell(signalled);
      }
    } catch (FileSystemException e) {
      log.error(
          "cannot use "
              + e.getFile()
              + ": "
              + Objects.requireNonNullElse(e.getReason(), e.getClass().getSimpleName()));
    } catch (IOException | BundleException e) {
      log.error(String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      log.error("interrupted");
    } catch (RuntimeException | LinkageError e) {
      log.error("failed: " + Reasons.of(e));
    }
    return 1;
  }

  /** On SIGTERM or SIGINT, lets the main thread stop in good order. */
  private static void windDown(
      CompletableFuture<Boolean> signalled, CompletableFuture<Integer> status) {
    if (!status.isDone()) {
      signalled.complete(true);
      if (status.completeOnTimeout(1, GRACE_SECONDS, TimeUnit.SECONDS).join() == 0) {
        Runtime.getRuntime().halt(0); // a service that stopped when told to has not failed
      }
    }
  }
}
