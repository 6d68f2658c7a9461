package io.sosipm.format;

import io.sosipm.model.Expression;
import io.sosipm.model.ExpressionMatrix;
import io.sosipm.model.InputException;
import io.sosipm.model.Requirement;
import java.util.List;

/** The relation {@code >>} between two values, of which one may be 0 for the zero matrix. */
record MatrixOrder(Cancellations cancellations) {
  /** The requirements that the difference is semidefinite, one for each of its diagonal blocks. */
  List<Requirement> above(ExpressionMatrix larger, ExpressionMatrix smaller) {
    requireAlike(larger, smaller);
    ExpressionMatrix difference =
        cancellations.inSum(larger.minus(smaller), List.of(larger, smaller));
    return mirrored(difference).semidefinite();
  }

  private static void requireAlike(ExpressionMatrix a, ExpressionMatrix b) {
    if (a.isScalar() || b.isScalar()) {
      ExpressionMatrix matrix = a.isScalar() ? b : a;
      Expression single = (a.isScalar() ? a : b).scalar();

      if (matrix.rows() == matrix.columns()
          && !matrix.isScalar()
          && (single.hasUnknowns() || !single.knownPart().isZero())) {
        throw new InputException(
            "beside "
                + matrix
                + ", only 0 stands for a matrix; for a multiple of the identity, write c*I("
                + matrix.rows()
                + ")");
      }
    } else if (a.rows() != b.rows() || a.columns() != b.columns()) {
      String entry =
          a.rows() != b.rows()
              ? (Math.min(a.rows(), b.rows()) + 1) + ", 1"
              : "1, " + (Math.min(a.columns(), b.columns()) + 1);
      throw new InputException(
          "the sizes differ: "
              + a
              + " and "
              + b
              + ", of which only one has an entry ["
              + entry
              + "]");
    }
  }

  /** The same matrix, but symmetric where only the rounding of constants kept it from being so. */
  private ExpressionMatrix mirrored(ExpressionMatrix matrix) {
    if (!cancellations.notes().hasRounded() || matrix.rows() != matrix.columns()) {
      return matrix;
    }
    ExpressionMatrix mirror = matrix.transpose();
    ExpressionMatrix skew = cancellations.inSum(matrix.minus(mirror), List.of(matrix, mirror));
    return ExpressionMatrix.of(
        matrix.rows(),
        matrix.columns(),
        (i, j) -> i <= j ? matrix.get(i, j) : mirror.get(i, j).plus(skew.get(i, j)));
  }
}
