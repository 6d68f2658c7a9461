package io.sosipm.ipm;

import io.sosipm.linalg.Blas;
import io.sosipm.linalg.Lanczos;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Reals;
import io.sosipm.linalg.SymmetricEigen;
import io.sosipm.linalg.Vectors;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * One term's pair (X, S) in Nesterov-Todd form: X = G D Gᵀ and S = G⁻ᵀ D G⁻¹, with D diagonal. The
 * scaling is T = G Gᵀ. Directions are kept in the same basis, in which X = S = D.
 */
record Scaling(Reals root, double[] d) {
  private static final int SMALL = 40;

  /** X = ξ G Gᵀ and S = ζ (G Gᵀ)⁻¹. */
  static Scaling balanced(Reals root, double xi, double zeta) {
    return new Scaling(
        root.scaled(Math.pow(xi / zeta, 0.25)), Vectors.filled(root.rows(), Math.sqrt(xi * zeta)));
  }

  int size() {
    return d.length;
  }

  /** What G must gain for X to gain a tiny dX while D stays: G E, with D E + E D = dX. */
  Reals rootChange(Matrix dx) {
    Matrix e = dx.copy();
    for (int j = 0; j < size(); j++) {
      divideColumn(e.data(), j);
    }
    return root.times(e.mirrorLower());
  }

  /**
   * λ_min(D^-½ M D^-½), or a known negative value if that is less: D + αM stays definite for α
   * below −1/λ. For a small term, a factor shows more cheaply that it is no less.
   */
  double leastRelativeEigenvalue(Matrix direction, double known) {
    if (size() <= SMALL && Blas.cholesky(direction.copy().addDiagonal(-known, d))) {
      return known;
    }
    return Math.min(known, Lanczos.leastEigenvalue(direction, each(d, v -> 1 / Math.sqrt(v))));
  }

  private static double[] each(double[] values, DoubleUnaryOperator function) {
    double[] images = new double[values.length];
    for (int i = 0; i < images.length; i++) {
      images[i] = function.applyAsDouble(values[i]);
    }
    return images;
  }

  /** Mehrotra's target C for dX + dS, from DC + CD = 2σμI − 2D² − (dX dS + dS dX). */
  Matrix correctorTarget(double sigmaMu, Matrix dx, Matrix ds) {
    Matrix product = dx.times(ds);
    return target(sigmaMu, product.add(1, product.transposed()).scale(-1));
  }

  /** The same after the predictor, whose dX = −D − dS leaves just one symmetric product. */
  Matrix correctorTarget(double sigmaMu, Matrix predictedDs) {
    Matrix square = Matrix.zeros(size(), size());
    Blas.syrk(2, predictedDs, false, 0, square);
    return target(sigmaMu, square).add(1, predictedDs);
  }

  /** Solves DC + CD = 2σμI − 2D² + M in place, from M's lower triangle. */
  private Matrix target(double sigmaMu, Matrix m) {
    for (int j = 0; j < size(); j++) {
      divideColumn(m.data(), j);
      m.set(j, j, m.get(j, j) + sigmaMu / d[j] - d[j]);
    }
    return m.mirrorLower();
  }

  private void divideColumn(double[] entries, int column) {
    for (int i = column; i < d.length; i++) {
      entries[i + column * d.length] /= d[i] + d[column];
    }
  }

  /**
   * The pair after a step; empty if that leaves the cone. With X = R Rᵀ and Rᵀ S R = V E² Vᵀ, the
   * new G is G R V E^-½. Near the path all of E² is near μ, so squaring loses no digits, and a
   * symmetric eigensolver serves in place of an SVD.
   */
  Optional<Scaling> advance(double step, Matrix dx, Matrix ds) {
    if (size() == 1) {
      double x = d[0] + step * dx.get(0, 0);
      double s = d[0] + step * ds.get(0, 0);
      Matrix change = Matrix.ofColumn(new double[] {Math.sqrt(Math.sqrt(x / s))});
      return x > 0 && x * s > 0
          ? Optional.of(new Scaling(root.times(change), new double[] {Math.sqrt(x * s)}))
          : Optional.empty();
    }
    Matrix r = dx.copy().scale(step).addDiagonal(1, d);
    if (!Blas.cholesky(r)) {
      return Optional.empty();
    }
    Matrix product = ds.copy().scale(step).addDiagonal(1, d);
    Blas.congruence(r, product);
    SymmetricEigen eigen = SymmetricEigen.overwriting(product);
    if (!(eigen.values()[0] > 0)) {
      return Optional.empty();
    }
    double[] next = each(eigen.values(), Math::sqrt);
    Matrix change = eigen.vectors().scaleColumns(each(next, v -> 1 / Math.sqrt(v)));
    Blas.multiplyLeft(r, false, change.data(), size());
    return Optional.of(new Scaling(root.times(change), next));
  }
}
