package dev.pixmount.registry;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Limit;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.registry.content.Content;
import dev.pixmount.registry.content.KnownTypes;
import dev.pixmount.registry.content.UsedStreams;
import dev.pixmount.registry.memory.Allowance;
import dev.pixmount.registry.operations.Decoding;
import dev.pixmount.registry.pixels.Finisher;
import dev.pixmount.registry.providers.Call;
import dev.pixmount.registry.providers.Catalog;
import dev.pixmount.registry.providers.Dispatcher;
import dev.pixmount.registry.providers.Lease;
import dev.pixmount.registry.providers.Provider;
import dev.pixmount.registry.providers.RegistrySettings;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One read: sniff, lease a creator, probe, check the limits, get memory, decode and finish. */
final class Reading implements Decoding, Dispatcher.Request {
  private final SharedParts parts;
  private final RegistrySettings settings;
  private final Source source;
  private final Call call = new Call();
  private final Allowance memory;
  private final ReadOptions options;
  private final Outlet outlet;
  private byte[] head = {};
  private @Nullable Content content;

  /** Whether the content is another read's, which closes it. */
  private boolean borrowed;

  private boolean streamWasUsed;

  /**
   * It is dropped after the first frame, since it may refer to the frames that it helps to open.
   */
  private @Nullable Choice choice;

  private ReadOptions chosen;

  /** What the last probe showed that the decode would need. */
  private long estimate;

  Reading(SharedParts parts, Source source, ReadOptions options, Outlet outlet) {
    this.outlet = outlet;
    this.parts = parts;
    this.source = source;
    this.options = options;
    chosen = options;
    settings = parts.settings().get();
    memory = parts.budget().open();
  }

  @Override
  public ImageInfo probe() throws IOException {
    return once((creator, input) -> Optional.of(input.probe(creator)));
  }

  @Override
  public Image create(Choice choose) throws IOException {
    choice = choose;
    return create();
  }

  /** Decodes with the options that the read began with, unless there is a choice. */
  Image create() throws IOException {
    return once(
        (creator, input) -> {
          Finisher finisher = input.probeForDecoding(creator, this::choose, false);
          if (!isAdmitted(finisher)) {
            return Optional.empty();
          }
          Image image = finisher.finish(creator.create(input)).withWarnings(call.warnings());
          parts.recent().add(input.format(), source);
          return Optional.of(image);
        });
  }

  @Override
  public LeasedFrames frames(Choice choose) throws IOException {
    LeasedFrames frames = null;
    try {
      open();
      choice = choose;
      frames = new LeasedFrames(call, memory, this::release, this::openAt);
      return frames;
    } finally {
      choice = null;
      if (frames == null) {
        release();
      }
    }
  }

  @Override
  public <T> T whileOpen(Call.Action<T> action) throws IOException {
    try {
      open();
      memory.pause();
      return action.run();
    } finally {
      release();
    }
  }

  @Override
  public Decoding again() {
    var other = new Reading(parts, source, options, Outlet.FRAME);
    other.content = requireNonNull(content);
    other.borrowed = true;
    other.streamWasUsed = streamWasUsed;
    return other;
  }

  private LeasedFrames.Opened openAt(int index) throws IOException {
    return parts.dispatcher().dispatch(call, this, lease -> openAt(index, lease));
  }

  private Optional<LeasedFrames.Opened> openAt(int index, Lease lease) throws IOException {
    CreatorInput input = input(lease);
    Optional<LeasedFrames.Opened> first =
        lease.run(Creator.class, creator -> openFirst(creator, lease, input));
    if (first.isEmpty()) {
      return first;
    }
    Finisher finisher = first.get().finisher();
    Image frame = first.get().frame();
    for (int i = 0; i < index; i++) {
      memory.resume();
      frame = LeasedFrames.decode(call, lease, finisher);
    }
    parts.recent().add(input.format(), source);
    return Optional.of(new LeasedFrames.Opened(lease, finisher, frame));
  }

