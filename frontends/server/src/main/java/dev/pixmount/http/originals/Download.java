package dev.pixmount.http.originals;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.common.text.Sha256;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Spool;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Takes the body of an origin's answer into a spool, whose limit holds before and after gzip. */
final class Download {
  private static final int CHUNK = 1 << 16;

  private Download() {}

  /**
   * Returns the SHA-256 of the file. Not every origin sends an ETag, and those of a bucket's
   * mirrors need not agree.
   *
   * @throws IOException only for a fault of the origin or of the network
   */
  static String into(Spool spool, Answer answer) throws IOException, OriginFailure {
    spool.expect(answer.response().headers().firstValueAsLong("Content-Length").orElse(0));
    MessageDigest content = Sha256.start();
    byte[] chunk = new byte[CHUNK];
    var wire = new Wire(answer.body(), spool);
    try (InputStream file = isGzip(answer) ? new GZIPInputStream(wire, CHUNK) : wire) {
      for (int count = file.read(chunk); count >= 0; count = file.read(chunk)) {
        content.update(chunk, 0, count);
        keep(spool, chunk, count);
      }
      // GZIPInputStream takes a connection that breaks between two members for the end.
      wire.skip(Long.MAX_VALUE);
    } catch (ZipException e) {
      String reason = "the origin's gzip is damaged";
      throw new OriginFailure(reason + ": " + FailureText.of(e), new Problem(502, reason));
    }
    return HexFormat.of().formatHex(content.digest());
  }

  /**
   * A word that names no compression is ignored, as browsers ignore it. Buckets often have {@code
   * aws-chunked} or {@code UTF-8} there, left by whatever uploaded the file.
   */
  private static boolean isGzip(Answer answer) throws OriginFailure {
    List<String> codings =
        answer.words("Content-Encoding").stream()
            .filter(word -> word.matches("(x-)?(gzip|compress)|deflate|br|zstd"))
            .toList();
    if (codings.size() > 1 || !codings.stream().allMatch(word -> word.endsWith("gzip"))) {
      throw new OriginFailure(
          "the origin's Content-Encoding is %s, and only gzip is decoded"
              .formatted(String.join(", ", codings)));
    }
    return !codings.isEmpty();
  }

  private static void keep(Spool spool, byte[] chunk, int count) {
    try {
      spool.write(chunk, 0, count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The bytes as they arrive. They are counted, since gzip can go on without yielding any. */
  private static final class Wire extends InputStream {
    private final InputStream body;
    private final Spool limit;
    private long length;

    Wire(InputStream body, Spool limit) {
      this.body = body;
      this.limit = limit;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
      int count = body.read(into, offset, most);
      length += Math.max(0, count);
      limit.expect(length);
      return count;
    }

    /** GZIPInputStream looks for a further member only if this promises more. */
    @Override
    public int available() {
      return 1;
    }
  }
}
