package dev.pixmount.png;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.RowWriter;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a still as its rows come, and keeps only those of a few bands. The file is the one that
 * {@link PngWriter} makes of the whole picture.
 */
final class StripWriter implements RowWriter {
  private final PngWriter file;
  private final ImageInfo info;
  private @Nullable Pixels pixels;
  private List<String> warnings = List.of();

  StripWriter(PngWriter file, ImageInfo info) {
    this.file = file;
    this.info = info;
  }

  @Override
  public void add(Image strip) throws IOException {
    if (pixels == null) {
      Header header = PngWriter.header(strip, info.height(), info.depth());
      warnings = file.begin(header, info.metadata(), strip);
      pixels = new Pixels(header, header.isIndexed() ? PngWriter.paletteSize(strip) : 0);
    }
    pixels.add(strip);
  }

  @Override
  public List<String> finish() throws IOException {
    requireNonNull(pixels, "no rows were added");
    file.end();
    return warnings;
  }

  /** The packed rows that wait to be compressed, after the last one that has been. */
  private final class Pixels {
    private final Header header;
    private final int colors;
    private final int rowBytes;
    private final Compressor compressor;

    /** Half of the compressor's window, since these rows take the other half of its memory. */
    private final int bands = Compressor.window() / 2;

    private final byte[] rows;
    private int top;
    private int waiting;

    Pixels(Header header, int colors) {
      this.header = header;
      this.colors = colors;
      rowBytes = Math.toIntExact(header.rowBytes(header.width()));
      var whole =
          new FrameControl(
              0, 0, header.width(), header.height(), Duration.ZERO, FrameControl.KEEP, false);
      compressor = file.compressor(Chunk.DATA, new FrameRows(header, whole, this::copyRow));
      int most = Math.min(header.height(), bands * compressor.rowsPerBand());
      rows = new byte[Math.multiplyExact(most + 1, rowBytes)];
    }

    void add(Image strip) throws IOException {
      // The first strip has decided the depth and the palette's length.
      if (header.isIndexed()
          ? PngWriter.paletteSize(strip) > colors
          : header.depth() < 8 && !PngWriter.fits(strip, header.depth())) {
        throw ImageException.unsupported("these rows need another PNG header than the first did");
      }
      int stride = strip.width() * strip.layout().pixelBytes();
      for (int y = 0; y < strip.height(); y++) {
        FrameRows.pack(
            header, strip.pixels(), y * stride, strip.width(), rows, ++waiting * rowBytes);
        if (waiting == bands * compressor.rowsPerBand() || top + waiting == header.height()) {
          compressor.writeNext(bands);
          System.arraycopy(rows, waiting * rowBytes, rows, 0, rowBytes);
          top += waiting;
          waiting = 0;
        }
      }
    }

    private void copyRow(int y, byte[] row) {
      System.arraycopy(rows, (y - top + 1) * rowBytes, row, 0, rowBytes);
    }
  }
}
