package dev.pixmount.registry;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Encoder;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.RowWriter;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.registry.content.HeldOutput;
import dev.pixmount.registry.geometry.Strips;
import dev.pixmount.registry.memory.Allowance;
import dev.pixmount.registry.memory.Memory;
import dev.pixmount.registry.pixels.FormatAdapter;
import dev.pixmount.registry.providers.Call;
import dev.pixmount.registry.providers.Dispatcher;
import dev.pixmount.registry.providers.Lease;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One write of a still, strip by strip. The output is held back until it is whole, so that a
 * failure of either codec leaves no trace, and the call can start again.
 */
final class RowWriting implements Closeable {
  /** For the copies of a strip, whose room is reserved once and for all strips. */
  static final Memory RESERVED = bytes -> {};

  /** A strip may be copied four times on its way, with up to eight bytes for a pixel. */
  private static final int COPIES_BYTES = 4 * 8;

  private final SharedParts parts;
  private final Call call;
  private final WriteRequest request;
  private final WriteOptions options;
  private HeldOutput held = new HeldOutput();
  private @Nullable Started started;
  private List<String> encodersWarnings = List.of();
  private boolean declined;
  private boolean failed;

  RowWriting(SharedParts parts, Call call, Allowance memory, String key, WriteOptions options) {
    this.parts = parts;
    this.call = call;
    this.options = options;
    request = new WriteRequest(key, memory, () -> true);
  }

  /**
   * Leases an encoder, and returns whether that takes rows.
   *
   * @param sample has the layout and the palette of the strips
   */
  boolean start(ImageInfo info, Image sample) throws IOException {
    return parts
        .dispatcher()
        .dispatch(
            call,
            request,
            lease -> {
              lease.format().check(options);
              held.close();
              held = new HeldOutput();
              Optional<Started> begun =
                  lease.run(Encoder.class, encoder -> start(encoder, lease, info, sample));
              started = begun.orElse(null);
              if (declined) {
                lease.withdraw();
                return Optional.of(false);
              }
              return begun.map(any -> true);
            });
  }

  private Optional<Started> start(Encoder encoder, Lease lease, ImageInfo info, Image sample)
      throws IOException {
    var adapter =
        new FormatAdapter(info, sample, lease.format(), options, parts.profiles(), RESERVED);
    var output = new EncoderOutput(call, lease, held, null);
    Optional<RowWriter> writer =
        unlessDeclined(
                () -> encoder.startRows(adapter.info(), adapter.layoutOf(sample), output, options))
            .flatMap(given -> given);
    if (writer.isEmpty()) {
      declined = true;
      return Optional.empty();
    }
    lease.hold(writer.get());
    long copies = (long) COPIES_BYTES * Strips.mostPixels(info.width());
    long heapBytes = encoder.heapBytes(adapter.info(), options);
    long nativeBytes = encoder.nativeBytes(adapter.info(), options);
    if (!request.isAdmitted(copies + heapBytes + nativeBytes)) {
      return Optional.empty();
    }
    request.reserve(lease, copies + heapBytes, nativeBytes);
    return Optional.of(new Started(lease, adapter, output));
  }

  /** Writes the next rows, unless the encoder has declined. */
  void add(Image strip) throws IOException {
    if (!declined) {
      Image adapted = requireNonNull(started).adapter().adapt(strip).withMetadata(Metadata.none());
      run(
          writer -> {
            writer.add(adapted);
            return adapted;
          });
    }
  }

  /** Ends the file and the lease. False if the encoder has asked for the whole picture instead. */
  boolean finish() throws IOException {
    Started open = requireNonNull(started);
    if (!declined) {
      run(
          writer -> {
            encodersWarnings = List.copyOf(writer.finish());
            open.output().finish();
            return encodersWarnings;
          });
    }
    if (!declined) {
      open.lease().close();
    }
    return !declined;
  }

  private <T> void run(Lease.Work<RowWriter, T> work) throws IOException {
    failed = true;
    requireNonNull(started)
        .lease()
        .run(RowWriter.class, writer -> unlessDeclined(() -> work.on(writer)));
    failed = false;
  }

  /** To decline is no failure, since the same encoder then gets the whole picture. */
  private <T> Optional<T> unlessDeclined(Call.Action<T> action) throws IOException {
    try {
      return Optional.of(action.run());
    } catch (ImageException e) {
      if (e.kind() != Kind.UNSUPPORTED && e.kind() != Kind.UNKNOWN_FORMAT) {
        throw e;
      }
      declined = true;
      return Optional.empty();
    }
  }

  /** Whether a failure was that of the temporary folder. */
  boolean lacksRoom() {
    return held.hasFailed();
  }

  /** Whether the next encoder may have the picture after a failure halfway. */
  boolean mayPassOn(IOException failure) {
    return started != null
        && failure instanceof ImageException known
        && Dispatcher.mayPassOn(call, started.lease(), known);
  }

  void warnIfPassedOn(IOException failure) {
    if (mayPassOn(failure)) {
      requireNonNull(started).lease().warnOfPassingOn((ImageException) failure);
    }
  }

  /**
   * Gives the finished file to the caller, and returns the warnings.
   *
   * @param info the picture as the read has left it. Only now is it known what was not read.
   */
  List<String> deliver(ImageInfo info, Image sample, OutputStream out) throws IOException {
    Started done = requireNonNull(started);
    held.sendTo(out);
    new FormatAdapter(info, sample, done.lease().format(), options, parts.profiles(), RESERVED)
        .warnings()
        .forEach(call::warn);
    done.adapter().warnings().forEach(call::warn);
    encodersWarnings.forEach(call::warn);
    return call.warnings();
  }

  /** An unfinished write counts for its encoder only if that has failed. */
  @Override
  public void close() throws IOException {
    if (started != null && failed && !lacksRoom()) {
      started.lease().close();
    } else if (started != null) {
      started.lease().withdraw();
    }
    held.close();
  }

  private record Started(Lease lease, FormatAdapter adapter, EncoderOutput output) {}
}
