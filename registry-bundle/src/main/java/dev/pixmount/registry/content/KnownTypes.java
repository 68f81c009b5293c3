package dev.pixmount.registry.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Well-known signatures. They pick no provider: they only tell a person what a file really is. */
public final class KnownTypes {
  /** How many of a file's first bytes the table looks at. */
  public static final int HEAD_BYTES = 1024;

  private static final String LIBHEIF =
      "install libheif with a decoder for it (Debian: libheif1, and where its codecs are separate,"
          + " libheif-plugin-libde265 for HEIC or libheif-plugin-dav1d for AVIF)";
  private static final String MARKUP = "(?i)(\\xef\\xbb\\xbf)?\\s*(?=<).*";

  private static final List<Type> TYPES =
      List.of(
          new Type("a JPEG image", "image/jpeg", "\\xff\\xd8\\xff", ""),
          new Type("a PNG image", "image/png", "\\x89PNG", ""),
          new Type("a GIF image", "image/gif", "GIF8[79]a", ""),
          new Type("a WebP image", "image/webp", "RIFF.{4}WEBP", "webp"),
          new Type("an AVIF image", "image/avif", ".{4}ftyp(.{4}){0,6}avi[fs]", "heif"),
          new Type("a HEIC image", "image/heic", ".{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)", "heif"),
          new Type("a Canon raw image", "image/x-canon-cr3", ".{4}ftypcrx", ""),
          new Type("an MP4 or QuickTime video", "video/mp4", ".{4}ftyp", ""),
          new Type("a WebM or Matroska video", "video/webm", "\\x1a\\x45\\xdf\\xa3", ""),
          new Type("a JPEG XL image", "image/jxl", "\\xff\\x0a|\\x00{3}\\x0cJXL ", ""),
          new Type("a JPEG 2000 image", "image/jp2", "\\x00{3}\\x0cjP  |\\xff\\x4f\\xff\\x51", ""),
          new Type("a TIFF image", "image/tiff", "II\\*\\x00|MM\\x00\\*", "imageio"),
          new Type("a BigTIFF image", "image/tiff", "II\\+\\x00|MM\\x00\\+", "imageio"),
          new Type("a BMP image", "image/bmp", "BM.{13}\\x00{3}", "imageio"),
          new Type("a Photoshop image", "image/vnd.adobe.photoshop", "8BPS", "imageio", "psd"),
          new Type(
              "a Windows icon",
              "image/x-icon",
              "\\x00\\x00\\x01\\x00[^\\x00]\\x00",
              "imageio",
              "bmp"),
          new Type("a QOI image", "image/qoi", "qoif", ""),
          new Type("a PDF document", "application/pdf", "%PDF-", ""),
          new Type("a ZIP archive", "application/zip", "PK\\x03\\x04", ""),
          new Type("a gzip archive", "application/gzip", "\\x1f\\x8b", ""),
          new Type(
              "an HTML page", "text/html", MARKUP + "<(!doctype\\s+html|html|head|body)[\\s>]", ""),
          new Type("an SVG drawing", "image/svg+xml", MARKUP + "<svg[\\s>]", ""),
          new Type("text", "text/plain", "[^\\x00-\\x08\\x0e-\\x1f]+\\z", ""));

  private KnownTypes() {}

  /** Says what a file that nobody reads seems to be, and which formats there are. */
  public static ImageException refuse(byte[] head, String readable, Installation installation) {
    String text = new String(head, ISO_8859_1);
    String formats = " (formats now: " + readable + ")";
    for (Type type : TYPES) {
      if (Pattern.compile(type.start, Pattern.DOTALL).matcher(text).lookingAt()) {
        String advice = type.bundle.isEmpty() ? "" : advice(type, installation);
        return ImageException.unknownFormat(
            "this seems to be " + type.name + ", which no format here reads" + formats + advice,
            type.mediaType);
      }
    }
    return new ImageException(Kind.UNKNOWN_FORMAT, "this is no image of a known format" + formats);
  }

  private static String advice(Type type, Installation installation) {

    List<String> steps = new ArrayList<>();
    installation.addBundle(type.bundle).ifPresent(steps::add);
    if (!type.plugin.isEmpty()) {
      steps.add(installation.addPlugin(type.plugin));
    } else if (type.bundle.equals("heif")) {
      steps.add(LIBHEIF);
    }
    return steps.isEmpty() ? "" : "; to add it, " + String.join(", and ", steps);
  }

  /** The bundle that reads it, and the ImageIO plug-in that it takes besides, may each be empty. */
  private record Type(String name, String mediaType, String start, String bundle, String plugin) {
    Type(String name, String mediaType, String start, String bundle) {
      this(name, mediaType, start, bundle, "");
    }
  }
}
