package dev.pixmount.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Feature;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.RowWriter;
import dev.pixmount.api.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Holds what an encoder makes of rows against what it makes of the whole picture. */
record RowCheck(Creator creator, Encoder encoder) {
  /** Tries each still, and the first one with each kind of metadata. */
  void run(List<Image> stills, Feature[] features) throws IOException {
    for (Image still : stills) {
      for (int rows : new int[] {1, 8, still.height()}) {
        compare(still, rows, features);
      }
    }
    Image colored = stills.get(0).convert(Layout.RGB);
    for (Feature feature : features) {
      compare(colored.withMetadata(MetadataSamples.of(feature)), 8, features);
    }
  }

  private void compare(Image still, int rows, Feature[] features) throws IOException {
    var file = new Output();
    Optional<List<String>> warnings = writeStrips(still, rows, file);
    assertFalse(file.closed, "the stream is left open");
    if (warnings.isEmpty()) {
      return;
    }
    var whole = new ByteArrayOutputStream();
    String what = still + " in strips of " + rows;
    assertEquals(
        encoder.encode(Frames.of(still), whole, WriteOptions.defaults()), warnings.get(), what);
    Image expected = creator.create(new MemoryInput(whole.toByteArray()));
    Image actual = creator.create(new MemoryInput(file.toByteArray()));
    assertEquals(expected.toString(), actual.toString(), what);
    Layout exact = Layout.RGBA_16;
    assertEquals(
        -1,
        Arrays.mismatch(expected.convert(exact).pixels(), actual.convert(exact).pixels()),
        what);
    for (Feature feature : features) {
      assertEquals(
          MetadataSamples.describe(expected.metadata(), feature),
          MetadataSamples.describe(actual.metadata(), feature),
          what);
    }
  }

  /** Gives the warnings, or nothing if the encoder asks for the whole picture. */
  private Optional<List<String>> writeStrips(Image still, int rows, Output file)
      throws IOException {
    ImageInfo info = Frames.of(still).info();
    int stride = still.width() * still.layout().pixelBytes();
    try (RowWriter writer =
        encoder.startRows(info, still.layout(), file, WriteOptions.defaults()).orElse(null)) {
      if (writer == null) {
        return Optional.empty();
      }
      for (int top = 0; top < still.height(); top += rows) {
        int height = Math.min(rows, still.height() - top);
        byte[] pixels = Arrays.copyOfRange(still.pixels(), top * stride, (top + height) * stride);
        writer.add(
            still.layout() == Layout.INDEXED
                ? Image.of(still.width(), height, still.palette(), pixels)
                : Image.of(still.width(), height, still.layout(), pixels));
        Arrays.fill(pixels, (byte) 0); // the registry uses the array again
      }
      return Optional.of(writer.finish());
    } catch (ImageException e) {
      if (e.kind() != ImageException.Kind.UNSUPPORTED) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private static final class Output extends ByteArrayOutputStream {
    private boolean closed;

    @Override
    public void close() {
      closed = true;
    }
  }
}
