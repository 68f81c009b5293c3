package dev.pixmount.webp;

import dev.pixmount.testkit.FormatContract;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The Jazzer target. It also frames the input as chunks, so that wrong lengths hide no code. */
public final class WebpFuzzer {
  private static final List<String> TYPES =
      List.of("VP8X", "VP8 ", "VP8L", "ALPH", "ANIM", "ANMF", "ICCP", "EXIF", "XMP ");

  private WebpFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    FormatContract.survive(WebpBytes.WEBP, data);
    List<byte[]> chunks = new ArrayList<>();
    for (int at = 0; at + 2 <= data.length; at += 2 + (data[at + 1] & 0xff)) {
      byte[] body = Arrays.copyOfRange(data, at + 2, at + 2 + (data[at + 1] & 0xff));
      if (data[at] >= 0 || body.length < 3) {
        chunks.add(WebpBytes.chunk(TYPES.get((data[at] & 0x7f) % TYPES.size()), body));
      } else if (chunks.isEmpty()) {
        chunks.add(WebpBytes.animationHeader(1 + (body[0] & 15), 1 + (body[1] & 3)));
      } else if (chunks.size() < 6) {
        chunks.add(WebpBytes.frame(body[0] & 7, body[1] << 24 | 0x123456, body[2]));
      }
    }
    FormatContract.survive(WebpBytes.WEBP, WebpBytes.file(chunks.toArray(byte[][]::new)));
  }
}
