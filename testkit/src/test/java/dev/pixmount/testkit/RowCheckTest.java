package dev.pixmount.testkit;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Feature;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.RowWriter;
import dev.pixmount.api.WriteOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RowCheckTest {
  private static void check(Raw format) throws IOException {
    new RowCheck(format, format).run(List.of(Pictures.waves(9, 20, Layout.RGB, 0)), new Feature[0]);
  }

  @Test
  void aWriterThatCopiesItsStripsPasses() {
    assertThatCode(() -> check(new Raw(true))).doesNotThrowAnyException();
  }

  @Test
  void aWriterThatKeepsTheCallersArraysFails() {
    assertThatThrownBy(() -> check(new Raw(false)))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("in strips of 1");
  }

  /** A file is the RGB pixels of a picture of 9 by 20. */
  private record Raw(boolean copies) implements Creator, Encoder {
    @Override
    public ImageInfo probe(Input input) {
      return ImageInfo.of(9, 20);
    }

    @Override
    public Image create(Input input) throws IOException {
      return Image.of(9, 20, Layout.RGB, input.bytes());
    }

    @Override
    public List<String> encode(Frames frames, OutputStream out, WriteOptions options)
        throws IOException {
      out.write(frames.next().orElseThrow().pixels());
      return List.of();
    }

    @Override
    public Optional<RowWriter> startRows(
        ImageInfo info, Layout layout, OutputStream out, WriteOptions options) {
      List<byte[]> kept = new ArrayList<>();
      return Optional.of(
          new RowWriter() {
            @Override
            public void add(Image strip) {
              kept.add(copies ? strip.pixels().clone() : strip.pixels());
            }

            @Override
            public List<String> finish() throws IOException {
              for (byte[] pixels : kept) {
                out.write(pixels);
              }
              return List.of();
            }
          });
    }
  }
}
