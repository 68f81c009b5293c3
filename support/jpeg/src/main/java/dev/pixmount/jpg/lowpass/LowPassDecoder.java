package dev.pixmount.jpg.lowpass;

import dev.pixmount.api.Image;
import dev.pixmount.api.Input;
import dev.pixmount.api.Rows;
import dev.pixmount.jpg.lowpass.ScanHeader.Component;
import dev.pixmount.jpg.markers.ColorTransform;
import dev.pixmount.jpg.markers.JpegFile;
import dev.pixmount.jpg.markers.Marker;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decodes one grey or YCbCr file of a single scan into planes. It gives their rows only once all
 * has gone well, so that another decoder can still start afresh.
 */
public final class LowPassDecoder {
  private static final int SHRINK = 8;

  /** The most pixels of a plane, since those are on the heap. */
  private static final long MAX_PIXELS = 4_000_000;

  private final Input input;
  private final ScanHeader header;
  private final ScanData data;
  private final Plane[] planes;

  /** The luma blocks across and down an MCU, and the MCUs across and down the picture. */
  private final int across;

  private final int down;
  private final int columns;
  private final int rows;

  private LowPassDecoder(Input input, JpegFile file) throws IOException, IrregularScan {
    this.input = input;
    InputStream in = file.stream().open();
    header = new ScanHeader(in);
    data = new ScanData(in);
    List<Component> components = header.components();
    across = components.get(0).across();
    down = components.get(0).down();
    int most = components.size() == 1 ? 1 : 2; // a grey scan has one block in each MCU
    IrregularScan.unless(across >= 1 && across <= most && down >= 1 && down <= most);
    columns = (file.width() - 1) / (8 * across) + 1;
    rows = (file.height() - 1) / (8 * down) + 1;
    planes = new Plane[components.size()];
    Map<HuffmanTable, StrideTable> strides = new HashMap<>();
    for (int i = 0; i < planes.length; i++) {
      Component each = components.get(i);
      IrregularScan.unless(i == 0 || (each.across() == 1 && each.down() == 1));
      planes[i] =
          new Plane(
              input,
              each,
              strides.computeIfAbsent(each.ac(), StrideTable::new),
              columns * across,
              rows * down,
              across / each.across(),
              down / each.down());
    }
  }

  /** Gives nothing if the caller wants a larger picture, or if the file is not of this sort. */
  public static Optional<Image> decode(Input input, JpegFile file) throws IOException {
    if (input.maxShrink() < SHRINK
        || file.decoderBytes() > 0
        || (file.colors() != ColorTransform.YCBCR && file.colors() != ColorTransform.GRAY)
        || (long) file.width() * file.height() > MAX_PIXELS * SHRINK * SHRINK) {
      return Optional.empty();
    }
    try {
      var decoder = new LowPassDecoder(input, file);
      decoder.readScan();
      file.review("");
      return Optional.of(decoder.image(file));
    } catch (IrregularScan e) {
      return Optional.empty();
    }
  }

  private void readScan() throws IOException, IrregularScan {
    int all = rows * columns;
    int interval = header.restartInterval() > 0 ? header.restartInterval() : all;
    for (int first = 0; first < all; first += interval) {
      int after = Math.min(all, first + interval);
      data.expect(
          after == all ? Marker.EOI : Marker.RST0 + first / interval % 8,
          readInterval(first, after));
    }
  }

  /** Reads the MCUs between two markers, and returns the position after them. */
  private int readInterval(int first, int after) throws IOException, IrregularScan {
    for (Plane plane : planes) {
      plane.restart();
    }
    int position = 0;
    for (int mcu = first; mcu < after; mcu++) {
      position = readMcu(data.prepare(position), mcu % columns, mcu / columns);
    }
    return position;
  }

  private int readMcu(int position, int column, int row) throws IrregularScan {
    int width = planes[0].width;
    int corner = row * down * width + column * across;
    int at = position;
    for (int y = 0; y < down; y++) {
      for (int x = 0; x < across; x++) {
        at = planes[0].read(data, at, corner + y * width + x);
      }
    }
    for (int i = 1; i < planes.length; i++) {
      at = planes[i].read(data, at, corner);
    }
    return at;
  }

  private Image image(JpegFile file) throws IOException {
    Rows out = input.rows(file.width(), file.height(), file.colors().layout(), SHRINK);
    byte[] rgb = new byte[3 * planes[0].width];
    for (int y = 0; y < (file.height() - 1) / SHRINK + 1; y++) {
      int at = y * planes[0].width;
      if (planes.length == 1) {
        out.add(planes[0].samples, at);
      } else {
        toRgb(planes[0].samples, planes[1].samples, planes[2].samples, at, rgb);
        out.add(rgb, 0);
      }
    }
    return out.finish().withMetadata(file.metadata());
  }

  /** The equations of JFIF (ITU-T T.871, section 7), with 16 binary places. */
  private static void toRgb(byte[] luma, byte[] blue, byte[] red, int at, byte[] rgb) {
    for (int x = 0; x < rgb.length / 3; x++) {
      int y = ((luma[at + x] & 0xff) << 16) + (1 << 15);
      int b = (blue[at + x] & 0xff) - 128;
      int r = (red[at + x] & 0xff) - 128;
      rgb[3 * x] = clamp(y + 91881 * r);
      rgb[3 * x + 1] = clamp(y - 22554 * b - 46802 * r);
      rgb[3 * x + 2] = clamp(y + 116130 * b);
    }
  }

  private static byte clamp(int value) {
    return (byte) Math.max(0, Math.min(255, value >> 16));
  }
}