  private Optional<LeasedFrames.Opened> openFirst(Creator creator, Lease lease, CreatorInput input)
      throws IOException {
    Finisher finisher = input.probeForDecoding(creator, this::choose, true);
    if (!isAdmitted(finisher)) {
      return Optional.empty();
    }
    estimate = 0; // if the outlet starts the read again, that needs no wait
    return outlet
        .decode(
            input,
            finisher,
            () -> {
              Frames frames = requireNonNull(creator.frames(input), "it gave no frames");
              lease.hold(frames);
              return LeasedFrames.next(frames);
            })
        .map(
            frame -> new LeasedFrames.Opened(lease, finisher, frame.withWarnings(call.warnings())));
  }

  private ReadOptions choose(ImageInfo stored) throws IOException {
    if (choice != null) {
      chosen = choice.of(Finisher.probed(stored));
    }
    return chosen;
  }

  private <T> T once(Step<T> step) throws IOException {
    try {
      open();
      return parts
          .dispatcher()
          .dispatch(
              call,
              this,
              lease -> {
                Optional<T> result =
                    lease.run(Creator.class, creator -> step.take(creator, input(lease)));
                result.ifPresent(done -> lease.close());
                return result;
              });
    } finally {
      release();
    }
  }

  @Override
  public void awaitMemory() throws ImageException {
    memory.admit(estimate);
  }

  private boolean isAdmitted(Finisher finisher) {
    estimate = finisher.estimate();
    return memory.tryAdmit(estimate);
  }

  private void open() throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    try {
      if (content == null) {
        streamWasUsed = parts.streams().use(source);
        content =
            Content.open(
                source,
                bytes -> Limit.INPUT_BYTES.check(bytes, settings.limit(Limit.INPUT_BYTES, options)),
                memory::trySpare);
      }
      source.file().ifPresent(call::reads);
      head = content.head(Catalog.HEAD_BYTES);
    } catch (OutOfMemoryError e) {
      throw Allowance.exhausted();
    }
    if (head.length == 0) {
      throw streamWasUsed
          ? UsedStreams.spent()
          : new ImageException(Kind.UNKNOWN_FORMAT, "the file is empty");
    }
  }

  private void release() throws IOException {
    memory.close();
    if (content != null && !borrowed) {
      content.close();
    }
  }

  private CreatorInput input(Lease lease) {
    memory.resume();
    return new CreatorInput(
        call, lease, requireNonNull(content), options, settings, parts.profiles(), memory);
  }

  @Override
  public List<Provider> candidates(Catalog catalog) {
    List<Provider> found = catalog.creators(head, source.name());
    found.removeIf(provider -> !settings.allows(provider.format(), options));
    return found;
  }

  @Override
  public ImageException unknown(Catalog catalog) throws IOException {
    ImageException refusal = refusal(catalog);
    boolean recognised = refusal.kind() == Kind.UNSUPPORTED || refusal.apparentType().isPresent();
    return streamWasUsed && !recognised ? UsedStreams.spent() : refusal;
  }

  private ImageException refusal(Catalog catalog) throws IOException {
    if (head.length < Catalog.HEAD_BYTES && catalog.isCutSignature(head)) {
      return ImageException.truncated("the file ends after " + head.length + " byte(s)");
    }
    String readable = catalog.names(format -> format.canRead() && settings.allows(format, options));
    Optional<String> barred =
        catalog.creators(head, source.name()).stream()
            .filter(
                provider -> provider.isSpecific() && !settings.allows(provider.format(), options))
            .map(provider -> provider.format().name())
            .reduce((one, other) -> one.equals(other) ? one : one + " or " + other);
    return barred.isPresent()
        ? ImageException.unsupported(
            "reading %s is not allowed (formats allowed: %s); see the setting formats.allow"
                .formatted(barred.get(), readable))
        : KnownTypes.refuse(
            requireNonNull(content).head(KnownTypes.HEAD_BYTES), readable, parts.installation());
  }

  private interface Step<T> {
    Optional<T> take(Creator creator, CreatorInput input) throws IOException;
  }
}
