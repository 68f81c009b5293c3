package dev.pixmount.registry;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Encoder;
import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.registry.memory.Allowance;
import dev.pixmount.registry.pixels.FormatAdapter;
import dev.pixmount.registry.providers.Call;
import dev.pixmount.registry.providers.Catalog;
import dev.pixmount.registry.providers.Dispatcher;
import dev.pixmount.registry.providers.Lease;
import dev.pixmount.registry.providers.Provider;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/** One write: lease an encoder, check the options, and feed it what its format can hold. */
final class Writing implements Dispatcher.Request {
  private final Pipeline pipeline;
  private final Allowance memory;
  private final Frames frames;
  private final String key;
  private final OutputStream out;
  private final WriteOptions options;
  private final Call call = new Call();

  /** Whether a second frame has been taken, or a byte written: then there is no way back. */
  private boolean committed;

  Writing(Pipeline pipeline, Frames frames, String key, OutputStream out, WriteOptions options) {
    this.pipeline = pipeline;
    memory = pipeline.budget().open();
    this.frames = frames;
    this.key = key;
    this.out = requireNonNull(out);
    this.options = options;
  }

  List<String> write() throws IOException {
    Image first = take();
    try (memory) {
      return pipeline
          .dispatcher()
          .dispatch(
              call,
              this,
              lease -> {
                try (lease) {
                  lease.format().check(options);
                  return lease.run(Encoder.class, encoder -> encode(encoder, lease, first));
                }
              });
    }
  }

  private List<String> encode(Encoder encoder, Lease lease, Image first) throws IOException {
    memory.resume();
    memory.count(first.pixels().length);
    var adapter =
        new FormatAdapter(
            frames.info(), first, lease.format(), options, pipeline.profiles(), memory);
    Image adapted = adapter.adapt(first);
    memory.reserve(
        encoder.heapBytes(adapter.info(), options), encoder.nativeBytes(adapter.info(), options));
    var output = new EncoderOutput(call, lease, out, () -> committed = true);
    List<String> warnings = encoder.encode(new Adapted(adapter, lease, adapted), output, options);
    output.finish();
    adapter.warnings().forEach(call::warn);
    warnings.forEach(call::warn);
    return call.warnings();
  }

  private Image take() throws IOException {
    ImageInfo info = frames.info();
    return frames
        .next()
        .filter(frame -> frame.width() == info.width() && frame.height() == info.height())
        .orElseThrow(
            () ->
                ImageException.malformed(
                    "the frames to write are fewer, or of another size, than they announce"));
  }

  @Override
  public List<Provider> candidates(Catalog catalog) {
    return catalog.encoders(key);
  }

  @Override
  public ImageException unknown(Catalog catalog) {
    return new ImageException(
        Kind.UNKNOWN_FORMAT,
        "no format here writes '"
            + key
            + "' (formats now: "
            + catalog.names(Format::canWrite)
            + ")");
  }

  @Override
  public boolean continuesARead() {
    return true;
  }

  @Override
  public boolean canRetry() {
    return !committed;
  }

  private final class Adapted implements Frames {
    private final FormatAdapter adapter;
    private final Lease lease;
    private final Image first;
    private int given;

    Adapted(FormatAdapter adapter, Lease lease, Image first) {
      this.adapter = adapter;
      this.lease = lease;
      this.first = first;
    }

    @Override
    public ImageInfo info() {
      return adapter.info();
    }

    @Override
    public Optional<Image> next() throws IOException {
      lease.checkpoint();
      if (given == info().frames()) {
        return Optional.empty();
      }
      if (given++ == 0) {
        return Optional.of(first);
      }
      committed = true;
      memory.pause();
      Image frame = call.forCaller(Writing.this::take);
      memory.resume();
      return Optional.of(adapter.adapt(frame));
    }
  }
}
