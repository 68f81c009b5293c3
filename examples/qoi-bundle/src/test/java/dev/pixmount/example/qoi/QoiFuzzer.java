package dev.pixmount.example.qoi;

import dev.pixmount.testkit.FormatContract;
import java.io.IOException;

/** The Jazzer target. */
public final class QoiFuzzer {
  private QoiFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    FormatContract.survive(new QoiFormat(), data);
  }
}
