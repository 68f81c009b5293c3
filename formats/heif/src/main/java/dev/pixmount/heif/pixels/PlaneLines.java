package dev.pixmount.heif.pixels;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Region;
import dev.pixmount.heif.bitstream.Chroma;
import dev.pixmount.heif.bitstream.ColorCoding;
import java.util.List;

/** A region of a decoded picture, as grey or RGB pixels. Grey is the luma alone. */
public final class PlaneLines implements Scanlines {
  private final Plane luma;
  private final int[] lumaRow;
  private final List<ChromaLines> chroma;
  private final ColorMatrix matrix;
  private final Region region;
  private final int channels;

  /** The layout has no alpha. */
  public PlaneLines(Planes planes, ColorCoding coding, Region region, Layout layout)
      throws ImageException {
    this.region = region;
    channels = layout.channels();
    luma = planes.channels().get(0);
    lumaRow = new int[luma.width()];
    boolean colored = !layout.isGray() && planes.chroma() != Chroma.NONE;
    chroma =
        planes.channels().subList(1, colored ? 3 : 1).stream()
            .map(plane -> new ChromaLines(plane, planes.chroma()))
            .toList();
    matrix = new ColorMatrix(coding, luma.depth(), colored, new Samples(layout));
  }

  @Override
  public void read(int y, byte[] into, int offset) {
    int line = region.y() + y;
    int right = region.x() + region.width();
    luma.read(line, lumaRow);
    if (chroma.isEmpty()) {
      matrix.toGray(lumaRow, region.x(), right, channels, into, offset);
    } else {
      int[] cb = chroma.get(0).read(line);
      int[] cr = chroma.get(1).read(line);
      matrix.toRgb(lumaRow, cb, cr, region.x(), right, into, offset);
    }
  }
}
