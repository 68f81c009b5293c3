package dev.pixmount.heif;

import static dev.pixmount.heif.HeifBytes.box;
import static dev.pixmount.heif.HeifBytes.contentOf;
import static dev.pixmount.heif.HeifBytes.size;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.Option;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.testkit.FormatContract;
import dev.pixmount.testkit.MemoryInput;
import dev.pixmount.testkit.Pictures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** Runs where libheif is installed. CI installs it, and then these tests must run. */
@EnabledIf("dev.pixmount.heif.ChosenLibrary#writesAvif")
class AvifFormatTest extends FormatContract {
  private static final Image TILE = Pictures.waves(64, 64, Layout.RGB, 0);

  @Override
  protected AvifFormat creator() {
    return new AvifFormat(ChosenLibrary.LIBRARY.orElseThrow());
  }

  @Override
  protected double tolerance() {
    return 8;
  }

  @Override
  protected int largestError() {
    return 20;
  }

  private byte[] write(Image image, WriteOptions options) throws IOException {
    var out = new ByteArrayOutputStream();
    creator().encode(Frames.of(image), out, options);
    return out.toByteArray();
  }

  /** Adds the tile as an item. */
  private HeifBytes tile(HeifBytes file, byte[]... properties) throws IOException {
    byte[] coded = write(TILE, WriteOptions.defaults());
    return file.item(
        "av01",
        contentOf(coded, "mdat"),
        Stream.concat(
                Stream.of(box("av1C", contentOf(coded, "av1C")), size(64, 64)),
                Stream.of(properties))
            .toArray(byte[][]::new));
  }

  @Test
  void qualityAndEffortReachTheEncoder() throws IOException {
    Image noise = Pictures.noise(64, 64, Layout.RGB, 0);
    byte[] usual = write(noise, WriteOptions.defaults());
    assertThat(write(noise, WriteOptions.defaults().withQuality(10)))
        .hasSizeLessThan(usual.length / 2);
    assertThat(write(noise, WriteOptions.defaults().with(Option.number("effort"), 5)))
        .isNotEqualTo(usual);
  }

  @Test
  void aGridIsPutTogetherAndCutToItsSize() throws IOException {
    HeifBytes file =
        new HeifBytes().item("grid", new byte[] {0, 0, 0, 1, 0, 100, 0, 64}, size(100, 64));
    Image image =
        creator().create(new MemoryInput(tile(tile(file)).reference("dimg", 1, 2, 3).end()));
    assertThat(image.width()).isEqualTo(100);
    assertThat(image.argb(64 + 20, 9)).isEqualTo(image.argb(20, 9)).isNotEqualTo(image.argb(40, 9));
  }

  @Test
  void aTurnedPictureAndItsAlphaComeAsTheyAreStored() throws IOException {
    byte[] role = HeifBytes.ALPHA;
    byte[] turn = box("irot", new byte[] {1});
    Image plain =
        creator()
            .create(
                new MemoryInput(tile(tile(new HeifBytes()), role).reference("auxl", 2, 1).end()));
    Image turned =
        creator()
            .create(
                new MemoryInput(
                    tile(tile(new HeifBytes(), turn), role, turn).reference("auxl", 2, 1).end()));
    assertThat(plain.hasAlpha()).isTrue();
    assertThat(turned.pixels()).isEqualTo(plain.pixels());
    assertThat(turned.metadata().orientation()).isEqualTo(8);
  }

  @Test
  void aFrameLargerThanTheDeclaredSizeIsScaledToIt() throws IOException {
    byte[] coded = write(TILE, WriteOptions.defaults());
    byte[] whole = creator().create(new MemoryInput(coded)).pixels();
    byte[] half = creator().create(declared(coded, contentOf(coded, "mdat"), 32)).pixels();
    assertThat(half).hasSize(32 * 32 * 3);
    for (int i = 0; i < half.length; i++) {
      int at = i / 96 * 384 + i % 96 / 3 * 6 + i % 3;
      int sum = 2;
      for (int neighbour : new int[] {0, 3, 192, 195}) {
        sum += whole[at + neighbour] & 0xff;
      }
      assertThat(half[i] & 0xff).isEqualTo(sum / 4);
    }
  }

  @Test
  void theDeclaredSizeOfAlphaMeetsTheLimit() throws IOException {
    byte[] coded = write(TILE, WriteOptions.defaults());
    byte[] configuration = box("av1C", contentOf(coded, "av1C"));
    HeifBytes file =
        tile(new HeifBytes())
            .item(
                "av01", contentOf(coded, "mdat"), configuration, size(1, 1 << 30), HeifBytes.ALPHA)
            .reference("auxl", 2, 1);
    assertThatThrownBy(() -> creator().create(new MemoryInput(file.end())))
        .hasMessageContaining("1,073,741,824 pixels");
  }

  @Test
  void theLibrarysOwnMessageIsPassedOn() throws IOException {
    byte[] coded = write(TILE, WriteOptions.defaults());
    byte[] data = contentOf(coded, "mdat");
    byte[] headers = Arrays.copyOf(data, 4 + data[3]); // the delimiter and the sequence's
    byte[] damaged = HeifBytes.join(List.of(headers, new byte[] {0x32, 1, 0x10}));
    assertThatThrownBy(() -> creator().create(declared(coded, damaged, 64)))
        .hasMessageContaining("corrupt (libheif: Decoder plugin generated an error");
  }

  private static MemoryInput declared(byte[] coded, byte[] data, int side) {
    return new MemoryInput(
        new HeifBytes()
            .item("av01", data, box("av1C", contentOf(coded, "av1C")), size(side, side))
            .end());
  }

  @Test
  void codedDataLargerThanTheContainerSaysMeetsTheLimit() throws IOException {
    byte[] large = write(Pictures.waves(512, 512, Layout.RGB, 0), WriteOptions.defaults());
    byte[] file =
        new HeifBytes()
            .item(
                "av01", contentOf(large, "mdat"), box("av1C", contentOf(large, "av1C")), size(8, 8))
            .end();
    var input = new MemoryInput(file, ReadOptions.defaults().withLimit(Limit.PIXELS, 1000));
    assertThatThrownBy(() -> creator().create(input)).hasMessageContaining("262,144");
  }
}
