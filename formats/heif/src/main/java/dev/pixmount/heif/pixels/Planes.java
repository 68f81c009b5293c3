package dev.pixmount.heif.pixels;

import dev.pixmount.api.Region;
import dev.pixmount.heif.bitstream.Chroma;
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
}
