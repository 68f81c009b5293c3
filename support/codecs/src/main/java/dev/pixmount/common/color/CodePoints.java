package dev.pixmount.common.color;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A colour space as ITU-T H.273 numbers it, for PNG's cICP chunk and HEIF's nclx property. */
public record CodePoints(int primaries, int transfer) {
  private static final String TAG = "cicp";
  private static final int UNSPECIFIED = 2;

  /** Browsers show the curves of television as they do sRGB's. */
  private static final Set<Integer> LIKE_SRGB = Set.of(1, UNSPECIFIED, 6, 13, 14, 15);

  private static final Map<Integer, Double> POWERS = Map.of(4, 2.2, 5, 2.8, 8, 1.0);

  /** The code points that {@link #profile} made a profile from, if it did. */
  public static Optional<CodePoints> behind(byte[] profile) {
    return IccTags.find(profile, TAG)
        .filter(tag -> tag.limit() >= 12)
        .map(tag -> new CodePoints(tag.get(8) & 0xff, tag.get(9) & 0xff))
        .filter(
            points ->
                Stream.of(false, true)
                    .anyMatch(gray -> Arrays.equals(profile, points.profile(gray))));
  }

  /** Whether there is nothing to convert. */
  public boolean isSrgb() {
    return (primaries == 1 || primaries == UNSPECIFIED) && LIKE_SRGB.contains(transfer);
  }

  /** Whether a profile can describe it. That of high dynamic range (PQ, HLG) it cannot. */
  public boolean isSupported() {
    return chromaticities().isPresent()
        && (LIKE_SRGB.contains(transfer) || POWERS.containsKey(transfer));
  }

  /**
   * The profile, which also records the code points. If they are not supported, it acts as sRGB.
   */
  public byte[] profile(boolean gray) {
    boolean p3 = primaries == 12 && transfer == 13;
    var builder =
        new ProfileBuilder(
                p3 ? "Display P3" : "H.273 primaries " + primaries + ", transfer " + transfer)
            .tag(TAG, new byte[] {(byte) primaries, (byte) transfer, 0, 1});
    if (isSupported() && POWERS.containsKey(transfer)) {
      builder.gamma(POWERS.get(transfer));
    }
    return gray
        ? builder.gray()
        : builder.rgb(isSupported() ? chromaticities().orElseThrow() : Primaries.SRGB);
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
