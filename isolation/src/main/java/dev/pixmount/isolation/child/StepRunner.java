package dev.pixmount.isolation.child;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.RowWriter;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.isolation.wire.Failure;
import dev.pixmount.isolation.wire.Link;
import dev.pixmount.isolation.wire.Message;
import dev.pixmount.isolation.wire.Step;
import dev.pixmount.isolation.wire.Values;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceObjects;

/** Takes the parent's steps, one call after another, until the link breaks. */
final class StepRunner {
  /** A heap that one call has grown beyond this is shrunk again. */
  private static final long IDLE_HEAP_BYTES = 64 << 20;

  private final Link link;
  private final Parent parent;
  private final ChildFramework framework;
  private Runnable release = () -> {};
  private @Nullable Object service;
  private @Nullable RemoteInput input;
  private @Nullable Frames frames;
  private @Nullable RowWriter writer;
  private @Nullable RemoteWrite output;

  StepRunner(Link link, ChildFramework framework) {
    this.link = link;
    this.framework = framework;
    parent = new Parent(link);
  }

  void run() {
    while (true) {
      answer(link.oneOf(Step.values()));
    }
  }

  /** A method of its own, so that no result stays reachable while the next step is awaited. */
  private void answer(Step step) {
    Consumer<Link> result;
    try {
      result = take(step);
    } catch (Throwable thrown) {
      Thread.interrupted();
      parent.tell(Message.FAILED, to -> Failure.put(to, thrown));
      return;
    }
    Thread.interrupted(); // a codec's own interrupt would close the link
    parent.tell(Message.DONE, result);
  }

  /** Reads the step's arguments, calls the codec, and returns what writes the result. */
  private Consumer<Link> take(Step step) throws IOException, InterruptedException {
    return switch (step) {
      case BEGIN -> begin(framework.find(link.map()));
      case PROBE -> result(creator().probe(input()));
      case CREATE -> result(creator().create(input()));
      case OPEN_FRAMES -> {
        frames = requireNonNull(creator().frames(input()), "it gave no frames");
        yield StepRunner::nothing;
      }
      case FRAMES_INFO -> result(requireNonNull(frames).info());
      case NEXT_FRAME -> {
        Optional<Consumer<Link>> frame = requireNonNull(frames).next().map(this::result);
        yield to -> frame.orElse(StepRunner::nothing).accept(to.put(frame.isPresent()));
      }
      case CLOSE_FRAMES -> {
        requireNonNull(frames).close();
        yield StepRunner::nothing;
      }
      case HEAP_BYTES, NATIVE_BYTES, ENCODE -> write(step, Values.info(link), Values.options(link));
      case START_ROWS ->
          startRows(Values.info(link), Values.options(link), link.oneOf(Layout.values()));
      case ADD_STRIP -> {
        requireNonNull(writer).add(Values.image(link, Parent::array));
        yield StepRunner::nothing;
      }
      case FINISH_WRITER -> sent(requireNonNull(writer).finish(), requireNonNull(output));
      case CLOSE_WRITER -> {
        requireNonNull(writer).close();
        yield StepRunner::nothing;
      }
      case END -> end();
    };
  }

  /** As in the registry, a shared instance is never given back, so it is activated only once. */
  private <S> Consumer<Link> begin(ServiceObjects<S> objects) {
    S instance = objects.getService();
    Object scope = objects.getServiceReference().getProperty(Constants.SERVICE_SCOPE);
    boolean own = instance != null && Constants.SCOPE_PROTOTYPE.equals(scope);
    release = own ? () -> objects.ungetService(instance) : () -> {};
    service = instance;
    return to -> to.put(instance != null);
  }

  private Consumer<Link> write(Step step, ImageInfo info, WriteOptions options) throws IOException {
    var encoder = (Encoder) requireNonNull(service);
    if (step != Step.ENCODE) {
      long bytes =
          step == Step.HEAP_BYTES
              ? encoder.heapBytes(info, options)
              : encoder.nativeBytes(info, options);
      return to -> to.put(bytes);
    }
    var both = new RemoteWrite(parent, info);
    return sent(encoder.encode(both, both, options), both);
  }

  private Consumer<Link> startRows(ImageInfo info, WriteOptions options, Layout layout)
      throws IOException {
    output = new RemoteWrite(parent, info);
    Optional<RowWriter> started =
        ((Encoder) requireNonNull(service)).startRows(info, layout, output, options);
    writer = started.orElse(null);
    return to -> to.put(started.isPresent());
  }

  /** Sends the rest of a file. The result is its encoder's warnings. */
  private static Consumer<Link> sent(List<String> warnings, RemoteWrite file) throws IOException {
    List<String> copy = List.copyOf(warnings);
    file.send();
    return to -> to.put(copy);
  }

  private Consumer<Link> end() {
    service = null;
    input = null;
    frames = null;
    writer = null;
    output = null;
    release.run();
    if (Runtime.getRuntime().totalMemory() > IDLE_HEAP_BYTES) {
      System.gc();
    }
    return StepRunner::nothing;
  }

  /** The answer of a step that has no result. */
  private static void nothing(Link link) {}

  private Creator creator() {
    return (Creator) requireNonNull(service);
  }

  /** The same object in each step of a call, as in the parent. */
  private RemoteInput input() {
    if (link.flag() || input == null) {
      input = new RemoteInput(parent);
    }
    input.renew(link);
    return input;
  }

  private static Consumer<Link> result(ImageInfo info) {
    requireNonNull(info, "it gave no description");
    return to -> Values.put(to, info);
  }

  private Consumer<Link> result(Image image) {
    boolean fromRows = requireNonNull(input).isFromRows(requireNonNull(image, "it gave no image"));
    return to -> Values.put(to.put(fromRows), image);
  }
}
