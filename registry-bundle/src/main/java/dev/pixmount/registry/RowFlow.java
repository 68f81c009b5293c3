package dev.pixmount.registry;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.Region;
import dev.pixmount.api.Rows;
import dev.pixmount.registry.geometry.Strips;
import dev.pixmount.registry.memory.Allowance;
import dev.pixmount.registry.pixels.Finisher;
import dev.pixmount.registry.providers.Call;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes one creator's rows to an encoder, on the creator's thread.
 *
 * <p>A creator expects an image for its rows, so it gets a small stand-in. What it returns shows
 * whether it would have changed the pixels, and which metadata belongs to them.
 *
 * <p>A failure of the write is not thrown through the creator, which would be blamed for it. It is
 * kept, and the remaining rows are dropped.
 */
final class RowFlow implements Rows, Closeable {
  private static final int STAND_IN_SIDE = 8;

  private final Call read;
  private final Allowance memory;
  private final Finisher finisher;
  private final Metadata expected;
  private final Layout layout;
  private final int[] palette;
  private @Nullable RowWriting writing;
  private @Nullable Strips strips;
  private @Nullable Exception failure;
  private boolean gaveStandIn;

  /** The metadata is what the creator is expected to return after the rows. */
  RowFlow(CreatorInput input, Finisher finisher, Metadata metadata, Layout layout, int[] palette)
      throws ImageException {
    read = input.call();
    memory = input.memory();
    this.finisher = finisher.quiet(RowWriting.RESERVED);
    expected = metadata.withUnread(List.of());
    this.layout = layout;
    this.palette = palette.clone();
  }

  /** Returns false if the encoder needs the whole picture. */
  boolean start(Function<ImageInfo, RowWriting> writings) throws ImageException {
    Image sample = finisher.finishStrip(standIn().withMetadata(expected));
    ImageInfo info = finisher.finished();
    boolean declined =
        write(
                () -> {
                  writing = writings.apply(info);
                  return !writing.start(info, sample);
                })
            .orElse(false);
    if (!declined) {
      Region region = finisher.framing().region();
      strips = new Strips(region, layout, palette, memory, this::pass);
      memory.trim();
    }
    return !declined;
  }

  @Override
  public void add(byte[] samples, int offset) {
    requireNonNull(strips).add(samples, offset);
  }

  @Override
  public Image finish() {
    requireNonNull(strips).finish();
    gaveStandIn = true;
    return standIn();
  }

  private void pass(Image strip) {
    write(
        () -> {
          writing().add(finisher.finishStrip(strip));
          return strip;
        });
  }

  /** Ends the file. False if the write has failed, or its encoder has declined. */
  boolean complete() {
    return write(() -> writing().finish()).orElse(false);
  }

  /** Takes a step of the write, unless one has failed. Its time does not count for the creator. */
  private <T> Optional<T> write(Call.Action<T> step) {
    try {
      return failure == null ? Optional.of(read.aside(step)) : Optional.empty();
    } catch (IOException | RuntimeException e) {
      failure = e;
      return Optional.empty();
    }
  }

  /** Its pixels are noise, so that any change to their values or their order shows. */
  Image standIn() {
    byte[] noise = new byte[STAND_IN_SIDE * STAND_IN_SIDE * layout.pixelBytes()];
    new Random(0).nextBytes(noise);
    return Strips.image(STAND_IN_SIDE, STAND_IN_SIDE, layout, palette, noise);
  }

  boolean gaveStandIn() {
    return gaveStandIn;
  }

  /** Whether an image is the stand-in, with no change but to its metadata. */
  boolean isStandIn(Image created) {
    Image given = standIn();
    return created.width() == given.width()
        && created.layout() == layout
        && Arrays.equals(created.palette(), given.palette())
        && Arrays.equals(created.pixels(), given.pixels());
  }

  /** Whether the rows were converted and written as this metadata demands. */
  boolean expected(Metadata found) {
    return Arrays.deepEquals(parts(expected), parts(found));
  }

  private static Object[] parts(Metadata metadata) {
    return Stream.concat(
            Stream.of(metadata.profile(), metadata.exif(), metadata.xmp(), metadata.iptc())
                .map(block -> block.orElse(new byte[0])),
            Stream.of(
                metadata.horizontalDpi(),
                metadata.verticalDpi(),
                List.copyOf(metadata.text().entrySet())))
        .toArray();
  }

  Optional<Exception> failure() {
    return Optional.ofNullable(failure);
  }

  RowWriting writing() {
    return requireNonNull(writing);
  }

  @Override
  public void close() throws IOException {
    if (writing != null) {
      writing.close();
    }
  }
}
