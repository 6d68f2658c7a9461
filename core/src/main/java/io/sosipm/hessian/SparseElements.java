package io.sosipm.hessian;

import io.sosipm.conic.GramRows;
import io.sosipm.conic.SparseColumn;
import io.sosipm.linalg.Blas;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Scratch;
import io.sosipm.linalg.sparse.Elements;
import java.util.Arrays;
import java.util.List;

/**
 * The elements of [H + F R Fᵀ, F; Fᵀ, 0] for a {@link io.sosipm.conic.SparseProgram}: one for each
 * Gram matrix, whose numbers are its scaling T, and one for each piece of a column, whose number is
 * its ρ.
 */
record SparseElements(List<GramRows> grams, List<SparseColumn> pieces) implements Elements {
  /** A call of dgemm costs as much as so many products in a loop. */
  private static final int CALL = 1000;

  /** For a Gram matrix, H_sr = ⟨A_s, T A_r T⟩. */
  @Override
  public void column(
      int element, double[] numbers, int column, int[] rows, int from, double[] out) {
    if (element >= grams.size()) {
      ofPiece(pieces.get(element - grams.size()).values(), numbers[0], column, rows, from, out);
      return;
    }
    GramRows gram = grams.get(element);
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
        addEntry(gram, numbers, k, rows, from, out);
      }
    } else if (own * square <= CALL) {
      ofImage(gram, smallCongruence(gram, numbers, column), rows, from, out);
    } else {
      ofImage(gram, congruence(gram, numbers, column), rows, from, out);
    }
  }

  /** [ρ f fᵀ, f; fᵀ, 0]. */
  private static void ofPiece(
      double[] f, double rho, int column, int[] rows, int from, double[] out) {
    for (int k = from; k < rows.length; k++) {
      int first = Math.min(rows[k], column);
      int second = Math.max(rows[k], column);
      out[k] = first == f.length ? 0 : second == f.length ? f[first] : rho * f[second] * f[first];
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
