package io.sosipm.hessian;

import io.sosipm.conic.GramRows;
import io.sosipm.linalg.Blas;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Scratch;
import java.util.Arrays;

/** One Gram matrix's part of a Hessian in coefficients: H_sr = ⟨A_s, T A_r T⟩. */
final class GramHessian {
  /** A call of dgemm costs as much as so many products in a loop. */
  private static final int CALL = 1000;

  private GramHessian() {}

  /**
   * Sets out[k] to the entry in row rows[k] of a column, for k from {@code from} on. Rows and
   * columns are counted among those that the matrix reaches.
   */
  static void column(GramRows gram, double[] t, int column, int[] rows, int from, double[] out) {
    int[] starts = gram.starts();
    long others = (long) (rows.length - from) * gram.values().length / gram.rows().length;
    long own = (long) starts[column + 1] - starts[column];
    long square = (long) gram.size() * gram.size();
    // Each way costs about so many products: entry by entry, and through T A_r T by loops or dgemm.
    long direct = own * others;
    long byLoops = own * square / 2 + others / 2;
    if (direct <= Math.min(byLoops, CALL + square / 2)) {
      Arrays.fill(out, from, rows.length, 0);
      for (int k = starts[column]; k < starts[column + 1]; k++) {
        addEntry(gram, t, k, rows, from, out);
      }
    } else if (own * square <= CALL) {
      ofImage(gram, smallCongruence(gram, t, column), rows, from, out);
    } else {
      ofImage(gram, congruence(gram, t, column), rows, from, out);
    }
  }

  private static void addEntry(
      GramRows gram, double[] t, int entry, int[] rows, int from, double[] out) {
    int[] starts = gram.starts();
    int[] firsts = gram.firsts();
    int[] seconds = gram.seconds();
    double[] values = gram.values();
    int a = firsts[entry] * gram.size();
    int b = seconds[entry] * gram.size();
    double factor = 2 * values[entry];
    for (int i = from; i < rows.length; i++) {
      double sum = 0;
      for (int k = starts[rows[i]], end = starts[rows[i] + 1]; k < end; k++) {
        sum +=
            values[k]
                * (t[a + firsts[k]] * t[b + seconds[k]] + t[b + firsts[k]] * t[a + seconds[k]]);
      }
      out[i] += factor * sum;
    }
  }

  /** T A_r T = Σ value × (t_a t_bᵀ + t_b t_aᵀ), in this thread's work array. */
  private static double[] congruence(GramRows gram, double[] t, int r) {
    int size = gram.size();
    int first = gram.starts()[r];
    int count = 2 * (gram.starts()[r + 1] - first);
    Matrix left = Matrix.zeros(count, size);
    double[] right = new double[count * size];
    for (int k = 0; k < count; k++) {
      int entry = first + k / 2;
      int a = (k % 2 == 0 ? gram.firsts() : gram.seconds())[entry] * size;
      int b = (k % 2 == 0 ? gram.seconds() : gram.firsts())[entry] * size;
      double value = 2 * gram.values()[entry];
      for (int i = 0; i < size; i++) {
        left.data()[k + i * count] = t[a + i];
        right[k + i * count] = value * t[b + i];
      }
    }
    double[] image = Scratch.first(size * size);
    Blas.innerProducts(left, right, 0, size, image);
    return image;
  }

  /** The same without a call of dgemm, and in a new array. */
  private static double[] smallCongruence(GramRows gram, double[] t, int r) {
    int size = gram.size();
    double[] image = new double[size * size];
    for (int entry = gram.starts()[r]; entry < gram.starts()[r + 1]; entry++) {
      int a = gram.firsts()[entry] * size;
      int b = gram.seconds()[entry] * size;
      double value = 2 * gram.values()[entry];
      for (int j = 0; j < size; j++) {
        double alongA = value * t[b + j];
        double alongB = value * t[a + j];
        for (int i = 0; i < size; i++) {
          image[i + j * size] += alongA * t[a + i] + alongB * t[b + i];
        }
      }
    }
    return image;
  }

  private static void ofImage(GramRows gram, double[] image, int[] rows, int from, double[] out) {
    int[] starts = gram.starts();
    int[] firsts = gram.firsts();
    int[] seconds = gram.seconds();
    double[] values = gram.values();
    int size = gram.size();
    for (int i = from; i < rows.length; i++) {
      double sum = 0;
      for (int k = starts[rows[i]], end = starts[rows[i] + 1]; k < end; k++) {
        sum += values[k] * image[firsts[k] + seconds[k] * size];
      }
      out[i] = sum;
    }
  }
}
