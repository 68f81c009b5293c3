package dev.pixmount.launcher.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.files.Distribution;
import dev.pixmount.launcher.framework.Log;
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
import java.util.stream.Stream;
import org.osgi.framework.BundleException;

/** One run of the process: it picks what to do, and turns failures and signals into a status. */
public final class Launch {
  private static final long GRACE_SECONDS = 60;

  private Launch() {}

  /** Runs to the end, and exits the JVM. */
  public static void andExit(String[] arguments) {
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
    var log = Log.errorsTo(System.err);
    try {
      Distribution distribution = Distribution.aroundThisClass();
      if (arguments.isEmpty() || arguments.equals(List.of("--no-shell"))) {
        try (var run = new LongRun(distribution, Optional.empty())) {
          return arguments.isEmpty() ? run.runShell(signalled) : run.runService(signalled);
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
    } catch (RuntimeException | LinkageError e) {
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
    try (var run = new LongRun(distribution, Optional.of(server))) {
      return run.runService(signalled);
    }
  }

  /**
   * Whether a bundle has called {@code System.exit}. The shutdown hook runs for that as it does for
   * a signal, but the thread that called waits in {@link Runtime#exit} meanwhile.
   */
  static boolean isExitingUnasked() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Stream::of)
        .anyMatch(
            at ->
                at.getClassName().equals(Runtime.class.getName())
                    && at.getMethodName().equals("exit"));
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
