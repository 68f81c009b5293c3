package dev.pixmount.jpg;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Limit;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.testkit.FormatContract;
import dev.pixmount.testkit.MemoryInput;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;

/** The Jazzer target: the code that both JPEG bundles share, and the JDK's reader behind it. */
public final class JpegFuzzer {
  private static final JpegFormat JPEG = new JpegFormat();
  private static final ReadOptions SMALL = ReadOptions.defaults().withLimit(Limit.PIXELS, 1 << 18);
  private static final String TABLE = "ffd8ffdb004300" + "10".repeat(64);
  private static final List<String> STARTS =
      List.of(
          "",
          TABLE,
          TABLE + "ffc0000b080010001001011100ffda0008010100003f00",
          TABLE + "ffc20011080010001003012200021100031100ffda000c03010002000300000001",
          TABLE + "ffc00014080008000804011100021100031100041100");

  private JpegFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    if (data.length > 0) {
      String start = STARTS.get((data[0] & 0xff) % STARTS.size());
      byte[] file = HexFormat.of().parseHex(start + HexFormat.of().formatHex(data, 1, data.length));
      FormatContract.survive(JPEG, file);
      try {
        JPEG.create(new MemoryInput(file, SMALL, 8));
      } catch (ImageException refused) {
        // Any other exception is a finding.
      }
    }
  }
}
