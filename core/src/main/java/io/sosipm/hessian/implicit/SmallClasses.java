package io.sosipm.hessian.implicit;

import io.sosipm.conic.CoefficientCone;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The upper triangular roots R of many classes of one size. Each entry of R is an array over the
 * classes, so that the loops are long and the compiler makes vector code of them.
 */
final class SmallClasses {
  /** For each place in a class, the classes' rows. */
  private final int[][] rows;

  /** By {@link CoefficientCone.Gram#entry}. */
  private final double[][] entries;

  /** Work arrays, laid out like the rows; only one thread may solve at a time. */
  private final double[][] own;

  private final double[][] sums;

  SmallClasses(List<int[]> members, List<Matrix> roots) {
    int size = members.get(0).length;
    rows = new int[size][members.size()];
    entries = new double[size * (size + 1) / 2][members.size()];
    own = new double[size][members.size()];
    sums = new double[size][members.size()];
    for (int c = 0; c < members.size(); c++) {
      take(c, members.get(c), roots.get(c));
    }
  }

  private void take(int index, int[] members, Matrix root) {
    for (int j = 0; j < members.length; j++) {
      rows[j][index] = members[j];
      for (int i = 0; i <= j; i++) {
        entries[CoefficientCone.Gram.entry(i, j)][index] = root.get(i, j);
      }
    }
  }

  /** Writes R Rᵀ r to these classes' rows of the result. */
  void solve(double[] right, double[] result) {
    double[] along = new double[rows[0].length];
    for (int j = 0; j < rows.length; j++) {
      Vectors.select(right, rows[j], own[j]);
      Arrays.fill(sums[j], 0);
      int column = CoefficientCone.Gram.entry(0, j);
      Arrays.fill(along, 0);
      for (int i = 0; i <= j; i++) {
        addProducts(along, entries[column + i], own[i]);
      }
      for (int i = 0; i <= j; i++) {
        addProducts(sums[i], entries[column + i], along);
      }
    }
    for (int j = 0; j < rows.length; j++) {
      Vectors.place(result, rows[j], sums[j]);
    }
  }

  private static void addProducts(double[] sum, double[] first, double[] second) {
    for (int c = 0; c < sum.length; c++) {
      sum[c] += first[c] * second[c];
    }
  }
}
