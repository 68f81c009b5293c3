package dev.pixmount.heif.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Metadata;
import dev.pixmount.common.color.CodePoints;
import dev.pixmount.common.metadata.MetadataQuota;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Gathers a picture's colour description, EXIF and XMP. */
final class ItemMetadata {
  private static final int ORIENTATION = 0x0112;

  private final ItemData data;
  private final MetadataQuota quota;
  private final Set<String> unread = new LinkedHashSet<>();
  private Metadata metadata = Metadata.none();

  private ItemMetadata(ItemData data) {
    this.data = data;
    quota = new MetadataQuota(data.input());
  }

  /** A grid may leave its colour description to its tiles. */
  static Metadata read(MetaBox meta, Item firstTile, int orientation, ItemData data)
      throws IOException {
    var reader = new ItemMetadata(data);
    Item primary = meta.primary();
    reader.readColors(primary.property("colr").isPresent() ? primary : firstTile);
    for (Item item : meta.items()) {
      if (item.references("cdsc").contains(primary)) {
        reader.readDescription(item, orientation);
      } else if (item.type().equals("tmap")
          || (item.references("auxl").contains(primary) && !item.isAlpha())) {
        reader.unread.add("the gain map, depth map or mask beside the picture");
      }
    }
    return reader.metadata.withOrientation(orientation).withUnread(List.copyOf(reader.unread));
  }

  /** Where there are both, the profile says what the colours are. */
  private void readColors(Item picture) throws ImageException {
    Optional<CodePoints> points = Optional.empty();
    for (Box property : picture.properties()) {
      ByteBuffer colr = property.bytes();
      String kind = property.type().equals("colr") ? Box.fourLetters(colr) : "";
      if (kind.equals("prof") || kind.equals("rICC")) {
        quota.take(colr.remaining());
        byte[] profile = new byte[colr.remaining()];
        colr.get(profile);
        metadata = metadata.withProfile(profile);
        return;
      } else if (kind.equals("nclx")) {
        points = Optional.of(new CodePoints(colr.getChar(), colr.getChar()));
      }
    }
    if (points.isPresent() && !points.get().isSrgb()) {
      metadata = metadata.withProfile(points.get().profile(false));
      if (!points.get().isSupported()) {
        data.input()
            .warn(
                "the picture's colour space, such as one of high dynamic range, is not converted");
      }
    }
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
      metadata = metadata.withExif(withOrientation(tiff, orientation));
    } else if (item.contentType().equals("application/rdf+xml")) {
      if (quota.takeXmp(data.length(item))) {
        metadata = metadata.withXmp(data.read(item));
      } else {
        unread.add(MetadataQuota.skippedXmp());
      }
    }
  }

  /** Here only the container says how the picture lies, so EXIF is made to say the same. */
  private static byte[] withOrientation(byte[] exif, int orientation) {
    int label =
        new String(exif, 0, Math.min(6, exif.length), ISO_8859_1).equals("Exif\0\0") ? 6 : 0;
    ByteBuffer tiff = ByteBuffer.wrap(exif).slice(label, exif.length - label);
    try {
      tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      int directory = tiff.getInt(4);
      for (int i = 0, at = directory + 2; i < tiff.getChar(directory); i++, at += 12) {
        if (tiff.getChar(at) == ORIENTATION) {
          tiff.putInt(at + 8, 0).putChar(at + 8, (char) orientation).putChar(at + 2, (char) 3);
        }
      }
    } catch (IndexOutOfBoundsException e) {
      // The registry reports broken EXIF data.
    }
    return exif;
  }
}
