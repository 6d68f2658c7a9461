package io.sosipm.conic;

import io.sosipm.basis.NormalForm;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.SparseRows;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * A weighted cone in the coordinates of a {@link NormalForm}, where AΛ* is sparse. Then H y = AΛ*(W
 * Λ(Aᵀy) W) costs a few products of order L, and needs nothing of size U×L.
 *
 * @param dualGuess a functional on the coordinates that is likely to lie well inside the dual cone
 * @param twinShape the sizes of the twin, which is made only if it is asked for
 */
public record CoefficientCone(
    int rows, List<Gram> grams, double[] dualGuess, Shape.OfBlock twinShape, Supplier<Twin> twin) {
  /**
   * One term's Gram matrix, on elements p_a.
   *
   * @param products the coordinates of f p_a p_b for a ≤ b, in row {@link #entry}
   * @param cells for each number in those rows, the place of (a, b) in a matrix; most rows have
   *     one, and a loop over each would cost far more
   * @param parities a number for each element; equal ones have the same signs under all reflections
   *     of variables
   * @param even whether the weight f is the same, but for its sign, under those reflections
   */
  public record Gram(SparseRows products, int[] cells, int[] parities, boolean even) {
    /** Finds the cells. */
    public static Gram of(SparseRows products, int[] parities, boolean even) {
      int[] cells = new int[products.values().length];
      for (int b = 0; b < parities.length; b++) {
        for (int a = 0; a <= b; a++) {
          Arrays.fill(
              cells,
              products.starts()[entry(a, b)],
              products.starts()[entry(a, b) + 1],
              a + b * parities.length);
        }
      }
      return new Gram(products, cells, parities, even);
    }

    /** L. */
    public int size() {
      return parities.length;
    }

    /** The place of a pair of elements, in either order. */
    public static int entry(int a, int b) {
      return a <= b ? b * (b + 1) / 2 + a : a * (a + 1) / 2 + b;
    }

    /** The same products, sorted by the rows that they reach. */
    public GramRows byRows() {
      GramRows.Builder builder = new GramRows.Builder();
      for (int k = 0; k < cells.length; k++) {
        boolean diagonal = cells[k] % (size() + 1) == 0;
        builder.add(products.columns()[k], cells[k], (diagonal ? 1 : 2) * products.values()[k]);
      }
      return builder.build(size());
    }

    /** Λ(y), in full. */
    public Matrix lambda(double[] y) {
      return lambda(y, Matrix.zeros(size(), size()));
    }

    /** The same, written over a matrix. */
    public Matrix lambda(double[] y, Matrix result) {
      Arrays.fill(result.data(), 0);
      gather(result.data(), cells, y, products.columns(), 1);
      return result.mirrorUpper();
    }

    /** Adds Λ*(X) to a vector, from X's upper triangle. */
    public void addAdjoint(Matrix x, double[] sum) {
      gather(sum, products.columns(), x.data(), cells, 2);
      for (int a = 0; a < size(); a++) {
        products.addTo(sum, -x.get(a, a), entry(a, a));
      }
    }

    private void gather(double[] out, int[] to, double[] in, int[] from, double factor) {
      double[] values = products.values();
      for (int k = 0; k < values.length; k++) {
        out[to[k]] += factor * values[k] * in[from[k]];
      }
    }
  }

  /**
   * The same cone with the same Gram matrices at interpolation points, where an engine can factor
   * its Hessian. Its rows are an invertible M times the coordinates, so H⁻¹ = Mᵀ H_twin⁻¹ M.
   *
   * @param form the coordinates, on the twin's grid
   */
  public record Twin(WeightedCone cone, RowMap a, NormalForm form) {
    /** M X. */
    public Matrix toRows(Matrix coordinates) {
      return a.times(
          coordinates.mapColumns(cone.points(), x -> form.grid().values(form.expand(x))));
    }

    /** Mᵀ Y. */
    public Matrix toCoordinates(Matrix functionals) {
      return functionals.mapColumns(
          form.size(), y -> form.restrict(form.grid().moments(a.transposeTimes(y))));
    }
  }
}
