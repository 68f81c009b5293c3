package dev.pixmount.png;

import static dev.pixmount.png.PngBytes.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.testkit.MemoryInput;
import dev.pixmount.testkit.Pictures;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PngReadTest {
  private final PngFormat png = new PngFormat();

  private Image read(byte[] file) throws IOException {
    return png.create(new MemoryInput(file));
  }

  private List<String> frames(byte[] file) throws IOException {
    return Pictures.all(png.frames(new MemoryInput(file))).stream()
        .map(frame -> HexFormat.of().formatHex(frame.pixels()))
        .toList();
  }

  @Test
  void eachFilterIsUndone() throws IOException {
    byte[] file = PngBytes.of(2, 5, 8, 0).rows("00 0a14  01 0a05  02 0101  03 0202  04 0101").end();
    assertThat(read(file).pixels()).isEqualTo(hex("0a14 0a0f 0b10 070d 080e"));
  }

  @Test
  void paethRowsInARunAreUndoneAsImageIoDoes() throws IOException {
    byte[] rows = Pictures.noise(22, 5, Layout.GRAY, 1).pixels();
    IntStream.range(0, 5).forEach(y -> rows[22 * y] = 4);
    byte[] file = PngBytes.of(7, 5, 8, 2).chunk("IDAT", PngBytes.zlib(rows)).end();
    assertThat(read(file).pixels())
        .isEqualTo(Image.of(ImageIO.read(new ByteArrayInputStream(file))).pixels());
  }

  @Test
  void paethFollowsTheSpecificationForEveryInput() {
    for (int n = 0; n < 1 << 24; n++) {
      int a = n >> 16;
      int b = n >> 8 & 255;
      int c = n & 255;
      int p = a + b - c;
      int expected =
          Math.abs(p - a) <= Math.min(Math.abs(p - b), Math.abs(p - c))
              ? a
              : Math.abs(p - b) <= Math.abs(p - c) ? b : c;
      int predicted = Paeth.predict(a, b, c) & 0xff;
      if (predicted != expected) {
        assertThat(predicted).as("%06x", n).isEqualTo(expected);
      }
    }
  }

  @Test
  void smallSamplesAreScaledAndKeyed() throws IOException {
    byte[] file = PngBytes.of(4, 1, 2, 0).chunk("tRNS", hex("0001")).rows("00 1b").end();
    assertThat(read(file).pixels()).isEqualTo(hex("00ff 5500 aaff ffff"));
  }

  @Test
  void aSixteenBitKeyMustMatchInBothBytes() throws IOException {
    byte[] file = PngBytes.of(2, 1, 16, 0).chunk("tRNS", hex("1234")).rows("00 1234 1235").end();
    assertThat(read(file).pixels()).isEqualTo(hex("12340000 1235ffff"));
  }

  @Test
  void adam7PassesLandInTheirPlaces() throws IOException {
    byte[] file =
        new PngBytes().header(3, 3, 8, 0, 1).rows("0001 0003 000709 0002 0008 00040506").end();
    assertThat(read(file).pixels()).isEqualTo(hex("010203 040506 070809"));
  }

  @Test
  void aLargeInterlacedPictureStreamsToTheSamePixels() throws IOException {
    Image noise = Pictures.noise(3001, 2803, Layout.GRAY, 1);
    var gray = new BufferedImage(noise.width(), noise.height(), BufferedImage.TYPE_BYTE_GRAY);
    gray.getRaster().setDataElements(0, 0, noise.width(), noise.height(), noise.pixels());
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ImageWriteParam interlaced = writer.getDefaultWriteParam();
    interlaced.setProgressiveMode(ImageWriteParam.MODE_DEFAULT);
    var file = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(gray, null, null), interlaced);
    }
    Image streamed = png.create(new MemoryInput(file.toByteArray(), ReadOptions.defaults(), 4));
    assertThat(Arrays.mismatch(streamed.pixels(), noise.pixels())).isEqualTo(-1);
  }

  @Test
  void applesVariantIsRead() throws IOException {
    byte[] zlib = PngBytes.zlib(hex("00 40 20 00 80"));
    byte[] file =
        new PngBytes()
            .chunk("CgBI", hex("50002006"))
            .header(1, 1, 8, 6, 0)
            .chunk("IDAT", Arrays.copyOfRange(zlib, 2, zlib.length - 4))
            .end();
    assertThat(read(file).argb(0, 0)).isEqualTo(0x80004080);
  }

  @Test
  void aBadChecksumIsAnErrorOnlyInACriticalChunk() throws IOException {
    assertThatThrownBy(() -> read(PngBytes.of(1, 1, 8, 0).rows("0000").spoilChecksum().end()))
        .hasMessageContaining("IDAT chunk has a bad checksum");
    var input =
        new MemoryInput(
            PngBytes.of(1, 1, 8, 0)
                .chunk("tEXt", hex("410042"))
                .spoilChecksum()
                .rows("0000")
                .end());
    assertThat(png.create(input).metadata().text()).isEmpty();
    assertThat(input.warnings()).containsExactly("the PNG's tEXt chunk has a bad checksum");
  }

  @Test
  void anUnknownCriticalChunkIsRefusedByName() {
    assertThatThrownBy(() -> read(PngBytes.of(1, 1, 8, 0).chunk("ABCD").rows("0000").end()))
        .hasMessageContaining("ABCD")
        .hasFieldOrPropertyWithValue("kind", Kind.UNSUPPORTED);
  }

  @Test
  void textOfAllThreeKindsIsReadOnBothSidesOfThePixels() throws IOException {
    byte[] file =
        PngBytes.of(1, 1, 8, 0)
            .chunk("tEXt", hex("4100e9"))
            .rows("0000")
            .chunk("zTXt", hex("420000"), PngBytes.zlib(hex("62")))
            .chunk("iTXt", hex("43000000 656e00 00 e58699"))
            .end();
    assertThat(read(file).metadata().text())
        .containsExactly(Map.entry("A", "é"), Map.entry("B", "b"), Map.entry("C", "写"));
  }

  @Test
  void theProbeFindsExifDataAfterThePixels() throws IOException {
    byte[] file = PngBytes.of(1, 1, 8, 0).rows("0000").chunk("eXIf", hex("4d4d")).end();
    assertThat(png.probe(new MemoryInput(file)).metadata().exif()).isPresent();
  }

  @Test
  void lenienceEnlargesTheInterlacePassesThatAreThere() throws IOException {
    byte[] file = new PngBytes().header(3, 3, 8, 0, 1).rows("0001 0003 000709").end();
    assertThat(png.create(new MemoryInput(file, ReadOptions.defaults().withLenient(true))).pixels())
        .isEqualTo(hex("010103 010103 070709"));
  }

  @Test
  void aMetadataBombIsRefused() {
    byte[] file =
        PngBytes.of(1, 1, 8, 0)
            .chunk("iCCP", hex("410000"), PngBytes.zlib(new byte[65 << 20]))
            .rows("0000")
            .end();
    assertThatThrownBy(() -> read(file)).hasMessageContaining("metadata-bytes");
  }

  @Test
  void lenienceGivesTheRowsThatAreThere() throws IOException {
    Image noise = Pictures.noise(64, 64, Layout.RGB, 1);
    var out = new ByteArrayOutputStream();
    png.encode(Frames.of(noise), out, WriteOptions.defaults());
    var input =
        new MemoryInput(
            Arrays.copyOf(out.toByteArray(), out.size() / 2),
            ReadOptions.defaults().withLenient(true));
    Image half = png.create(input);
    assertThat(half.argb(63, 25)).isEqualTo(noise.argb(63, 25));
    assertThat(half.argb(0, 63)).isEqualTo(0xff000000);
    assertThat(input.warnings()).contains("truncated: the PNG ends at its IDAT chunk");
  }

  @ParameterizedTest
  @CsvSource({"0, 20ff30ff", "1, 000030ff", "2, 10ff30ff"})
  void disposalLeavesKeepsOrRestores(int dispose, String third) throws IOException {
    byte[] file =
        PngBytes.of(2, 1, 8, 4)
            .animation(3)
            .frame(0, 2, 0, 0)
            .rows("00 10ff10ff")
            .frame(0, 1, dispose, 0)
            .frameRows("00 20ff")
            .frame(1, 1, 0, 0)
            .frameRows("00 30ff")
            .end();
    assertThat(frames(file)).containsExactly("10ff10ff", "20ff10ff", third);
  }

  @ParameterizedTest
  @CsvSource({"0, ff80", "1, aac0"})
  void blendingReplacesOrCovers(int blend, String second) throws IOException {
    byte[] file =
        PngBytes.of(1, 1, 8, 4)
            .animation(2)
            .frame(0, 1, 0, 0)
            .rows("00 0080")
            .frame(0, 1, 0, blend)
            .frameRows("00 ff80")
            .end();
    assertThat(frames(file)).containsExactly("0080", second);
  }

  @Test
  void aDefaultImageOutsideTheAnimationIsSkipped() throws IOException {
    assertThat(
            frames(
                PngBytes.of(1, 1, 8, 0)
                    .animation(1)
                    .rows("0011")
                    .frame(0, 1, 0, 0)
                    .frameRows("0022")
                    .end()))
        .containsExactly("22");
  }

  @Test
  void aBrokenAnimationFallsBackToTheDefaultImage() throws IOException {
    assertThat(
            frames(
                PngBytes.of(1, 1, 8, 0)
                    .animation(1)
                    .rows("0011")
                    .frame(5, 1, 0, 0)
                    .frameRows("0022")
                    .end()))
        .containsExactly("11");
  }
}
