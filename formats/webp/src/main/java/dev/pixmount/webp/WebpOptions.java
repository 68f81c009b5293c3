package dev.pixmount.webp;

import dev.pixmount.api.Option;
import dev.pixmount.api.WriteOptions;

/** The encoder's options. For a lossless file, the quality is how hard it searches. */
record WebpOptions(int quality, boolean lossless, int effort) {
  static WebpOptions of(WriteOptions options) {
    return new WebpOptions(
        options.get(Option.QUALITY).orElse(80),
        options.get(Option.flag("lossless")).orElse(false),
        options.get(Option.number("effort")).orElse(4));
  }
}
