package dev.pixmount.launcher.container;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.SynchronousBundleListener;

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
}
