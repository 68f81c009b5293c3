package dev.pixmount.jpg.lowpass;

import dev.pixmount.api.Image;
import dev.pixmount.api.Input;
import dev.pixmount.api.Rows;
import dev.pixmount.common.color.YccRow;
import dev.pixmount.jpg.markers.ColorTransform;
import dev.pixmount.jpg.markers.JpegFile;
import dev.pixmount.jpg.scan.Component;
import dev.pixmount.jpg.scan.IrregularScan;
import dev.pixmount.jpg.scan.Scans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Decodes one grey or YCbCr file into planes. It gives their rows only once all has gone well, so
 * that another decoder can still start afresh.
 */
public final class LowPassDecoder {
  private static final int LEAST_SHRINK = 4;

  /** The most that it takes of the heap. */
  private static final long MAX_BYTES = 24 << 20;

  private final Input input;
  private final JpegFile file;
  private final Scans scans;
  private final int shrink;
  private final List<Plane> planes = new ArrayList<>();

  private LowPassDecoder(Input input, JpegFile file) throws IOException, IrregularScan {
    this.input = input;
    this.file = file;
    shrink = Integer.highestOneBit(Math.min(8, input.maxShrink()));
    scans = new Scans(file.stream().open());
  }

  /** Gives nothing if the caller wants a larger picture, or if the file is not of this sort. */
  public static Optional<Image> decode(Input input, JpegFile file) throws IOException {
    return decode(input, file, Runtime.getRuntime().maxMemory());
  }

  static Optional<Image> decode(Input input, JpegFile file, long heap) throws IOException {
    if (input.maxShrink() < LEAST_SHRINK
        || (file.colors() != ColorTransform.YCBCR && file.colors() != ColorTransform.GRAY)) {
      return Optional.empty();
    }
    try {
      return Optional.of(new LowPassDecoder(input, file).decode(heap));
    } catch (IrregularScan e) {
      return Optional.empty();
    }
  }

  private Image decode(long heap) throws IOException, IrregularScan {
    Component luma = scans.components().get(0);
    int mcuWidth = 8 / shrink * luma.across();
    int mcuHeight = 8 / shrink * luma.down();
    // libjpeg needs next to no heap, but for a progressive file far more memory of its own.
    long most = scans.isProgressive() ? MAX_BYTES : Math.min(MAX_BYTES, heap / 8);
    long room = most - bytesOfAnMcu(mcuWidth, mcuHeight) * scans.columns() * scans.rows();
    IrregularScan.unless(room >= 0);
    List<int[]> steps = new ArrayList<>();
    for (Component each : scans.components()) {
      steps.add(scans.quantisation(each));
      var waves =
          new Waves(mcuWidth / each.across(), mcuHeight / each.down(), steps.get(each.index()));
      planes.add(
          new Plane(input, waves, scans.columns() * each.across(), scans.rows() * each.down()));
    }
    if (scans.isProgressive()) {
      ProgressiveScans.read(input, scans, planes);
    } else {
      var scan = new SequentialScan(scans, planes);
      scan.share(input, file.stream().length(), Math.min(room, heap / 32));
      scan.read();
    }
    for (Component each : scans.components()) { // a table may be replaced between scans
      IrregularScan.unless(Arrays.equals(steps.get(each.index()), scans.quantisation(each)));
    }
    file.review("");
    return image();
  }

  private long bytesOfAnMcu(int width, int height) {
    long bytes = 0;
    for (Component each : scans.components()) {
      int tiles = Waves.tiles(width / each.across(), height / each.down());
      bytes += (long) width * height;
      bytes +=
          scans.isProgressive() ? (long) each.across() * each.down() * Blocks.bytesEach(tiles) : 0;
    }
    return bytes;
  }

  private Image image() throws IOException {
    Rows out = input.rows(file.width(), file.height(), file.colors().layout(), shrink);
    Plane luma = planes.get(0);
    var colors = new YccRow(luma.width);
    for (int y = 0; y < (file.height() - 1) / shrink + 1; y++) {
      int at = y * luma.width;
      if (planes.size() == 1) {
        out.add(luma.samples, at);
      } else {
        for (int i = 0; i < planes.size(); i++) {
          colors.set(i, planes.get(i).samples, at);
        }
        out.add(colors.toRgb(), 0);
      }
    }
    return out.finish().withMetadata(file.metadata());
  }
}
