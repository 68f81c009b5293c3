package dev.pixmount.gif;

import dev.pixmount.testkit.FormatContract;
import java.io.IOException;
import java.util.HexFormat;

/** The Jazzer target. */
public final class GifFuzzer {
  private GifFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    FormatContract.survive(new GifFormat(), data);
    FormatContract.survive(
        new GifFormat(), new GifBytes(9, 9).hex(HexFormat.of().formatHex(data)).end());
  }
}
