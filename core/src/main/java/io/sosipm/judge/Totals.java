package io.sosipm.judge;

import io.sosipm.linalg.Matrix;
import java.util.Arrays;

/**
 * Numbered sums in doubles, each with a bound on its rounding error. The bounds assume IEEE
 * arithmetic, and a matrix product that sums its products in some order.
 */
final class Totals {
  /** Twice the unit roundoff, which leaves room for errors of second order. */
  private static final double ULP = Math.ulp(1.0);

  /** More than any one operation loses by underflow. */
  private static final double TINY = 1e-290;

  private double[] values;
  private double[] errors;

  /** Starts with so many sums, and grows as needed. */
  Totals(int count) {
    values = new double[count + 1];
    errors = new double[count + 1];
  }

  /**
   * Adds a value that is off by at most some error. With a negative index a term is lost, so
   * nothing is known.
   */
  void add(int index, double value, double error) {
    if (index < 0) {
      errors[0] = Double.POSITIVE_INFINITY;
      return;
    }
    if (index >= values.length) {
      values = Arrays.copyOf(values, 2 * index);
      errors = Arrays.copyOf(errors, 2 * index);
    }
    values[index] += value;
    errors[index] += error + ULP * Math.abs(values[index]) + TINY;
  }

  /** Adds 2^shift times a coefficient that was rounded from an exact one. */
  void addRounded(int index, double coefficient, int shift) {
    double value = Math.scalb(coefficient, shift);
    add(index, value, 3 * ULP * Math.abs(value) + Math.scalb(TINY, Math.max(0, shift)));
  }

  /** The error of such a coefficient times a value that has one of its own. */
  static double productError(double coefficient, double value, double error) {
    double size = Math.abs(coefficient);
    return size * error + (4 * ULP * size + TINY) * (Math.abs(value) + error);
  }

  /** Numbers e such that entry (a, b) of R Rᵀ is off by at most e_a e_b. */
  static double[] gramErrors(Matrix gram, Matrix root) {
    double[] norms = gram.diagonalEntries();
    for (int a = 0; a < norms.length; a++) {
      norms[a] = Math.sqrt((norms[a] + TINY) * ULP * (root.columns() + 2));
    }
    return norms;
  }

  double value(int index) {
    return index < values.length ? values[index] : 0;
  }

  /** It is zero only if nothing at all was added. */
  double error(int index) {
    return index < errors.length ? errors[index] : 0;
  }

  /** At least the size of a sum. */
  double size(int index) {
    return Math.abs(value(index)) + error(index);
  }

  /** About the least that a sum can be. */
  double least(int index) {
    return value(index) - 2 * error(index);
  }
}
