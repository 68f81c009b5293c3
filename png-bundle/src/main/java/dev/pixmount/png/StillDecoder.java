package dev.pixmount.png;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Input;
import dev.pixmount.api.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Decodes the image at which a file's reader stands: a still, or one frame's rectangle. */
final class StillDecoder {
  /** Over this many pixels, an interlaced thumbnail spends time to save memory. */
  private static final long LARGE = 1 << 23;

  private final Input input;
  private final Preamble preamble;
  private final Header header;
  private final Unpacker unpacker;
  private boolean damaged;

  StillDecoder(Input input, Preamble preamble) {
    this.input = input;
    this.preamble = preamble;
    header = preamble.header();
    unpacker = preamble.unpacker();
  }

  /** Decodes a still. */
  Image decode() throws IOException {
    boolean large = input.maxShrink() > 1 && (long) header.width() * header.height() > LARGE;
    Image image =
        header.interlaced() && !large ? buffered(header.width(), header.height()) : streamed();
    return image.withMetadata(preamble.info().metadata());
  }

  /** Whether a fault was tolerated, after which the reader's place is unknown. */
  boolean isDamaged() {
    return damaged;
  }

  /** Decodes pass after pass into an array of the full size. */
  Image buffered(int width, int height) throws IOException {
    int pixelBytes = unpacker.layout().pixelBytes();
    byte[] pixels = input.allocate((long) width * height * pixelBytes);
    Pass unfinished = null;
    try {
      ImageData data = preamble.openData();
      for (Pass pass : Pass.of(header, width, height)) {
        unfinished = pass;
        var lines =
            new ScanlineReader(input, preamble, data, pass.columns(width), pass.rows(height));
        for (int y = pass.top(); y < height; y += pass.stepY()) {
          pass.scatter(lines, pixels, y * width * pixelBytes, width, pixelBytes);
        }
      }
      unfinished = null;
      preamble.chunks().finish();
    } catch (ImageException fault) {
      tolerate(fault);
    }
    if (unfinished != null) {
      unfinished.fillGaps(pixels, width, pixelBytes);
    }
    return unpacker.toImage(width, height, pixels);
  }

  private Image streamed() throws IOException {
    Rows rows =
        header.isIndexed()
            ? input.rows(header.width(), header.height(), unpacker.palette())
            : input.rows(header.width(), header.height(), unpacker.layout());
    try {
      if (header.interlaced()) {
        streamPasses(rows);
      } else {
        streamRows(rows);
      }
      preamble.chunks().finish();
    } catch (ImageException fault) {
      tolerate(fault);
    }
    return rows.finish();
  }

  private void streamRows(Rows rows) throws IOException {
    var lines =
        new ScanlineReader(input, preamble, preamble.openData(), header.width(), header.height());
    for (int y = 0; y < header.height(); y++) {
      rows.add(lines.next(), 0);
    }
  }

  /**
   * Reads all passes side by side, each through its own stream, so rows come whole and in order.
   */
  private void streamPasses(Rows rows) throws IOException {
    int width = header.width();
    int height = header.height();
    List<Pass> passes = Pass.of(header, width, height);

    List<ScanlineReader> lines = new ArrayList<>();
    long start = 0;
    for (Pass pass : passes) {
      boolean last = lines.size() == passes.size() - 1;
      ImageData data = last ? preamble.openData() : preamble.openDataAgain();

      data.skip(start);
      lines.add(new ScanlineReader(input, preamble, data, pass.columns(width), pass.rows(height)));
      start += (1 + header.rowBytes(pass.columns(width))) * pass.rows(height);
    }
    int pixelBytes = unpacker.layout().pixelBytes();
    byte[] row = input.allocate((long) width * pixelBytes);
    for (int y = 0; y < height; y++) {
      for (int i = 0; i < passes.size(); i++) {
        if (passes.get(i).hasRow(y)) {
          passes.get(i).scatter(lines.get(i), row, 0, width, pixelBytes);
        }
      }
      rows.add(row, 0);
    }
  }

  private void tolerate(ImageException fault) throws ImageException {
    if (fault.kind() != Kind.TRUNCATED && fault.kind() != Kind.MALFORMED) {
      throw fault;
    }
    input.tolerate(fault);
    damaged = true;
  }
}
