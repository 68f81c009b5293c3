package dev.pixmount.common.color;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** A 3 by 3 matrix, as colour conversion needs them. It is immutable. */
public final class Matrix {
  private final double[] cells;

  /** Takes the cells row by row. */
  public Matrix(double... cells) {
    this.cells = cells.clone();
  }

  static Matrix diagonal(double[] values) {
    return new Matrix(values[0], 0, 0, 0, values[1], 0, 0, 0, values[2]);
  }

  /** A cell. Rows and columns count from 0, and wrap around. */
  public double at(int row, int column) {
    return cells[row % 3 * 3 + column % 3];
  }

  /** The product, which applies the other matrix first. */
  public Matrix times(Matrix other) {
    return of(
        (row, column) ->
            IntStream.range(0, 3).mapToDouble(i -> at(row, i) * other.at(i, column)).sum());
  }

  double[] apply(double[] vector) {
    return IntStream.range(0, 3)
        .mapToDouble(
            row -> at(row, 0) * vector[0] + at(row, 1) * vector[1] + at(row, 2) * vector[2])
        .toArray();
  }

  /** The inverse. If there is none, its cells are not finite. */
  public Matrix inverse() {
    double determinant =
        at(0, 0) * cofactor(0, 0) + at(0, 1) * cofactor(0, 1) + at(0, 2) * cofactor(0, 2);
    return of((row, column) -> cofactor(column, row) / determinant);
  }

  /** Whether every cell lies between a bound and its negative. */
  public boolean isWithin(double bound) {
    return Arrays.stream(cells).allMatch(cell -> Math.abs(cell) < bound);
  }

  private double cofactor(int row, int column) {
    return at(row + 1, column + 1) * at(row + 2, column + 2)
        - at(row + 1, column + 2) * at(row + 2, column + 1);
  }

  private static Matrix of(ToDoubleBiFunction<Integer, Integer> cell) {
    return new Matrix(
        IntStream.range(0, 9).mapToDouble(i -> cell.applyAsDouble(i / 3, i % 3)).toArray());
  }
}
