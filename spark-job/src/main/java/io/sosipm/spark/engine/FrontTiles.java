package io.sosipm.spark.engine;

import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Tiling;
import io.sosipm.linalg.sparse.Assembly;
import io.sosipm.linalg.sparse.Elements;
import io.sosipm.linalg.sparse.Front;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A front's tiles on the grid. Its pivots are padded with the identity to whole tiles, and end
 * where a band ends.
 *
 * @param order that of the front, without the padding
 */
record FrontTiles(Layout layout, int pivots, int order) implements Serializable {
  /** What an executor makes the tiles from. */
  record Source(Assembly assembly, double[] floors) implements Serializable {}

  static FrontTiles of(Front front, Placement placement) {
    int tiles = new Tiling(front.pivots(), placement.tileSize()).count();
    int rest = front.order() - front.pivots();
    Layout layout =
        rest == 0
            ? placement.layout(front.order())
            : placement.layout(tiles * placement.tileSize() + rest).cutAt(tiles);
    return new FrontTiles(layout, front.pivots(), front.order());
  }

  /** The bands that are eliminated. */
  int pivotBands() {
    return layout.bandOf((pivots - 1) / layout.tiling().tileSize()) + 1;
  }

  private int padding() {
    return layout.tiling().length() - order;
  }

  /** The front's place for each index of a tile, or −1. */
  private IntStream places(int tile) {
    return IntStream.range(layout.tiling().start(tile), layout.tiling().end(tile))
        .map(index -> index < pivots ? index : index < pivots + padding() ? -1 : index - padding());
  }

  /** A share's lower tiles in one band of columns, with so many floors added to the pivots. */
  List<Tile> panel(Share share, int band, Elements elements, Source source, double floors) {
    List<Tile> tiles = new ArrayList<>();
    for (int column : share.gridColumns(layout.first(band), layout.end(band))) {
      LostShareException.throwIfCancelled();
      List<Integer> rows = share.gridRows(column, layout.tiles());
      int[] columnPlaces = places(column).toArray();
      Matrix strip =
          source.assembly.block(
              elements, rows.stream().flatMapToInt(this::places).toArray(), columnPlaces);
      int start = 0;
      for (int row : rows) {
        Matrix entries = strip.rowRange(start, start + layout.tiling().size(row));
        start += entries.rows();
        if (row == column) {
          entries.addDiagonal(
              1,
              Arrays.stream(columnPlaces)
                  .mapToDouble(
                      place -> place < 0 ? 1 : place < pivots ? floors * source.floors[place] : 0)
                  .toArray());
        }
        tiles.add(new Tile(row, column, entries));
      }
    }
    tiles.sort(Tile.ORDER);
    return tiles;
  }

  /** Copies a tile of the Schur complement into a packed lower triangle. */
  void pack(Tile tile, double[] update) {
    int top = layout.tiling().start(tile.row()) - padding() - pivots;
    int left = layout.tiling().start(tile.column()) - padding() - pivots;
    Matrix entries = tile.entries();
    for (int j = 0; j < entries.columns(); j++) {
      int first = tile.row() == tile.column() ? j : 0;
      System.arraycopy(
          entries.data(),
          first + j * entries.rows(),
          update,
          Assembly.packed(top + first, left + j, order - pivots),
          entries.rows() - first);
    }
  }

  /** Maps a vector of the front by a map of padded columns. */
  double[] padded(double[] x, UnaryOperator<Matrix> map) {
    double[] longer = Arrays.copyOf(Arrays.copyOf(x, pivots), order + padding());
    System.arraycopy(x, pivots, longer, pivots + padding(), order - pivots);
    double[] image = map.apply(Matrix.ofColumn(longer)).data();
    System.arraycopy(image, pivots + padding(), image, pivots, order - pivots);
    return Arrays.copyOf(image, order);
  }
}
