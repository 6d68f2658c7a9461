package io.sosipm.hessian;

import io.sosipm.conic.RowMap;
import io.sosipm.linalg.Blas;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.TiledSymmetric;
import io.sosipm.linalg.Tiling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One block's Hessian in this JVM. Its tiles are allocated once, and factored in place. */
final class LocalHessian implements BlockHessian {
  private final LocalPanels panels;
  private final RowMap a;
  private final TiledSymmetric kernel;

  /** The kernel itself where A = I. */
  private final TiledSymmetric hessian;

  LocalHessian(LocalPanels panels, RowMap a, Tiling rowTiling) {
    this.panels = panels;
    this.a = a;
    kernel = new TiledSymmetric(panels.tiling());
    hessian = a instanceof RowMap.Identity ? kernel : new TiledSymmetric(rowTiling);
  }

  @Override
  public void setScaling(List<Matrix> roots) {
    panels.setScaling(roots);
  }

  @Override
  public List<Matrix> lambda(double[] s) {
    return panels.lambda(s);
  }

  @Override
  public double[] adjoint(List<Matrix> x) {
    return panels.adjoint(x);
  }

  @Override
  public double[] adjointOfDiagonals(List<double[]> d) {
    return panels.adjointOfDiagonals(d);
  }

  @Override
  public double kernelTrace() {
    return panels.kernelTrace();
  }

  @Override
  public Matrix az(HessianChange change) {
    return change.az(a);
  }

  @Override
  public Optional<HessianFactor> factor(Matrix border, double shift) {
    List<Matrix> borders = hessian.split(border);
    TiledSymmetric.TileAction finish =
        (row, column, tile) -> HessianTiles.finish(borders, shift, row, column, tile);
    double kernelFlops = 8 + 2.0 * panels.rank();
    boolean definite;
    if (a instanceof RowMap.Identity) {
      definite =
          hessian.fillAndFactor(
              kernelFlops,
              (row, column, tile) -> {
                fillKernel(row, column, tile);
                finish.apply(row, column, tile);
              });
    } else {
      kernel.forEachTile(kernelFlops, this::fillKernel);
      if (a instanceof RowMap.Reflected reflected) {
        reflect(reflected);
      } else {
        multiplyByRows();
      }
      definite = hessian.fillAndFactor(2.0 * border.columns(), finish);
    }
    return definite ? Optional.of(new LocalFactor(hessian, panels, a)) : Optional.empty();
  }

  private void fillKernel(int row, int column, Matrix tile) {
    HessianTiles.fill(panels.ofTile(row), panels.ofTile(column), tile);
  }

  /** hessian ← A kernel Aᵀ, by a correction of low rank. */
  private void reflect(RowMap.Reflected rows) {
    Tiling tiling = hessian.tiling();
    Matrix w = rows.q().partner(kernel.times(rows.q().v()));
    hessian.forEachTile(
        4.0 * w.columns(),
        (row, column, tile) -> {
          copyKernel(rows.offset() + tiling.start(row), rows.offset() + tiling.start(column), tile);
          rows.reflect(w, tiling.start(row), tiling.start(column), tile);
        });
  }

  /** Fills a tile with the kernel's entries from (top, left) on, but for its upper tiles. */
  private void copyKernel(int top, int left, Matrix tile) {
    Tiling cut = kernel.tiling();
    Arrays.fill(tile.data(), 0);
    for (int j = 0; j < tile.columns(); j++) {
      int column = (left + j) / cut.tileSize();
      int at = Math.max(top, cut.start(column));
      while (at < top + tile.rows()) {
        int row = at / cut.tileSize();
        int end = Math.min(cut.end(row), top + tile.rows());
        int from = (left + j - cut.start(column)) * cut.size(row) + at - cut.start(row);
        System.arraycopy(
            kernel.tile(row, column).data(),
            from,
            tile.data(),
            j * tile.rows() + at - top,
            end - at);
        at = end;
      }
    }
  }

  /** hessian ← A kernel Aᵀ, a column of tiles at a time. */
  private void multiplyByRows() {
    Tiling tiling = hessian.tiling();
    List<Matrix> parts =
        IntStream.range(0, tiling.count())
            .mapToObj(i -> a.block(tiling.start(i), tiling.end(i), 0, a.points()))
            .toList();
    for (int j = 0; j < tiling.count(); j++) {
      int column = j;
      Matrix product = kernel.times(parts.get(column).transposed());
      Parallel.forEach(
          tiling.count() - column,
          2.0 * product.data().length * tiling.length(),
          i ->
              Blas.gemm(
                  1,
                  parts.get(column + i),
                  false,
                  product,
                  false,
                  0,
                  hessian.tile(column + i, column)));
    }
  }

  @Override
  public void close() {
    // The tiles are on the heap, and go with this object.
  }
}
