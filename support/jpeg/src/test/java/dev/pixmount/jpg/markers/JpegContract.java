package dev.pixmount.jpg.markers;

import static dev.pixmount.jpg.markers.JpegBytes.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.Option;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.testkit.FormatContract;
import dev.pixmount.testkit.MemoryInput;
import dev.pixmount.testkit.Pictures;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What both JPEG bundles promise, on top of what every format does. */
public abstract class JpegContract extends FormatContract {
  private static final Image WAVES = Pictures.waves(48, 40, Layout.RGB, 0);
  private static final WriteOptions PROGRESSIVE =
      WriteOptions.defaults().with(Option.flag("progressive"), true);

  @Override
  protected double tolerance() {
    return 4;
  }

  @Override
  protected int largestError() {
    return 12;
  }

  @Override
  protected List<byte[]> samples() throws IOException {
    return List.of(
        write(WAVES, WriteOptions.defaults()),
        write(WAVES.convert(Layout.GRAY), WriteOptions.defaults()),
        write(WAVES, PROGRESSIVE));
  }

  protected byte[] write(Image image, WriteOptions options) throws IOException {
    var out = new ByteArrayOutputStream();
    encoder().orElseThrow().encode(Frames.of(image), out, options);
    return out.toByteArray();
  }

  private Image read(byte[] file) throws IOException {
    return creator().create(new MemoryInput(file));
  }

  private String firstPixel(JpegBytes file) throws IOException {
    Image image = read(file.bytes());
    return HexFormat.of().formatHex(image.pixels(), 0, image.layout().pixelBytes());
  }

  @Test
  void theColourSpaceIsInferredAsLibjpegDoes() throws IOException {
    String asYcc = "7a9b90";
    String asRgb = "908070";
    byte[] jfif = ColorTransform.YCBCR.declaration();
    assertThat(firstPixel(JpegBytes.flat(1, 0, -1))).isEqualTo(asYcc);
    assertThat(firstPixel(JpegBytes.flat(1, 0, -1).ids(0, 7, 200))).isEqualTo(asYcc);
    assertThat(firstPixel(JpegBytes.flat(1, 0, -1).ids(1, 1, 1))).isEqualTo(asYcc);
    assertThat(firstPixel(JpegBytes.flat(1, 0, -1).ids('R', 'G', 'B'))).isEqualTo(asRgb);
    assertThat(firstPixel(JpegBytes.flat(1, 0, -1).ids('R', 'G', 'B').adobe(1))).isEqualTo(asYcc);
    assertThat(firstPixel(JpegBytes.flat(1, 0, -1).adobe(0))).isEqualTo(asRgb);
    assertThat(firstPixel(JpegBytes.flat(1, 0, -1).adobe(0).prepend(jfif))).isEqualTo(asYcc);
  }

  @Test
  void fourComponentsBecomeInk() throws IOException {
    assertThat(firstPixel(JpegBytes.flat(1, 0, -1, 1))).isEqualTo("6f7f8f6f");
    assertThat(firstPixel(JpegBytes.flat(1, 0, -1, 1).adobe(2))).isEqualTo("7a9b906f");
  }

  @Test
  void paddingEmptySegmentsAndAnEmbeddedPictureArePassedOver() throws IOException {
    byte[] plain = write(WAVES, WriteOptions.defaults());
    JpegBytes untidy =
        new JpegBytes(plain)
            .without(Marker.APP0)
            .prepend(hex("ffe10002 ffdb0002 ffc40002 ffe20000 ffd0 001122 ffffff"))
            .prepend(Marker.APP1, "Exif\0\0", JpegBytes.flat(1).bytes())
            .prepend(Marker.DQT, "", hex("10" + "0100".repeat(64)));
    var file = new ByteArrayOutputStream();
    file.writeBytes(untidy.bytes());
    file.writeBytes(JpegBytes.flat(1).bytes());
    assertThat(read(file.toByteArray()).pixels()).isEqualTo(read(plain).pixels());
  }

  @Test
  void sixteenBitQuantisationTablesAreRead() throws IOException {
    assertThat(
            firstPixel(
                JpegBytes.flat(1)
                    .without(Marker.DQT)
                    .prepend(Marker.DQT, "", hex("10" + "0100".repeat(64)))))
        .isEqualTo("a0");
  }

  @ParameterizedTest
  @CsvSource({
    "0202bb 0102aa, aabb",
    "0102aa 0102bb, aabb",
    "0000aa 0100bb, aabb",
    "0101aa 0101aa, aa"
  })
  void profilePiecesAreJoinedHoweverTheyAreNumbered(String pieces, String profile)
      throws IOException {
    String[] both = pieces.split(" ");
    JpegBytes file =
        JpegBytes.flat(0)
            .prepend(Marker.APP2, Marker.PROFILE, hex(both[1]))
            .prepend(Marker.APP2, Marker.PROFILE, hex(both[0]));
    assertThat(read(file.bytes()).metadata().profile().orElseThrow()).isEqualTo(hex(profile));
  }

  @Test
  void aLongProfileIsWrittenInPieces() throws IOException {
    byte[] profile = Pictures.noise(500, 300, Layout.GRAY, 1).pixels();
    byte[] file =
        write(WAVES.withMetadata(Metadata.none().withProfile(profile)), WriteOptions.defaults());
    assertThat(read(file).metadata().profile().orElseThrow()).isEqualTo(profile);
  }

