package dev.pixmount.imageio;

import dev.pixmount.api.Input;
import dev.pixmount.api.Metadata;
import dev.pixmount.common.metadata.MetadataQuota;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What the first directory of a TIFF says of orientation and colour. Plug-ins differ in which of it
 * they apply or report, and none turns the picture.
 */
final class TiffTags {
  private static final int ORIENTATION = 274;
  private static final int PROFILE = 34675;
  private static final Map<Integer, String> UNREAD =
      Map.of(700, "XMP", 33723, "IPTC", 34665, "EXIF");

  private TiffTags() {}

  /** No metadata if the file is no classic TIFF. */
  static Metadata read(Input input) throws IOException {
    Metadata metadata = Metadata.none();
    List<String> unread = new ArrayList<>();
    try (var in = new InputAsStream(input)) {
      int start = in.readInt();
      if (start != 0x49492a00 && start != 0x4d4d002a) {
        return metadata;
      }
      in.setByteOrder(start == 0x4d4d002a ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      long directory = in.readUnsignedInt();
      in.seek(directory);
      for (int i = 0, count = in.readUnsignedShort(); i < count; i++) {
        in.seek(directory + 2 + 12L * i);
        int tag = in.readUnsignedShort();
        boolean isShort = in.readShort() == 3;
        long length = in.readUnsignedInt();
        long value = isShort ? in.readUnsignedShort() : in.readUnsignedInt();
        if (tag == ORIENTATION && value >= 1 && value <= 8) {
          metadata = metadata.withOrientation((int) value);
        } else if (tag == PROFILE
            && value + length <= in.length()
            && metadata.profile().isEmpty()) {
          new MetadataQuota(input).take(length);
          byte[] profile = input.allocate(length);
          in.seek(value);
          in.readFully(profile);
          metadata = metadata.withProfile(profile);
        } else if (UNREAD.containsKey(tag)) {
          unread.add("the TIFF's " + UNREAD.get(tag) + " data");
        }
      }
    } catch (EOFException e) {
      // The plug-in reports it, if it touches the pixels.
    }
    return metadata.withUnread(unread.stream().distinct().toList());
  }
}
