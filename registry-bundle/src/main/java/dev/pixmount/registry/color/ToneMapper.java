package dev.pixmount.registry.color;

import dev.pixmount.api.Layout;
import dev.pixmount.common.color.CodePoints;
import dev.pixmount.common.color.Matrix;
import java.util.function.DoubleUnaryOperator;

/**
 * Converts high dynamic range to sRGB. The samples become light on a display of 1,000 nits, as
 * ITU-R BT.2100 defines PQ and HLG. The EETF of Report ITU-R BT.2408, annex 5, then rolls the
 * highlights off to that report's reference white of 203 nits, which becomes sRGB's white. It is
 * applied to the largest of red, green and blue, so that hue and saturation stay.
 */
final class ToneMapper {
  private static final double PEAK_NITS = 1000;
  private static final double WHITE_NITS = 203;
  private static final double HLG_GAMMA = 1.2;

  private static final double PQ_NITS = 10_000;
  private static final double M1 = 2610.0 / 16384;
  private static final double M2 = 2523.0 / 4096 * 128;
  private static final double C1 = 3424.0 / 4096;
  private static final double C2 = 2413.0 / 4096 * 32;
  private static final double C3 = 2392.0 / 4096 * 32;

  // Light is a fraction of the peak. These tables go by its square root, for detail in the shadows.
  private static final Table ROLLED_OFF = new Table(root -> rollOff(root * root));
  private static final Table ENCODED = new Table(root -> srgb(root * root));
  private static final Table HLG_GAIN = new Table(root -> Math.pow(root, 2 * (HLG_GAMMA - 1)));

  private final boolean hlg;
  private final Table light;
  private final double[] toSrgb = new double[9];

  ToneMapper(CodePoints space) {
    hlg = space.transfer() == CodePoints.HLG;
    DoubleUnaryOperator curve = hlg ? ToneMapper::hlgScene : signal -> pqNits(signal) / PEAK_NITS;
    light =
        new Table(
            signal ->
                curve.applyAsDouble(
                    space.fullRange()
                        ? signal
                        : Math.max(0, Math.min(1, (signal * 256 - 16) / 219))));
    Matrix matrix = space.toSrgbPrimaries();
    for (int i = 0; i < toSrgb.length; i++) {
      toSrgb[i] = matrix.at(i / 3, i % 3);
    }
  }

  /** Converts grey or RGB pixels into another array, and leaves any alpha there as it is. */
  void convert(Layout layout, byte[] in, byte[] out) {
    int size = layout.depth() / 8;
    int next = layout.isGray() ? 0 : size;
    double[] m = toSrgb;
    for (int at = 0; at < in.length; at += layout.pixelBytes()) {
      double first = light.at(read(in, at, size));
      double second = light.at(read(in, at + next, size));
      double third = light.at(read(in, at + 2 * next, size));
      double red = m[0] * first + m[1] * second + m[2] * third;
      double green = m[3] * first + m[4] * second + m[5] * third;
      double blue = m[6] * first + m[7] * second + m[8] * third;
      double gain = hlg ? HLG_GAIN.atRootOf(0.2126 * red + 0.7152 * green + 0.0722 * blue) : 1;
      double largest = Math.max(red, Math.max(green, blue));
      double scale = largest > 0 ? ROLLED_OFF.atRootOf(gain * largest) / largest : 0;
      write(out, at, size, ENCODED.atRootOf(red * scale));
      write(out, at + next, size, ENCODED.atRootOf(green * scale));
      write(out, at + 2 * next, size, ENCODED.atRootOf(blue * scale));
    }
  }

  private static double read(byte[] samples, int at, int size) {
    return ((samples[at] & 0xff) << 8 | (samples[at + size - 1] & 0xff)) / 65535.0;
  }

  private static void write(byte[] samples, int at, int size, double value) {
    int level = (int) (value * (size == 1 ? 0xff : 0xffff) + 0.5);
    samples[at] = (byte) (level >> 8);
    samples[at + size - 1] = (byte) level;
  }

  /** From a fraction of the peak to a fraction of white, by a Hermite spline above a knee. */
  private static double rollOff(double fraction) {
    double peak = pqSignal(PEAK_NITS);
    double white = pqSignal(WHITE_NITS) / peak;
    double knee = 1.5 * white - 0.5;
    double signal = pqSignal(fraction * PEAK_NITS) / peak;
    if (signal > knee) {
      double t = (signal - knee) / (1 - knee);
      signal =
          (2 * t * t * t - 3 * t * t + 1) * knee
              + (t * t * t - 2 * t * t + t) * (1 - knee)
              + (3 * t * t - 2 * t * t * t) * white;
    }
    return pqNits(signal * peak) / WHITE_NITS;
  }

  private static double pqNits(double signal) {
    double power = Math.pow(signal, 1 / M2);
    return PQ_NITS * Math.pow(Math.max(0, power - C1) / (C2 - C3 * power), 1 / M1);
  }

  private static double pqSignal(double nits) {
    double power = Math.pow(nits / PQ_NITS, M1);
    return Math.pow((C1 + C2 * power) / (1 + C3 * power), M2);
  }

  private static double hlgScene(double signal) {
    return signal <= 0.5
        ? signal * signal / 3
        : (Math.exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12;
  }

  private static double srgb(double linear) {
    return linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
  }

  /** A function from 0 to 1, sampled. Outside that range it keeps its value at the nearer end. */
  private static final class Table {
    private static final int STEPS = 4096;

    private final float[] values = new float[STEPS + 2];

    Table(DoubleUnaryOperator function) {
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) function.applyAsDouble(Math.min(1, (double) i / STEPS));
      }
    }

    double at(double x) {
      double place = Math.min(1, x) * STEPS;
      int below = (int) place;
      return values[below] + (place - below) * (values[below + 1] - values[below]);
    }

    double atRootOf(double x) {
      return at(Math.sqrt(Math.max(0, x)));
    }
  }
}
