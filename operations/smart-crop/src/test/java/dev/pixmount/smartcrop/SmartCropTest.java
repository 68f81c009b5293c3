package dev.pixmount.smartcrop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Operation;
import dev.pixmount.api.Region;
import dev.pixmount.testkit.MemoryWorkspace;
import dev.pixmount.testkit.OperationContract;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmartCropTest extends OperationContract {
  private static final int SKY = 0xff80a8e0;
  private static final int RED = 0xffe01020;
  private static final Region MIDDLE = new Region(40, 0, 48, 64);

  @Override
  protected Operation operation() {
    return new SmartCrop();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 30, 64, 98, 118})
  void keepsAWholeSubjectOnAPlainGround(int centre) throws IOException {
    Image wide = draw(128, 64, (x, y) -> inDisc(x - centre, y - 30, 9) ? RED : SKY);
    assertHolds(choose(wide, MIDDLE), centre - 9, centre + 9);
    assertHolds(choose(wide.convert(Layout.GRAY_16), MIDDLE), centre - 9, centre + 9);
    Image tall = draw(64, 128, (x, y) -> wide.argb(y, x));
    Region window = choose(tall, new Region(0, 40, 64, 48));
    assertHolds(new Region(window.y(), window.x(), 48, 64), centre - 9, centre + 9);
  }

  @Test
  void prefersAnOddColourToATextureThatIsEverywhere() throws IOException {
    var random = new Random(1);
    Image meadow =
        draw(
            128,
            64,
            (x, y) ->
                inDisc(x - 108, y - 30, 8) ? RED : 0xff204010 + random.nextInt(90) * 0x010100);
    assertHolds(choose(meadow, MIDDLE), 100, 116);
  }

  @Test
  void prefersWhatIsInFocus() throws IOException {
    var random = new Random(2);
    Image image =
        draw(
            128,
            64,
            (x, y) -> {
              double glow = 100 * Math.exp(-(Math.pow(x - 100, 2) + Math.pow(y - 30, 2)) / 400);
              int grain = inDisc(x - 20, y - 30, 12) ? random.nextInt(100) : 0;
              return 0xff505050 + ((int) glow + grain) * 0x010101;
            });
    assertHolds(choose(image, MIDDLE), 8, 32);
  }

  @ParameterizedTest
  @ValueSource(ints = {0xfff0c0a8, 0xffc08a68, 0xff70482f})
  void prefersAHeadOfAnyShadeToTheShirtBelowIt(int skin) throws IOException {
    Image person =
        draw(
            80,
            128,
            (x, y) -> {
              if (inDisc(x - 40, y - 22, 13)) {
                return inDisc(Math.abs(x - 40) - 5, y - 19, 2) ? 0xff201810 : skin;
              }
              return y > 40 && Math.abs(x - 40) < 20
                  ? (y / 3 % 2 == 0 ? 0xff203080 : SKY)
                  : 0xffb0b0b0;
            });
    assertThat(choose(person, new Region(0, 32, 80, 64)).y()).isLessThanOrEqualTo(9);
  }

  @Test
  void goesByWhatCanBeSeen() throws IOException {
    var random = new Random(3);
    Image cutOut =
        draw(
            128,
            64,
            (x, y) ->
                inDisc(x - 110, y - 30, 9) ? 0xff808080 : x < 40 ? random.nextInt(1 << 24) : 0);
    assertHolds(choose(cutOut, MIDDLE), 101, 119);
  }

  @Test
  void leavesAPictureWithoutASubjectToTheGravity() throws IOException {
    var call = new MemoryWorkspace(new SmartCrop());
    for (int color : new int[] {SKY, 0, 0xffffffff, 0xff000000, 0xffc08a68}) {
      assertThat(call.choose(draw(128, 64, (x, y) -> color), new Region(0, 0, 48, 64))).isEmpty();
      assertThat(call.choose(draw(64, 128, (x, y) -> color), new Region(0, 80, 64, 48))).isEmpty();
    }
  }

  @Test
  void takesTheMostSaturatedColours() throws IOException {
    Image corners =
        draw(
            128,
            64,
            (x, y) ->
                0xff000000 | (x >> 4 & 1) * 0xff | (x >> 5 & 1) * 0xff00 | (x >> 6) * 0xff0000);
    assertThat(choose(corners, MIDDLE).x()).isBetween(0, 80);
  }

  @Test
  void warnsThatItNeedsACover() throws IOException {
    var call = new MemoryWorkspace(new SmartCrop());
    assertThat(call.choose(Pictures.waves(30, 20, Layout.RGB, 0))).isEmpty();
    assertThat(call.warnings()).singleElement().asString().contains("places a cover");
  }

  private static void assertHolds(Region window, int left, int right) {
    assertThat(window.x()).isBetween(right - window.width(), left);
  }

  private static Region choose(Image preview, Region usual) throws IOException {
    return new MemoryWorkspace(new SmartCrop()).choose(preview, usual).orElse(usual);
  }

  private static boolean inDisc(int x, int y, int radius) {
    return x * x + y * y < radius * radius;
  }

  private static Image draw(int width, int height, IntBinaryOperator argb) {
    ByteBuffer rgba = ByteBuffer.allocate(4 * width * height);
    for (int i = 0; i < width * height; i++) {
      rgba.putInt(Integer.rotateLeft(argb.applyAsInt(i % width, i / width), 8));
    }
    return Image.of(width, height, Layout.RGBA, rgba.array());
  }
}
