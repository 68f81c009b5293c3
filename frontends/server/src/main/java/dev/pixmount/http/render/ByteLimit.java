package dev.pixmount.http.render;

import dev.pixmount.api.Option;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.http.exchange.Spool;
import java.io.IOException;

/** Finds a quality at which a result has at most some bytes, by thumbor's steps. */
record ByteLimit(int bytes) {
  /** Where the steps start if the URL has no quality. */
  private static final int USUAL_QUALITY = 80;

  private static final int LEAST_QUALITY = 10;

  /**
   * Gives the first result if it is small enough. Otherwise the quality is lowered by a quarter at
   * a time, seven times at most. If none is small enough, the first is kept, as in thumbor.
   */
  Spool fit(Spool first, WriteOptions options, Attempt attempt) throws IOException {
    if (first.length() <= bytes) {
      return first;
    }
    int start = options.get(Option.QUALITY).orElse(USUAL_QUALITY);
    for (int quality = start * 3 / 4; quality >= LEAST_QUALITY; quality = quality * 3 / 4) {
      Spool smaller = attempt.write(options.withQuality(quality));
      if (smaller.length() <= bytes) {
        first.close();
        return smaller;
      }
      smaller.close();
    }
    return first;
  }

  /** Writes the picture once more. */
  interface Attempt {
    Spool write(WriteOptions options) throws IOException;
  }
}
