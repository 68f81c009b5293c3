package dev.pixmount.heif.container;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Region;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * What a picture's properties do to it: a crop (clap), and then turns (irot) and mirrorings (imir).
 *
 * @param crop the part of the decoded picture that counts
 * @param orientation the turns and mirrorings together, as EXIF would number them
 */
record Placement(Region crop, int orientation) {
  /** For each orientation from 1, what it becomes with a quarter turn to the left after it. */
  private static final int[] TURNED = {8, 5, 6, 7, 4, 1, 2, 3};

  /** The same, with left and right exchanged. */
  private static final int[] MIRRORED = {2, 1, 4, 3, 6, 5, 8, 7};

  static Placement of(Item picture) throws ImageException {
    ByteBuffer ispe =
        picture
            .property("ispe")
            .orElseThrow(() -> ImageException.malformed("the picture has no size"));
    if (ispe.getInt(4) <= 0 || ispe.getInt(8) <= 0) {
      throw ImageException.malformed("the picture's width or height is zero or too large");
    }
    var crop = new Region(0, 0, ispe.getInt(4), ispe.getInt(8));
    int orientation = 1;
    for (Box property : picture.properties()) {
      ByteBuffer bytes = property.bytes();
      switch (property.type()) {
        case "clap" -> crop = cropped(crop, bytes, orientation);
        case "irot" -> orientation = turned(orientation, bytes.get() & 3);
        // Top and bottom are exchanged by a mirroring and half a turn.
        case "imir" ->
            orientation = turned(MIRRORED[orientation - 1], (bytes.get() & 1) == 0 ? 2 : 0);
        default -> {}
      }
    }
    return new Placement(crop, orientation);
  }

  private static int turned(int orientation, int quarters) {
    return quarters == 0 ? orientation : turned(TURNED[orientation - 1], quarters - 1);
  }

  /** The box has a size, and how far its centre is from the picture's, all as fractions. */
  private static Region cropped(Region whole, ByteBuffer clap, int orientation)
      throws ImageException {
    if (orientation != 1) {
      throw ImageException.unsupported("a crop that comes after a turn is not supported");
    }
    double[] values = new double[4];
    Arrays.setAll(values, i -> (double) clap.getInt(8 * i) / clap.getInt(8 * i + 4));
    long width = Math.round(values[0]);
    long height = Math.round(values[1]);
    double x = Math.floor(values[2] + (whole.width() - width) / 2.0);
    double y = Math.floor(values[3] + (whole.height() - height) / 2.0);
    if (!(width > 0
        && height > 0
        && x >= 0
        && y >= 0
        && x + width <= whole.width()
        && y + height <= whole.height())) {
      throw ImageException.malformed("the picture's crop lies outside it");
    }
    return new Region(whole.x() + (int) x, whole.y() + (int) y, (int) width, (int) height);
  }
}
