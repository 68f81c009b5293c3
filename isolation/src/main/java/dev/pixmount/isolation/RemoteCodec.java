package dev.pixmount.isolation;

import static dev.pixmount.isolation.Conversation.NOBODY;
import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.RowWriter;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.isolation.wire.Link;
import dev.pixmount.isolation.wire.ServiceText;
import dev.pixmount.isolation.wire.Step;
import dev.pixmount.isolation.wire.Values;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceReference;

/**
 * A format's service in a child process, for one call. It has the child to itself from {@link
 * #connect} to {@link #close}. It is for one thread at a time, but for {@link #abort}.
 */
public final class RemoteCodec implements Creator, Encoder, Closeable {
  private final Children children;
  private final ServiceReference<?> service;
  private final List<Bundle> roots;
  private volatile @Nullable Conversation conversation;
  private volatile boolean aborted;
  private boolean failedInChild;
  private @Nullable InputHost host;

  /**
   * Takes no child yet.
   *
   * @param roots the service's bundle, and then its extender if it has one
   */
  public RemoteCodec(Children children, ServiceReference<?> service, List<Bundle> roots) {
    this.children = children;
    this.service = service;
    this.roots = roots;
  }

  /** Waits for a child, unless it has one. False if the service cannot be activated there. */
  public boolean connect() throws IOException {
    if (conversation != null) {
      return true;
    }
    Map<String, String> properties = ServiceText.of(service);
    failedInChild = true;
    for (int attempt = 1; ; attempt++) {
      var begun = new Conversation(children.borrow(roots));
      conversation = begun;
      if (aborted) {
        begun.abort();
      }
      try {
        failedInChild = !begun.take(Step.BEGIN, link -> link.put(properties), NOBODY, Link::flag);
        return !failedInChild;
      } catch (Conversation.Death death) {
        if (aborted || attempt == Children.MAX_ATTEMPTS) {
          throw death;
        }
      }
    }
  }

  /** Whether no child could take the call, or one died of it, now or earlier. */
  public boolean hasLostItsChild() {
    Conversation current = conversation;
    return failedInChild || (current != null && current.hasDied());
  }

  /** Kills the child at once. */
  public void abort() {
    aborted = true;
    Conversation current = conversation;
    if (current != null) {
      current.abort();
    }
  }

  @Override
  public void close() {
    Conversation current = conversation;
    if (current != null) {
      current.end();
    }
  }

  @Override
  public ImageInfo probe(Input input) throws IOException {
    return read(Step.PROBE, introduce(input), Values::info);
  }

  @Override
  public Image create(Input input) throws IOException {
    return read(Step.CREATE, introduce(input), requireNonNull(host)::image);
  }

  @Override
  public Frames frames(Input input) throws IOException {
    read(Step.OPEN_FRAMES, introduce(input), link -> link);
    return new RemoteFrames(requireNonNull(conversation), requireNonNull(host));
  }

  private Consumer<Link> introduce(Input input) {
    boolean isNew = host == null || !host.serves(input);
    InputHost current = isNew ? new InputHost(input) : requireNonNull(host);
    host = current;
    return link -> current.introduce(link, isNew);
  }

  private <T> T read(Step step, Consumer<Link> arguments, Conversation.Result<T> result)
      throws IOException {
    return read(step, step.name(), arguments, result);
  }

  /** Takes a step of a read, unless its file has kept killing children at this place. */
  private <T> T read(
      Step step, String place, Consumer<Link> arguments, Conversation.Result<T> result)
      throws IOException {
    Conversation current = requireNonNull(conversation);
    InputHost file = requireNonNull(host);
    DeadlyFiles deadly = current.deadlyFiles();
    if (deadly.isWatching(System.nanoTime()) && deadly.refuses(place + file.identity())) {
      failedInChild = true;
      throw new ImageException(
          Kind.PROVIDER_FAILED,
          "this file has killed %s child processes, and is not tried again for a minute"
              .formatted(DeadlyFiles.MAX_DEATHS));
    }
    try {
      T value = current.take(step, arguments, file, result);
      if (deadly.isWatching(System.nanoTime())) {
        deadly.wasRead(place + file.identity());
      }
      return value;
    } catch (Conversation.Death death) {
      if (current.hasDied()) {
        deadly.killed(place + file.identity(), System.nanoTime());
      }
      throw death;
    }
  }

  @Override
  public long heapBytes(ImageInfo info, WriteOptions options) {
    return ask(Step.HEAP_BYTES, describe(info, options), NOBODY, Link::number);
  }

  @Override
  public long nativeBytes(ImageInfo info, WriteOptions options) {
    return ask(Step.NATIVE_BYTES, describe(info, options), NOBODY, Link::number);
  }

  @Override
  public List<String> encode(Frames frames, OutputStream out, WriteOptions options)
      throws IOException {
    return requireNonNull(conversation)
        .take(
            Step.ENCODE,
            describe(frames.info(), options),
            new OutputHost(frames, out),
            Link::texts);
  }

  @Override
  public Optional<RowWriter> startRows(
      ImageInfo info, Layout layout, OutputStream out, WriteOptions options) throws IOException {
    Conversation current = requireNonNull(conversation);
    var output = new OutputHost(null, out);
    Consumer<Link> arguments = describe(info, options).andThen(link -> link.put(layout));
    return current.take(Step.START_ROWS, arguments, output, Link::flag)
        ? Optional.of(new RemoteWriter(current, output))
        : Optional.empty();
  }

  private static Consumer<Link> describe(ImageInfo info, WriteOptions options) {
    return link -> {
      Values.put(link, info);
      Values.put(link, options);
    };
  }

  /** A step for a method that throws no checked exception. */
  private <T> T ask(
      Step step, Consumer<Link> arguments, Conversation.Host with, Conversation.Result<T> result) {
    try {
      return requireNonNull(conversation).take(step, arguments, with, result);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private final class RemoteFrames implements Frames {
    private final Conversation owner;
    private final InputHost file;
    private int given;

    RemoteFrames(Conversation owner, InputHost file) {
      this.owner = owner;
      this.file = file;
    }

    @Override
    public ImageInfo info() {
      return ask(Step.FRAMES_INFO, link -> {}, file, Values::info);
    }

    @Override
    public Optional<Image> next() throws IOException {
      return read(
          Step.NEXT_FRAME,
          "frame " + given++ + " ",
          link -> {},
          link -> link.flag() ? Optional.of(file.image(link)) : Optional.empty());
    }

    @Override
    public void close() throws IOException {
      if (!owner.isOver()) {
        owner.take(Step.CLOSE_FRAMES, link -> {}, file, link -> link);
      }
    }
  }
}
