package dev.pixmount.png;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Metadata;
import dev.pixmount.common.metadata.ExifOrientation;
import dev.pixmount.common.metadata.PhotoshopResources;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Binary metadata in a text chunk, as ImageMagick and ExifTool write it: a name, a length and
 * hexadecimal digits, each on a new line.
 */
final class RawProfile {
  static final String PREFIX = "Raw profile type ";

  private static final Pattern HEAD = Pattern.compile("\\n?[^\\n]*\\n *\\d+\\s");
  private static final String EXIF_LABEL = "Exif\0\0";
  private static final String XMP_LABEL = "http://ns.adobe.com/xap/1.0/\0";
  private static final int LINE_BYTES = 36;

  private RawProfile() {}

  /**
   * Moves the profiles that have a place in the metadata out of the text, so that no second copy
   * can go stale. A chunk that is made for the purpose comes first.
   */
  static Metadata absorb(Metadata metadata, Map<String, String> text, Consumer<String> unread) {
    Metadata result = metadata;
    for (String keyword : List.copyOf(text.keySet())) {
      String type =
          keyword.startsWith(PREFIX)
              ? keyword.substring(PREFIX.length()).toLowerCase(Locale.ROOT)
              : "";
      if (Set.of("exif", "app1", "xmp", "iptc", "8bim", "icc", "icm").contains(type)) {
        byte[] bytes = decode(requireNonNull(text.remove(keyword)));
        result =
            place(result, type, bytes, () -> unread.accept("the PNG's raw " + type + " profile"));
      }
    }
    return result;
  }

  static String encode(String type, byte[] bytes) {
    var text = new StringBuilder(String.format(Locale.ROOT, "\n%s\n%8d", type, bytes.length));
    for (int at = 0; at < bytes.length; at += LINE_BYTES) {
      text.append('\n')
          .append(HexFormat.of().formatHex(bytes, at, Math.min(bytes.length, at + LINE_BYTES)));
    }
    return text.append('\n').toString();
  }

  private static Metadata place(Metadata metadata, String type, byte[] bytes, Runnable lost) {
    if (bytes.length == 0 || type.startsWith("ic")) { // browsers do not apply such a profile
      lost.run();
      return metadata;
    } else if (type.equals("iptc") || type.equals("8bim")) {
      byte[] iptc = startsWith(bytes, "8BIM") ? new PhotoshopResources(bytes).iptc() : bytes;
      return metadata.withIptc(first(metadata.iptc(), iptc, lost));
    } else if (type.equals("xmp") || startsWith(bytes, XMP_LABEL)) {
      return metadata.withXmp(first(metadata.xmp(), without(XMP_LABEL, bytes), lost));
    }
    // Browsers turn a PNG by its eXIf chunk only, which is where this data would be written.
    byte[] upright = ExifOrientation.set(without(EXIF_LABEL, bytes), 1);
    byte[] kept =
        first(metadata.exif().map(exif -> ExifOrientation.set(exif.clone(), 1)), upright, lost);
    return metadata.withExif(metadata.exif().orElse(kept));
  }

  private static byte[] first(Optional<byte[]> known, byte[] other, Runnable lost) {
    if (known.isPresent() && other.length > 0 && !Arrays.equals(known.get(), other)) {
      lost.run();
    }
    return known.orElse(other);
  }

  /** Empty if the text is not in this form. */
  private static byte[] decode(String text) {
    Matcher head = HEAD.matcher(text);
    try {
      return head.lookingAt()
          ? HexFormat.of().parseHex(text.substring(head.end()).replaceAll("\\s", ""))
          : new byte[0];
    } catch (IllegalArgumentException e) {
      return new byte[0];
    }
  }

  private static byte[] without(String label, byte[] bytes) {
    return startsWith(bytes, label)
        ? Arrays.copyOfRange(bytes, label.length(), bytes.length)
        : bytes;
  }

  private static boolean startsWith(byte[] bytes, String label) {
    return new String(bytes, 0, Math.min(bytes.length, label.length()), ISO_8859_1).equals(label);
  }
}
