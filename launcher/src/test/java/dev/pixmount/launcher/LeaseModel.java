package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/**
 * Does things to a real registry, and asserts that each goes as the manual says. No call waits for
 * memory, so each is either admitted at once or busy.
 */
final class LeaseModel {
  static final long MIB = 1 << 20;
  static final int BUDGET = 10;

  private static final Image PIXEL = Image.of(1, 1, Layout.GRAY, new byte[1]);
  private static final int FRAMES = 2;

  private final ImageRegistry registry;
  private final BundleContext context;
  private final boolean patient;
  private final List<Codec> serving = new ArrayList<>();
  private final List<Codec> retired = new ArrayList<>();
  private final List<Call> calls = new ArrayList<>();

  /** The call that is being started, for the codec that gets it. */
  private volatile Call starting;

  LeaseModel(ImageRegistry registry, boolean patient) {
    this.registry = registry;
    this.patient = patient;
    context = FrameworkUtil.getBundle(registry.getClass()).getBundleContext();
  }

  void publish() {
    var codec = new Codec();
    Map<String, String> properties =
        Map.of("pixmount.format.name", "model", "pixmount.format.signatures", "4D 4F");
    codec.service =
        context.registerService(Creator.class, codec, FrameworkUtil.asDictionary(properties));
    serving.add(codec);
  }

  void retire(int which) throws Exception {
    if (serving.isEmpty()) {
      return;
    }
    Codec codec = serving.remove(which % serving.size());
    retired.add(codec);
    new Thread(codec.drain).start();
    while (registry.formats().stream().filter(it -> it.name().equals("model")).count()
        > serving.size()) {
      Thread.yield();
    }
    for (Call call : patient ? List.<Call>of() : callsOn(codec)) {
      codec.drain.get(1, TimeUnit.MINUTES);
      Throwable failure =
          call.frames != null
              ? catchThrowable(call.frames::next)
              : catchThrowable(() -> call.result.get(1, TimeUnit.MINUTES)).getCause();
      if (call.given < FRAMES) {
        assertThat(failure).hasMessageContaining("swap.drain-ms");
      }
      forget(call);
    }
  }

  void openFrames(int mebibytes) {
    var call = new Call(mebibytes);
    starting = call;
    settle(
        call, catchThrowable(() -> call.frames = registry.frames(file(), ReadOptions.defaults())));
  }

  /** Starts a decode on another thread, and returns whether it got its memory. */
  boolean startCall(int mebibytes) throws Exception {
    var call = new Call(mebibytes);
    starting = call;
    var thread =
        new Thread(
            () -> {
              call.result.run();
              call.inside.countDown();
            });
    thread.start();
    call.inside.await();
    return settle(call, call.result.isDone() ? catchThrowable(call.result::get).getCause() : null);
  }

  /** A call may exceed the budget only if no other is at work; open frames are not. */
  private boolean settle(Call call, Throwable failure) {
    int used = calls.stream().filter(it -> it.given < FRAMES).mapToInt(it -> it.mebibytes).sum();
    boolean fits =
        used + call.mebibytes <= BUDGET || calls.stream().allMatch(it -> it.frames != null);
    Kind expected = serving.isEmpty() ? Kind.UNKNOWN_FORMAT : fits ? null : Kind.BUSY;
    assertThat(failure == null ? null : ((ImageException) failure).kind()).isEqualTo(expected);
    if (failure == null) {
      assertThat(call.codec).as("the oldest provider that has not left").isSameAs(serving.get(0));
      calls.add(call);
    }
    return failure == null;
  }

  void advance(int which) throws IOException {
    List<Call> open = calls.stream().filter(call -> call.frames != null).toList();
    if (!open.isEmpty()) {
      Call call = open.get(which % open.size());
      boolean more = call.given++ < FRAMES;
      assertThat(call.frames.next().isPresent()).isEqualTo(more);
      if (!more) {
        forget(call);
      }
    }
  }

  void end(int which) throws Exception {
    if (!calls.isEmpty()) {
      Call call = calls.get(which % calls.size());
      if (call.frames != null) {
        call.frames.close();
      } else {
        call.mayEnd.countDown();
        assertThat(call.result.get(1, TimeUnit.MINUTES).width()).isEqualTo(1);
      }
      forget(call);
    }
  }

  private void forget(Call call) {
    calls.remove(call);
    assertThat(call.closings).hasValue(call.frames != null ? 1 : 0);
  }

  void check() throws Exception {
    for (Codec codec : retired) {
      if (callsOn(codec).isEmpty()) {
        codec.drain.get(1, TimeUnit.MINUTES);
      } else {
        assertThat(codec.drain).isNotDone();
      }
    }
    assertThat(calls).allMatch(call -> call.closings.get() == 0);
  }

  void endAll() throws Exception {
    while (!calls.isEmpty()) {
      end(0);
    }
    while (!serving.isEmpty()) {
      retire(0);
    }
    check();
  }

  private List<Call> callsOn(Codec codec) {
    return calls.stream().filter(call -> call.codec == codec).toList();
  }

  private static Source file() {
    return Source.of("MODEL".getBytes(StandardCharsets.UTF_8));
  }

  private final class Call {
    final int mebibytes;
    final FutureTask<Image> result = new FutureTask<>(() -> registry.create(file()));
    final CountDownLatch inside = new CountDownLatch(1);
    final CountDownLatch mayEnd = new CountDownLatch(1);
    final AtomicInteger closings = new AtomicInteger();
    volatile Codec codec;
    Frames frames;
    int given;

    Call(int mebibytes) {
      this.mebibytes = mebibytes;
    }
  }

  private final class Codec implements Creator {
    ServiceRegistration<Creator> service;
    final FutureTask<Boolean> drain = new FutureTask<>(() -> service.unregister(), true);

    private Call take(Input input) throws ImageException {
      Call call = starting;
      call.codec = this;
      input.reserve(0, call.mebibytes * MIB);
      return call;
    }

    @Override
    public ImageInfo probe(Input input) {
      return ImageInfo.of(1, 1).withAnimation(FRAMES, 0);
    }

    @Override
    public Image create(Input input) throws IOException {
      Call call = take(input);
      call.inside.countDown();
      try {
        call.mayEnd.await();
      } catch (InterruptedException e) {
        throw new InterruptedIOException();
      }
      return PIXEL;
    }

    @Override
    public Frames frames(Input input) throws IOException {
      Call call = take(input);
      return new Frames() {
        @Override
        public ImageInfo info() {
          return probe(input);
        }

        @Override
        public Optional<Image> next() {
          return Optional.of(PIXEL);
        }

        @Override
        public void close() {
          call.closings.incrementAndGet();
        }
      };
    }
  }
}
