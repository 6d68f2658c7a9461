package io.sosipm.hessian;

import io.sosipm.conic.GramRows;
import io.sosipm.conic.SparseColumn;
import io.sosipm.linalg.sparse.Elements;
import java.util.List;

/**
 * The elements of [H + F R Fᵀ, F; Fᵀ, 0] for a {@link io.sosipm.conic.SparseProgram}: one for each
 * Gram matrix, whose numbers are its scaling T, and one for each piece of a column, whose number is
 * its ρ.
 */
record SparseElements(List<GramRows> grams, List<SparseColumn> pieces) implements Elements {
  @Override
  public void column(
      int element, double[] numbers, int column, int[] rows, int from, double[] out) {
    if (element >= grams.size()) {
      ofPiece(pieces.get(element - grams.size()).values(), numbers[0], column, rows, from, out);
    } else {
      GramHessian.column(grams.get(element), numbers, column, rows, from, out);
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
}
