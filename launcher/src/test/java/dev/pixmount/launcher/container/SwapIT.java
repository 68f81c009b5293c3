package dev.pixmount.launcher.container;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.cm.ConfigurationAdmin;

public class SwapIT extends InContainer {
  private final CountDownLatch running = new CountDownLatch(1);
  private final Semaphore finish = new Semaphore(0);

  /** It ignores interrupts, as a hung creator would. */
  private final Fake slow =
      new Fake(
          () -> {
            running.countDown();
            finish.acquireUninterruptibly();
            return 5;
          });

  private Source animation() throws IOException {
    var out = new ByteArrayOutputStream();
    registry.write(Frames.of(List.of(PIXEL, PIXEL, PIXEL), 0), "gif", out, WriteOptions.defaults());
    return Source.of(out.toByteArray());
  }

  /** Updates the GIF bundle, and does something while neither version is running. */
  private void duringUpdate(Runnable gap) throws BundleException {
    SynchronousBundleListener listener =
        event -> {
          if (event.getType() == BundleEvent.STOPPED) {
            gap.run();
          }
        };
    context.addBundleListener(listener);
    named("gif").update();
    context.removeBundleListener(listener);
  }

  @Test
  public void stopWaitsForARunningDecodeAndTakesNoNewOne() throws Exception {
    Bundle host = host();
    publish(host, slow, 0);
    var call = new Background<>(() -> registry.create(fake()));
    running.await();
    var stop = Background.stopping(host);
    assertTrue(stop.isHeldIn("drain"));
    refusal(Kind.UNKNOWN_FORMAT, "", () -> registry.create(fake()));

    named("gif").update(); // other formats neither wait nor are kept from changing
    assertEquals(1, registry.create(animation()).width());
    finish.release();
    assertEquals(5, call.result().pixels()[0]);
    assertEquals(Bundle.RESOLVED, stop.result().getState());
  }

  @Test
  public void stopWaitsForOpenFramesWhichCanStillBeWritten() throws Exception {
    Frames frames = registry.frames(animation(), ReadOptions.defaults());
    var stop = Background.stopping(named("gif"));
    assertTrue(stop.isHeldIn("drain"));
    var copy = new ByteArrayOutputStream();
    registry.write(frames, "gif", copy, WriteOptions.defaults());
    frames.close();
    stop.result().start();
    assertEquals(3, registry.probe(Source.of(copy.toByteArray())).frames());
  }

  @Test
  public void aHungCallIsCancelledAfterTheDrainTimeout() throws Exception {
    configure(Map.of("swap.drain-ms", 1));
    Bundle host = host();
    publish(host, slow, 0);
    var interruptedAfterwards = new AtomicBoolean(true);
    var call =
        new Background<>(
            () -> {
              try {
                return registry.create(fake());
              } finally {
                interruptedAfterwards.set(Thread.interrupted());
              }
            });
    running.await();
    host.stop();
    finish.release();
    refusal(Kind.PROVIDER_FAILED, "cancelled", call::result);
    assertFalse(interruptedAfterwards.get());
  }

  @Test
  public void forgottenFramesAreCancelledAndLetGoOfTheirBundle() throws Exception {
    configure(Map.of("swap.drain-ms", 1));
    Frames frames = registry.frames(animation(), ReadOptions.defaults());
    var loader = loaderOf(named("gif"));
    named("gif").uninstall();
    refresh();
    assertCollected(loader);
    refusal(Kind.PROVIDER_FAILED, "swap.drain-ms", frames::next);
  }

  @Test
  public void callsWaitForTheNewVersionDuringAnUpdate() throws Exception {
    Source gif = animation();
    List<Background<Object>> calls = new ArrayList<>();
    List<Boolean> waited = new ArrayList<>();
    duringUpdate(
        () -> {
          calls.add(new Background<>(() -> registry.create(gif).width()));
          calls.add(new Background<>(() -> encode(PIXEL, "image/gif")[0]));
          calls.forEach(call -> waited.add(call.isHeldIn("awaitChange")));
        });
    assertEquals(List.of(true, true), waited);
    assertEquals(List.of(1, (byte) 'G'), List.of(calls.get(0).result(), calls.get(1).result()));
  }

