package dev.pixmount.heif.pixels;

import dev.pixmount.api.Region;
import dev.pixmount.heif.bitstream.Chroma;
import java.util.ArrayList;
import java.util.List;

/**
 * A decoded picture.
 *
 * @param channels luma, and then Cb and Cr if there is chroma
 * @param release frees the samples
 */
public record Planes(List<Plane> channels, Chroma chroma, Runnable release) {
  public Region bounds() {
    return new Region(0, 0, channels.get(0).width(), channels.get(0).height());
  }

  /**
   * A region that is averaged down by a power of two, with chroma for each pixel. The region starts
   * at even coordinates, and the factor is 2 or more.
   */
  public Planes shrunk(Region region, int factor) {
    List<Plane> shrunk = new ArrayList<>();
    for (Plane plane : channels) {
      int shiftX = shrunk.isEmpty() ? 0 : chroma.shiftX();
      int shiftY = shrunk.isEmpty() ? 0 : chroma.shiftY();
      var part =
          new Region(
              region.x() >> shiftX,
              region.y() >> shiftY,
              ((region.width() - 1) >> shiftX) + 1,
              ((region.height() - 1) >> shiftY) + 1);
      shrunk.add(new ShrunkPlane(plane, part, factor >> shiftX, factor >> shiftY));
    }
    return new Planes(shrunk, chroma == Chroma.NONE ? chroma : Chroma.YUV_444, release);
  }
}
