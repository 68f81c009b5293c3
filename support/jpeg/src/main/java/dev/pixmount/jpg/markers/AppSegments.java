package dev.pixmount.jpg.markers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Metadata;
import dev.pixmount.common.metadata.PhotoshopResources;
import dev.pixmount.common.text.CommentText;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;

/** Gathers what the application and comment segments say. Where one repeats, the first counts. */
final class AppSegments {
  private static final double CENTIMETRES_PER_INCH = 2.54;

  /** An index of the data after the picture, and XMP's extension: each loss is reported as such. */
  private static final List<String> NO_LOSS =
      List.of("MPF\0", "http://ns.adobe.com/xmp/extension/");

  private final List<ByteBuffer> profilePieces = new ArrayList<>();
  private final List<String> comments = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();
  private final ByteArrayOutputStream resources = new ByteArrayOutputStream();
  private final Set<String> unread = new LinkedHashSet<>();
  private Metadata metadata = Metadata.none();
  private int adobeTransform = -1;

  /** Returns how many bytes it kept. */
  int read(int marker, byte[] body) {
    if (marker == Marker.APP0 && has(body, Marker.JFIF, 14) && seen.add(Marker.JFIF)) {
      readDensity(ByteBuffer.wrap(body));
    } else if (marker == Marker.APP1 && has(body, Marker.EXIF, 7) && seen.add(Marker.EXIF)) {
      metadata = metadata.withExif(Arrays.copyOfRange(body, 6, body.length));
    } else if (marker == Marker.APP1 && has(body, Marker.XMP, 30) && seen.add(Marker.XMP)) {
      metadata = metadata.withXmp(Arrays.copyOfRange(body, Marker.XMP.length(), body.length));
    } else {
      return readRepeatable(marker, body);
    }
    return body.length;
  }

  private int readRepeatable(int marker, byte[] body) {
    if (marker == Marker.APP2 && has(body, Marker.PROFILE, 15)) {
      profilePieces.add(ByteBuffer.wrap(body));
    } else if (marker == Marker.APP13 && has(body, Marker.PHOTOSHOP, 15)) {
      resources.write(body, Marker.PHOTOSHOP.length(), body.length - Marker.PHOTOSHOP.length());
    } else if (marker == Marker.APP14 && has(body, Marker.ADOBE, 12)) {
      adobeTransform = body[11] & 0xff;
    } else if (marker == Marker.COM && body.length > 0) {
      comments.add(CommentText.decode(body).replace("\0", ""));
    } else {
      if (marker > Marker.APP0
          && marker <= Marker.APP15
          && NO_LOSS.stream().noneMatch(label -> has(body, label, label.length()))
          && !Arrays.equals(body, new byte[body.length])) {
        unread.add("the JPEG's APP" + (marker - Marker.APP0) + " segment");
      }
      return 0;
    }
    return body.length;
  }

  /** Notes that more follows the picture's end, as in a motion photo or an HDR one. */
  void noteTrailer() {
    unread.add("the data after the picture, such as a video, a gain map or another picture");
  }

  ColorTransform colors(FrameHeader frame) throws ImageException {
    return ColorTransform.infer(frame.ids(), seen.contains(Marker.JFIF), adobeTransform);
  }

  Metadata metadata() {
    Map<String, String> text =
        comments.isEmpty() ? Map.of() : Map.of(Marker.COMMENT_KEYWORD, String.join("\n", comments));
    var photoshop = new PhotoshopResources(resources.toByteArray());
    if (photoshop.hasPaths()) {
      unread.add("Photoshop's paths");
    }
    return metadata
        .withProfile(profile())
        .withText(text)
        .withIptc(photoshop.iptc())
        .withUnread(List.copyOf(unread));
  }

  private void readDensity(ByteBuffer jfif) {
    int unit = jfif.get(7);
    int x = jfif.getChar(8);
    int y = jfif.getChar(10);
    if ((unit == 1 || unit == 2) && x > 0 && y > 0) {
      double scale = unit == 1 ? 1 : CENTIMETRES_PER_INCH;
      metadata = metadata.withDpi(x * scale, y * scale);
    }
  }

  /** Joins the pieces by their numbers if no two are the same, else as they came. */
  private byte[] profile() {
    ToIntFunction<ByteBuffer> number = piece -> piece.get(Marker.PROFILE.length()) & 0xff;
    List<ByteBuffer> pieces = new ArrayList<>(new LinkedHashSet<>(profilePieces));
    if (pieces.stream().mapToInt(number).distinct().count() == pieces.size()) {
      pieces.sort(Comparator.comparingInt(number));
    }
    var profile = new ByteArrayOutputStream();
    int start = Marker.PROFILE.length() + 2;
    pieces.forEach(
        piece -> profile.write(piece.array(), piece.arrayOffset() + start, piece.limit() - start));
    return profile.toByteArray();
  }

  private static boolean has(byte[] body, String label, int minLength) {
    return body.length >= minLength
        && new String(body, 0, label.length(), ISO_8859_1).equals(label);
  }
}