  @Test
  public void theWaitForANewVersionEnds() throws Exception {
    Source gif = animation();
    configure(Map.of("swap.wait-ms", 300));
    Frames holdsTheDrain = registry.frames(gif, ReadOptions.defaults());
    var update =
        new Background<>(
            () -> {
              named("gif").update();
              return true;
            });
    assertTrue(update.isHeldIn("drain"));
    refusal(
        Kind.PROVIDER_FAILED, "swap.wait-ms", new Background<>(() -> registry.create(gif))::result);
    assertEquals(
        "the thread that the drain waits for does not wait", 1, registry.create(gif).width());
    holdsTheDrain.close();
    assertTrue(update.result());
  }

  @Test
  public void callsFailAtOnceAfterStopAndUninstall() throws Exception {
    Source gif = animation();
    configure(Map.of("swap.wait-ms", 600_000));
    named("gif").stop();
    refusal(Kind.UNKNOWN_FORMAT, "GIF", new Background<>(() -> registry.create(gif))::result);
    named("gif").start();
    named("gif").uninstall();
    refusal(Kind.UNKNOWN_FORMAT, "GIF", new Background<>(() -> registry.create(gif))::result);
  }

  @Test
  public void aListenerMayCallTheRegistryOrHang() throws Exception {
    Source gif = animation();
    var width = new FutureTask<>(() -> registry.create(gif).width());
    Closeable hung = registry.listen(format -> {}, format -> finish.acquireUninterruptibly());
    Closeable calling = registry.listen(format -> {}, format -> width.run());
    named("gif").update();
    assertEquals(1, (int) width.get(20, TimeUnit.SECONDS));
    hung.close();
    calling.close();
    finish.release();
  }

  @Test
  public void anOldVersionIsCollectedWhileCallersHoldWhatItMade() throws Exception {
    for (String format : List.of("gif", "png", "jpg")) {
      byte[] file = encode(Image.of(900, 700, Layout.RGB, new byte[900 * 700 * 3]), format);
      List<Object> held =
          new ArrayList<>(
              List.of(
                  registry.formats(),
                  registry.create(Source.of(file)),
                  registry.probe(Source.of(file))));
      held.add(
          refusal(
              Kind.TRUNCATED,
              "",
              () -> registry.create(Source.of(Arrays.copyOf(file, file.length / 2)))));
      try (Frames frames = registry.frames(Source.of(file), ReadOptions.thumbnail(9, 9))) {
        held.add(frames);
      }
      OutputStream closed = OutputStream.nullOutputStream();
      closed.close();
      byte[] noise = new byte[3 << 18];
      new Random(1).nextBytes(noise);
      held.add(
          assertThrows(
              IOException.class,
              () ->
                  registry.write(
                      Image.of(512, 512, Layout.RGB, noise),
                      format,
                      closed,
                      WriteOptions.defaults())));
      var loader = loaderOf(named(format));
      named(format).update();
      refresh();
      assertCollected(loader);
      assertEquals(6, held.size());
    }
  }

  @Test
  public void aCrashOfABundlesOwnTypeKeepsItsTraceButNotItsClasses() throws Exception {
    Bundle host = host(Crasher.class);
    publish(host, host.loadClass(Crasher.class.getName()).getConstructor().newInstance(), 0);
    ImageException crash = refusal(Kind.PROVIDER_FAILED, "Crasher", () -> registry.create(fake()));
    var loader = loaderOf(host);
    host.uninstall();
    refresh();
    assertCollected(loader);
    assertEquals("probe", crash.getCause().getStackTrace()[0].getMethodName());
  }

  @Test
  public void framesHandedToAnotherThreadAreWrittenDuringAnUpdate() throws Exception {
    configure(Map.of("swap.wait-ms", 1));
    Source gif = animation();
    Frames frames = new Background<>(() -> registry.frames(gif, ReadOptions.defaults())).result();
    var update =
        new Background<>(
            () -> {
              named("gif").update();
              return true;
            });
    assertTrue(update.isHeldIn("drain"));
    var copy = new ByteArrayOutputStream();
    registry.write(frames, "gif", copy, WriteOptions.defaults());
    frames.close();
    assertTrue(update.result());
    assertEquals(3, registry.probe(Source.of(copy.toByteArray())).frames());
  }

