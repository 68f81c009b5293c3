package dev.pixmount.jpg.markers;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import java.util.List;

/** What a JPEG's components mean. */
public enum ColorTransform {
  GRAY(Layout.GRAY),
  YCBCR(Layout.RGB),
  RGB(Layout.RGB),
  CMYK(Layout.CMYK),
  YCCK(Layout.CMYK);

  private final Layout layout;

  ColorTransform(Layout layout) {
    this.layout = layout;
  }

  /** The layout that it decodes to. */
  public Layout layout() {
    return layout;
  }

  /**
   * As libjpeg infers it: JFIF counts most, then Adobe's transform (-1 if absent), then the ids.
   */
  static ColorTransform infer(List<Integer> ids, boolean jfif, int adobeTransform)
      throws ImageException {
    boolean namedRgb = ids.equals(List.of((int) 'R', (int) 'G', (int) 'B'));
    return switch (ids.size()) {
      case 1 -> GRAY;
      case 3 -> !jfif && (adobeTransform == 0 || (adobeTransform < 0 && namedRgb)) ? RGB : YCBCR;
      case 4 -> adobeTransform > 0 ? YCCK : CMYK;
      default ->
          throw ImageException.unsupported(
              "a JPEG of " + ids.size() + " components is not supported");
    };
  }

  /** A segment that makes every decoder agree. */
  byte[] declaration() {
    return switch (this) {
      case GRAY, YCBCR ->
          Marker.segment(Marker.APP0, Marker.JFIF, new byte[] {1, 1, 0, 0, 1, 0, 1, 0, 0});
      case RGB, CMYK, YCCK ->
          Marker.segment(
              Marker.APP14,
              Marker.ADOBE,
              new byte[] {0, 100, 0, 0, 0, 0, (byte) (this == YCCK ? 2 : 0)});
    };
  }
}
