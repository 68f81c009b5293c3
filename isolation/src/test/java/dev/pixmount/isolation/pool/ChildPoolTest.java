package dev.pixmount.isolation.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.pixmount.contracts.PooledThread;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class ChildPoolTest {
  private final List<String> steps = new CopyOnWriteArrayList<>();

  @Test
  void aPooledThreadStepsAsideWhileNoChildMayBeStarted(@TempDir Path folder) throws Exception {
    var pool =
        new ChildPool(
            folder,
            into -> {
              throw new IOException("no jars");
            },
            () -> new ChildPolicy(Duration.ZERO, Duration.ZERO, 0, 0),
            new AtomicLong(),
            line -> {});
    IntStream.range(0, 20).forEach(i -> pool.ended(new Child(pool, folder, line -> {}), "died"));

    var caller = new Pooled(() -> steps.add(catchThrowable(pool::take).getMessage()));
    caller.start();
    caller.join();

    assertThat(steps)
        .containsExactly("aside", "back", "a child process could not be started: no jars");
  }

  private final class Pooled extends Thread implements PooledThread {
    Pooled(Runnable work) {
      super(work);
    }

    @Override
    public Runnable stepAside() {
      steps.add("aside");
      return () -> steps.add("back");
    }

    @Override
    public void tookChild() {
      steps.add("took");
    }
  }
}
