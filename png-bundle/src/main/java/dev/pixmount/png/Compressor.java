package dev.pixmount.png;

import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes a region as one zlib stream that is made of bands, which are filtered and deflated side by
 * side. The bands do not depend on the number of cores, so neither does the file.
 */
final class Compressor {
  /** In place of a zlib level: let each band find what pays. */
  static final int AUTOMATIC = -1;

  private static final int BAND_BYTES = 1 << 19;
  private static final int ADLER_MODULUS = 65521;

  private final ChunkWriter chunks;
  private final int level;
  private final String type;
  private final FrameRows region;
  private final int height;
  private final int rowsPerBand;
  private final int bands;
  private int written;
  private long checksum = 1;

  Compressor(ChunkWriter chunks, int level, String type, FrameRows region) {
    this.chunks = chunks;
    this.level = level;
    this.type = type;
    this.region = region;
    height = region.frame().height();
    // An even number of equal bands leaves no core idle at the end.
    double pairs = (region.rowBytes() + 1.0) * height / BAND_BYTES / 2;
    rowsPerBand = (int) Math.ceil(height / Math.max(1, 2 * Math.floor(pairs + 0.8)));
    bands = (height - 1) / rowsPerBand + 1;
  }

  /** A window of finished bands, the arrays of those being made, and a frame to compare with. */
  static long heapBytes(ImageInfo info) {
    long row = (long) info.width() * Layout.of(false, info.hasAlpha(), info.depth()).pixelBytes();
    long frame = row * info.height();
    return Math.min(3 * frame, 3L * window() / 2 * Math.max(row, BAND_BYTES))
        + (info.frames() > 1 ? frame : 0);
  }

  /** How many bands are made before any is written. A small heap has room for few. */
  static int window() {
    Runtime runtime = Runtime.getRuntime();
    long affordable = Math.max(4, Math.min(64, runtime.maxMemory() >> 23));
    return (int) Math.min(affordable, 8L * runtime.availableProcessors());
  }

  int rowsPerBand() {
    return rowsPerBand;
  }

  void writeAll() throws IOException {
    while (written < bands) {
      writeNext(window());
    }
  }

  /** Writes so many bands, or those that are left. It reads their rows and the one above them. */
  void writeNext(int count) throws IOException {
    List<Band> ready =
        IntStream.range(written, Math.min(bands, written + count))
            .parallel()
            .mapToObj(
                i ->
                    Band.of(
                        region,
                        i * rowsPerBand,
                        Math.min(rowsPerBand, height - i * rowsPerBand),
                        level))
            .toList();
    for (Band band : ready) {
      checksum = append(checksum, band);
      byte[] zlibHeader = written == 0 ? new byte[] {0x78, (byte) 0x9c} : new byte[0];
      byte[] zlibTrailer = ++written == bands ? ChunkWriter.bytes((int) checksum) : new byte[0];
      chunks.write(type, zlibHeader, band.deflated(), zlibTrailer);
    }
  }

  /** The Adler-32 of two pieces, from that of each: both of its sums are linear (RFC 1950). */
  private static long append(long checksum, Band band) {
    long carried = (checksum & 0xffff) - 1 + ADLER_MODULUS;
    long low = (carried + (band.checksum() & 0xffff)) % ADLER_MODULUS;
    long high =
        ((checksum >> 16) + (band.checksum() >> 16) + carried * band.length()) % ADLER_MODULUS;
    return high << 16 | low;
  }
}
