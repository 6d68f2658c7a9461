package io.sosipm.spark.engine;

import io.sosipm.hessian.HessianTiles;
import io.sosipm.linalg.Parallel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * K = Σ_i f_i f_iᵀ ∘ (Q_i Q_iᵀ)^∘2 on the grid. It is never stored: a task computes the tiles that
 * it needs.
 */
record KernelTiles(List<ScaledRows.Band> q, Layout layout) implements Serializable {
  /** Adds one tile of K times some tile of another matrix to a tile of their product. */
  @FunctionalInterface
  interface Product {
    void add(Tile kernel, Tile sum);
  }

  /** A share's tiles in one band of columns, on and below the diagonal. */
  List<Tile> lower(int band, Share share) {
    List<ScaledRows.Row> columns = q.get(band).gridColumns(share);
    List<Tile> tiles = new ArrayList<>();
    for (ScaledRows.Band below : q.subList(band, q.size())) {
      for (ScaledRows.Row row : below.gridRows(share)) {
        List<ScaledRows.Row> left = columns.stream().filter(c -> c.tile() <= row.tile()).toList();
        tiles.addAll(Parallel.map(left.size(), Double.MAX_VALUE, k -> tile(row, left.get(k))));
      }
    }
    return tiles;
  }

  /**
   * A share's part of a product K X, for {@link RowExchange#sum}.
   *
   * @param zeros the tiles of one row of the product
   */
  List<Tile> times(Share share, IntFunction<List<Tile>> zeros, Product product) {
    List<ScaledRows.Row> columns =
        q.stream().flatMap(band -> band.gridColumns(share).stream()).toList();
    List<ScaledRows.Row> rows = q.stream().flatMap(band -> band.gridRows(share).stream()).toList();
    IntFunction<List<Tile>> rowOfProduct =
        k -> {
          List<Tile> sums = zeros.apply(rows.get(k).tile());
          for (ScaledRows.Row column : columns) {
            Tile kernel = tile(rows.get(k), column);
            sums.forEach(sum -> product.add(kernel, sum));
          }
          return sums;
        };
    return Parallel.map(rows.size(), Double.MAX_VALUE, rowOfProduct).stream()
        .flatMap(List::stream)
        .toList();
  }

  private Tile tile(ScaledRows.Row row, ScaledRows.Row column) {
    LostShareException.throwIfCancelled();
    Tile tile = Tile.zeros(layout.tiling(), row.tile(), column.tile());
    HessianTiles.fill(row.terms(), column.terms(), tile.entries());
    return tile;
  }
}
