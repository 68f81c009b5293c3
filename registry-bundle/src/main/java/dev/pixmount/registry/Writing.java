package dev.pixmount.registry;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Encoder;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.registry.memory.Allowance;
import dev.pixmount.registry.pixels.FormatAdapter;
import dev.pixmount.registry.providers.Call;
import dev.pixmount.registry.providers.Lease;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/** One write: lease an encoder, check the options, and feed it what its format can hold. */
final class Writing {
  private final SharedParts parts;
  private final Allowance memory;
  private final Frames frames;
  private final OutputStream out;
  private final WriteOptions options;
  private final Call call;
  private final Rewind rewind;
  private final WriteRequest request;
  private List<String> flaws = List.of();

  /** The call may have been to an encoder before, in an attempt to write by rows. */
  Writing(
      SharedParts parts,
      Call call,
      Frames frames,
      String key,
      OutputStream out,
      WriteOptions options) {
    this.parts = parts;
    this.call = call;
    memory = parts.budget().open();
    rewind = new Rewind(memory);
    request = new WriteRequest(key, memory, rewind::isPossible);
    this.frames = frames;
    this.out = requireNonNull(out);
    this.options = options;
  }

  /** The warnings of the last frame that was taken, which include those of all before it. */
  List<String> flaws() {
    return flaws;
  }

  List<String> write() throws IOException {
    Image first = take();
    try (memory) {
      return parts
          .dispatcher()
          .dispatch(
              call,
              request,
              lease -> {
                lease.format().check(options);
                Optional<List<String>> warnings =
                    lease.run(Encoder.class, encoder -> encode(encoder, lease, first));
                warnings.ifPresent(done -> lease.close());
                return warnings;
              });
    }
  }

  private Optional<List<String>> encode(Encoder encoder, Lease lease, Image first)
      throws IOException {
    memory.resume();
    memory.count(first.pixels().length);
    var adapter =
        new FormatAdapter(frames.info(), first, lease.format(), options, parts.profiles(), memory);
    long heapBytes = encoder.heapBytes(adapter.info(), options);
    long nativeBytes = encoder.nativeBytes(adapter.info(), options);
    if (!request.isAdmitted(heapBytes + nativeBytes)) {
      return Optional.empty();
    }
    Image adapted = adapter.adapt(first);
    if (lease.isIsolated()) {
      memory.reserveInChild(adapted.pixels().length, 0);
    }
    request.reserve(lease, heapBytes, nativeBytes);
    var output = new EncoderOutput(call, lease, out, rewind);
    List<String> warnings = encoder.encode(new Adapted(adapter, lease, adapted), output, options);
    output.finish();
    adapter.warnings().forEach(call::warn);
    warnings.forEach(call::warn);
    return Optional.of(call.warnings());
  }

  private Image take() throws IOException {
    ImageInfo info = frames.info();
    Image taken =
        frames
            .next()
            .filter(frame -> frame.width() == info.width() && frame.height() == info.height())
            .orElseThrow(
                () ->
                    ImageException.malformed(
                        "the frames to write are fewer, or of another size, than they announce"));
    flaws = taken.warnings();
    return taken;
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
      Image frame = rewind.kept(given - 1).orElse(null);
      memory.pause();
      if (frame == null) {
        frame = call.forCaller(Writing.this::take);
        rewind.taken(lease, frame);
      }
      memory.resume();
      return Optional.of(adapter.adapt(frame));
    }
  }
}
