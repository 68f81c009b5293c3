package dev.pixmount.registry;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Rows;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.registry.operations.Filtering;
import dev.pixmount.registry.pixels.Finisher;
import dev.pixmount.registry.providers.Call;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One copy. The rows of a large still flow from its creator to the encoder if they can. If that
 * goes wrong halfway, the picture is read again: for the next encoder, or as a whole.
 */
final class Copying implements Outlet {
  /** A smaller picture is not worth a temporary file. */
  private static final long LEAST_BYTES = 8 << 20;

  private final SharedParts parts;
  private final String key;
  private final BiFunction<ImageInfo, ImageInfo, WriteOptions> choice;
  private Call write = new Call();
  private @Nullable ImageInfo probed;
  private boolean mayFlow;

  /** The metadata that a creator has returned, where that was not what it had probed. */
  private @Nullable Metadata corrected;

  /** The rows of the decoding that is under way or has succeeded, if they go to an encoder. */
  private @Nullable RowFlow flow;

  /** The first failure for which the picture was read again. */
  private @Nullable IOException setback;

  Copying(SharedParts parts, String key, BiFunction<ImageInfo, ImageInfo, WriteOptions> choice) {
    this.parts = parts;
    this.key = key;
    this.choice = choice;
  }

  /** Returns the warnings of the write. */
  List<String> copy(Source source, ReadOptions read, OutputStream out, Consumer<String> flaws)
      throws IOException {
    mayFlow = read.filters().isEmpty() && read.focus().isEmpty();
    try {
      return copy(parts.filtering(source, read, this), read, requireNonNull(out), flaws);
    } catch (ImageException e) {
      // If the other way has no memory or no encoder, the cause is what barred the first way.
      boolean follows = e.kind() == Kind.OVER_LIMIT || e.kind() == Kind.UNKNOWN_FORMAT;
      throw setback != null && follows ? setback : e;
    } finally {
      dropFlow();
    }
  }

  private List<String> copy(
      Filtering reading, ReadOptions read, OutputStream out, Consumer<String> flaws)
      throws IOException {
    reading.check(read);
    ImageInfo result;
    Image standIn;
    try (Frames frames =
        reading.frames(
            picture -> {
              probed = picture;
              return read;
            })) {
      result = frames.info();
      if (flow == null) {
        var writing = new Writing(parts, write, frames, key, out, optionsFor(result));
        List<String> losses = writing.write();
        writing.flaws().forEach(flaws);
        return losses;
      }
      standIn = frames.next().orElseThrow();
    }
    Exception failure = flow.failure().orElse(null);
    if (failure instanceof IOException checked) {
      throw checked;
    } else if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    List<String> losses = flow.writing().deliver(result, standIn, out);
    standIn.warnings().forEach(flaws);
    return losses;
  }

  private WriteOptions optionsFor(ImageInfo result) {
    return requireNonNull(choice.apply(requireNonNull(probed), result), "no options were chosen");
  }

  @Override
  public Optional<Image> decode(CreatorInput input, Finisher finisher, Call.Action<Image> decoding)
      throws IOException {
    dropFlow();
    if (!mayFlow || !finisher.worksInStrips()) {
      return FRAME.decode(input, finisher, decoding);
    }
    input.divertRows((layout, palette) -> divert(input, finisher, layout, palette));
    Optional<Image> frame = Optional.empty();
    try {
      frame = conclude(finisher, decoding.run());
    } catch (RuntimeException crash) {
      if (flow == null || !flow.gaveStandIn() || input.hasLostItsChild()) {
        throw crash;
      }
      mayFlow = false; // the creator may have taken the stand-in for the whole picture
    } finally {
      if (frame.isEmpty()) {
        dropFlow();
      }
    }
    return frame;
  }

  private Optional<Rows> divert(CreatorInput input, Finisher finisher, Layout layout, int[] palette)
      throws ImageException {
    if (finisher.framing().target().pixels() * layout.pixelBytes() < LEAST_BYTES) {
      return Optional.empty();
    }
    Metadata expected = corrected != null ? corrected : finisher.probedMetadata();
    var rows = new RowFlow(input, finisher, expected, layout, palette);
    flow = rows;
    if (rows.start(
        result -> new RowWriting(parts, write, input.memory(), key, optionsFor(result)))) {
      return Optional.of(rows);
    }
    flow = null; // it holds nothing
    return Optional.empty();
  }

  /** Gives the frame for what a creator has returned, or nothing if the read starts again. */
  private Optional<Image> conclude(Finisher finisher, Image created) throws IOException {
    RowFlow rows = flow;
    if (rows == null || !rows.gaveStandIn()) {
      dropFlow();
      return Optional.of(finisher.finish(created));
    }
    Metadata found = finisher.metadataOf(created);
    if (!rows.isStandIn(created)) {
      mayFlow = false;
    } else if (!rows.expected(found)) {
      mayFlow = corrected == null;
      corrected = found;
    } else if (rows.complete() || rows.failure().filter(e -> !mayEvade(rows, e)).isPresent()) {
      return Optional.of(finisher.finishStrip(created));
    } else if (rows.failure().isEmpty()) {
      mayFlow = false; // the encoder has asked for the whole picture
    }
    return Optional.empty();
  }

  /** Whether another encoder, or the way without a temporary file, may still succeed. */
  private static boolean mayEvade(RowFlow rows, Exception failure) {
    return failure instanceof IOException cause
        && (rows.writing().lacksRoom() || rows.writing().mayPassOn(cause));
  }

  /** Ends the write of rows, and keeps what the next attempt has to know of its failure. */
  private void dropFlow() throws IOException {
    RowFlow rows = flow;
    flow = null;
    if (rows == null) {
      return;
    }
    try (rows) {
      if (rows.failure().orElse(null) instanceof IOException cause) {
        setback = setback != null ? setback : cause;
        if (rows.writing().lacksRoom()) {
          mayFlow = false;
          write = new Call(); // the old one takes that failure for its caller's
        } else {
          rows.writing().warnIfPassedOn(cause);
        }
      }
    }
  }
}
