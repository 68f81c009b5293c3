package dev.pixmount.heif;

import static dev.pixmount.heif.HeifBytes.box;
import static dev.pixmount.heif.HeifBytes.ints;
import static dev.pixmount.heif.HeifBytes.size;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.Region;
import dev.pixmount.common.color.CodePoints;
import dev.pixmount.heif.container.Codec;
import dev.pixmount.heif.container.HeifFile;
import dev.pixmount.heif.container.Picture;
import dev.pixmount.testkit.MemoryInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is found without the library. */
class ContainerTest {
  private static HeifBytes picture(byte[]... properties) {
    return new HeifBytes()
        .item(
            "av01",
            Av1Bytes.sequence(40, 30, 1),
            Stream.concat(Stream.of(Av1Bytes.CONFIGURATION, size(40, 30)), Stream.of(properties))
                .toArray(byte[][]::new));
  }

  private static HeifFile read(HeifBytes file) throws IOException {
    return HeifFile.read(new MemoryInput(file.end()), Codec.AV1);
  }

  @ParameterizedTest
  @CsvSource({
    "0, -1, 1",
    "1, -1, 8",
    "2, -1, 3",
    "3, -1, 6",
    "0, 0, 4",
    "0, 1, 2",
    "1, 0, 5",
    "3, 0, 7"
  })
  void turnsAndMirroringsBecomeOneOrientation(byte quarters, byte axis, int orientation)
      throws IOException {
    byte[] turn = box("irot", new byte[] {quarters});
    HeifBytes file = axis < 0 ? picture(turn) : picture(turn, box("imir", new byte[] {axis}));
    assertThat(read(file).info().metadata().orientation()).isEqualTo(orientation);
  }

  @Test
  void theOrientationInExifDoesNotCount() throws IOException {
    byte[] exif =
        HexFormat.of().parseHex("000000004d4d002a00000008000101120003000000010006000000000000");
    Metadata metadata =
        read(picture().item("Exif", exif).reference("cdsc", 2, 1)).info().metadata();
    assertThat(metadata.orientation()).isOne();
    assertThat(metadata.exif().orElseThrow()[19]).isOne();
  }

  @Test
  void theCleanApertureGivesTheSize() throws IOException {
    HeifFile file = read(picture(box("clap", ints(21, 1, 10, 1, -1, 2, 3, 1))));
    assertThat(((Picture.View) file.picture().colors().picture()).region())
        .isEqualTo(new Region(9, 13, 21, 10));
    assertThat(List.of(file.info().width(), file.info().depth())).containsExactly(21, 10);
  }

  @Test
  void codePointsOtherThanSrgbBecomeAProfile() throws IOException {
    for (byte primaries : new byte[] {1, 12}) {
      byte[] colr =
          box("colr", "nclx".getBytes(UTF_8), new byte[] {0, primaries, 0, 13, 0, 6, -128});
      assertThat(read(picture(colr)).info().metadata().profile().isPresent())
          .isEqualTo(primaries == 12);
    }
  }

  @Test
  void primariesThatOnlyTheSequenceHeaderNamesBecomeAProfile() throws IOException {
    HeifBytes file =
        new HeifBytes().item("av01", Av1Bytes.sequence(40, 30, 12), Av1Bytes.CONFIGURATION);
    assertThat(read(file).info().metadata().profile().flatMap(CodePoints::in))
        .contains(new CodePoints(12, 13));
  }

  @Test
  void aHeicSequenceIsCalledWhatItIs() throws IOException {
    byte[] brands = box("ftyp", "msf1\0\0\0\0msf1hevc".getBytes(UTF_8));
    assertThatThrownBy(() -> HeifFile.read(new MemoryInput(brands), Codec.HEVC))
        .hasMessage("a HEIC sequence without a still is not supported");
    assertThatThrownBy(() -> HeifFile.read(new MemoryInput(brands), Codec.AV1))
        .hasMessage("this is no AVIF");
    byte[] file = HevcBytes.gray(32, 32).addTo(new HeifBytes(), (c, x, y) -> 9).end();
    System.arraycopy(brands, 0, file, 0, brands.length);
    var input = new MemoryInput(file);
    assertThatThrownBy(() -> HeifFile.read(input, Codec.AV1)).hasMessage("this is no AVIF");
    HeifFile.read(input, Codec.HEVC);
    assertThat(input.warnings()).containsExactly("of a HEIC sequence, only the still is read");
  }

  @Test
  void whatCannotBeShownRightIsRefusedByName() {
    assertThatThrownBy(() -> read(picture(box("abcd"))))
        .hasMessageContaining("needs the property abcd");
    assertThatThrownBy(
            () ->
                read(new HeifBytes().item("grid", new byte[8], size(1, 1)).reference("dimg", 1, 1)))
        .hasMessageContaining("from itself");
    assertThatThrownBy(
            () ->
                HeifFile.read(
                    new MemoryInput(box("ftyp", "avis\0\0\0\0".getBytes(UTF_8))), Codec.AV1))
        .hasMessageContaining("an animated AVIF");
  }

  @Test
  void floodsOfPropertiesAndOfEmptyExtentsAreRefused() {
    byte[][] properties = new byte[70][];
    Arrays.fill(properties, box("pasp", ints(1, 1)));
    assertThatThrownBy(() -> read(picture(properties))).hasMessageContaining("more properties");

    byte[] file = picture().end();
    int iloc = new String(file, ISO_8859_1).indexOf("iloc");
    ByteBuffer.wrap(file).put(iloc + 8, (byte) 0).putChar(iloc + 16, (char) 60_000);
    assertThatThrownBy(() -> HeifFile.read(new MemoryInput(file), Codec.AV1))
        .hasMessageContaining("extents without a length");
  }

  @Test
  void aPictureInTheOtherCodecIsLeftToThatFormat() {
    assertThatThrownBy(() -> HeifFile.read(new MemoryInput(picture().end()), Codec.HEVC))
        .isInstanceOfSatisfying(
            ImageException.class, e -> assertThat(e.kind()).isEqualTo(Kind.UNKNOWN_FORMAT));
  }
}
