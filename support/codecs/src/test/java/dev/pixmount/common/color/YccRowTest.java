package dev.pixmount.common.color;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class YccRowTest {
  /** Every level of Cb, and no multiple of four. */
  private static final int WIDTH = 259;

  @Test
  void greyIsExactAndEveryOtherColourIsWithinALevel() {
    var row = new YccRow(WIDTH);
    byte[] planes = new byte[3 * WIDTH];
    for (int x = 0; x < WIDTH; x++) {
      planes[WIDTH + x] = (byte) x;
    }
    double farthest = 0;
    double farthestGrey = 0;
    for (int luma = 0; luma < 256; luma++) {
      for (int red = 0; red < 256; red++) {
        Arrays.fill(planes, 0, WIDTH, (byte) luma);
        Arrays.fill(planes, 2 * WIDTH, 3 * WIDTH, (byte) red);
        for (int plane = 0; plane < 3; plane++) {
          row.set(plane, planes, plane * WIDTH);
        }
        byte[] rgb = row.toRgb();
        for (int x = 0; x < WIDTH; x++) {
          double error = error(luma, x % 256 - 128, red - 128, rgb, 3 * x);
          farthest = Math.max(farthest, error);
          farthestGrey = Math.max(farthestGrey, x == 128 && red == 128 ? error : 0);
        }
      }
    }
    assertThat(farthest).isLessThan(0.75);
    assertThat(farthestGrey).isZero();
  }

  private static double error(int y, int cb, int cr, byte[] rgb, int at) {
    return Math.max(
        error(y + 1.402 * cr, rgb[at]),
        Math.max(
            error(y - 0.344136 * cb - 0.714136 * cr, rgb[at + 1]),
            error(y + 1.772 * cb, rgb[at + 2])));
  }

  private static double error(double exact, byte sample) {
    return Math.abs((exact < 0 ? 0 : exact > 255 ? 255 : exact) - (sample & 0xff));
  }
}
