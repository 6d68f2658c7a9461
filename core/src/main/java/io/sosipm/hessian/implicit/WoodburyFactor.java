package io.sosipm.hessian.implicit;

import io.sosipm.linalg.Blas;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Partition;
import io.sosipm.linalg.TiledSymmetric;
import io.sosipm.linalg.Tiling;
import io.sosipm.linalg.Vectors;
import java.util.List;
import java.util.Optional;

/**
 * The inverse of H(V) + B Bᵀ, where H(V) = H₀ − Z K Zᵀ is the Hessian at the surrogates. It is the
 * paper's update, from a base that costs next to nothing.
 *
 * <p>The core K⁻¹ − ZᵀH₀⁻¹Z has a negative definite part −P for what adds to H₀, which is B and the
 * outliers above the base. Its Schur complement is positive definite, so two Cholesky factors
 * serve.
 */
final class WoodburyFactor {
  private static final int TILE_SIZE = 384;

  private final BaseFactor base;
  private final Tangents z;
  private final Matrix border;
  private final Matrix adding;

  /** The factor of P, inverted, times the core's rectangle beside P. */
  private final Matrix coupling;

  private final TiledSymmetric complement;

  private final boolean definite;

  /**
   * The factor of about H(V) + shift × H₀ + B Bᵀ; empty if rounding has spoilt the core's signs.
   */
  static Optional<WoodburyFactor> of(
      Partition rows,
      BaseFactor base,
      Tangents z,
      List<Surrogate> terms,
      Matrix border,
      double shift) {
    return Optional.of(new WoodburyFactor(rows, base, z, terms, border, shift))
        .filter(factor -> factor.definite);
  }

  private WoodburyFactor(
      Partition rows,
      BaseFactor base,
      Tangents z,
      List<Surrogate> terms,
      Matrix border,
      double shift) {
    this.base = base;
    this.z = z;
    this.border = border;
    Matrix core = z.negatedGram(rows, base);
    for (int i = 0; i < terms.size(); i++) {
      addInverseKernel(core, i, terms.get(i), 1 + shift);
    }
    int rising = z.rising();
    int count = z.count();
    int free = border.columns();
    Matrix solved = border.mapColumns(border.rows(), base::solve);
    Matrix cross = solved.mapColumns(count, z::transposeTimes);
    adding =
        Matrix.zeros(free + rising, free + rising)
            .setBlock(0, 0, border.transposeTimes(solved).addDiagonal(1, Vectors.filled(free, 1)))
            .setBlock(free, 0, cross.rowRange(0, rising))
            .setBlock(free, free, core.block(0, rising, 0, rising).scale(-1));
    boolean negative = Blas.cholesky(adding);
    Matrix beside =
        cross.rowRange(rising, count).scale(-1).beside(core.block(rising, count, 0, rising));
    Blas.solveRight(adding, true, beside);
    coupling = beside;
    Tiling tiling = Tiling.even(count - rising, TILE_SIZE);
    complement = new TiledSymmetric(tiling);
    List<Matrix> bands = complement.split(coupling);
    definite =
        negative
            && complement.fillAndFactor(
                2.0 * coupling.columns(),
                (row, column, tile) -> {
                  tile.setBlock(
                      0,
                      0,
                      core.block(
                          rising + tiling.start(row),
                          rising + tiling.end(row),
                          rising + tiling.start(column),
                          rising + tiling.end(column)));
                  Blas.gemm(1, bands.get(row), false, bands.get(column), true, 1, tile);
                });
  }

  /** K⁻¹ is (W₀ + V)⁻¹ / d for each outlier. */
  private void addInverseKernel(Matrix core, int index, Surrogate term, double factor) {
    Matrix inverse = term.rank() == 0 ? term.y() : term.inverseSum();
    for (int l = 0; l < term.rank(); l++) {
      for (int b = 0; b < inverse.rows(); b++) {
        int column = z.column(index, b, l);
        for (int a = b; a < inverse.rows(); a++) {
          core.data()[z.column(index, a, l) + column * core.rows()] +=
              factor * inverse.get(a, b) / term.falls()[l];
        }
      }
    }
  }

  /** u + H₀⁻¹ [B Z] core⁻¹ [B Z]ᵀ u, for u = H₀⁻¹ r. */
  double[] solve(double[] right) {
    double[] u = base.solve(right);
    Matrix along =
        Matrix.ofColumn(
            Vectors.concatenated(List.of(border.transposeTimes(u), z.transposeTimes(u))));
    Matrix first = along.rowRange(0, adding.rows());
    Blas.solveLeft(adding, false, first);
    Matrix second =
        complement.solve(along.rowRange(adding.rows(), along.rows()).add(1, coupling.times(first)));
    first = coupling.transposeTimes(second).add(-1, first);
    Blas.solveLeft(adding, true, first);
    int free = border.columns();
    double[] change =
        z.times(
            Vectors.concatenated(
                List.of(first.rowRange(free, first.rows()).data(), second.data())));
    return Vectors.add(
        u, 1, base.solve(Vectors.add(change, 1, border.times(first.rowRange(0, free).data()))));
  }
}
