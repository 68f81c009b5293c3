package dev.pixmount.registry.pixels;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.registry.color.TransformFactory;
import dev.pixmount.registry.metadata.Exif;
import dev.pixmount.registry.metadata.ExifBytes;
import dev.pixmount.registry.metadata.MetadataFuzzer;
import dev.pixmount.testkit.Pictures;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FinisherTest {
  private static final byte[] LINEAR = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();

  private final List<String> warnings = new ArrayList<>();

  private Image finish(Image stored, ReadOptions options) throws IOException {
    return new Finisher(
            Frames.of(stored).info(), options, new TransformFactory(), bytes -> {}, warnings::add)
        .finish(stored);
  }

  private static Image withProfile(Image image, byte[] profile) {
    return image.withMetadata(Metadata.none().withProfile(profile));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 3, abcdef",
    "2, 3, cbafed",
    "3, 3, fedcba",
    "4, 3, defabc",
    "5, 2, adbecf",
    "6, 2, daebfc",
    "7, 2, fcebda",
    "8, 2, cfbead",
    "0, 3, abcdef",
    "9, 3, abcdef"
  })
  void everyOrientationIsApplied(int orientation, int width, String upright) throws IOException {
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      Image stored = Image.of(3, 2, Layout.GRAY, "abcdef".getBytes(UTF_8));
      Image image =
          finish(
              stored.withMetadata(Metadata.none().withExif(ExifBytes.of(orientation, order))),
              ReadOptions.defaults());
      assertThat(image.width()).isEqualTo(width);
      assertThat(image.pixels()).asString(UTF_8).isEqualTo(upright);
      assertThat(new Exif(image.metadata().exif().orElseThrow()).orientation()).isEqualTo(1);
    }
  }

  @Test
  void labelsInFrontOfExifDataArePassedOver() {
    byte[] tiff = ExifBytes.of(8, ByteOrder.BIG_ENDIAN);
    byte[] labelled =
        ByteBuffer.allocate(12 + tiff.length)
            .put("Exif\0\0Exif\0\0".getBytes(UTF_8))
            .put(tiff)
            .array();
    assertThat(new Exif(labelled).orientation()).isEqualTo(8);
    MetadataFuzzer.fuzzerTestOneInput(labelled);
  }

  @Test
  void aCamerasDensityAndSizeTurnWithThePicture() throws IOException {
    String first =
        "0004 0112000300000001 00060000 011a000500000001 0000003e 011b000500000001 00000046 8769000400000001 0000004e 00000000";
    String photo = "0002 a002000400000001 00000003 a003000400000001 00000002";
    byte[] exif =
        HexFormat.of()
            .parseHex(
                ("4d4d002a00000008" + first + "0000012c00000001 0000012c00000002" + photo)
                    .replace(" ", ""));
    Image stored =
        Image.of(3, 2, Layout.GRAY, new byte[6]).withMetadata(Metadata.none().withExif(exif));
    Metadata upright = finish(stored, ReadOptions.defaults()).metadata();
    assertThat(List.of(upright.horizontalDpi(), upright.verticalDpi()))
        .containsExactly(150.0, 300.0);
    assertThat(HexFormat.of().formatHex(upright.exif().orElseThrow()))
        .contains("a00200030000000100020000");
  }

  @Test
  void aTurnIsCarriedIntoTheMetadataAndTheBox() throws IOException {
    Metadata sideways =
        Metadata.none()
            .withOrientation(6)
            .withDpi(100, 200)
            .withXmp("<x tiff:Orientation=\"6\"/>".getBytes(UTF_8));
    Image image =
        finish(
            Pictures.waves(400, 200, Layout.RGB, 0).withMetadata(sideways),
            ReadOptions.thumbnail(50, 400));
    assertThat(List.of(image.width(), image.height())).containsExactly(50, 100);
    assertThat(image.metadata().horizontalDpi()).isEqualTo(200);
    assertThat(image.metadata().xmp().orElseThrow()).asString(UTF_8).contains("Orientation=\"1\"");
  }

  @Property(seed = "1", tries = 2000)
  void damagedExifIsUprightAfterwards(
      @ForAll @IntRange(max = 25) int place,
      @ForAll byte value,
      @ForAll @IntRange(max = 26) int length) {
    byte[] exif = ExifBytes.of(6, ByteOrder.LITTLE_ENDIAN);
    exif[place] = value;
    MetadataFuzzer.fuzzerTestOneInput(Arrays.copyOf(exif, length));
  }

  @ParameterizedTest
  @EnumSource(names = {"RGB", "RGBA", "RGB_16", "RGBA_16"})
  void aProfileIsAppliedAndAlphaIsKept(Layout layout) throws IOException {
    Image linear = Image.of(1, 1, new int[] {0xff80_00ff}, new byte[1]);
    assertThat(finish(withProfile(linear, LINEAR), ReadOptions.defaults()).argb(0, 0))
        .isEqualTo(0xffbc00ff);
    Image image = finish(withProfile(linear.convert(layout), LINEAR), ReadOptions.defaults());
    assertThat(image.argb(0, 0)).isEqualTo(0xffbc00ff);
    assertThat(image.layout()).isEqualTo(layout);
    assertThat(image.metadata().profile()).isEmpty();
  }

  @Test
  void greyStaysGreyThroughItsProfile() throws IOException {
    Image stored = Image.of(1, 1, Layout.GRAY_ALPHA, new byte[] {(byte) 128, 9});
    Image image =
        finish(
            withProfile(stored, ICC_Profile.getInstance(ColorSpace.CS_GRAY).getData()),
            ReadOptions.defaults());
    assertThat(image.pixels()).containsExactly(188, 9);
  }

  @Test
  void aKeptProfileLeavesThePixelsAlone() throws IOException {
    Image stored = withProfile(Pictures.waves(4, 4, Layout.RGB, 0), LINEAR);
    Image image = finish(stored, ReadOptions.defaults().withKeepProfile(true));
    assertThat(image.pixels()).isEqualTo(stored.pixels());
    assertThat(image.metadata().profile()).isPresent();
  }

  @Test
  void aUselessProfileIsIgnoredWithAWarning() throws IOException {
    Image stored = Pictures.waves(4, 4, Layout.RGB, 0);
    for (byte[] profile :
        List.of(
            new byte[3],
            Arrays.copyOf(LINEAR, 140),
            ICC_Profile.getInstance(ColorSpace.CS_GRAY).getData())) {
      warnings.clear();
      Image image =
          finish(withProfile(stored, profile), ReadOptions.defaults().withKeepProfile(true));
      assertThat(image.pixels()).isEqualTo(stored.pixels());
      assertThat(image.metadata().profile()).isEmpty();
      assertThat(warnings).singleElement().asString().contains("profile", "ignored");
    }
  }

  @Test
  void cmykBecomesRgb() throws IOException {
    assertThat(
            finish(Image.of(1, 1, Layout.CMYK, new byte[] {-1, 0, 0, 0}), ReadOptions.defaults())
                .pixels())
        .containsExactly(0, 255, 255);
  }
}
