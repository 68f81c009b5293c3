package dev.pixmount.jpg.writing;

import dev.pixmount.common.threads.SideJob;
import dev.pixmount.jpg.markers.Marker;
import dev.pixmount.jpg.scan.IrregularScan;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Has a picture compressed, counts the codes in that file, and writes it with the best ones for
 * those counts. Another core may compress and count the lower half, which gives the same bytes.
 */
final class Recoder {
  /**
   * A whole number of MCUs. The lower half starts this much too early, so that its first own DC
   * coefficients are differences from the last ones of the upper half.
   */
  private static final int OVERLAP = 16;

  private final byte[] jfif;

  /** None if the file is to stay as it is. A progressive one has the best codes already. */
  private final List<CountedScan> parts;

  private final int height;

  private Recoder(byte[] jfif, List<CountedScan> parts, int height) {
    this.jfif = jfif;
    this.parts = parts;
    this.height = height;
  }

  static Recoder ofWhole(int height, RowCompressor compressor) throws IOException {
    byte[] jfif = compressor.compress(0, height);
    return new Recoder(jfif, count(jfif, 0).stream().toList(), height);
  }

  static Recoder ofHalves(int height, RowCompressor compressor) throws IOException {
    int middle = (height / 2 + OVERLAP) / OVERLAP * OVERLAP;
    int top = middle - OVERLAP;
    if (top == 0 || middle >= height) {
      return ofWhole(height, compressor);
    }
    SideJob<Optional<CountedScan>> job =
        SideJob.compute(() -> count(compressor.compress(top, height - top), OVERLAP));
    Optional<CountedScan> upper;
    try {
      upper = count(compressor.compress(0, middle), 0);
    } finally {
      job.awaitEnd();
    }
    Optional<CountedScan> lower = job.result();
    return upper.isPresent() && lower.isPresent()
        ? new Recoder(upper.get().jfif, List.of(upper.get(), lower.get()), height)
        : ofWhole(height, compressor);
  }

  private static Optional<CountedScan> count(byte[] jfif, int skippedRows) throws IOException {
    try {
      return Optional.of(new CountedScan(jfif, skippedRows));
    } catch (IrregularScan e) {
      return Optional.empty();
    }
  }

  /** Writes what follows the JFIF segment. */
  void write(OutputStream out) throws IOException {
    int at = next(2);
    if (parts.isEmpty()) {
      out.write(jfif, at, jfif.length - at);
      return;
    }
    for (; marker(at) != Marker.SOS; at = next(at)) {
      if (marker(at) == Marker.SOF0 || marker(at) == Marker.SOF1) {
        out.write(jfif, at, 5);
        out.write(new byte[] {(byte) (height >> 8), (byte) height});
        out.write(jfif, at + 7, next(at) - at - 7);
      } else if (marker(at) != Marker.DHT) {
        out.write(jfif, at, next(at) - at);
      }
    }
    Map<Integer, BestCodes> tables = new LinkedHashMap<>();
    parts.forEach(part -> part.addTo(tables));
    var segment = new ByteArrayOutputStream();
    tables.values().forEach(table -> segment.writeBytes(table.choose()));
    out.write(Marker.segment(Marker.DHT, "", segment.toByteArray()));
    out.write(jfif, at, next(at) - at);
    var writer = new ScanWriter(out);
    for (CountedScan part : parts) {
      part.write(tables, writer);
    }
    writer.finish();
    out.write(jfif, jfif.length - 2, 2);
  }

  private int marker(int segment) {
    return jfif[segment + 1] & 0xff;
  }

  /** The segment after the one at an index. */
  private int next(int segment) {
    return segment + 2 + ByteBuffer.wrap(jfif).getChar(segment + 2);
  }

  /** Makes a file of so many of the picture's rows, from one on. */
  interface RowCompressor {
    byte[] compress(int top, int rows) throws IOException;
  }
}
