package dev.pixmount.heif;

import static dev.pixmount.heif.HeifBytes.ALPHA;
import static dev.pixmount.heif.HeifBytes.box;
import static dev.pixmount.heif.HeifBytes.grid;
import static dev.pixmount.heif.HeifBytes.ints;
import static dev.pixmount.heif.HeifBytes.join;
import static dev.pixmount.heif.HeifBytes.size;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Image;
import dev.pixmount.api.Input;
import dev.pixmount.testkit.MemoryInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** From items to a picture, on grey tiles that are coded without loss. */
@EnabledIf("dev.pixmount.heif.ChosenLibrary#readsHeic")
class AssemblyTest {
  private static final HevcBytes TILE = HevcBytes.gray(32, 32);
  private static final HevcBytes WIDE = HevcBytes.gray(64, 32);
  private static final HevcBytes.Samples CARD = (c, x, y) -> card(x, y);
  private static final byte[] TURN = box("irot", new byte[] {3});

  private static int card(int x, int y) {
    return (x + 3 * y) % 251;
  }

  private static Image read(Input input) throws IOException {
    return new HeicFormat(ChosenLibrary.LIBRARY.orElseThrow()).create(input);
  }

  private static Image read(HeifBytes file) throws IOException {
    return read(new MemoryInput(file.end()));
  }

  /** The card in three by two tiles, which are the items 2 to 7. */
  private static HeifBytes tiled(byte[]... properties) {
    HeifBytes file = new HeifBytes().item("grid", grid(3, 2, 90, 60), properties);
    for (int i = 0; i < 6; i++) {
      int left = i % 3 * 32;
      int top = i / 3 * 32;
      TILE.addTo(file, (c, x, y) -> card(left + x, top + y));
    }
    return file.reference("dimg", 1, 2, 3, 4, 5, 6, 7);
  }

  private static HeifBytes wide(byte[] data, byte[] size) {
    return new HeifBytes().item("hvc1", data, WIDE.configuration(), size);
  }

  /** A grid whose tiles are all one item. */
  private static WatchedInput repeated(HevcBytes tile, int columns, int rows) {
    HeifBytes file =
        new HeifBytes()
            .item("grid", grid(columns, rows, columns * tile.width(), rows * tile.height()));
    int[] tiles = IntStream.range(0, columns * rows).map(i -> 2).toArray();
    return new WatchedInput(tile.addTo(file, CARD).reference("dimg", 1, tiles).end(), 1);
  }

