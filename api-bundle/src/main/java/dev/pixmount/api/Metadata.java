package dev.pixmount.api;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a file says about its picture besides the pixels. It is immutable. */
public final class Metadata {
  private static final Metadata NONE = new Metadata(null, null, null, 1, 0, 0, Map.of());

  private final byte @Nullable [] profile;
  private final byte @Nullable [] exif;
  private final byte @Nullable [] xmp;
  private final int orientation;
  private final double horizontalDpi;
  private final double verticalDpi;
  private final Map<String, String> text;

  private Metadata(
      byte @Nullable [] profile,
      byte @Nullable [] exif,
      byte @Nullable [] xmp,
      int orientation,
      double horizontalDpi,
      double verticalDpi,
      Map<String, String> text) {
    this.profile = profile;
    this.exif = exif;
    this.xmp = xmp;
    this.orientation = orientation;
    this.horizontalDpi = horizontalDpi;
    this.verticalDpi = verticalDpi;
    this.text = text;
  }

  /** No metadata at all. */
  public static Metadata none() {
    return NONE;
  }

  /** The ICC profile that the pixels are in. Without one they are sRGB. */
  public Optional<byte[]> profile() {
    return Optional.ofNullable(profile).map(byte[]::clone);
  }

  /** The EXIF data, from its TIFF header ({@code II} or {@code MM}) on. */
  public Optional<byte[]> exif() {
    return Optional.ofNullable(exif).map(byte[]::clone);
  }

  /** The XMP packet. */
  public Optional<byte[]> xmp() {
    return Optional.ofNullable(xmp).map(byte[]::clone);
  }

  /**
   * How the stored pixels lie, as EXIF numbers it from 1 (upright) to 8. A probe reports the file's
   * value; an image from the registry has been turned, and reports 1.
   */
  public int orientation() {
    return orientation;
  }

  /** Pixels per inch along a row, or 0 if the file does not say. */
  public double horizontalDpi() {
    return horizontalDpi;
  }

  /** Pixels per inch along a column, or 0 if the file does not say. */
  public double verticalDpi() {
    return verticalDpi;
  }

  /** Text by keyword, in the file's order. A plain comment has the keyword {@code Comment}. */
  public Map<String, String> text() {
    return text;
  }

  /** Sets the ICC profile; an empty array removes it. */
  public Metadata withProfile(byte[] value) {
    return new Metadata(copy(value), exif, xmp, orientation, horizontalDpi, verticalDpi, text);
  }

  /** Sets the EXIF data; an empty array removes it. */
  public Metadata withExif(byte[] value) {
    return new Metadata(profile, copy(value), xmp, orientation, horizontalDpi, verticalDpi, text);
  }

  /** Sets the XMP packet; an empty array removes it. */
  public Metadata withXmp(byte[] value) {
    return new Metadata(profile, exif, copy(value), orientation, horizontalDpi, verticalDpi, text);
  }

  /** Sets the orientation, 1 to 8. A creator needs this only where it is not in the EXIF data. */
  public Metadata withOrientation(int value) {
    Range.check("orientation", value, 1, 8);
    return new Metadata(profile, exif, xmp, value, horizontalDpi, verticalDpi, text);
  }

  /** Sets the pixels per inch; zeros remove them. */
  public Metadata withDpi(double horizontal, double vertical) {
    boolean known = horizontal > 0 && vertical > 0 && Double.isFinite(horizontal + vertical);
    if (!known && (horizontal != 0 || vertical != 0)) {
      throw new IllegalArgumentException(
          "densities must both be positive or both 0, not " + horizontal + " and " + vertical);
    }
    return new Metadata(profile, exif, xmp, orientation, horizontal, vertical, text);
  }

  /** Replaces all text. */
  public Metadata withText(Map<String, String> value) {
    Map<String, String> copy = new LinkedHashMap<>();
    value.forEach((keyword, words) -> copy.put(requireNonNull(keyword), requireNonNull(words)));
    return new Metadata(
        profile,
        exif,
        xmp,
        orientation,
        horizontalDpi,
        verticalDpi,
        Collections.unmodifiableMap(copy));
  }

  private static byte @Nullable [] copy(byte[] value) {
    return value.length == 0 ? null : value.clone();
  }
}
