package io.sosipm.hessian;

import io.sosipm.conic.GramRows;
import io.sosipm.conic.SparseColumn;
import io.sosipm.linalg.Blas;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.sparse.Elements;
import java.util.List;

/**
 * The elements of [H + F R Fᵀ, F; Fᵀ, 0] for a {@link SparseProgram}: one for each Gram matrix,
 * whose numbers are its scaling T, and one for each piece of a column, whose number is its ρ.
 *
 * @param rows m; the Gram matrices' row of that number is their cost
 */
record SparseElements(int rows, List<GramRows> grams, List<SparseColumn> pieces)
    implements Elements {
  /** A call of dgemm costs as much as so many products in a loop. */
  private static final int CALL = 500;

  /** The rows that one thread takes at a time. */
  private static final int RUN = 32;

  @Override
  public void addTo(int element, double[] numbers, int[] places, double[] front, int order) {
    if (element >= grams.size()) {
      addPiece(pieces.get(element - grams.size()).values(), numbers[0], places, front, order);
      return;
    }
    GramRows gram = grams.get(element);
    if (places.length <= 4 * RUN) {
      addRows(gram, numbers, places, front, order, 0, places.length);
      return;
    }
    Parallel.forEach(
        (places.length + RUN - 1) / RUN,
        20.0 * places.length * gram.values().length,
        k ->
            addRows(
                gram,
                numbers,
                places,
                front,
                order,
                k * RUN,
                Math.min(places.length, (k + 1) * RUN)));
  }

  private static void addPiece(double[] f, double rho, int[] places, double[] front, int order) {
    for (int j = 0; j < f.length; j++) {
      for (int i = j; i < f.length; i++) {
        front[Elements.cell(places[i], places[j], order)] += rho * f[i] * f[j];
      }
      front[Elements.cell(places[f.length], places[j], order)] += f[j];
    }
  }

  /** H_rs = ⟨A_s, T A_r T⟩, for these r and all s from r on. */
  private static void addRows(
      GramRows gram, double[] t, int[] places, double[] front, int order, int from, int to) {
    int size = gram.size();
    int[] starts = gram.starts();
    Matrix image = null;
    for (int r = from; r < to; r++) {
      long products = (long) (starts[r + 1] - starts[r]) * (starts[places.length] - starts[r]);
      if (products <= CALL + size * size / 3) {
        for (int k = starts[r]; k < starts[r + 1]; k++) {
          addEntry(gram, t, k, r, places, front, order);
        }
      } else {
        image = image == null ? Matrix.zeros(size, size) : image;
        congruence(gram, t, r, image);
        addImage(gram, image.data(), r, places, front, order);
      }
    }
  }

  private static void addEntry(
      GramRows gram, double[] t, int entry, int r, int[] places, double[] front, int order) {
    int[] starts = gram.starts();
    int[] firsts = gram.firsts();
    int[] seconds = gram.seconds();
    double[] values = gram.values();
    int a = firsts[entry] * gram.size();
    int b = seconds[entry] * gram.size();
    double factor = 2 * values[entry];
    for (int s = r; s < places.length; s++) {
      double sum = 0;
      for (int k = starts[s]; k < starts[s + 1]; k++) {
        sum +=
            values[k]
                * (t[a + firsts[k]] * t[b + seconds[k]] + t[b + firsts[k]] * t[a + seconds[k]]);
      }
      front[Elements.cell(places[s], places[r], order)] += factor * sum;
    }
  }

  /** T A_r T = Σ value × (t_a t_bᵀ + t_b t_aᵀ). */
  private static void congruence(GramRows gram, double[] t, int r, Matrix image) {
    int size = gram.size();
    int first = gram.starts()[r];
    int count = gram.starts()[r + 1] - first;
    Matrix left = Matrix.zeros(size, 2 * count);
    Matrix right = Matrix.zeros(size, 2 * count);
    for (int k = 0; k < 2 * count; k++) {
      int entry = first + k / 2;
      int a = (k % 2 == 0 ? gram.firsts() : gram.seconds())[entry] * size;
      int b = (k % 2 == 0 ? gram.seconds() : gram.firsts())[entry] * size;
      System.arraycopy(t, a, left.data(), k * size, size);
      for (int i = 0; i < size; i++) {
        right.data()[k * size + i] = gram.values()[entry] * t[b + i];
      }
    }
    Blas.gemm(2, left, false, right, true, 0, image);
  }

  private static void addImage(
      GramRows gram, double[] image, int r, int[] places, double[] front, int order) {
    int[] starts = gram.starts();
    int[] firsts = gram.firsts();
    int[] seconds = gram.seconds();
    double[] values = gram.values();
    int size = gram.size();
    for (int s = r; s < places.length; s++) {
      double sum = 0;
      for (int k = starts[s]; k < starts[s + 1]; k++) {
        sum += values[k] * image[firsts[k] + seconds[k] * size];
      }
      front[Elements.cell(places[s], places[r], order)] += sum;
    }
  }
}
