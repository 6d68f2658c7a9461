package io.sosipm.hessian;

import io.sosipm.linalg.Blas;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Scratch;
import java.util.Arrays;
import java.util.List;

/** The kernel Σ_i f_i f_iᵀ ∘ (Q_i Q_iᵀ)^∘2, a tile at a time, for both engines. */
public final class HessianTiles {
  /** The entries that are multiplied, squared and summed in one go: two such arrays fit in L2. */
  private static final int STRIP_ENTRIES = 32 * 1024;

  private HessianTiles() {}

  /**
   * Overwrites a tile.
   *
   * @param rows each term's panel for the tile's rows
   * @param columns each term's panel for the tile's columns
   */
  public static void fill(List<ScaledPanel> rows, List<ScaledPanel> columns, Matrix tile) {
    int[] plain = new int[rows.size()];
    int count = 0;
    for (int term = 0; term < plain.length; term++) {
      if (isPlain(rows.get(term), columns.get(term))) {
        plain[count++] = term;
      }
    }
    setToPlainTerms(Arrays.copyOf(plain, count), rows, columns, tile);
    for (int term = 0; term < plain.length; term++) {
      if (!isPlain(rows.get(term), columns.get(term))) {
        addOnSupport(rows.get(term), columns.get(term), tile);
      }
    }
  }

  private static boolean isPlain(ScaledPanel left, ScaledPanel right) {
    return left.isPlain() && right.isPlain();
  }

  private static void setToPlainTerms(
      int[] terms, List<ScaledPanel> rows, List<ScaledPanel> columns, Matrix tile) {
    int height = tile.rows();
    int width = stripWidth(height);
    double[] product = Scratch.first(height * width);
    double[] sum = Scratch.second(height * width);
    for (int from = 0; from < tile.columns(); from += width) {
      int to = Math.min(tile.columns(), from + width);
      Arrays.fill(sum, 0, height * (to - from), 0);
      for (int term : terms) {
        Blas.innerProducts(
            rows.get(term).columns(), columns.get(term).columns().data(), from, to, product);
        for (int j = 0; j < to - from; j += 8) {
          addSquares(product, sum, j * height, Math.min(j + 8, to - from) * height);
        }
      }
      System.arraycopy(sum, 0, tile.data(), from * height, height * (to - from));
    }
  }

  private static int stripWidth(int height) {
    return Math.max(64, STRIP_ENTRIES / Math.max(1, height) / 8 * 8);
  }

  /** Both arrays share the index, which lets the compiler vectorise the loop. */
  private static void addSquares(double[] product, double[] sum, int from, int to) {
    for (int k = from; k < to; k++) {
      sum[k] += product[k] * product[k];
    }
  }

  /** Adds a term whose weight vanishes or is negative at some of the tile's points. */
  private static void addOnSupport(ScaledPanel left, ScaledPanel right, Matrix tile) {
    int height = left.support().length;
    int width = stripWidth(height);
    double[] product = Scratch.first(height * width);
    for (int from = 0; height > 0 && from < right.support().length; from += width) {
      int to = Math.min(right.support().length, from + width);
      Blas.innerProducts(left.columns(), right.columns().data(), from, to, product);
      for (int j = from; j < to; j++) {
        int column = right.support()[j] * tile.rows();
        scatterSquares(product, (j - from) * height, left, right.signs()[j], tile.data(), column);
      }
    }
  }

  private static void scatterSquares(
      double[] product, int from, ScaledPanel rows, double sign, double[] tile, int column) {
    int[] support = rows.support();
    double[] signs = rows.signs();
    for (int i = 0; i < support.length; i++) {
      tile[column + support[i]] += sign * signs[i] * product[from + i] * product[from + i];
    }
  }

  /**
   * Adds its part of B Bᵀ to a tile, from B's rows cut as the tiles are, and shifts the diagonal.
   */
  static void finish(List<Matrix> borders, double shift, int row, int column, Matrix tile) {
    Blas.gemm(1, borders.get(row), false, borders.get(column), true, 1, tile);
    if (row == column) {
      shiftDiagonal(tile, shift);
    }
  }

  /** Multiplies a diagonal tile's diagonal by 1 + shift. An empty row gets a one. */
  public static void shiftDiagonal(Matrix tile, double shift) {
    for (int i = 0; i < tile.rows(); i++) {
      double entry = tile.get(i, i);
      tile.set(i, i, entry == 0 ? 1 : entry * (1 + shift));
    }
  }
}
