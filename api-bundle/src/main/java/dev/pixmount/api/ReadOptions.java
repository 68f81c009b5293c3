package dev.pixmount.api;

import java.util.HashMap;
import java.util.Map;

/** How to read a picture. It is immutable: start from a preset and add to it. */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS =
      new ReadOptions(Integer.MAX_VALUE, Integer.MAX_VALUE, false, false, Map.of());

  private final int maxWidth;
  private final int maxHeight;
  private final boolean lenient;
  private final boolean keepProfile;
  private final Map<Limit, Long> limits;

  private ReadOptions(
      int maxWidth, int maxHeight, boolean lenient, boolean keepProfile, Map<Limit, Long> limits) {
    this.maxWidth = maxWidth;
    this.maxHeight = maxHeight;
    this.lenient = lenient;
    this.keepProfile = keepProfile;
    this.limits = limits;
  }

  /** Full size, in sRGB, strict, within the configured limits. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** The defaults, fitted into a box. */
  public static ReadOptions thumbnail(int maxWidth, int maxHeight) {
    return DEFAULTS.withFit(maxWidth, maxHeight);
  }

  /** Shrinks the upright picture to fit a box. The aspect ratio is kept; nothing is enlarged. */
  public ReadOptions withFit(int width, int height) {
    Range.check("width", width, 1, Integer.MAX_VALUE);
    Range.check("height", height, 1, Integer.MAX_VALUE);
    return new ReadOptions(width, height, lenient, keepProfile, limits);
  }

  /** Returns what there is of a cut-off or damaged picture, with a warning, instead of failing. */
  public ReadOptions withLenient(boolean value) {
    return new ReadOptions(maxWidth, maxHeight, value, keepProfile, limits);
  }

  /**
   * Leaves grey and RGB samples in their ICC profile, which stays in the metadata, instead of
   * converting them to sRGB. Use it to write a picture again without losing its gamut.
   */
  public ReadOptions withKeepProfile(boolean value) {
    return new ReadOptions(maxWidth, maxHeight, lenient, value, limits);
  }

  /** Sets a limit for this call, above or below the configured one. */
  public ReadOptions withLimit(Limit limit, long value) {
    Range.check("the limit " + limit.key(), value, 1, Long.MAX_VALUE);
    Map<Limit, Long> changed = new HashMap<>(limits);
    changed.put(limit, value);
    return new ReadOptions(maxWidth, maxHeight, lenient, keepProfile, Map.copyOf(changed));
  }

  /** The width of the box to fit; {@link Integer#MAX_VALUE} for full size. */
  public int maxWidth() {
    return maxWidth;
  }

  /** The height of the box to fit; {@link Integer#MAX_VALUE} for full size. */
  public int maxHeight() {
    return maxHeight;
  }

  /** See {@link #withLenient}. */
  public boolean lenient() {
    return lenient;
  }

  /** See {@link #withKeepProfile}. */
  public boolean keepProfile() {
    return keepProfile;
  }

  /** The limits that were set for this call. */
  public Map<Limit, Long> limits() {
    return limits;
  }
}
