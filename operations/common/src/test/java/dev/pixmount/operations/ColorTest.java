package dev.pixmount.operations;

import static dev.pixmount.operations.Sketches.argbs;
import static dev.pixmount.operations.Sketches.draw;
import static dev.pixmount.operations.Sketches.flat;
import static dev.pixmount.operations.Sketches.run;
import static dev.pixmount.operations.Sketches.samples;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.operations.color.Brightness;
import dev.pixmount.operations.color.Colorize;
import dev.pixmount.operations.color.Contrast;
import dev.pixmount.operations.color.Equalize;
import dev.pixmount.operations.color.Grayscale;
import dev.pixmount.operations.color.Rgb;
import dev.pixmount.operations.color.Saturation;
import dev.pixmount.operations.filter.Blur;
import dev.pixmount.operations.filter.Sharpen;
import dev.pixmount.testkit.MemoryWorkspace;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ColorTest {
  @ParameterizedTest
  @EnumSource(names = {"RGBA", "RGBA_16"})
  void changesColoursByTheirFormulasAndKeepsAlpha(Layout layout) throws IOException {
    Image pixel = flat(1, 1, layout, 0x80c86428);
    assertThat(run(new Brightness(), pixel, 40).argb(0, 0)).isEqualTo(0x80ffca8e);
    assertThat(run(new Brightness(), pixel, -20).argb(0, 0)).isEqualTo(0x80953100);
    assertThat(run(new Contrast(), pixel, -50).argb(0, 0)).isEqualTo(0x8092796a);
    assertThat(run(new Contrast(), pixel, 100).argb(0, 0)).isEqualTo(0x80ff1000);
    assertThat(run(new Rgb(), pixel, -20, 0, 20).argb(0, 0)).isEqualTo(0x8095645b);
    assertThat(run(new Colorize(), pixel, 100, 50, 0, "navy").argb(0, 0)).isEqualTo(0x80003228);
    assertThat(run(new Grayscale(), pixel).argb(0, 0)).isEqualTo(0x807b7b7b);
    assertThat(run(new Saturation(), pixel, 0).argb(0, 0)).isEqualTo(0x80868686);
    assertThat(run(new Saturation(), pixel, 1.5).argb(0, 0)).isEqualTo(0x80e95300);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"INDEXED", "CMYK"})
  void neutralArgumentsKeepEveryBit(Layout layout) throws IOException {
    Image noise = Pictures.noise(40, 30, layout, 1);
    assertThat(run(new Brightness(), noise, 0).pixels()).isEqualTo(noise.pixels());
    assertThat(run(new Contrast(), noise, 0).pixels()).isEqualTo(noise.pixels());
    assertThat(run(new Saturation(), noise, 1).pixels()).isEqualTo(noise.pixels());
    assertThat(run(new Blur(), noise, 0).pixels()).isEqualTo(noise.pixels());
    assertThat(run(new Sharpen(), noise, 0).pixels()).isEqualTo(noise.pixels());
  }

  @Test
  void greyGainsColourOnlyWhereTheChannelsChangeDifferently() throws IOException {
    Image gray = flat(1, 1, Layout.GRAY, 0xff808080);
    assertThat(run(new Rgb(), gray, 10, 10, 10).layout()).isEqualTo(Layout.GRAY);
    assertThat(run(new Rgb(), gray, 10, 10, 11).layout()).isEqualTo(Layout.RGB);
    assertThat(run(new Colorize(), gray, 50, 50, 50, "black").layout()).isEqualTo(Layout.GRAY);
    assertThat(run(new Colorize(), gray, 50, 50, 50, "red").layout()).isEqualTo(Layout.RGB);
  }

  @Test
  void greyGainsColour() throws IOException {
    Image gray = flat(2, 1, Layout.GRAY_ALPHA, 0x40646464);
    assertThat(argbs(run(new Rgb(), gray, 20, 0, -20))).containsOnly(0x40976431);
    assertThat(argbs(run(new Colorize(), gray, 100, 0, 50, "red"))).containsOnly(0x40ff6432);
  }

  @Test
  void equalizeSpreadsTheLevelsThatCanBeSeen() throws IOException {
    int[] colors = {0xff646464, 0xff656565, 0xff666666, 0xff676767, 0x00000000, 0x00656565};
    Image row = draw(6, 1, Layout.RGBA, (x, y) -> colors[x]);
    assertThat(argbs(run(new Equalize(), row)))
        .startsWith(0xff000000, 0xff555555, 0xffaaaaaa, 0xffffffff);
  }

  @Test
  void equalizeTellsApartLevelsThatDifferInTheLowByte() throws IOException {
    Image row = Image.of(3, 1, Layout.GRAY_16, new byte[] {9, 1, 9, 2, 9, 3});
    assertThat(samples(run(new Equalize(), row))).containsExactly(0, 32768, 65535);
  }

  @Test
  void equalizeLeavesAFlatFrameAloneAndDoesNotJudgeTheNextByIt() throws IOException {
    var call = new MemoryWorkspace(new Equalize());
    assertThat(argbs(call.apply(flat(2, 1, Layout.RGB, 0xff102030)))).containsOnly(0xff102030);
    assertThat(argbs(call.apply(draw(2, 1, Layout.RGB, (x, y) -> 0xff404040 + x * 0x010101))))
        .containsExactly(0xff000000, 0xffffffff);
  }
}
