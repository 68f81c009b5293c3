package dev.pixmount.jpg.markers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Metadata;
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
final class Applications {
  private static final double CENTIMETRES_PER_INCH = 2.54;

  private final List<ByteBuffer> profilePieces = new ArrayList<>();
  private final List<String> comments = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();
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
    } else if (marker == Marker.APP2 && has(body, Marker.PROFILE, 15)) {
      profilePieces.add(ByteBuffer.wrap(body));
    } else if (marker == Marker.APP14 && has(body, Marker.ADOBE, 12)) {
      adobeTransform = body[11] & 0xff;
    } else if (marker == Marker.COM && body.length > 0) {
      comments.add(text(body));
    } else {
      return 0;
    }
    return body.length;
  }

  Colors colors(FrameHeader frame) throws ImageException {
    return Colors.infer(frame.ids(), seen.contains(Marker.JFIF), adobeTransform);
  }

  Metadata metadata() {
    Map<String, String> text =
        comments.isEmpty() ? Map.of() : Map.of(Marker.COMMENT_KEYWORD, String.join("\n", comments));
    return metadata.withProfile(profile()).withText(text);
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

  /** JPEG names no encoding; in practice it is UTF-8, or else Latin-1. */
  private static String text(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return (Arrays.equals(text.getBytes(UTF_8), bytes) ? text : new String(bytes, ISO_8859_1))
        .replace("\0", "");
  }
}
