package dev.pixmount.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImageTest {
  private static Image pixel(Layout layout, int... samples) {
    byte[] bytes = new byte[samples.length];
    IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) samples[i]);
    return Image.of(1, 1, layout, bytes);
  }

  @Test
  void anImageIsOpaqueUnlessOneOfItsPixelsIsNot() {
    int[] palette = {0xff000000, 0};

    assertThat(Image.of(1, 1, Layout.RGB, new byte[3]).isOpaque()).isTrue();
    assertThat(Image.of(2, 1, palette, new byte[] {0, 0}).isOpaque()).isTrue();
    assertThat(Image.of(2, 1, palette, new byte[] {0, 1}).isOpaque()).isFalse();
    assertThat(Image.of(1, 1, Layout.RGBA, new byte[] {0, 0, 0, -1}).isOpaque()).isTrue();
    assertThat(Image.of(1, 1, Layout.RGBA, new byte[] {0, 0, 0, -2}).isOpaque()).isFalse();
  }

  @Test
  void getRgbIsRightForGrey() {
    assertThat(pixel(Layout.GRAY, 100).toBufferedImage().getRGB(0, 0)).isEqualTo(0xff646464);
    assertThat(pixel(Layout.GRAY_ALPHA, 100, 7).toBufferedImage().getRGB(0, 0))
        .isEqualTo(0x07646464);
    assertThat(pixel(Layout.GRAY_16, 100, 100).toBufferedImage().getRGB(0, 0))
        .isEqualTo(0xff646464);
  }

  @Test
  void sixteenBitSamplesSurviveJava2d() {
    Image deep = pixel(Layout.RGBA_16, 1, 2, 3, 4, 250, 251, 128, 9);
    assertThat(Image.of(deep.toBufferedImage()).pixels()).isEqualTo(deep.pixels());
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_INT_RGB,
        BufferedImage.TYPE_3BYTE_BGR,
        BufferedImage.TYPE_4BYTE_ABGR,
        BufferedImage.TYPE_INT_ARGB_PRE,
        BufferedImage.TYPE_BYTE_INDEXED,
        BufferedImage.TYPE_USHORT_565_RGB
      })
  void java2dImagesKeepTheirColours(int type) {
    var image = new BufferedImage(3, 2, type);
    image.setRGB(2, 1, 0xffff0000);
    assertThat(Image.of(image.getSubimage(1, 1, 2, 1)).argb(1, 0)).isEqualTo(0xffff0000);
  }

  @Test
  void alphaIsFlattenedOnWhite() {
    assertThat(pixel(Layout.RGBA, 0, 0, 255, 128).convert(Layout.RGB).argb(0, 0))
        .isEqualTo(0xff7f7fff);
    assertThat(pixel(Layout.GRAY_ALPHA, 0, 0).convert(Layout.GRAY).argb(0, 0))
        .isEqualTo(0xffffffff);
  }

  @Test
  void inkDarkensWhite() {
    assertThat(pixel(Layout.CMYK, 255, 0, 0, 0).argb(0, 0)).isEqualTo(0xff00ffff);
    assertThat(pixel(Layout.CMYK, 0, 0, 0, 255).argb(0, 0)).isEqualTo(0xff000000);
  }

  @Test
  void anIndexPastThePaletteIsBlack() {
    Image image = Image.of(2, 1, new int[] {0x80112233}, new byte[] {0, 9});
    assertThat(List.of(image.argb(0, 0), image.argb(1, 0), image.toBufferedImage().getRGB(1, 0)))
        .containsExactly(0x80112233, 0xff000000, 0xff000000);
  }

  @Test
  void pixelsMustMatchTheSize() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Image.of(2, 2, Layout.RGB, new byte[11]))
        .withMessageContaining("2x2");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Frames.of(
                    List.of(pixel(Layout.GRAY, 0), Image.of(2, 1, Layout.GRAY, new byte[2])), 0));
  }

  @Test
  void metadataKeepsItsOwnCopies() {
    byte[] exif = {1};
    Metadata metadata = Metadata.none().withExif(exif);
    exif[0] = 2;
    metadata.exif().orElseThrow()[0] = 3;
    assertThat(metadata.exif().orElseThrow()).containsExactly(1);
  }
}
