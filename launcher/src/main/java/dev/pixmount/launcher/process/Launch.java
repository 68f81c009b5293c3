package dev.pixmount.launcher.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.files.Distribution;
import dev.pixmount.launcher.framework.Log;
import dev.pixmount.launcher.framework.UnaskedExit;
import dev.pixmount.launcher.home.Home;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleException;

/** One run of the process: it picks what to do, and turns failures and signals into a status. */
public final class Launch {
  private static final long GRACE_SECONDS = 60;

  /** The call that exits never returns, so a stop that waits for it cannot end. */
  private static final long UNASKED_GRACE_SECONDS = 2;

  private Launch() {}

  /** Runs to the end, and exits the JVM. */
  public static void andExit(String[] arguments) {
    System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    var signalled = new CompletableFuture<Boolean>();
    var status = new CompletableFuture<Integer>();
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> windDown(List.of(arguments), signalled, status)));
    try {
      status.complete(run(List.of(arguments), signalled));
    } finally {
      status.complete(1);
      // Even after an error, since the bundles' threads would keep a broken process alive.
      if (!signalled.isDone()) {
        System.exit(status.join());
      }
    }
  }

  private static int run(List<String> arguments, CompletableFuture<Boolean> signalled) {
    var log = Log.errorsTo(System.err);
    try {
      Distribution distribution = Distribution.aroundThisClass();
      if (arguments.isEmpty() || arguments.equals(List.of("--no-shell"))) {
        try (var run = new LongRun(distribution, Optional.empty(), signalled)) {
          return arguments.isEmpty() ? run.runShell() : run.runDaemon();
        }
      }
      List<String> rest = arguments.subList(1, arguments.size());
      var home = new Home(Home.locate(), log);
      return switch (arguments.get(0)) {
        case "serve" -> serve(distribution, rest, signalled);
        case "attach" -> Attach.run(distribution, home, rest, signalled);
        default -> OneShot.run(distribution, home, log, arguments, signalled);
      };
    } catch (UsageException e) {
      return e.report(System.err);
    } catch (FileSystemException e) {
      log.error("cannot use " + e.getFile() + ": " + FailureText.reason(e));
    } catch (BundleException e) {
      log.error("cannot start: " + FailureText.of(e));
    } catch (IOException e) {
      log.error(String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      log.error("interrupted");
    } catch (RuntimeException | Error e) {
      log.error("failed: " + FailureText.of(e));
    }
    return 1;
  }

  private static int serve(
      Distribution distribution, List<String> arguments, CompletableFuture<Boolean> signalled)
      throws IOException, BundleException, InterruptedException {
    if (arguments.contains("--help") || arguments.contains("-h")) {
      System.out.println(ServeOptions.USAGE);
      return 0;
    }
    var server = new ServerBundles(ServeOptions.parse(arguments));
    try (var run = new LongRun(distribution, Optional.of(server), signalled)) {
      return run.runDaemon();
    }
  }

  /**
   * Lets the main thread stop in good order, on SIGTERM or SIGINT, or when a bundle has called
   * {@code System.exit}. It completes {@code signalled} with whether it was a signal.
   */
  private static void windDown(
      List<String> arguments,
      CompletableFuture<Boolean> signalled,
      CompletableFuture<Integer> status) {
    if (status.isDone()) {
      return;
    }
    Optional<UnaskedExit> exit = UnaskedExit.find();
    if (exit.isPresent()) {
      try {
        exit.get()
            .report(isLong(arguments) ? Log.withTimesTo(System.err) : Log.errorsTo(System.err));
        signalled.complete(false);
        status.completeOnTimeout(1, UNASKED_GRACE_SECONDS, TimeUnit.SECONDS).join();
      } finally {
        Runtime.getRuntime().halt(1);
      }
    }
    signalled.complete(true);
    if (status.completeOnTimeout(1, GRACE_SECONDS, TimeUnit.SECONDS).join() == 0) {
      Runtime.getRuntime().halt(0); // a daemon that stopped when told to has not failed
    }
  }

  private static boolean isLong(List<String> arguments) {
    return arguments.isEmpty() || List.of("serve", "--no-shell").contains(arguments.get(0));
  }
}
