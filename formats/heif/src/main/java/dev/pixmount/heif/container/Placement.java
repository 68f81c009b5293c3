package dev.pixmount.heif.container;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Region;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * A picture with what its crops (clap), turns (irot) and mirrorings (imir) do to it.
 *
 * @param crop the part of the stored picture that counts
 * @param orientation the turns and mirrorings together, as EXIF would number them
 */
record Placement(Picture stored, Region crop, int orientation) {
  /** For each orientation from 1, what it becomes with a quarter turn to the left after it. */
  private static final int[] TURNED = {8, 5, 6, 7, 4, 1, 2, 3};

  /** The same, with left and right exchanged. */
  private static final int[] MIRRORED = {2, 1, 4, 3, 6, 5, 8, 7};

  Placement(Picture stored) {
    this(stored, stored.bounds(), 1);
  }

  /** This, and then some properties in their order. */
  Placement then(List<Box> properties) throws ImageException {
    Region part = crop;
    int lie = orientation;
    for (Box property : properties) {
      ByteBuffer bytes = property.bytes();
      switch (property.type()) {
        case "clap" -> part = cropped(part, bytes, lie);
        case "irot" -> lie = turned(lie, bytes.get() & 3);
        // Top and bottom are exchanged by a mirroring and half a turn.
        case "imir" -> lie = turned(MIRRORED[lie - 1], (bytes.get() & 1) == 0 ? 2 : 0);
        default -> {}
      }
    }
    return new Placement(stored, part, lie);
  }

  boolean isCropped() {
    return !crop.equals(stored.bounds());
  }

  /** The picture, cropped but not turned. */
  Picture picture() {
    return isCropped() ? new Picture.View(stored, stored.width(), stored.height(), crop) : stored;
  }

  private static int turned(int orientation, int quarters) {
    return quarters == 0 ? orientation : turned(TURNED[orientation - 1], quarters - 1);
  }

  /**
   * The box has a size, and how far its centre is from the picture's, all as fractions. They count
   * in the picture as it is turned so far.
   */
  private static Region cropped(Region whole, ByteBuffer clap, int orientation)
      throws ImageException {
    double[] values = new double[4];
    Arrays.setAll(values, i -> (double) clap.getInt(8 * i) / clap.getInt(8 * i + 4));
    int across = orientation >= 5 ? 1 : 0;
    long width = Math.round(values[across]);
    long height = Math.round(values[1 - across]);
    double x = Math.floor(values[2 + across] + (whole.width() - width) / 2.0);
    double y = Math.floor(values[3 - across] + (whole.height() - height) / 2.0);
    if (!(width > 0
        && height > 0
        && x >= 0
        && y >= 0
        && x + width <= whole.width()
        && y + height <= whole.height())) {
      throw ImageException.malformed("the picture's crop lies outside it");
    }
    boolean fromRight = orientation == 2 || orientation == 3 || orientation >= 7;
    boolean fromBottom =
        orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    return new Region(
        whole.x() + (int) (fromRight ? whole.width() - width - x : x),
        whole.y() + (int) (fromBottom ? whole.height() - height - y : y),
        (int) width,
        (int) height);
  }
}
