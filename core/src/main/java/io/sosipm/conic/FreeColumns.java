package io.sosipm.conic;

import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Vectors;
import java.io.Serializable;

/** A block's part of F: column k belongs to free variable {@code indices[k]}; the rest are zero. */
public record FreeColumns(int[] indices, Matrix columns) implements Serializable {
  /** F = 0. */
  public static FreeColumns none(int rows) {
    return new FreeColumns(new int[0], Matrix.zeros(rows, 0));
  }

  /** F z. */
  public double[] times(double[] z) {
    return columns.times(Vectors.selected(z, indices));
  }

  /** Adds factor × Fᵀ y to a vector over all free variables. */
  public void addTransposeTimes(double factor, double[] y, double[] sum) {
    double[] product = columns.transposeTimes(y);
    for (int k = 0; k < indices.length; k++) {
      sum[indices[k]] += factor * product[k];
    }
  }

  /** The ρ that gives ρFFᵀ the mean eigenvalue of a Hessian with this trace. */
  public double augmentation(double trace) {
    double squares = columns.dot(columns);
    return squares > 0 ? trace / squares * columns.columns() / columns.rows() : 0;
  }

  /** F with a column for each of {@code count} free variables. */
  public Matrix dense(int count) {
    Matrix all = Matrix.zeros(columns.rows(), count);
    for (int k = 0; k < indices.length; k++) {
      all.setBlock(0, indices[k], columns.columnRange(k, k + 1));
    }
    return all;
  }
}
