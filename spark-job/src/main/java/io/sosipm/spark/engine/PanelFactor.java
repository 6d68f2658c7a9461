package io.sosipm.spark.engine;

import io.sosipm.linalg.Matrix;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A Cholesky factor L. The driver has the diagonal blocks, so a triangular solve takes one job for
 * each panel below them, and only vectors move.
 *
 * @param panels L[J+1:, J] for each band J but the last, on the grid
 * @param pivots L_JJ for each band
 */
record PanelFactor(
    Workers workers, Layout layout, List<TileMatrix> panels, List<Pivot> pivots, Scope scope)
    implements Held {
  /** The doubles of a right-hand side that go through the jobs together. */
  private static final int BATCH_ENTRIES = 4 << 20;

  /** (L Lᵀ)⁻¹ B. */
  Matrix solve(Matrix b) {
    return inBatches(
        b,
        x -> {
          forward(x);
          backward(x);
        });
  }

  /** L⁻¹ B or L⁻ᵀ B. Where only the first bands were factored, L goes on as the identity. */
  Matrix substitute(Matrix b, boolean transposed) {
    return inBatches(b, transposed ? this::backward : this::forward);
  }

  private Matrix inBatches(Matrix b, Consumer<List<Matrix>> change) {
    Matrix solution = Matrix.zeros(b.rows(), b.columns());
    int batch = Math.max(1, BATCH_ENTRIES / Math.max(1, b.rows()));
    for (int from = 0; from < b.columns(); from += batch) {
      Matrix columns = b.columnRange(from, Math.min(b.columns(), from + batch));
      List<Matrix> parts =
          IntStream.range(0, layout.tiles()).mapToObj(tile -> layout.rows(columns, tile)).toList();
      change.accept(parts);
      for (int tile = 0; tile < parts.size(); tile++) {
        solution.setBlock(layout.tiling().start(tile), from, parts.get(tile));
      }
    }
    return solution;
  }

  private void forward(List<Matrix> x) {
    for (int band = 0; band < pivots.size(); band++) {
      pivots.get(band).forward(x);
      if (band < panels.size()) {
        subtract(band, false, x);
      }
    }
  }

  private void backward(List<Matrix> x) {
    for (int band = pivots.size() - 1; band >= 0; band--) {
      if (band < panels.size()) {
        subtract(band, true, x);
      }
      pivots.get(band).backward(x);
    }
  }

  /** x[J+1:] −= L[J+1:, J] x_J, or transposed, x_J −= L[J+1:, J]ᵀ x[J+1:]. */
  private void subtract(int band, boolean transposed, List<Matrix> x) {
    TileMatrix panel = panels.get(band);
    int from = transposed ? layout.end(band) : layout.first(band);
    int to = transposed ? layout.tiles() : layout.end(band);
    String job = (transposed ? "back" : "forward") + " substitution, panel " + (band + 1);
    try (Shipped<List<Matrix>> known = workers.ship(x.subList(from, to))) {
      Share.Task<List<Tile>> products =
          share -> TileProducts.timesColumns(panel.read(share), transposed, known.value(), from);
      for (Tile product : workers.collect(job, products)) {
        x.get(product.row()).add(-1, product.entries());
      }
    }
  }

  @Override
  public void close() {
    scope.close();
  }
}
