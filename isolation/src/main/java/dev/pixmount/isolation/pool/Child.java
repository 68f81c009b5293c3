package dev.pixmount.isolation.pool;

import dev.pixmount.common.files.FileTree;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.isolation.stage.Stage;
import dev.pixmount.isolation.wire.Link;
import dev.pixmount.isolation.wire.Message;
import java.io.File;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One child process, from its start until its files are gone. */
public final class Child {
  /** About what a child holds between calls, where the system does not tell. */
  static final long USUAL_BYTES = 64 << 20;

  private static final Duration START_TIME = Duration.ofSeconds(60);
  private static final long TICK_MILLIS = 250;
  private static final long LAST_WORDS_SECONDS = 5;
  private static final int MAX_SERVICES = 1 << 12;
  private static final long MAX_GREETING_BYTES = 16 << 20;

  /** A socket's path has at most about a hundred bytes. */
  private static final int MAX_SOCKET_FOLDER = 60;

  private static final Map<Integer, String> SIGNALS =
      Map.of(132, "SIGILL", 134, "SIGABRT", 136, "SIGFPE", 137, "SIGKILL", 139, "SIGSEGV");

  private final ChildPool pool;
  private final Path scratch;
  private final Consumer<String> log;
  private final ChildOutput output;
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile @Nullable Process process;
  private volatile @Nullable SocketChannel socket;
  private volatile @Nullable Link link;
  private volatile @Nullable String cause;
  private volatile boolean killed;
  private volatile List<Map<String, String>> services = List.of();

  Child(ChildPool pool, Path scratch, Consumer<String> log) {
    this.pool = pool;
    this.scratch = scratch;
    this.log = log;
    output = new ChildOutput(line -> log.accept("child " + pid() + ": " + line));
  }

  /** Only the call that has taken the child may use it. */
  public Link link() {
    return Objects.requireNonNull(link);
  }

  /** The properties of the services that the bundle had there once it had started. */
  public List<Map<String, String>> services() {
    return services;
  }

  /** Any thread may do this, at any time. */
  public void kill() {
    killed = true;
    Process running = process;
    if (running != null) {
      running.toHandle().destroyForcibly(); // unlike the Process, it leaves the output to be read
    }
  }

  /** Says how a child ended whose link has broken, as a clause: "was ended by SIGKILL". */
  public String explain(Link.Broken broken) {
    try {
      if (!broken.isClosed()) {
        return "sent " + broken.getMessage();
      }
      return awaitEnd() ? String.valueOf(cause) : "closed its socket";
    } finally {
      kill();
    }
  }

  /** False if that takes more than a few seconds, or if the thread is interrupted. */
  boolean awaitEnd() {
    try {
      return ended.await(LAST_WORDS_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** The resident memory that no other process shares. */
  long residentBytes() {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(pid()), "status")).stream()
          .filter(line -> line.startsWith("RssAnon:"))
          .mapToLong(line -> Long.parseLong(line.substring(8, line.length() - 2).strip()) << 10)
          .findFirst()
          .orElse(USUAL_BYTES);
    } catch (IOException e) {
      return USUAL_BYTES;
    }
  }

  private long pid() {
    Process running = process;
    return running == null ? 0 : running.pid();
  }

  void start() {
    spawn("pixmount-child", this::live);
  }

  /** Linux kills the child when the thread that started it ends, so this one outlasts it. */
  private void live() {
    try {
      run(pool.stage());
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      cause = "could not be started: " + FailureText.of(e);
      kill();
    } finally {
      try {
        closeSocket();
        FileTree.delete(scratch);
      } catch (IOException e) {
        log.accept("a child's files stay in " + scratch + ": " + FailureText.of(e));
      }
      pool.ended(this, Objects.requireNonNullElse(cause, "ended"));
      ended.countDown();
    }
  }

  private void run(Stage stage) throws IOException, InterruptedException {
    Files.createDirectories(scratch);
    Path temporary = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    boolean fits =
        temporary.toUri().getRawPath().length() < MAX_SOCKET_FOLDER
            && !temporary.toString().contains(File.pathSeparator);
    Path address =
        Files.createTempDirectory(fits ? temporary : Path.of("/tmp"), "pixmount-").resolve("s");
    try (var listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      listener.bind(UnixDomainSocketAddress.of(address));
      Process started = stage.process(scratch, address).start();
      process = started;
      if (killed) {
        kill();
      }
      Thread pump = spawn("pixmount-child-output", () -> output.pump(started.getInputStream()));
      Thread greeter = spawn("pixmount-child-start", () -> greet(listener, address, stage));
      watch(started);
      // Both may still be reading the child's last words.
      pump.join(TimeUnit.SECONDS.toMillis(1));
      greeter.join(TimeUnit.SECONDS.toMillis(1));
      if (cause == null) {
        cause = describe(started.exitValue());
      }
    } finally {
      FileTree.delete(address.resolveSibling(""));
    }
  }

  private void watch(Process started) throws InterruptedException {
    long deadline = System.nanoTime() + START_TIME.toNanos();
    while (!started.waitFor(TICK_MILLIS, TimeUnit.MILLISECONDS)) {
      if (link == null && System.nanoTime() - deadline > 0) {
        cause = "did not start in " + START_TIME.toSeconds() + " seconds";
        kill();
      }
      pool.dismissIfIdle(this);
    }
  }

  private void greet(ServerSocketChannel listener, Path address, Stage stage) {
    try {
      socket = listener.accept();
      FileTree.delete(address.resolveSibling(""));
      var opened = new Link(Objects.requireNonNull(socket));
      stage.plan().put(opened);
      opened.allow(MAX_GREETING_BYTES);
      if (opened.oneOf(Message.values()) != Message.DONE) {
        cause = "could not be started: " + opened.text();
        kill();
        return;
      }
      List<String> gaps = opened.texts();
      List<Map<String, String>> found = new ArrayList<>();
      for (int left = opened.count(MAX_SERVICES); left > 0; left--) {
        found.add(opened.map());
      }
      services = List.copyOf(found);
      link = opened;
      pool.ready(this, gaps);
    } catch (IOException | Link.Broken e) {
      // It has ended, or is killed when its time is up, and its status then says why.
    }
  }

  private String describe(int status) {
    String signal = SIGNALS.get(status);
    if (!output.crash().isEmpty()) {
      return "was ended by " + output.crash();
    }
    return "ended with status " + status + (signal == null ? "" : " (" + signal + ")");
  }

  private void closeSocket() throws IOException {
    SocketChannel open = socket;
    if (open != null) {
      open.close();
    }
  }

  private static Thread spawn(String name, Runnable work) {
    var thread = new Thread(null, work, name, 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    thread.start();
    return thread;
  }
}
