package dev.pixmount.common.color;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A colour space as ITU-T H.273 numbers it, for PNG's cICP chunk and HEIF's nclx property.
 *
 * @param fullRange whether the samples go from 0 to their maximum, and not from 16 to 235 of 256
 */
public record CodePoints(int primaries, int transfer, boolean fullRange) {
  public static final int PQ = 16;
  public static final int HLG = 18;

  private static final String TAG = "cicp";
  private static final int UNSPECIFIED = 2;

  /** Browsers show the curves of television as they do sRGB's. */
  private static final Set<Integer> LIKE_SRGB = Set.of(1, UNSPECIFIED, 6, 13, 14, 15);

  private static final Map<Integer, Double> POWERS = Map.of(4, 2.2, 5, 2.8, 8, 1.0);

  /** For samples of the full range. */
  public CodePoints(int primaries, int transfer) {
    this(primaries, transfer, true);
  }

  /** The code points that a profile records in its cicp tag (ICC.1, section 9.2.17). */
  public static Optional<CodePoints> in(byte[] profile) {
    return IccTags.find(profile, TAG)
        .filter(tag -> tag.limit() >= 12)
        .map(tag -> new CodePoints(tag.get(8) & 0xff, tag.get(9) & 0xff, tag.get(11) != 0));
  }

  /** The code points that {@link #profile} made a profile from, if it did. */
  public static Optional<CodePoints> behind(byte[] profile) {
    return in(profile)
        .filter(
            points ->
                Stream.of(false, true)
                    .anyMatch(gray -> Arrays.equals(profile, points.profile(gray))));
  }

  /** Whether there is nothing to convert. */
  public boolean isSrgb() {
    return fullRange
        && (primaries == 1 || primaries == UNSPECIFIED)
        && LIKE_SRGB.contains(transfer);
  }

  /** Whether it is PQ or HLG, with known primaries. The registry tone-maps those. */
  public boolean isHighDynamicRange() {
    return chromaticities().isPresent() && (transfer == PQ || transfer == HLG);
  }

  /** Whether the registry can convert it to sRGB. */
  public boolean isSupported() {
    return hasCurves() || isHighDynamicRange();
  }

  /** Whether a profile's curves and matrix can describe it. */
  public boolean hasCurves() {
    return fullRange
        && chromaticities().isPresent()
        && (LIKE_SRGB.contains(transfer) || POWERS.containsKey(transfer));
  }

  /** From linear light in these primaries to the same in sRGB's. They must be supported. */
  public Matrix toSrgbPrimaries() {
    return Primaries.SRGB.toD50().inverse().times(chromaticities().orElseThrow().toD50());
  }

  /** The four bytes of a cICP chunk or a cicp tag, for RGB samples. */
  public byte[] bytes() {
    return new byte[] {(byte) primaries, (byte) transfer, 0, (byte) (fullRange ? 1 : 0)};
  }

  /** The profile, which also records the code points. Without curves for them, it acts as sRGB. */
  public byte[] profile(boolean gray) {
    boolean p3 = primaries == 12 && transfer == 13;
    var builder =
        new ProfileBuilder(
                p3 ? "Display P3" : "H.273 primaries " + primaries + ", transfer " + transfer)
            .tag(TAG, bytes());
    if (hasCurves() && POWERS.containsKey(transfer)) {
      builder.gamma(POWERS.get(transfer));
    }
    return gray
        ? builder.gray()
        : builder.rgb(hasCurves() ? chromaticities().orElseThrow() : Primaries.SRGB);
  }

  /** Table 2 of H.273. */
  private Optional<Primaries> chromaticities() {
    return Optional.ofNullable(
        switch (primaries) {
          case 1, UNSPECIFIED -> Primaries.SRGB;
          case 4 -> new Primaries(0.310, 0.316, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08);
          case 5 -> new Primaries(0.3127, 0.3290, 0.64, 0.33, 0.29, 0.60, 0.15, 0.06);
          case 6, 7 -> new Primaries(0.3127, 0.3290, 0.630, 0.340, 0.310, 0.595, 0.155, 0.070);
          case 8 -> new Primaries(0.310, 0.316, 0.681, 0.319, 0.243, 0.692, 0.145, 0.049);
          case 9 -> new Primaries(0.3127, 0.3290, 0.708, 0.292, 0.170, 0.797, 0.131, 0.046);
          case 11 -> new Primaries(0.314, 0.351, 0.680, 0.320, 0.265, 0.690, 0.150, 0.060);
          case 12 -> new Primaries(0.3127, 0.3290, 0.680, 0.320, 0.265, 0.690, 0.150, 0.060);
          case 22 -> new Primaries(0.3127, 0.3290, 0.630, 0.340, 0.295, 0.605, 0.155, 0.077);
          default -> null;
        });
  }
}
