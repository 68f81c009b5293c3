package dev.pixmount.heif;

import static dev.pixmount.heif.HeifBytes.ALPHA;
import static dev.pixmount.heif.HeifBytes.box;
import static dev.pixmount.heif.HeifBytes.grid;
import static dev.pixmount.heif.HeifBytes.ints;
import static dev.pixmount.heif.HeifBytes.join;
import static dev.pixmount.heif.HeifBytes.nclx;
import static dev.pixmount.heif.HeifBytes.size;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Image;
import dev.pixmount.api.Limit;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.heif.bitstream.Chroma;
import dev.pixmount.testkit.MemoryInput;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** The picture and its thumbnail are of different greys, which tell what was decoded. */
@EnabledIf("dev.pixmount.heif.ChosenLibrary#readsHeic")
class ThumbnailTest {
  private static final int PICTURE = 50;
  private static final int THUMBNAIL = 200;
  private static final HevcBytes SMALL = HevcBytes.gray(64, 32);
  private static final byte[] TURN = box("irot", new byte[] {3});

  /** 256 by 128 pixels, in the items 1 and 2. Item 3 is to be its thumbnail. */
  private static HeifBytes picture(byte[]... properties) {
    HeifBytes file = new HeifBytes().item("grid", grid(4, 4, 256, 128), properties);
    return SMALL
        .addTo(file, (c, x, y) -> PICTURE)
        .reference("dimg", 1, IntStream.range(0, 16).map(i -> 2).toArray())
        .reference("thmb", 3, 1);
  }

  private static HeifBytes withThumbnail(HeifBytes file, byte[]... properties) {
    return SMALL.addTo(file, (c, x, y) -> THUMBNAIL, properties);
  }

  private static Image read(HeifBytes file, ReadOptions options, int maxShrink) throws IOException {
    var input = new MemoryInput(file.end(), options, maxShrink);
    Image image = new HeicFormat(ChosenLibrary.LIBRARY.orElseThrow()).create(input);
    assertThat(input.warnings()).isEmpty();
    return image;
  }

  private static int shown(HeifBytes file) throws IOException {
    return read(file, ReadOptions.defaults(), 8).argb(0, 0) & 0xff;
  }

  /** A crop of a picture of some size, from a corner. */
  private static byte[] crop(int wholeWidth, int wholeHeight, int left, int width, int height) {
    return box(
        "clap",
        ints(width, 1, height, 1, 2 * left + width - wholeWidth, 2, height - wholeHeight, 2));
  }

  private static byte[] profile(String name) {
    return box("colr", ("prof" + name).getBytes(UTF_8));
  }

  @Test
  void theSmallestThumbnailThatIsLargeEnoughIsTaken() throws IOException {
    HeifBytes file = HevcBytes.gray(128, 64).addTo(picture(), (c, x, y) -> 120);
    withThumbnail(file).reference("thmb", 4, 1);
    assertThat(read(file, ReadOptions.defaults(), 4).pixels())
        .hasSize(64 * 32)
        .containsOnly(THUMBNAIL);
    assertThat(read(file, ReadOptions.defaults(), 3).pixels()).hasSize(128 * 64).containsOnly(120);
    assertThat(read(file, ReadOptions.defaults(), 1).pixels())
        .hasSize(256 * 128)
        .containsOnly(PICTURE);
  }

  @Test
  void theThumbnailOfAnotherPictureIsNotTaken() throws IOException {
    HeifBytes file = new HeifBytes();
    HevcBytes.gray(128, 64).addTo(file, (c, x, y) -> PICTURE);
    withThumbnail(withThumbnail(file)).reference("thmb", 2, 3).reference("dimg", 2, 3);
    assertThat(shown(file)).isEqualTo(PICTURE);
  }

  @Test
  void itMustBeTurnedAlikeAndGetsThePicturesMetadata() throws IOException {
    Image image = read(withThumbnail(picture(TURN), TURN), ReadOptions.defaults(), 4);
    assertThat(image.pixels()).containsOnly(THUMBNAIL);
    assertThat(image.metadata().orientation()).isEqualTo(6);
    assertThat(shown(withThumbnail(picture(TURN)))).isEqualTo(PICTURE);
    assertThat(shown(withThumbnail(picture(), box("imir", new byte[1])))).isEqualTo(PICTURE);
  }

