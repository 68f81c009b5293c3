package dev.pixmount.jpg.writing;

import dev.pixmount.api.Option;
import dev.pixmount.api.WriteOptions;

/**
 * The encoder options that both JPEG bundles take.
 *
 * @param chromaWidth how many pixels side by side share a colour sample
 * @param chromaHeight how many rows do
 */
public record JpegOptions(int quality, boolean progressive, int chromaWidth, int chromaHeight) {
  public static final String QUALITY = "quality=1..100";
  public static final String PROGRESSIVE = "progressive=true|false";
  public static final String SAMPLING = "sampling=420|422|444";

  private static final int DEFAULT_QUALITY = 85;

  /** From here up, halved colour would be the largest loss, so it is no longer the default. */
  private static final int FULL_CHROMA_QUALITY = 90;

  /** Fills in the defaults. */
  public static JpegOptions of(WriteOptions options) {
    int quality = options.get(Option.QUALITY).orElse(DEFAULT_QUALITY);
    int sampling =
        options.get(Option.number("sampling")).orElse(quality < FULL_CHROMA_QUALITY ? 420 : 444);
    boolean progressive = options.get(Option.flag("progressive")).orElse(false);
    return new JpegOptions(quality, progressive, sampling == 444 ? 1 : 2, sampling == 420 ? 2 : 1);
  }
}
