package dev.pixmount.console.attach;

import dev.pixmount.common.text.ControlCharacters;
import dev.pixmount.common.text.FailureText;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToIntBiFunction;

/** Accepts attachments, and gives each a thread to run a shell on. */
public final class AttachServer implements Closeable {
  private final Path file;
  private final ServerSocketChannel server;
  private final ToIntBiFunction<Caller, Link> shell;
  private final Map<Link, Thread> attached = new ConcurrentHashMap<>();

  /** Starts to listen. The shell returns its exit status. */
  public AttachServer(Path file, ToIntBiFunction<Caller, Link> shell) throws IOException {
    this.file = file;
    this.shell = shell;
    server = new SocketFile(file).listen();
    Link.daemon("pixmount-attach", this::acceptAll).start();
  }

  private void acceptAll() {
    while (server.isOpen()) {
      try {
        var link = new Link(server.accept());
        Thread thread = Link.daemon("pixmount-attached", () -> serve(link));
        attached.put(link, thread);
        thread.start();
      } catch (IOException e) {
        // Either the socket is closed, or the process is out of files for the moment.
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
      }
    }
  }

  private void serve(Link link) {
    try (link) {
      link.receive()
          .filter(frame -> frame.type() == Link.Type.HELLO)
          .flatMap(frame -> Caller.parse(frame.text()))
          .ifPresent(caller -> link.send(Link.Type.EXIT, Integer.toString(run(caller, link))));
    } finally {
      attached.remove(link);
    }
  }

  private int run(Caller caller, Link link) {
    try {
      return shell.applyAsInt(caller, link);
    } catch (RuntimeException | LinkageError e) {
      String cause = ControlCharacters.oneLine(FailureText.of(e));
      link.send(Link.Type.ERROR, "pixmount: the shell failed: " + cause + "\n");
      return 1;
    }
  }

  /** A shell that has just stopped the run gets a moment to send its status. */
  @Override
  public void close() throws IOException {
    server.close();
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(300);
    try {
      for (Thread thread : attached.values()) {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    attached.keySet().forEach(Link::close);
    Files.deleteIfExists(file);
  }
}
