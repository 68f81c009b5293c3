package dev.pixmount.imageio.tiff;

import dev.pixmount.api.Input;
import dev.pixmount.api.Metadata;
import dev.pixmount.common.metadata.MetadataQuota;
import java.io.IOException;
import java.util.stream.Stream;

/** What a page's fields say of its orientation, profile and density. */
final class Description {
  /** Resolutions that are closer than this differ by rounding. */
  private static final double SQUARE = 1.02;

  private Description() {}

  static Metadata metadata(Directory page, Input input) throws IOException {
    Metadata metadata = Metadata.none();
    int orientation = page.isWhole(Tag.ORIENTATION) ? page.number(Tag.ORIENTATION, 1) : 0;
    if (orientation >= 1 && orientation <= 8) {
      metadata = metadata.withOrientation(orientation);
    }
    if (page.isWhole(Tag.ICC_PROFILE)) {
      int size = (int) page.count(Tag.ICC_PROFILE);
      new MetadataQuota(input).take(size);
      metadata = metadata.withProfile(page.bytes(Tag.ICC_PROFILE, size));
    } else if (page.has(Tag.ICC_PROFILE)) {
      input.warn("the TIFF's profile lies outside the file, and is ignored");
    }
    double perInch =
        switch (page.isWhole(Tag.RESOLUTION_UNIT) ? page.number(Tag.RESOLUTION_UNIT, 2) : 2) {
          case 2 -> 1;
          case 3 -> 2.54;
          default -> 0;
        };
    double across = resolution(page, Tag.X_RESOLUTION) * perInch;
    double down = resolution(page, Tag.Y_RESOLUTION) * perInch;
    if (across > 0 && down > 0) {
      metadata = metadata.withDpi(across, down);
    }
    return metadata.withUnread(
        Stream.of(Tag.XMP, Tag.IPTC, Tag.EXIF)
            .filter(page::has)
            .map(tag -> "the TIFF's " + tag + " data")
            .toList());
  }

  /** A stored pixel's width divided by its height; 1 if the resolutions are not believable. */
  static double pixelAspect(Directory page) throws IOException {
    double aspect = resolution(page, Tag.Y_RESOLUTION) / resolution(page, Tag.X_RESOLUTION);
    double stretch = Math.max(aspect, 1 / aspect);
    return stretch > SQUARE && stretch <= 16 ? aspect : 1;
  }

  private static double resolution(Directory page, Tag tag) throws IOException {
    double value = page.isWhole(tag) ? page.reals(tag, 1)[0] : 0;
    return value > 0 && value < Integer.MAX_VALUE ? value : 0;
  }
}
