package io.sosipm.hessian.implicit;

import io.sosipm.linalg.Blas;
import io.sosipm.linalg.Cholesky;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Vectors;
import java.util.Arrays;

/**
 * What stands for one term's scaling W in the preconditioner: V = W₀ − Y diag(d) Yᵀ. The base W₀ is
 * block diagonal, YᵀW₀⁻¹Y = I, and V agrees with W along Y.
 *
 * @param falls the d, in ascending order; each is below 1, and negative where W exceeds the base
 * @param repair G⁻¹ V
 */
record Surrogate(
    ParityBlocks base, ParityBlocks inverseBase, Matrix y, double[] falls, Matrix repair) {
  /**
   * Keeps some eigenvalues of a spectrum, and puts their mean for the others.
   *
   * @param outliers the largest first
   */
  static Surrogate of(Spectrum spectrum, int[] outliers) {
    int size = spectrum.size();
    double tau = spectrum.bulk(outliers);
    // G = E O, and the rows of O give small eigenvalues more digits than the eigensolver does.
    Matrix o = spectrum.whitened().transposeTimes(spectrum.vectors());
    double[] w = new double[size];
    Arrays.setAll(w, k -> Math.pow(Vectors.norm(o.column(k)), 2));
    double[] ratios = new double[size];
    Arrays.setAll(ratios, k -> tau / w[k]);
    double[] falls = new double[outliers.length];
    for (int l = 0; l < falls.length; l++) {
      falls[l] = 1 - w[outliers[l]] / tau;
      ratios[outliers[l]] = 1;
    }
    Matrix e = spectrum.root().times(spectrum.vectors());

    return new Surrogate(
        spectrum.root().map(b -> tau * b * b, root -> root.timesOwnTranspose().scale(tau)),
        spectrum
            .root()
            .map(
                b -> 1 / (tau * b * b),
                root -> new Cholesky(root).inverseRoot().timesOwnTranspose().scale(1 / tau)),
        Matrix.ofColumns(size, Arrays.stream(outliers).mapToObj(e::column).toList())
            .scale(Math.sqrt(tau)),
        falls,
        o.scaleColumns(ratios).timesTranspose(e));
  }

  int rank() {
    return falls.length;
  }

  /** (W₀ + V)⁻¹. With N = M Y, ⟨M, V M V⟩ is ⟨M, W₀ M W₀⟩ less Σ d_l N_lᵀ (W₀ + V) N_l. */
  Matrix inverseSum() {
    Matrix dual = inverseBase.times(y);
    double[] weights = Arrays.stream(falls).map(d -> 1 / (2 - d) - 0.5).toArray();
    Matrix sum = inverseBase.times(Matrix.identity(y.rows())).scale(0.5);
    Blas.gemm(1, dual.copy().scaleColumns(weights), false, dual, true, 1, sum);
    return sum;
  }
}
