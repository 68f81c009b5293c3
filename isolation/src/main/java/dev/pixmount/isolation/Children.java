package dev.pixmount.isolation;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.pixmount.api.ImageException;
import dev.pixmount.common.files.FileTree;
import dev.pixmount.isolation.pool.Child;
import dev.pixmount.isolation.pool.ChildPolicy;
import dev.pixmount.isolation.pool.ChildPool;
import dev.pixmount.isolation.stage.Stage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** All child processes of one registry: a pool for each bundle, made when it is first needed. */
public final class Children implements AutoCloseable {
  /** A child may be lost by chance before it has a call, but not this many in a row. */
  static final int MAX_ATTEMPTS = 3;

  private final BundleContext context;
  private final Supplier<ChildPolicy> policy;
  private final Function<Bundle, Consumer<String>> logs;
  private final AtomicLong memory = new AtomicLong();

  @GuardedBy("this")
  private final Map<Long, Family> byBundle = new HashMap<>();

  /** These and the retired ones that still have children. */
  @GuardedBy("this")
  private final List<ChildPool> pools = new ArrayList<>();

  @GuardedBy("this")
  private @Nullable Path folder;

  @GuardedBy("this")
  private long made;

  @GuardedBy("this")
  private boolean closed;

  /**
   * Starts nothing yet.
   *
   * @param logs gives the log for what a bundle's children print
   */
  public Children(
      BundleContext context,
      Supplier<ChildPolicy> policy,
      Function<Bundle, Consumer<String>> logs) {
    this.context = context;
    this.policy = policy;
    this.logs = logs;
  }

  /** The bytes that the children hold besides what their calls have reserved. */
  public long memory() {
    return memory.get();
  }

  /** The properties of the services that a bundle publishes in a child. */
  public List<Map<String, String>> servicesOf(Bundle bundle) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        Loan loan = borrow(List.of(bundle));
        loan.pool().release(loan.child());
        return loan.child().services();
      } catch (ImageException lost) {
        if (attempt == MAX_ATTEMPTS) {
          throw lost;
        }
      }
    }
  }

  /** Has the next call on a bundle start new children, from the bundles and libraries of then. */
  public synchronized void retire(long bundleId) {
    Family family = byBundle.remove(bundleId);
    if (family != null) {
      family.pool().retire();
    }
    pools.removeIf(ChildPool::isDone);
  }

  public synchronized void retireAll() {
    List.copyOf(byBundle.keySet()).forEach(this::retire);
  }

  /** Takes a child of the first bundle, whose extender may follow it. */
  Loan borrow(List<Bundle> roots) throws IOException {
    while (true) {
      Family family = family(roots);
      Optional<Child> child = family.pool().take();
      if (child.isPresent()) {
        return new Loan(family.pool(), child.get(), family.deadly());
      }
    }
  }

  private synchronized Family family(List<Bundle> roots) throws IOException {
    if (closed) {
      throw failed("this registry has been stopped");
    }
    Bundle bundle = roots.get(0);
    Family family = byBundle.get(bundle.getBundleId());
    if (family == null) {
      if ((bundle.getState() & (Bundle.STARTING | Bundle.ACTIVE | Bundle.STOPPING)) == 0) {
        throw failed(bundle.getSymbolicName() + " has been stopped");
      }
      var pool =
          new ChildPool(
              folder().resolve(Long.toString(++made)),
              into -> new Stage(context, roots, into, policy.get().nativeCeiling()),
              policy,
              memory,
              logs.apply(bundle));
      family = new Family(pool, new DeadlyFiles());
      byBundle.put(bundle.getBundleId(), family);
      pools.add(pool);
    }
    return family;
  }

  /** In the bundle's data, where nothing sweeps old files, and what a killed run left is found. */
  @GuardedBy("this")
  private Path folder() throws ImageException {
    try {
      if (folder == null) {
        File data = context.getDataFile("children");
        if (data == null) {
          throw new IOException("the framework has no files");
        }
        FileTree.delete(data.toPath());
        folder = data.toPath().toAbsolutePath();
      }
      return folder;
    } catch (IOException e) {
      ImageException failure = failed("there is no folder for a child process");
      failure.initCause(e);
      throw failure;
    }
  }

  private static ImageException failed(String why) {
    return new ImageException(ImageException.Kind.PROVIDER_FAILED, why);
  }

  /** Kills all children, and waits for them to end. */
  @Override
  public void close() {
    List<ChildPool> all;
    synchronized (this) {
      closed = true;
      byBundle.clear();
      all = List.copyOf(pools);
    }
    all.forEach(ChildPool::close);
  }

  private record Family(ChildPool pool, DeadlyFiles deadly) {}

  /** A child that one call has to itself. */
  record Loan(ChildPool pool, Child child, DeadlyFiles deadly) {}
}
