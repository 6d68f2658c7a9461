package io.sosipm.conic;

import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.sparse.IntList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * The rows that one Gram matrix X reaches. Each gains Σ value × (X_ab + X_ba) over its entries.
 *
 * @param rows ascending
 * @param starts where the entries of each row begin, and last their number
 * @param firsts the a of each entry
 * @param seconds its b
 */
public record GramRows(
    int size, int[] rows, int[] starts, int[] firsts, int[] seconds, double[] values)
    implements Serializable {

  /** Λ(y), in full. */
  public Matrix lambda(double[] y) {
    double[] m = new double[size * size];
    for (int r = 0; r < rows.length; r++) {
      double factor = y[rows[r]];
      for (int k = starts[r]; k < starts[r + 1]; k++) {
        m[firsts[k] + seconds[k] * size] += factor * values[k];
        m[seconds[k] + firsts[k] * size] += factor * values[k];
      }
    }
    return new Matrix(size, size, m);
  }

  /** Adds Λ*(X) to a vector. */
  public void addAdjoint(Matrix x, double[] sum) {
    double[] m = x.data();
    for (int r = 0; r < rows.length; r++) {
      double gain = 0;
      for (int k = starts[r]; k < starts[r + 1]; k++) {
        gain += values[k] * (m[firsts[k] + seconds[k] * size] + m[seconds[k] + firsts[k] * size]);
      }
      sum[rows[r]] += gain;
    }
  }

  /** Collects the entries of one matrix after another. */
  public static final class Builder {
    /** A sum this far below its terms has cancelled. */
    private static final double CANCELLED = 1e-13;

    private long[] keys = new long[64];
    private int[] cells = new int[64];
    private double[] values = new double[64];
    private int count;

    /** Adds value × X_ab to a row. All that one cell adds must come in one run. */
    public void add(int row, int cell, double value) {
      if (count == keys.length) {
        keys = Arrays.copyOf(keys, 2 * count);
        cells = Arrays.copyOf(cells, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
      }
      keys[count] = ((long) row << 32) | count;
      cells[count] = cell;
      values[count++] = value;
    }

    /** A matrix whose rows are each multiplied by a factor, and added to another row. */
    public GramRows mapped(GramRows gram, IntUnaryOperator target, IntToDoubleFunction factor) {
      long[] byCell = new long[gram.values.length];
      int[] rowOf = new int[byCell.length];
      for (int r = 0; r < gram.rows.length; r++) {
        for (int k = gram.starts[r]; k < gram.starts[r + 1]; k++) {
          byCell[k] = ((long) (gram.firsts[k] + gram.seconds[k] * gram.size) << 32) | k;
          rowOf[k] = gram.rows[r];
        }
      }
      Arrays.sort(byCell);
      for (long entry : byCell) {
        int row = rowOf[(int) entry];
        add(
            target.applyAsInt(row),
            (int) (entry >> 32),
            2 * factor.applyAsDouble(row) * gram.values[(int) entry]);
      }
      return build(gram.size);
    }

    /** The matrix of all entries since the last one. */
    public GramRows build(int size) {
      Arrays.sort(keys, 0, count);
      IntList rows = new IntList();
      IntList starts = new IntList();
      IntList firsts = new IntList();
      IntList seconds = new IntList();
      double[] sums = new double[count];
      for (int k = 0; k < count; ) {
        int row = (int) (keys[k] >> 32);
        int cell = cells[(int) keys[k]];
        double sum = 0;
        double magnitude = 0;
        for (; k < count && keys[k] >> 32 == row && cells[(int) keys[k]] == cell; k++) {
          sum += values[(int) keys[k]];
          magnitude += Math.abs(values[(int) keys[k]]);
        }
        if (Math.abs(sum) > CANCELLED * magnitude) {
          if (rows.size() == 0 || rows.get(rows.size() - 1) != row) {
            rows.add(row);
            starts.add(firsts.size());
          }
          sums[firsts.size()] = sum / 2;
          firsts.add(cell % size);
          seconds.add(cell / size);
        }
      }
      starts.add(firsts.size());
      count = 0;
      return new GramRows(
          size,
          rows.toArray(),
          starts.toArray(),
          firsts.toArray(),
          seconds.toArray(),
          Arrays.copyOf(sums, firsts.size()));
    }
  }
}