  @ParameterizedTest
  @CsvSource({"1, 195, lossless", "1, 197, hierarchical", "4, 12, 12-bit", "6, 0, DNL"})
  void rareProcessesAreRefusedByName(int place, int value, String name) {
    JpegBytes file = JpegBytes.flat(0);
    file.first(Marker.SOF0)[place] = (byte) value;
    assertThatThrownBy(() -> read(file.bytes()))
        .hasMessageContaining(name)
        .hasFieldOrPropertyWithValue("kind", Kind.UNSUPPORTED);
  }

  @Test
  void aFileThatLacksOnlyItsEndMarkerIsRead() throws IOException {
    for (byte[] file : samples()) {
      var input = new MemoryInput(Arrays.copyOf(file, file.length - 2));
      assertThat(creator().create(input).pixels()).isEqualTo(read(file).pixels());
      assertThat(input.warnings()).containsExactly("the JPEG lacks its end marker");
    }
  }

  @Test
  void lenienceGivesTheTopOfACutFile() throws IOException {
    for (byte[] file : samples()) {
      var input =
          new MemoryInput(
              Arrays.copyOf(file, file.length - 30), ReadOptions.defaults().withLenient(true));
      assertThat(creator().create(input).argb(4, 4) >> 8 & 0xff)
          .isCloseTo(read(file).argb(4, 4) >> 8 & 0xff, within(6));
      assertThat(input.warnings()).anyMatch(warning -> warning.startsWith("truncated"));
    }
  }

  @Test
  void aCutFileThatIsPaddedWithZerosIsTruncated() throws IOException {
    byte[] file = write(WAVES, WriteOptions.defaults());
    assertThatThrownBy(() -> read(Arrays.copyOf(Arrays.copyOf(file, file.length - 50), 5000)))
        .hasFieldOrPropertyWithValue("kind", Kind.TRUNCATED);
  }

  @Test
  void aReservedMarkerInAScanCostsOnlyWhatFollowsIt() throws IOException {
    byte[] file = write(WAVES, WriteOptions.defaults());
    int corner = read(file).argb(0, 0);
    ByteBuffer.wrap(file).putShort(file.length - 40, (short) 0xff55);
    var input = new MemoryInput(file);
    assertThat(creator().create(input).argb(0, 0)).isEqualTo(corner);
    assertThat(input.warnings()).singleElement().asString().contains("Corrupt JPEG data");
  }

  @Test
  void scansAreLimited() throws IOException {
    var input =
        new MemoryInput(
            write(WAVES, PROGRESSIVE), ReadOptions.defaults().withLimit(Limit.SCANS, 3));
    assertThatThrownBy(() -> creator().create(input)).hasMessageContaining("--limit scans=N");
  }

  @Test
  void aMissingTableIsMalformed() {
    assertThatThrownBy(() -> read(JpegBytes.flat(0).without(Marker.DQT).bytes()))
        .hasFieldOrPropertyWithValue("kind", Kind.MALFORMED);
  }

  @ParameterizedTest
  @CsvSource({"420, 34", "422, 33", "444, 17"})
  void theWriterHonoursItsOptions(int sampling, byte factors) throws IOException {
    WriteOptions options = PROGRESSIVE.with(Option.number("sampling"), sampling);
    byte[] file = write(WAVES, options);
    assertThat(new JpegBytes(file).first(0xc2)[11]).isEqualTo(factors);
    assertThat(write(WAVES, options.withQuality(10)).length).isLessThan(file.length);
    Pictures.assertClose(WAVES, Image.of(ImageIO.read(new ByteArrayInputStream(file))), 4, 12);
  }

  static Stream<Arguments> sizes() {
    var random = new Random(1);
    return Stream.concat(
        Stream.of(Arguments.of(1, 1), Arguments.of(1, 70), Arguments.of(70, 1)),
        Stream.generate(() -> Arguments.of(random.nextInt(1, 71), random.nextInt(1, 71)))
            .limit(37));
  }

  /** No jqwik property: those ignore the condition by which a subclass is skipped. */
  @ParameterizedTest
  @MethodSource("sizes")
  void anySizeSurvivesARoundTrip(int width, int height) throws IOException {
    Image image = Pictures.waves(width, height, Layout.RGB, width);
    Pictures.assertClose(image, read(write(image, WriteOptions.defaults().withQuality(95))), 3, 8);
  }

  @Test
  void whatFollowsThePictureAndUnknownSegmentsAreNotedAsUnread() throws IOException {
    byte[] file = JpegBytes.flat(0).prepend(0xeb, "JP", new byte[] {1}).bytes();
    byte[] padded = Arrays.copyOf(file, file.length + 99);
    assertThat(read(padded).metadata().unread()).containsExactly("the JPEG's APP11 segment");
    padded[file.length + 4] = 'f';
    assertThat(read(padded).metadata().unread())
        .hasSize(2)
        .last()
        .asString()
        .contains("after the picture");
  }

  @Test
  void longIptcDataSpansSegments() throws IOException {
    byte[] iptc = Pictures.noise(70_001, 1, Layout.GRAY, 1).pixels();
    byte[] file =
        write(WAVES.withMetadata(Metadata.none().withIptc(iptc)), WriteOptions.defaults());
    assertThat(read(file).metadata().iptc().orElseThrow()).isEqualTo(iptc);
  }
}
