package dev.pixmount.heif;

import static dev.pixmount.heif.HeifBytes.box;
import static dev.pixmount.heif.HeifBytes.contentOf;
import static dev.pixmount.heif.HeifBytes.size;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.Option;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.heif.container.Codec;
import dev.pixmount.testkit.FormatContract;
import dev.pixmount.testkit.MemoryInput;
import dev.pixmount.testkit.Pictures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** Runs where libheif is installed. CI installs it, and then these tests must run. */
@EnabledIf("isExpected")
class AvifFormatTest extends FormatContract {
  private static final Optional<LibHeif> LIBRARY = UsableLibrary.find("").library();
  private static final Image TILE = Pictures.waves(64, 64, Layout.RGB, 0);

  static boolean isExpected() {
    return LIBRARY.filter(library -> library.encodes(Codec.AV1)).isPresent()
        || Boolean.getBoolean("libraries.required");
  }

  @Override
  protected AvifFormat creator() {
    return new AvifFormat(LIBRARY.orElseThrow());
  }

  @Override
  protected double tolerance() {
    return 8;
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
    byte[] role =
        box("auxC", new byte[4], "urn:mpeg:mpegB:cicp:systems:auxiliary:alpha\0".getBytes(UTF_8));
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
