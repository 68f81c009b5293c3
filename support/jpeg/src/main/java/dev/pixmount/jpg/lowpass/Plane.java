package dev.pixmount.jpg.lowpass;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.jpg.lowpass.ScanHeader.Component;

/**
 * One component at an eighth of the picture's size. A block gives one sample, which is its DC
 * coefficient. Where the component is subsampled, it gives two each way, from its lowest waves.
 */
final class Plane {
  private static final int FRACTION = 12;
  private static final int MIDDLE = (128 << FRACTION) + (1 << FRACTION >> 1);

  /** The weight of frequency 0 in the inverse DCT (A.3.3), for one direction. */
  private static final double FLAT = 1 / Math.sqrt(8);

  /** The mean weight of frequency 1 over the first half of a block. */
  private static final double SLOPE = 1 / (16 * Math.sin(Math.PI / 16));

  /** The places of the lowest waves in zigzag order (figure A.6). */
  private static final int SIDEWAYS = 1;

  private static final int DOWNWARDS = 2;
  private static final int DIAGONAL = 4;

  final byte[] samples;
  final int width;

  private final Component component;
  private final StrideTable strides;
  private final int across;
  private final int down;
  private final int[] weights = new int[DIAGONAL + 1];

  /** A run of zeros may carry the last coefficient that is read beyond those that count. */
  private final int[] coefficients = new int[DIAGONAL + 16];

  private int prediction;

  /** Makes a plane of whole blocks, each of which gives {@code across} by {@code down} samples. */
  Plane(
      Input input,
      Component component,
      StrideTable strides,
      int width,
      int height,
      int across,
      int down)
      throws ImageException {
    this.component = component;
    this.strides = strides;
    this.width = width;
    this.across = across;
    this.down = down;
    samples = input.allocate((long) width * height);
    double sideways = across > 1 ? SLOPE : 0;
    double downwards = down > 1 ? SLOPE : 0;
    weigh(0, FLAT * FLAT);
    weigh(SIDEWAYS, sideways * FLAT);
    weigh(DOWNWARDS, downwards * FLAT);
    weigh(DIAGONAL, sideways * downwards);
  }

  void restart() {
    prediction = 0;
  }

  /** Puts the block at a position of the scan into a sample, and gives the position after it. */
  int read(ScanData data, int position, int sample) throws IrregularScan {
    long bits = data.bitsAt(position);
    int entry = component.dc().require(bits);
    int used = HuffmanTable.length(entry);
    prediction += HuffmanTable.value(entry, bits);
    int mean = prediction * weights[0] + MIDDLE;
    if (across * down == 1) {
      samples[sample] = clamp(mean);
      return strides.skip(data, position + used, bits << used, 1);
    }
    int end = readLowWaves(data, position + used);
    spread(mean, sample);
    return end;
  }

  private void spread(int mean, int at) {
    int sideways = coefficients[SIDEWAYS] * weights[SIDEWAYS];
    int downwards = coefficients[DOWNWARDS] * weights[DOWNWARDS];
    int diagonal = coefficients[DIAGONAL] * weights[DIAGONAL];
    int below = at + (down - 1) * width;
    samples[at] = clamp(mean + downwards + sideways + diagonal);
    samples[at + across - 1] = clamp(mean + downwards - sideways - diagonal);
    samples[below] = clamp(mean - downwards + sideways - diagonal);
    samples[below + across - 1] = clamp(mean - downwards - sideways + diagonal);
  }

  private static byte clamp(int value) {
    return (byte) Math.max(0, Math.min(255, value >> FRACTION));
  }

  private int readLowWaves(ScanData data, int position) throws IrregularScan {
    coefficients[SIDEWAYS] = 0;
    coefficients[DOWNWARDS] = 0;
    coefficients[DIAGONAL] = 0;
    int at = position;
    int last = 0;
    while (last < DIAGONAL) {
      long bits = data.bitsAt(at);
      int entry = component.ac().require(bits);
      at += HuffmanTable.length(entry);
      int count = HuffmanTable.coefficients(entry);
      if (count == 0) {
        return at;
      }
      last += count;
      coefficients[last] = HuffmanTable.value(entry, bits);
    }
    return strides.skip(data, at, data.bitsAt(at), last + 1);
  }

  private void weigh(int place, double weight) {
    weights[place] = (int) Math.round((1 << FRACTION) * weight * component.quantisation()[place]);
  }
}
