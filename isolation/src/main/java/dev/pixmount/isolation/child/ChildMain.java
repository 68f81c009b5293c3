package dev.pixmount.isolation.child;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.isolation.wire.Link;
import dev.pixmount.isolation.wire.Message;
import dev.pixmount.isolation.wire.Plan;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleException;

/** The entry point of a child. Its one argument is the parent's socket. */
public final class ChildMain {
  private ChildMain() {}

  public static void main(String[] arguments) {
    try {
      endWithParent();
      System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
      System.setOut(System.err);
      serve(new Link(SocketChannel.open(UnixDomainSocketAddress.of(arguments[0]))));
    } catch (Link.Broken parentHasGone) {
      // There is nobody left to tell.
    } catch (IOException | RuntimeException | Error e) {
      System.err.println(FailureText.of(e));
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  private static void serve(Link link) {
    Plan plan = Plan.read(link);
    plan.properties().forEach(System.getProperties()::putIfAbsent);
    ChildFramework framework;
    List<String> gaps;
    try {
      gaps = confine(plan.memoryBound());
      framework = new ChildFramework(plan);
    } catch (BundleException | IOException | ReflectiveOperationException e) {
      link.put(Message.FAILED).put(FailureText.of(e)).flush();
      return;
    }
    List<Map<String, String>> services = framework.services();
    link.put(Message.DONE).put(gaps).put(services.size());
    services.forEach(link::put);
    new StepRunner(link, framework).run();
  }

  /** Returns what could not be taken from this process, if it runs on Linux. */
  private static List<String> confine(long memoryBound) {
    try {
      return System.getProperty("os.name").equals("Linux")
          ? new Confinement().apply(memoryBound)
          : List.of();
    } catch (LinkageError e) {
      return List.of("they are not confined, since JNA cannot be used: " + FailureText.of(e));
    }
  }

  /** The parent never writes to standard input, which the system closes however the parent ends. */
  private static void endWithParent() {
    InputStream fromParent = System.in;
    System.setIn(InputStream.nullInputStream());
    Runnable watch =
        () -> {
          try {
            fromParent.transferTo(OutputStream.nullOutputStream());
          } catch (IOException e) {
            // That is an end too.
          } finally {
            Runtime.getRuntime().halt(1);
          }
        };
    var watcher = new Thread(watch, "pixmount-parent");
    watcher.setDaemon(true);
    watcher.start();
  }
}