  private static void assertShows(Image image, int width, int height, IntBinaryOperator gray) {
    assertThat(List.of(image.width(), image.height())).containsExactly(width, height);
    int worst = 0;
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        worst = Math.max(worst, Math.abs((image.argb(x, y) & 0xff) - gray.applyAsInt(x, y)));
      }
    }
    assertThat(worst).isZero();
  }

  @Test
  void aGridIsCroppedTurnedAndMirrored() throws IOException {
    byte[] crop = box("clap", ints(40, 1, 30, 1, 15, 1, 5, 1));
    Image image = read(tiled(size(90, 60), crop, TURN, box("imir", new byte[] {1})));
    assertShows(image, 40, 30, (x, y) -> card(40 + x, 20 + y));
    assertThat(image.metadata().orientation()).isEqualTo(5);
  }

  @Test
  void whatAGridsTilesRepeatOfItsCropAndTurnCountsOnce() throws IOException {
    byte[] crop = box("clap", ints(40, 1, 30, 1, 15, 1, 5, 1));
    HeifBytes file = new HeifBytes().item("grid", grid(3, 2, 90, 60), size(90, 60), crop, TURN);
    for (int i = 0; i < 6; i++) {
      int left = i % 3 * 32;
      int top = i / 3 * 32;
      TILE.addTo(file, (c, x, y) -> card(left + x, top + y), crop, TURN);
    }
    Image image = read(file.reference("dimg", 1, 2, 3, 4, 5, 6, 7));
    assertShows(image, 40, 30, (x, y) -> card(40 + x, 20 + y));
    assertThat(image.metadata().orientation()).isEqualTo(6);
  }

  @Test
  void aCropAfterATurnCountsInTheTurnedPicture() throws IOException {
    byte[] topLeft = box("clap", ints(20, 1, 30, 1, -20, 1, -30, 1));
    assertShows(read(tiled(size(90, 60), TURN, topLeft)), 30, 20, (x, y) -> card(x, 40 + y));
  }

  @Test
  void itemsThatThePictureDoesNotNeedDoNoHarm() throws IOException {
    HeifBytes file = tiled(size(90, 60));
    TILE.addTo(file, CARD, box("auxC", ints(0), "urn:example:gain\0".getBytes(UTF_8)));
    file.item("tmap", new byte[9], size(90, 60)).item("Exif", ints(0, 0x4d4d002a, 8, 0, 0));
    file.reference("auxl", 8, 1, 9).reference("dimg", 9, 1, 8).reference("cdsc", 10, 1, 9);
    Image image = read(file);
    assertShows(image, 90, 60, AssemblyTest::card);
    assertThat(image.metadata().exif()).isPresent();
    assertThat(image.hasAlpha()).isFalse();
  }

  @Test
  void aSizeThatIsDeclaredAfterTheTurnIsTurnedBack() throws IOException {
    assertShows(read(tiled(size(60, 90), TURN)), 90, 60, AssemblyTest::card);
    HeifBytes single =
        new HeifBytes()
            .item("hvc1", join(WIDE.slices(CARD)), WIDE.configuration(), size(32, 64), TURN);
    assertShows(read(single), 64, 32, AssemblyTest::card);
  }

  @Test
  void paddingIsCutOffButMissingPixelsAreRefused() throws IOException {
    byte[] data = join(WIDE.slices(CARD));
    assertShows(read(wide(data, size(61, 31))), 61, 31, AssemblyTest::card);
    assertThatThrownBy(() -> read(wide(data, size(65, 32))))
        .hasMessageContaining("64x32 pixels, but the file gives 65x32");
  }

  @Test
  void eachTileMayHaveItsOwnAlpha() throws IOException {
    HeifBytes file = tiled(size(90, 60));
    for (int i = 0; i < 6; i++) {
      int opacity = 40 * i;
      TILE.addTo(file, (c, x, y) -> opacity, ALPHA).reference("auxl", 8 + i, 2 + i);
    }
    Image image = read(file);
    for (int i = 0; i < 90 * 60; i++) {
      assertThat(image.argb(i % 90, i / 90) >>> 24).isEqualTo(40 * (i % 90 / 32 + i / 90 / 32 * 3));
    }
  }

  @Test
  void aDamagedTileFailsTheGridUnlessItIsCroppedAway() throws IOException {
    List<HeifBytes> files = new ArrayList<>();
    for (int width : new int[] {32, 64}) {
      byte[] crop = box("clap", ints(width, 1, 32, 1, (width - 64) / 2, 1, 0, 1));
      HeifBytes file = TILE.addTo(new HeifBytes().item("grid", grid(2, 1, 64, 32), crop), CARD);
      file.item(
          "hvc1", join(TILE.slices(CARD)), HevcBytes.gray(32, 8).configuration(), size(32, 32));
      files.add(file.reference("dimg", 1, 2, 3));
    }
    assertShows(read(files.get(0)), 32, 32, AssemblyTest::card);
    assertThatThrownBy(() -> read(files.get(1))).hasMessageContaining("the picture's data");
  }

  @Test
  void onlyTheFirstPictureOfAnItemIsDecoded() throws IOException {
    List<byte[]> pictures = new ArrayList<>(WIDE.slices(CARD));
    pictures.addAll(Collections.nCopies(1000, join(WIDE.slices((c, x, y) -> 7))));
    assertShows(read(wide(join(pictures), size(64, 32))), 64, 32, AssemblyTest::card);
  }

  @Test
  void aRepeatedSliceIsRefused() {
    List<byte[]> slices = new ArrayList<>(WIDE.slices(CARD));
    slices.add(slices.get(1));
    assertThatThrownBy(() -> read(wide(join(slices), size(64, 32))))
        .hasMessageContaining("slice of the coded picture is repeated");
  }

  @Test
  void aGridReservesOneRowOfTilesHoweverManyItHas() throws IOException {
    WatchedInput low = repeated(TILE, 40, 1);
    WatchedInput high = repeated(TILE, 40, 50);
    read(low.input());
    assertShows(read(high.input()), 1280, 1600, (x, y) -> card(x % 32, y % 32));
    assertThat(high.nativeBytes()).isEqualTo(low.nativeBytes()).isGreaterThan(1280 * 32);
  }

  @Test
  void tilesThatAreDecodedSideBySideKeepTheirPlaces() throws IOException {
    HeifBytes file = new HeifBytes().item("grid", grid(5, 1, 1280, 256));
    for (int i = 0; i < 5; i++) {
      int left = 256 * i;
      HevcBytes.gray(256, 256).addTo(file, (c, x, y) -> card(left + x, y));
    }
    assertShows(read(file.reference("dimg", 1, 2, 3, 4, 5, 6)), 1280, 256, AssemblyTest::card);
  }

  @Test
  void aGridThatWouldCostFarMoreThanItsFileIsRefused() {
    assertThatThrownBy(() -> read(repeated(TILE, 65, 64).input()))
        .hasMessageContaining("more than 4,096 tiles");
    assertThatThrownBy(() -> read(repeated(HevcBytes.gray(256, 256), 40, 40).input()))
        .hasMessageContaining("uses the same data");
  }

  @Test
  void furtherPicturesArePagesButThumbnailsAndTilesAreNot() throws IOException {
    HeifBytes file = WIDE.addTo(TILE.addTo(tiled(size(90, 60)), CARD), (c, x, y) -> y);
    byte[] bytes = file.reference("thmb", 8, 1).end();
    var creator = new HeicFormat(ChosenLibrary.LIBRARY.orElseThrow());
    assertThat(creator.probe(new WatchedInput(bytes, 3).input()).pages()).isEqualTo(2);
    assertShows(read(new WatchedInput(bytes, 2).input()), 64, 32, (x, y) -> y);
  }
}