  @Test
  public void reconfiguringAComponentLosesNoCall() throws Exception {
    Source gif = animation();
    var done = new AtomicBoolean();
    Callable<Boolean> caller =
        () -> {
          while (!done.get()) {
            registry.create(gif);
          }
          return true;
        };
    var callers = List.of(new Background<>(caller), new Background<>(caller));
    BlockingQueue<Integer> rankings = new LinkedBlockingQueue<>();
    var configuration =
        context
            .getService(context.getServiceReference(ConfigurationAdmin.class))
            .getConfiguration("dev.pixmount.gif.GifFormat", "?");
    try (Closeable listening =
        registry.listen(format -> rankings.add(format.ranking()), format -> {})) {
      for (int ranking = 1; ranking <= 30; ranking++) {
        configuration.update(new Hashtable<>(Map.of(Constants.SERVICE_RANKING, ranking)));
        while (rankings.take() != ranking) {
          Thread.yield();
        }
      }
      done.set(true);
      for (var each : callers) {
        assertTrue(each.result());
      }
      configuration.delete();
      assertEquals(0, (int) rankings.take());
    }
  }

  @Test
  public void cancellingKeepsAnInterruptOfTheThreadsOwner() throws Exception {
    configure(Map.of("swap.drain-ms", 1));
    var released = new AtomicBoolean();
    Fake spinning =
        new Fake(
            () -> {
              while (!released.get()) {
                Thread.onSpinWait();
              }
              return 1;
            });
    for (Fake fake : List.of(spinning, slow)) {
      Bundle host = host();
      publish(host, fake, 0);
      var call =
          new Background<>(
              () -> {
                assertThrows(IOException.class, () -> registry.create(fake()));
                return Thread.interrupted();
              });
      call.awaitInside(fake == slow ? "park" : "behave");
      call.interrupt();
      host.stop();
      released.set(true);
      finish.release(fake == slow ? 1 : 0);
      assertTrue(call.result());
    }
  }

  @Test
  public void cancellingKeepsTheOwnersInterruptAlsoAfterAFileWasRead() throws Exception {
    configure(Map.of("swap.drain-ms", 1));
    Path file = Files.writeString(Files.createTempFile(TARGET, "fake", ""), "FAKE");
    Bundle host = host();
    publish(
        host,
        new Fake(() -> 1) {
          @Override
          public Image create(Input input) throws IOException {
            input.open().readAllBytes();
            return slow.create(input);
          }
        },
        0);
    var call =
        new Background<>(
            () -> {
              assertThrows(IOException.class, () -> registry.create(Source.of(file)));
              return Thread.interrupted();
            });
    call.awaitInside("park");
    call.interrupt();
    host.stop();
    finish.release();
    assertTrue(call.result());
  }

  @Test
  public void aWriteThatWaitsForMemoryHoldsUpNoStop() throws Exception {
    configure(
        Map.of(
            "memory.budget-bytes", 1 << 20, "memory.wait-ms", 600_000, "swap.drain-ms", 600_000));
    Fake greedy =
        new Fake(() -> 1) {
          @Override
          public Image create(Input input) throws IOException {
            input.reserve(0, 1 << 20);
            return slow.create(input);
          }
        };
    publish(host(), greedy, 0);
    var read = new Background<>(() -> registry.create(fake()));
    running.await();
    var write =
        new Background<>(() -> encode(Image.of(900, 900, Layout.RGB, new byte[2_430_000]), "gif"));
    assertTrue(write.isHeldIn("admit"));

    named("gif").update();

    finish.release();
    assertEquals(1, read.result().width());
    assertEquals('G', write.result()[0]);
  }

  @Test
  public void cancelledFramesAreClosedOnce() throws Exception {
    configure(Map.of("swap.drain-ms", 1));
    var closed = new AtomicInteger();
    Bundle host = host();
    publish(
        host,
        new Fake(() -> 1) {
          @Override
          public Frames frames(Input input) {
            return new Frames() {
              @Override
              public ImageInfo info() {
                return ImageInfo.of(1, 1);
              }

              @Override
              public Optional<Image> next() {
                return Optional.of(PIXEL);
              }

              @Override
              public void close() {
                closed.incrementAndGet();
              }
            };
          }
        },
        0);
    Frames frames = registry.frames(fake(), ReadOptions.defaults());
    host.stop();
    assertEquals(1, closed.get());
    frames.close();
    assertEquals(1, closed.get());
  }
}
