package dev.pixmount.registry.color;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import dev.pixmount.common.color.CodePoints;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ToneMapperTest {
  private static final CodePoints PQ = new CodePoints(9, CodePoints.PQ);

  /** The 8-bit sRGB of one pixel, whose signals are given from 0 to 1. */
  private static int[] shown(CodePoints space, Layout layout, double... signals)
      throws ImageException {
    ByteBuffer pixel = ByteBuffer.allocate(2 * signals.length);
    Arrays.stream(signals).forEach(signal -> pixel.putChar((char) Math.round(signal * 0xffff)));
    Image stored =
        Image.of(1, 1, Layout.of(layout.isGray(), layout.hasAlpha(), 16), pixel.array())
            .convert(layout);
    int argb =
        new TransformFactory()
            .transform(space.profile(layout.isGray()), layout, warning -> {})
            .orElseThrow()
            .apply(stored, bytes -> {})
            .argb(0, 0);
    return new int[] {argb >> 16 & 255, argb >> 8 & 255, argb & 255, argb >>> 24};
  }

  /** The signals are those of BT.2408's table 1: an 18% grey card at 26 nits, and white at 203. */
  @ParameterizedTest
  @CsvSource({
    "16, true, 0, 0", "16, true, 0.38, 100", "16, true, 0.5807, 229", "16, true, 0.7518, 255",
    "16, true, 1, 255", "18, true, 0, 0", "18, true, 0.378, 100", "18, true, 0.75, 229",
    "18, true, 1, 255", "18, false, 0.0625, 0", "18, false, 0.7041, 229", "16, false, 0.5593, 229"
  })
  void greysStayNeutralAndWhiteIsBright(int transfer, boolean full, double signal, int level)
      throws ImageException {
    var space = new CodePoints(9, transfer, full);
    for (int[] pixel :
        List.of(
            shown(space, Layout.RGB_16, signal, signal, signal),
            shown(space, Layout.RGB, signal, signal, signal),
            shown(space, Layout.GRAY_16, signal))) {
      assertThat(pixel[0]).isCloseTo(level, within(1)).isEqualTo(pixel[1]).isEqualTo(pixel[2]);
    }
  }

  /** It is sRGB's 150, 40, 40 at a white of 203 nits, by BT.2087's matrix and the PQ curve. */
  @Test
  void aColourBelowTheKneeComesBackAndKeepsItsAlpha() throws ImageException {
    double[] signals = {40.45, 8.285, 5.250, 0};
    Arrays.setAll(signals, i -> i == 3 ? 0.2 : pq(signals[i]));
    int[] pixel = shown(PQ, Layout.RGBA_16, signals);
    int[] right = {150, 40, 40, 51};
    for (int c = 0; c < 4; c++) {
      assertThat(pixel[c]).isCloseTo(right[c], within(1));
    }
  }

  @Test
  void aHighlightKeepsItsHue() throws ImageException {
    var space = new CodePoints(1, CodePoints.PQ);
    assertThat(shown(space, Layout.RGB_16, pq(4000), pq(4000 * 0.2159), 0))
        .containsExactly(255, 128, 0, 255);
  }

  @Test
  void moreLightIsNeverDarker() throws ImageException {
    int[] levels = new int[200];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = shown(PQ, Layout.GRAY_16, i / 199.0)[0];
    }
    assertThat(levels).isSorted();
  }

  private static double pq(double nits) {
    double power = Math.pow(nits / 10_000, 0.1593017578125);
    return Math.pow((0.8359375 + 18.8515625 * power) / (1 + 18.6875 * power), 78.84375);
  }
}
