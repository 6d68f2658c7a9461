package io.sosipm.report;

import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.SymmetricEigen;
import io.sosipm.model.Constraint;
import io.sosipm.model.ExpressionMatrix;
import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.Selectors;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What is drawn of a matrix inequality: the least eigenvalue, which is negative where it fails. */
final class LeastEigenvalue {
  /** A larger matrix takes too long to draw. */
  private static final int MOST_ROWS = 20;

  private LeastEigenvalue() {}

  /** The rows of the matrix whose form has these variables; 1 for an ordinary polynomial. */
  static int rows(List<String> variables) {
    return Selectors.among(variables).stream().mapToInt(Selectors::row).max().orElse(1);
  }

  static boolean canDraw(Polynomial form) {
    return rows(form.variables()) <= MOST_ROWS;
  }

  /**
   * Its values at some points; for an ordinary polynomial, they are its own.
   *
   * @param sampler gives a polynomial's values at those points
   */
  static double[] of(Polynomial form, Function<Polynomial, double[]> sampler) {
    ExpressionMatrix matrix = new Constraint(form, Constraint.Kind.NONNEGATIVE).matrix();
    if (matrix.isScalar()) {
      return sampler.apply(form);
    }
    int n = matrix.rows();
    double[][][] lower = new double[n][][];
    for (int i = 0; i < n; i++) {
      lower[i] = new double[i + 1][];
      for (int j = 0; j <= i; j++) {
        lower[i][j] = sampler.apply(matrix.get(i + 1, j + 1).knownPart());
      }
    }
    return IntStream.range(0, lower[0][0].length).mapToDouble(point -> at(lower, point)).toArray();
  }

  private static double at(double[][][] lower, int point) {
    Matrix values = Matrix.zeros(lower.length, lower.length);
    for (int i = 0; i < lower.length; i++) {
      for (int j = 0; j <= i; j++) {
        values.set(i, j, lower[i][j][point]);
        values.set(j, i, lower[i][j][point]);
      }
    }
    return Double.isFinite(values.maxAbs()) ? SymmetricEigen.valuesOf(values)[0] : Double.NaN;
  }
}
