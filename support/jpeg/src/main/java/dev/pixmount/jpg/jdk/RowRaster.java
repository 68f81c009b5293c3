package dev.pixmount.jpg.jdk;

import dev.pixmount.api.Input;
import dev.pixmount.api.Rows;
import dev.pixmount.jpg.markers.JpegFile;
import java.awt.Point;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;

/**
 * A raster that stores nothing: the JDK's reader sets it a row at a time, and it passes each on. So
 * a thumbnail needs no full-size picture, and nobody reorders bands.
 */
public final class RowRaster extends WritableRaster {
  private final Input input;
  private final Rows rows;

  /** The reader delivers the whole picture after every scan; only the last counts. */
  private int passesLeft;

  RowRaster(Input input, JpegFile file, Rows rows) {
    super(oneRowRepeated(file), new Point());
    this.input = input;
    this.rows = rows;
    passesLeft = file.scans();
  }

  private static ComponentSampleModel oneRowRepeated(JpegFile file) {
    int bands = file.colors().layout().channels();
    return new ComponentSampleModel(
        DataBuffer.TYPE_BYTE,
        file.width(),
        file.height(),
        bands,
        0,
        IntStream.range(0, bands).toArray());
  }

  BufferedImage asImage() {
    return wrap(this);
  }

  /** Presents grey or RGB bytes in the colour space that the JDK's codec leaves alone. */
  public static BufferedImage wrap(WritableRaster raster) {
    var space =
        ColorSpace.getInstance(raster.getNumBands() == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB);
    var model =
        new ComponentColorModel(space, false, false, Transparency.OPAQUE, DataBuffer.TYPE_BYTE);
    return new BufferedImage(model, raster, false, null);
  }

  @Override
  public void setRect(int x, int y, Raster row) {
    passesLeft -= y == 0 ? 1 : 0;
    try {
      if (passesLeft == 0) {
        rows.add(((DataBufferByte) row.getDataBuffer()).getData(), 0);
      } else {
        input.checkpoint();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
