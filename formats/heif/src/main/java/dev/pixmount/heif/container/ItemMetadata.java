package dev.pixmount.heif.container;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Metadata;
import dev.pixmount.common.color.CodePoints;
import dev.pixmount.common.metadata.ExifOrientation;
import dev.pixmount.common.metadata.MetadataQuota;
import dev.pixmount.heif.bitstream.ColorCoding;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Gathers a picture's colour description, EXIF and XMP. */
final class ItemMetadata {
  private final ItemData data;
  private final MetadataQuota quota;
  private final Set<String> unread = new LinkedHashSet<>();
  private Metadata metadata = Metadata.none();

  ItemMetadata(ItemData data) {
    this.data = data;
    quota = new MetadataQuota(data.input());
  }

  /** Where there is a profile, it says what the colours are. */
  void addColors(Optional<ByteBuffer> profile, ColorCoding coding, boolean gray)
      throws ImageException {
    var points = new CodePoints(coding.primaries(), coding.transfer());
    if (profile.isPresent()) {
      quota.take(profile.get().limit());
      byte[] bytes = new byte[profile.get().limit()];
      profile.get().get(0, bytes);
      metadata = metadata.withProfile(bytes);
    } else if (!points.isSrgb()) {
      metadata = metadata.withProfile(points.profile(gray));
      if (!points.isSupported()) {
        data.input()
            .warn(
                "the picture's colour space (primaries %s, transfer %s) is not converted"
                    .formatted(points.primaries(), points.transfer()));
      }
    }
  }

  /** Adds the items that describe the picture. */
  Metadata finish(MetaBox meta, Item picture, int orientation) throws IOException {
    for (Item item : meta.items()) {
      if (item.references("cdsc").contains(picture)) {
        readDescription(item, orientation);
      } else if (item.type().equals("tmap")
          || (item.references("auxl").contains(picture) && !item.isAlpha())) {
        unread.add("the gain map, depth map or mask beside the picture");
      }
    }
    return metadata.withOrientation(orientation).withUnread(List.copyOf(unread));
  }

  private void readDescription(Item item, int orientation) throws IOException {
    if (item.type().equals("Exif")) {
      quota.take(data.length(item));
      byte[] bytes = data.read(item);
      long start = bytes.length < 4 ? -1 : 4L + ByteBuffer.wrap(bytes).getInt();
      byte[] tiff =
          start >= 4 && start < bytes.length
              ? Arrays.copyOfRange(bytes, (int) start, bytes.length)
              : bytes;
      // Here only the container says how the picture lies, so EXIF is made to say the same.
      metadata = metadata.withExif(ExifOrientation.set(tiff, orientation));
    } else if (item.contentType().equals("application/rdf+xml")) {
      if (quota.takeXmp(data.length(item))) {
        metadata = metadata.withXmp(data.read(item));
      } else {
        unread.add(MetadataQuota.skippedXmp());
      }
    }
  }
}
