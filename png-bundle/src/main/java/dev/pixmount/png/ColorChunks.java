package dev.pixmount.png;

import dev.pixmount.api.Input;
import dev.pixmount.common.color.CodePoints;
import dev.pixmount.common.color.IccTags;
import dev.pixmount.common.color.Primaries;
import dev.pixmount.common.color.ProfileBuilder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The chunks that say what the samples mean (section 4.3), as one ICC profile for the registry. A
 * profile that stands for other chunks records them, so that they are written again.
 */
final class ColorChunks {
  static final Set<String> NAMES =
      Set.of(Chunk.CODE_POINTS, Chunk.SRGB, Chunk.GAMMA, Chunk.CHROMATICITIES);

  private static final int CHROMATICITY_BYTES = 32;

  private static final String TAG = "pngc";
  private static final double UNIT = 100_000;

  private final Map<String, byte[]> bodies = new HashMap<>();

  /** Where a chunk repeats, the first counts. */
  void put(String type, byte[] body) {
    bodies.putIfAbsent(type, body);
  }

  /** The profile that the first usable one of cICP, iCCP, sRGB and gAMA gives; empty for sRGB. */
  byte[] profile(byte[] embedded, boolean gray, Input input, Consumer<String> unread) {
    byte[] numbers = body(Chunk.CODE_POINTS);
    if (numbers.length > 0) {
      var points =
          numbers.length == 4 && numbers[2] == 0
              ? new CodePoints(numbers[0] & 0xff, numbers[1] & 0xff, numbers[3] != 0)
              : null;
      if (points != null && points.isSupported()) {
        return points.isSrgb() ? new byte[0] : points.profile(gray);
      }
      input.warn("the colour space in the PNG's cICP chunk is not applied");
      if (points != null
          && points.fullRange()
          && (embedded.length == 0 || CodePoints.behind(embedded).isPresent())) {
        return points.profile(gray);
      }
      unread.accept("the PNG's cICP chunk");
    }
    return embedded.length > 0 || bodies.containsKey(Chunk.SRGB)
        ? embedded
        : fromGamma(gray, input, unread);
  }

  private byte[] fromGamma(boolean gray, Input input, Consumer<String> unread) {
    byte[] gamma = body(Chunk.GAMMA);
    byte[] chromaticities = body(Chunk.CHROMATICITIES);
    if (chromaticities.length > 0 && primaries(chromaticities).isEmpty()) {
      input.warn("the PNG's cHRM chunk is broken, and was ignored");
      chromaticities = new byte[0];
    }
    boolean usualPrimaries = gray || primaries(chromaticities).map(Primaries::isSrgb).orElse(true);
    if (!isUsable(gamma)) {
      if (gamma.length > 0) {
        input.warn("the PNG's gAMA chunk is broken, and was ignored");
      }
      if (!usualPrimaries) {
        unread.accept("the PNG's cHRM chunk, which browsers ignore without a gamma");
      }
      return new byte[0];
    }
    boolean usualGamma = Math.abs(2.2 / exponent(gamma) - 1) <= 0.05;
    return usualGamma && usualPrimaries ? new byte[0] : describe(gamma, chromaticities, gray);
  }

  /** Writes the chunks that a profile stands for, and returns whether iCCP is needed besides. */
  static boolean write(ChunkWriter chunks, byte[] profile) throws IOException {
    Optional<CodePoints> points = CodePoints.behind(profile);
    if (points.isPresent()) {
      chunks.write(Chunk.CODE_POINTS, points.get().bytes());
      return points.get().hasCurves(); // for readers that do not know cICP
    }
    ByteBuffer tag = IccTags.find(profile, TAG).filter(found -> found.limit() >= 12).orElse(null);
    if (tag == null) {
      return true;
    }
    byte[] gamma = new byte[Integer.BYTES];
    byte[] chromaticities = new byte[tag.limit() - 12];
    tag.position(8).get(gamma).get(chromaticities);
    if (!isUsable(gamma)
        || Stream.of(false, true)
            .noneMatch(gray -> Arrays.equals(profile, describe(gamma, chromaticities, gray)))) {
      return true;
    }
    chunks.write(Chunk.GAMMA, gamma);
    if (primaries(chromaticities).isPresent()) {
      chunks.write(Chunk.CHROMATICITIES, chromaticities);
    }
    return false;
  }

  private static byte[] describe(byte[] gamma, byte[] chromaticities, boolean gray) {
    byte[] both =
        ByteBuffer.allocate(gamma.length + chromaticities.length)
            .put(gamma)
            .put(chromaticities)
            .array();
    var builder =
        new ProfileBuilder(String.format(Locale.ROOT, "Gamma %.2f", exponent(gamma)))
            .gamma(exponent(gamma))
            .tag(TAG, both);
    return gray ? builder.gray() : builder.rgb(primaries(chromaticities).orElse(Primaries.SRGB));
  }

  private static boolean isUsable(byte[] gamma) {
    return gamma.length == Integer.BYTES && exponent(gamma) >= 0.01 && exponent(gamma) <= 100;
  }

  /** The chunk holds the power that encoded the samples; this is the one that decodes them. */
  private static double exponent(byte[] gamma) {
    return UNIT / ByteBuffer.wrap(gamma).getInt();
  }

  private static Optional<Primaries> primaries(byte[] body) {
    if (body.length != CHROMATICITY_BYTES) {
      return Optional.empty();
    }
    double[] xy =
        IntStream.range(0, 8)
            .mapToDouble(i -> ByteBuffer.wrap(body).getInt(4 * i) / UNIT)
            .toArray();
    return Optional.of(new Primaries(xy)).filter(Primaries::isValid);
  }

  private byte[] body(String type) {
    return bodies.getOrDefault(type, new byte[0]);
  }
}
