package io.sosipm.spark.engine;

import io.sosipm.linalg.Blas;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.TiledInversion;
import io.sosipm.linalg.TiledSymmetric;
import io.sosipm.linalg.Tiling;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The Cholesky factor L_JJ of one band's diagonal block.
 *
 * @param first the band's first tile
 * @param tiling how the block is cut
 * @param tiles the lower tiles, row by row
 */
record Pivot(int first, Tiling tiling, List<Matrix> tiles) implements Serializable {
  /** Factors a copy of a band's lower diagonal tiles; empty if a pivot is not positive. */
  static Optional<Pivot> factor(Layout layout, int band, List<Tile> block) {
    int first = layout.first(band);
    TiledSymmetric factor = new TiledSymmetric(layout.tilingOf(band));
    for (Tile tile : block) {
      factor.tile(tile.row() - first, tile.column() - first).setBlock(0, 0, tile.entries());
    }
    if (!factor.factor()) {
      return Optional.empty();
    }
    List<Matrix> tiles = new ArrayList<>();
    for (int row = 0; row < factor.tiling().count(); row++) {
      for (int column = 0; column <= row; column++) {
        tiles.add(factor.tile(row, column));
      }
    }
    return Optional.of(new Pivot(first, factor.tiling(), tiles));
  }

  /** Joins what {@link #rowsOf} gave for all shares. */
  static Pivot of(Layout layout, int band, List<Tile> factored) {
    List<Matrix> tiles = factored.stream().sorted(Tile.ORDER).map(Tile::entries).toList();
    return new Pivot(layout.first(band), layout.tilingOf(band), tiles);
  }

  /** The tiles in a share's rows. */
  List<Tile> rowsOf(Share share) {
    List<Tile> own = new ArrayList<>();
    for (int row : share.rows(first, first + tiling.count())) {
      for (int column = first; column <= row; column++) {
        own.add(new Tile(row, column, tile(row - first, column - first)));
      }
    }
    return own;
  }

  /** A hash of the diagonal, where any difference in rounding shows. It is never zero. */
  long digest() {
    long hash = 0;
    for (int i = 0; i < tiling.count(); i++) {
      for (double entry : tile(i, i).diagonalEntries()) {
        hash = (hash + Double.doubleToLongBits(entry)) * 0x9E3779B97F4A7C15L;
      }
    }
    return hash | 1;
  }

  double entries() {
    return 0.5 * tiling.length() * tiling.length();
  }

  /** B_J ← L_JJ⁻¹ B_J, given all of B by rows of tiles. */
  void forward(List<Matrix> b) {
    for (int i = 0; i < tiling.count(); i++) {
      for (int k = 0; k < i; k++) {
        Blas.gemm(-1, tile(i, k), false, b.get(first + k), false, 1, b.get(first + i));
      }
      Blas.solveLeft(tile(i, i), false, b.get(first + i));
    }
  }

  /** B_J ← L_JJ⁻ᵀ B_J, given all of B by rows of tiles. */
  void backward(List<Matrix> b) {
    for (int i = tiling.count() - 1; i >= 0; i--) {
      Blas.solveLeft(tile(i, i), true, b.get(first + i));
      for (int k = 0; k < i; k++) {
        Blas.gemm(-1, tile(i, k), true, b.get(first + i), false, 1, b.get(first + k));
      }
    }
  }

  /** C ← C L_JJ⁻ᵀ for tiles in this band of columns. A row may leave out zeros at its start. */
  List<Tile> divide(List<Tile> c) {
    List<List<Tile>> rows = List.copyOf(Tile.grouped(c, Tile::row).values());
    Parallel.forEach(rows.size(), Double.MAX_VALUE, k -> divideRow(rows.get(k)));
    return c;
  }

  private void divideRow(List<Tile> row) {
    for (int j = 0; j < row.size(); j++) {
      int column = row.get(j).column() - first;
      Matrix entries = row.get(j).entries();
      for (Tile done : row.subList(0, j)) {
        Blas.gemm(-1, done.entries(), false, tile(column, done.column() - first), true, 1, entries);
      }
      Blas.solveRight(tile(column, column), true, entries);
    }
  }

  /** (L_JJ L_JJᵀ)⁻¹. */
  TiledSymmetric inverse() {
    TiledSymmetric inverse = new TiledSymmetric(tiling);
    inverse.forEachTile(1, (row, column, copy) -> copy.setBlock(0, 0, tile(row, column)));
    TiledInversion.invert(inverse);
    return inverse;
  }

  private Matrix tile(int row, int column) {
    return tiles.get(row * (row + 1) / 2 + column);
  }
}
