package io.sosipm.relax.sparse;

import io.sosipm.conic.GramRows;
import io.sosipm.conic.SparseColumn;
import io.sosipm.conic.SparseProgram;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Vectors;
import io.sosipm.linalg.sparse.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * A program after a {@link RowMerger}, without the rows, matrices and columns that have nothing
 * left.
 */
public final class MergedProgram {
  private final SparseProgram whole;
  private final RowMerger merger;
  private final int[] rowOf;
  private final IntList keptGrams = new IntList();
  private final IntList keptColumns = new IntList();
  private final SparseProgram program;
  private final double offset;
  private boolean loose;

  /** Merges a program whose Gram matrices have no cost. */
  MergedProgram(SparseProgram whole) {
    this.whole = whole;
    int cost = whole.rows();
    merger = new RowMerger(cost, whole.free(), whole.freeCost());
    BitSet gone = new BitSet();
    Arrays.stream(merger.eliminated()).forEach(gone::set);
    rowOf = new int[cost + 1];
    int rows = 0;
    for (int row = 0; row <= cost; row++) {
      rowOf[row] = merger.target(row) == row ? rows++ : -1;
    }
    double[] b = new double[rows];
    for (int row = 0; row < cost; row++) {
      b[target(row)] += merger.factor(row) * whole.b()[row];
    }
    offset = -b[rows - 1];
    List<SparseColumn> free = new ArrayList<>();
    double[] prices = new double[whole.free().size()];
    for (int j = gone.nextClearBit(0); j < prices.length; j = gone.nextClearBit(j + 1)) {
      SortedMap<Integer, Double> entries = merger.merged(whole.free().get(j), whole.freeCost()[j]);
      SparseColumn column = SparseColumn.of(entries.headMap(cost));
      Arrays.setAll(column.rows(), k -> rowOf[column.rows()[k]]);
      if (column.rows().length > 0) {
        prices[free.size()] = entries.getOrDefault(cost, 0.0);
        free.add(column);
        keptColumns.add(j);
      } else {
        loose |= entries.containsKey(cost);
      }
    }
    program =
        new SparseProgram(
            grams(), free, Arrays.copyOf(b, rows - 1), Arrays.copyOf(prices, free.size()));
  }

  private int target(int row) {
    return rowOf[merger.target(row)];
  }

  private List<GramRows> grams() {
    List<GramRows> kept = new ArrayList<>();
    GramRows.Builder builder = new GramRows.Builder();
    for (int i = 0; i < whole.grams().size(); i++) {
      GramRows gram = builder.mapped(whole.grams().get(i), this::target, merger::factor);
      if (gram.rows().length > 0) {
        kept.add(gram);
        keptGrams.add(i);
      }
    }
    return kept;
  }

  public SparseProgram program() {
    return program;
  }

  /** The constant in its cost. */
  public double offset() {
    return offset;
  }

  /** Whether some variable that is in no row has a cost. */
  public boolean isLoose() {
    return loose;
  }

  /** The R_i of X_i = R_i R_iᵀ before merging, from those after it. */
  public List<Matrix> roots(List<Matrix> solved) {
    Matrix[] roots = new Matrix[whole.grams().size()];
    for (int k = 0; k < solved.size(); k++) {
      roots[keptGrams.get(k)] = solved.get(k);
    }
    return IntStream.range(0, roots.length)
        .mapToObj(i -> roots[i] != null ? roots[i] : Matrix.zeros(whole.grams().get(i).size(), 1))
        .toList();
  }

  /** All free variables, from those that were solved for and the Gram matrices before merging. */
  public double[] variables(double[] solved, List<Matrix> roots) {
    double[] z = new double[whole.free().size()];
    double[] rest = new double[whole.rows()];
    for (int i = 0; i < roots.size(); i++) {
      whole.grams().get(i).addAdjoint(roots.get(i).timesOwnTranspose(), rest);
    }
    for (int k = 0; k < solved.length; k++) {
      z[keptColumns.get(k)] = solved[k];
      whole.free().get(keptColumns.get(k)).addTo(rest, solved[k]);
    }
    merger.substitute(Vectors.plus(whole.b(), -1, rest), z);
    return z;
  }

  /**
   * The functional −y on the rows before merging.
   *
   * @param price 1 for a solution, and 0 for a ray
   */
  public double[] moments(double[] y, double price) {
    double[] moments = new double[whole.rows()];
    Arrays.setAll(
        moments, row -> merger.factor(row) * (target(row) == y.length ? price : -y[target(row)]));
    return moments;
  }
}
