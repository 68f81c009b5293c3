package dev.pixmount.jpg.jdk;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Rows;
import dev.pixmount.common.imageio.GlobalRegistry;
import dev.pixmount.jpg.markers.ColorTransform;
import dev.pixmount.jpg.markers.JpegFile;
import java.awt.image.Raster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ImageReaderWriterSpi;

/** Runs the JDK's reader over a file's tidy stream. */
public final class JdkDecoder {
  private final Input input;
  private final JpegFile file;
  private String warning = "";

  public JdkDecoder(Input input, JpegFile file) {
    this.input = input;
    this.file = file;
  }

  public Image decode() throws IOException {
    if (file.isArithmetic()) {
      throw ImageException.unsupported(
          "arithmetic-coded JPEG is not supported without libjpeg-turbo");
    }
    boolean ink = file.colors().layout() == Layout.CMYK;
    input.reserve(0, file.decoderBytes());
    Rows rows = input.rows(file.width(), file.height(), file.colors().layout());
    ImageReader reader = plugin(ImageReaderSpi.class).createReaderInstance();
    try (var stream = new SeekableStream(file.stream())) {
      reader.addIIOReadWarningListener(
          (source, text) -> warning = warning.isEmpty() ? text : warning);
      reader.setInput(stream, true, true);
      if (ink) {
        input.reserve(4L * file.width() * file.height(), 0);
        addInk(reader.readRaster(0, null), rows);
      } else {
        ImageReadParam param = reader.getDefaultReadParam();
        param.setDestination(new RowRaster(input, file, rows).asImage());
        reader.read(0, param);
      }
    } catch (IIOException e) {
      throw JpegFile.refusal(String.valueOf(e.getMessage()));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      reader.dispose();
    }
    file.review(warning);
    return rows.finish().withMetadata(file.metadata());
  }

  /** The JDK's own reader or writer of JPEG. */
  public static <T extends ImageReaderWriterSpi> T plugin(Class<T> kind) {
    return GlobalRegistry.ofTheJdk(kind).stream()
        .filter(each -> List.of(each.getFormatNames()).contains("jpeg"))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException("the JDK's JPEG plug-in has been taken out of ImageIO"));
  }

  /** Adobe stores ink inverted, and YCCK the inverse of that as if it were RGB. */
  private void addInk(Raster stored, Rows rows) throws IOException {
    byte[] row = new byte[4 * file.width()];
    for (int y = 0; y < file.height(); y++) {
      stored.getDataElements(0, y, file.width(), 1, row);
      for (int i = 0; i < row.length; i += 4) {
        if (file.colors() == ColorTransform.YCCK) {
          fromYcc(row, i);
        }
        for (int c = file.colors() == ColorTransform.YCCK ? 3 : 0; c < 4; c++) {
          row[i + c] = (byte) ~row[i + c];
        }
      }
      rows.add(row, 0);
    }
  }

  private static void fromYcc(byte[] row, int at) {
    int luma = row[at] & 0xff;
    int blue = (row[at + 1] & 0xff) - 128;
    int red = (row[at + 2] & 0xff) - 128;
    row[at] = clamp(luma + 1.402f * red);
    row[at + 1] = clamp(luma - 0.344136f * blue - 0.714136f * red);
    row[at + 2] = clamp(luma + 1.772f * blue);
  }

  private static byte clamp(float value) {
    return (byte) Math.max(0, Math.min(255, (int) (value + 0.5f)));
  }
}
