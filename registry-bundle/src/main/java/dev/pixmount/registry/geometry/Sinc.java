package dev.pixmount.registry.geometry;

import java.util.function.DoubleUnaryOperator;

/** The curve that a {@link Kernel} takes its weights from: three lobes of sinc, in a window. */
final class Sinc {
  static final int LOBES = 3;

  /** Steps in a lobe of the table, which spares a thumbnail some hundred thousand sines. */
  private static final int STEPS = 512;

  /** For enlarging. */
  static final Sinc LANCZOS = new Sinc(x -> Math.sin(Math.PI * x) / (Math.PI * x), 1);

  /**
   * For shrinking. Kaiser's window is close to that of Lanczos, and leaves half as much of fine
   * stripes. A little more width takes a tenth off those that are only just too fine.
   */
  static final Sinc KAISER = new Sinc(x -> bessel(4 * Math.sqrt(1 - x * x)) / bessel(4), 1.015);

  /** For shrinking what a creator has averaged, and so has blurred enough. */
  static final Sinc AFTER_AVERAGING = new Sinc(LANCZOS.table, 1.002);

  /** How much wider than a pixel of the result its lobes are. */
  final double widening;

  private final double[] table;

  /** The window is given for places above 0 and up to 1. */
  private Sinc(DoubleUnaryOperator window, double widening) {
    this(new double[LOBES * STEPS + 1], widening);
    table[0] = 1;
    for (int i = 1; i < table.length; i++) {
      double angle = Math.PI * i / STEPS;
      table[i] = Math.sin(angle) / angle * window.applyAsDouble((double) i / (LOBES * STEPS));
    }
  }

  private Sinc(double[] table, double widening) {
    this.table = table;
    this.widening = widening;
  }

  double at(double x) {
    double place = Math.abs(x) * STEPS;
    int below = (int) place;
    return below >= LOBES * STEPS
        ? 0
        : table[below] + (place - below) * (table[below + 1] - table[below]);
  }

  /** The modified Bessel function of order 0, by its series. */
  private static double bessel(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; k < 12; k++) {
      term *= x * x / (4 * k * k);
      sum += term;
    }
    return sum;
  }
}
