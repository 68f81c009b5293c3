package dev.pixmount.heif;

import static dev.pixmount.heif.Av1Bytes.DELIMITER;
import static dev.pixmount.heif.Av1Bytes.interFrame;
import static dev.pixmount.heif.Av1Bytes.keyFrame;
import static dev.pixmount.heif.HeifBytes.box;
import static dev.pixmount.heif.HeifBytes.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.heif.bitstream.CodedPicture;
import dev.pixmount.heif.container.Codec;
import dev.pixmount.heif.container.HeifFile;
import dev.pixmount.testkit.MemoryInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What of an item's AV1 data would reach the decoder. */
class Av1StreamTest {
  private static final byte[] START = join(List.of(DELIMITER, Av1Bytes.sequence(80, 60, 1)));
  private static final byte[] BASE = join(List.of(START, keyFrame(40, 30)));
  private static final byte[] LAYERED = join(List.of(BASE, interFrame(80, 60, true)));

  private static CodedPicture load(byte[] property, byte[]... data) throws IOException {
    byte[] bytes =
        new HeifBytes().item("av01", join(List.of(data)), Av1Bytes.CONFIGURATION, property).end();
    HeifFile file = HeifFile.read(new MemoryInput(bytes), Codec.AV1);
    return file.load(file.picture().colors().picture().tiles().get(0));
  }

  private static byte[] layer(int number) {
    return box("lsel", new byte[] {(byte) (number >> 8), (byte) number});
  }

  @Test
  void theLastLayerIsShownAndAllAreCounted() throws IOException {
    CodedPicture picture = load(layer(0xffff), LAYERED);
    assertThat(picture.data()).isEqualTo(ByteBuffer.wrap(LAYERED));
    assertThat(picture.header().width()).isEqualTo(80);
    assertThat(picture.pixels()).isEqualTo(40 * 30 + 80 * 60);
  }

  @Test
  void layersAboveTheChosenOneAreLeftOut() throws IOException {
    for (byte[] choice : List.of(layer(0), box("a1op", new byte[] {1}))) {
      CodedPicture picture = load(choice, LAYERED);
      assertThat(picture.data()).isEqualTo(ByteBuffer.wrap(BASE));
      assertThat(picture.header().width()).isEqualTo(40);
    }
  }

  @Test
  void furtherPicturesAreLeftOut() throws IOException {
    for (byte[] more : List.of(LAYERED, keyFrame(40, 30), interFrame(80, 60, true))) {
      assertThat(load(layer(0xffff), LAYERED, join(Collections.nCopies(5000, more))).data())
          .isEqualTo(ByteBuffer.wrap(LAYERED));
    }
  }

  @Test
  void manyHiddenFramesAreRefused() {
    byte[] hidden = join(Collections.nCopies(5000, interFrame(80, 60, false)));
    assertThatThrownBy(() -> load(layer(0xffff), BASE, hidden)).hasMessageContaining("more frames");
  }

  @Test
  void aFrameLargerThanItsSequenceCountsWithItsOwnSize() throws IOException {
    assertThat(load(layer(0), START, keyFrame(30_000, 20_000)).pixels()).isEqualTo(600_000_000);
  }
}
