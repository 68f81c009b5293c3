package dev.pixmount.registry.pixels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.api.Rows;
import dev.pixmount.registry.geometry.Framing;
import dev.pixmount.registry.geometry.Size;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import java.nio.ByteBuffer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Resized planes are held against the RGB picture that they stand for, resized in floats. */
class PlanesTest {
  private static final Size QUARTER = new Size(2, 2);

  @Property(seed = "1", tries = 400)
  void anyPartOfThePlanesGivesWhatItsPixelsWould(
      @ForAll @IntRange(min = 2, max = 50) int width,
      @ForAll @IntRange(min = 2, max = 50) int height,
      @ForAll @IntRange(max = 5) int left,
      @ForAll @IntRange(max = 5) int top,
      @ForAll @IntRange(max = 3) int beyond,
      @ForAll @IntRange(min = 30, max = 66) int percent,
      @ForAll @IntRange(min = 1, max = 3) int cell)
      throws IOException {
    assertSameAsPixels(
        new Size(left + width + beyond, top + height + beyond),
        new Size(1 + cell % 2, 1 + cell / 2),
        ReadOptions.defaults()
            .withCrop(new Region(left, top, width, height))
            .withStretch(Math.max(1, width * percent / 100), Math.max(1, height * percent / 100)));
  }

  @Test
  void aResultOfSeveralBandsHasNoSeam() throws IOException {
    assertSameAsPixels(new Size(23, 1701), QUARTER, ReadOptions.thumbnail(1101, 1101));
  }

  @ParameterizedTest
  @CsvSource({
    "300, 2, false",
    "201, 2, false",
    "200, 2, true",
    "200, 1, false",
    "41, 2, true",
    "40, 2, false"
  })
  void planesAreTakenOnlyWhereTheyAreQuicker(int side, int cell, boolean taken) throws IOException {
    var size = new Size(300, 300);
    Framing framing = framing(size, ReadOptions.thumbnail(side, side));
    assertThat(framing.planes(size, new Size(cell, cell)).isPresent()).isEqualTo(taken);
    assertThat(framing.planes(new Size(300, 299), QUARTER)).isEmpty();
  }

  @Test
  void missingRowsAreBlack() throws IOException {
    var size = new Size(30, 31);
    Rows rows = framing(size, ReadOptions.thumbnail(20, 20)).planes(size, QUARTER).orElseThrow();
    rows.finish();
    assertThat(rows.finish().pixels()).containsOnly(0);
  }

  @Test
  void aLargerCellIsAMistake() {
    var size = new Size(30, 30);
    assertThatThrownBy(() -> framing(size, ReadOptions.defaults()).planes(size, new Size(4, 1)))
        .hasMessage("a cell must have 1 or 2 pixels each way, not 4x1");
  }

  private static void assertSameAsPixels(Size size, Size cell, ReadOptions options)
      throws IOException {
    int columns = (size.width() - 1) / cell.width() + 1;
    int lines = (size.height() - 1) / cell.height() + 1;
    Image luma = noise(size.width(), lines * cell.height(), 1);
    Image blue = noise(columns, lines, 2);
    Image red = noise(columns, lines, 3);
    Rows rows = framing(size, options).planes(size, cell).orElseThrow();
    int lumaBytes = cell.height() * size.width();
    for (int y = 0; y < lines; y++) {
      ByteBuffer row = ByteBuffer.allocate(1 + lumaBytes + 2 * columns).position(1);
      row.put(luma.pixels(), y * lumaBytes, lumaBytes);
      row.put(blue.pixels(), y * columns, columns).put(red.pixels(), y * columns, columns);
      rows.add(row.array(), 1);
    }

    ByteBuffer rgb = ByteBuffer.allocate(6 * size.width() * size.height());
    for (int i = 0; i < size.pixels(); i++) {
      int y = luma.pixels()[i] & 0xff;
      double cb = between(blue, cell, i % size.width(), i / size.width()) - 128;
      double cr = between(red, cell, i % size.width(), i / size.width()) - 128;
      for (double offset : new double[] {1.402 * cr, -0.3441 * cb - 0.7141 * cr, 1.772 * cb}) {
        rgb.putChar((char) Math.round(257 * (y + offset)));
      }
    }
    Image pixels = Image.of(size.width(), size.height(), Layout.RGB_16, rgb.array());
    Image expected = framing(size, options).copy(pixels, () -> {});
    boolean hasMean = expected.width() * expected.height() >= 16;
    Pictures.assertClose(expected, rows.finish(), hasMean ? 2 : 4, 4);
  }

  /** A plane's level at the middle of a pixel, on a straight line between its samples. */
  private static double between(Image plane, Size cell, int x, int y) {
    double level = 0;
    for (int corner = 0; corner < 4; corner++) {
      int column = corner % 2 == 0 ? x / cell.width() : other(x, cell.width(), plane.width());
      int row = corner / 2 == 0 ? y / cell.height() : other(y, cell.height(), plane.height());
      level += (plane.argb(column, row) & 0xff) * (corner == 0 ? 9 : corner == 3 ? 1 : 3) / 16.0;
    }
    return level;
  }

  private static int other(int pixel, int cell, int samples) {
    return cell == 1 ? pixel : Math.max(0, Math.min(samples - 1, pixel / 2 + pixel % 2 * 2 - 1));
  }

  /** Within 32 levels of grey, so that no colour is clipped. */
  private static Image noise(int width, int height, int seed) {
    Image plane = Pictures.noise(width, height, Layout.GRAY, seed);
    for (int i = 0; i < plane.pixels().length; i++) {
      plane.pixels()[i] = (byte) (128 + plane.pixels()[i] / 4);
    }
    return plane;
  }

  private static Framing framing(Size size, ReadOptions options) throws ImageException {
    return Framing.ofUpright(ImageInfo.of(size.width(), size.height()), options, bytes -> {});
  }
}