  @Test
  void itMustHaveTheSameShapeToWithinRounding() throws IOException {
    assertThat(shown(withThumbnail(picture(), crop(64, 32, 0, 61, 31)))).isEqualTo(THUMBNAIL);
    assertThat(shown(withThumbnail(picture(), crop(64, 32, 0, 63, 30)))).isEqualTo(THUMBNAIL);
    assertThat(shown(withThumbnail(picture(), crop(64, 32, 0, 64, 31)))).isEqualTo(PICTURE);
    assertThat(shown(withThumbnail(picture(), crop(64, 32, 0, 64, 30)))).isEqualTo(PICTURE);
    assertThat(shown(withThumbnail(picture(), crop(64, 32, 0, 62, 32)))).isEqualTo(PICTURE);
  }

  @Test
  void neitherMayBeCroppedButForPadding() throws IOException {
    assertThat(shown(withThumbnail(picture(crop(256, 128, 0, 255, 127))))).isEqualTo(THUMBNAIL);
    assertThat(shown(withThumbnail(picture(crop(256, 128, 0, 240, 120))))).isEqualTo(PICTURE);
    assertThat(shown(withThumbnail(picture(), crop(64, 32, 4, 60, 30)))).isEqualTo(PICTURE);
  }

  @Test
  void itsColoursMustMeanTheSame() throws IOException {
    byte[] wide = nclx(12, 13, 6);
    assertThat(shown(withThumbnail(picture(wide), nclx(12, 13, 1)))).isEqualTo(THUMBNAIL);
    assertThat(shown(withThumbnail(picture(nclx(1, 1, 1))))).isEqualTo(THUMBNAIL);
    assertThat(shown(withThumbnail(picture(profile("a")), profile("a")))).isEqualTo(THUMBNAIL);
    assertThat(shown(withThumbnail(picture(wide)))).isEqualTo(PICTURE);
    assertThat(shown(withThumbnail(picture(wide), nclx(12, 16, 6)))).isEqualTo(PICTURE);
    assertThat(shown(withThumbnail(picture(profile("a")), profile("b")))).isEqualTo(PICTURE);
    var deep = new HevcBytes(64, 32, 10, Chroma.NONE, HevcBytes.FULL);
    assertThat(shown(deep.addTo(picture(), (c, x, y) -> 4 * THUMBNAIL))).isEqualTo(PICTURE);
  }

  @Test
  void ifThePictureHasAlphaSoMustIt() throws IOException {
    HeifBytes file = SMALL.addTo(withThumbnail(picture()), (c, x, y) -> 99, ALPHA);
    assertThat(shown(file.reference("auxl", 4, 1))).isEqualTo(PICTURE);
    SMALL.addTo(file, (c, x, y) -> 98, ALPHA).reference("auxl", 5, 3);
    assertThat(read(file, ReadOptions.defaults(), 4).argb(0, 0)).isEqualTo(0x62c8c8c8);
  }

  @Test
  void aThumbnailThatIsDamagedOrOverALimitIsPassedOver() throws IOException {
    byte[] data = join(SMALL.slices((c, x, y) -> THUMBNAIL));
    for (byte[] configuration : List.of(box("hvcC"), HevcBytes.gray(64, 8).configuration())) {
      assertThat(shown(picture().item("hvc1", data, configuration, size(64, 32))))
          .isEqualTo(PICTURE);
    }
    assertThat(shown(picture().item("jpeg", data, size(64, 32)))).isEqualTo(PICTURE);
    // Its two slices may overlap, which counts against the limit; the picture's tiles have one
    // each.
    HeifBytes file = new HeifBytes().item("grid", grid(4, 2, 128, 64));
    HevcBytes.gray(32, 32).addTo(file, (c, x, y) -> PICTURE);
    withThumbnail(file).reference("dimg", 1, 2, 2, 2, 2, 2, 2, 2, 2).reference("thmb", 3, 1);
    assertThat(shown(file)).isEqualTo(THUMBNAIL);
    assertThat(read(file, ReadOptions.defaults().withLimit(Limit.TOTAL_PIXELS, 1000), 8).pixels())
        .containsOnly(PICTURE);
  }
}
