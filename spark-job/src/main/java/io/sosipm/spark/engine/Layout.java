package io.sosipm.spark.engine;

import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Tiling;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Two levels of blocks. A tile is the unit of BLAS calls and of ownership. A band of {@code
 * bandTiles} tiles is the unit of Spark jobs.
 *
 * @param lead the tiles by which the first band is shorter
 */
record Layout(Tiling tiling, int bandTiles, int lead) implements Serializable {
  Layout(Tiling tiling, int bandTiles) {
    this(tiling, bandTiles, 0);
  }

  /** The same tiles, in bands of which one begins at this tile. */
  Layout cutAt(int tile) {
    return new Layout(tiling, bandTiles, Math.floorMod(-tile, bandTiles));
  }

  int tiles() {
    return tiling.count();
  }

  int bands() {
    return (lead + tiles() + bandTiles - 1) / bandTiles;
  }

  /** A band's first tile. */
  int first(int band) {
    return Math.max(0, band * bandTiles - lead);
  }

  /** The tile after a band's last. */
  int end(int band) {
    return Math.min(tiles(), first(band + 1));
  }

  /** How one band is cut. */
  Tiling tilingOf(int band) {
    return new Tiling(tiling.end(end(band) - 1) - tiling.start(first(band)), tiling.tileSize());
  }

  int bandOf(int tile) {
    return (lead + tile) / bandTiles;
  }

  /** A copy of the rows of B that belong to a tile. */
  Matrix rows(Matrix b, int tile) {
    return b.rowRange(tiling.start(tile), tiling.end(tile));
  }

  /** Tiles of zeros in a band of columns, for some rows; optionally none above the diagonal. */
  List<Tile> zeros(List<Integer> rows, int band, boolean lowerOnly) {
    return panel(rows, band, lowerOnly, Map.of());
  }

  /** The lower tiles in a band of columns, for some rows: those given, and zeros for the rest. */
  List<Tile> lowerPanel(List<Integer> rows, int band, List<Tile> given) {
    return panel(rows, band, true, Tile.byPosition(given));
  }

  private List<Tile> panel(
      List<Integer> rows, int band, boolean lowerOnly, Map<Tile.Position, Matrix> given) {
    List<Tile> tiles = new ArrayList<>();
    for (int row : rows) {
      int end = lowerOnly ? Math.min(row + 1, end(band)) : end(band);
      for (int column = first(band); column < end; column++) {
        Matrix entries = given.get(new Tile.Position(row, column));
        tiles.add(
            entries == null ? Tile.zeros(tiling, row, column) : new Tile(row, column, entries));
      }
    }
    return tiles;
  }
}
