package dev.pixmount.http.render;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Option;
import java.util.List;
import java.util.Optional;

/**
 * Tells when a lossy format was a poor choice, as it is for screenshots and drawings. Such an
 * original has few bytes for each pixel although it has lost nothing. A photo has many, and so is
 * spared the slow lossless encoding.
 *
 * @param own the format of the original, if that can be written
 * @param liked the formats that the result may have, of which the first is written in any case
 */
record FlatColors(Optional<Format> own, List<Format> liked) {
  static final Option<Boolean> LOSSLESS = Option.flag("lossless");

  /** Lossless WebP seldom takes less than this share of a GIF's or a PNG's bytes. */
  private static final double BEST_GAIN = 1 / 3.0;

  static FlatColors of(ImageInfo picture, List<Format> liked, ImageRegistry registry) {
    return new FlatColors(registry.encoderFor(picture.format()), liked);
  }

  /** Whether the result may be written more than once. */
  boolean mayApply() {
    return isLossy(liked.get(0))
        && own.filter(format -> !isLossy(format) || hasLosslessMode(format)).isPresent()
        && (losslessMode().isPresent() || unconverted().isPresent());
  }

  /**
   * The format to try with {@link #LOSSLESS}.
   *
   * @param growth the result's bytes for each pixel, divided by the original's
   * @param larger whether the result has more bytes than the original
   */
  Optional<Format> losslessMode(double growth, boolean larger) {
    // A WebP may have been lossy itself, and then its few bytes say little.
    boolean promising =
        own.filter(FlatColors::isLossy).isEmpty() ? growth > BEST_GAIN : growth > 2 && larger;
    return losslessMode().filter(any -> promising);
  }

  /** The original's own format, if that is lossless and did better than the best result so far. */
  Optional<Format> unconverted(double growth) {
    return unconverted().filter(any -> growth > 1);
  }

  private Optional<Format> losslessMode() {
    return liked.stream().filter(FlatColors::hasLosslessMode).findFirst();
  }

  private Optional<Format> unconverted() {
    return own.filter(format -> !isLossy(format))
        .filter(format -> liked.stream().map(Format::name).anyMatch(format.name()::equals));
  }

  static boolean isLossy(Format format) {
    return format.options().containsKey(Option.QUALITY.name());
  }

  private static boolean hasLosslessMode(Format format) {
    return format.options().containsKey(LOSSLESS.name());
  }
}
