package dev.pixmount.registry.pixels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Gravity;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.registry.color.TransformFactory;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fax's page, on which a black square of 400 by 400 is stored as 400 by 200 pixels. */
class PixelAspectTest {
  private static final ImageInfo FAX = ImageInfo.of(800, 600).withPixelAspect(0.5);

  private static Finisher finisher(int orientation, ReadOptions options) throws IOException {
    Metadata metadata = Metadata.none().withOrientation(orientation).withDpi(200, 100);
    return new Finisher(
        FAX.withMetadata(metadata), options, new TransformFactory(), bytes -> {}, warning -> {});
  }

  private static Image page() {
    byte[] pixels = new byte[800 * 600];
    for (int i = 0; i < pixels.length; i++) {
      boolean inside = Math.abs(i % 800 - 399.5) < 200 && Math.abs(i / 800 - 299.5) < 100;
      pixels[i] = (byte) (inside ? 0 : 255);
    }
    return Image.of(800, 600, Layout.GRAY, pixels);
  }

  @ParameterizedTest
  @CsvSource({
    "1, false, 120, 80x120, 40",
    "6, false, 120, 120x80, 40",
    "1, false, 5000, 800x1200, 400",
    "1, true, 100, 100x100, 50",
    "8, true, 100, 100x100, 50"
  })
  void inABoxTheSquareIsSquare(int orientation, boolean cover, int box, String size, int side)
      throws IOException {
    Finisher finisher =
        finisher(
            orientation,
            cover
                ? ReadOptions.defaults().withCover(box, box, Gravity.CENTER)
                : ReadOptions.thumbnail(box, box));

    Image image = finisher.finish(page());

    assertThat(image.width() + "x" + image.height()).isEqualTo(size);
    assertThat(IntStream.range(0, image.width()).map(x -> image.argb(x, image.height() / 2)))
        .filteredOn(argb -> (argb & 255) < 128)
        .hasSize(side);
    assertThat(IntStream.range(0, image.height()).map(y -> image.argb(image.width() / 2, y)))
        .filteredOn(argb -> (argb & 255) < 128)
        .hasSize(side);
    assertThat(finisher.finished().pixelAspect()).isEqualTo(1);
    assertThat(image.metadata().horizontalDpi()).isEqualTo(image.metadata().verticalDpi());
  }

  @Test
  void atFullSizeThePixelsStayAndTheirShapeIsTurnedWithThem() throws IOException {
    Finisher finisher = finisher(6, ReadOptions.defaults());
    Image image = finisher.finish(page());
    assertThat(image.width() + "x" + image.height()).isEqualTo("600x800");
    assertThat(finisher.finished().pixelAspect()).isEqualTo(2);
    assertThat(image.metadata().horizontalDpi()).isEqualTo(100);
  }
}
