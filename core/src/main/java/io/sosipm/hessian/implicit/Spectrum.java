package io.sosipm.hessian.implicit;

import io.sosipm.linalg.Cholesky;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.Partition;
import io.sosipm.linalg.SymmetricEigen;
import io.sosipm.linalg.UpperProducts;
import io.sosipm.linalg.Vectors;
import java.util.Arrays;

/**
 * One term's scaling W = G Gᵀ, seen from a base B Bᵀ that is block diagonal by parities: W = E
 * diag(w) Eᵀ with E = B P and P orthogonal. Where the relaxation is tight, all but a few of the w
 * are alike.
 *
 * @param whitened B⁻¹G
 * @param vectors P
 */
record Spectrum(ParityBlocks root, Matrix whitened, Matrix vectors, double[] values) {
  /** In the next base, no eigenvalue counts as further than this factor from the bulk. */
  private static final double CLIP = 5;

  /** The spectrum of G, from the root B of a base. */
  static Spectrum of(ParityBlocks root, Matrix g) {
    Matrix whitened = inverse(root).times(g);
    SymmetricEigen eigen =
        SymmetricEigen.overwriting(UpperProducts.gram(whitened.transposed()).mirrorUpper());
    double least = Math.ulp(Vectors.maxAbs(eigen.values()));
    return new Spectrum(
        root,
        whitened,
        eigen.vectors(),
        Arrays.stream(eigen.values()).map(w -> Math.max(least, w)).toArray());
  }

  /** The root of W's own blocks, which is a first base. */
  static ParityBlocks blocksOf(Partition classes, Matrix g) {
    Matrix transposed = g.transposed();
    return ParityBlocks.of(
        classes,
        c -> {
          int[] members = classes.members()[c];
          if (members.length == 1) {
            return Matrix.ofColumn(new double[] {Vectors.norm(transposed.column(members[0]))});
          }
          return Cholesky.withRidge(g.selectRows(members).timesOwnTranspose())
              .orElseThrow(() -> new NumericalException("a scaling is not finite"))
              .lower();
        });
  }

  static ParityBlocks inverse(ParityBlocks root) {
    return root.map(b -> 1 / b, lower -> new Cholesky(lower).inverseRoot().transposed());
  }

  int size() {
    return values.length;
  }

  /** How far an eigenvalue lies from the median, as a logarithm. */
  double distance(int index) {
    return Math.abs(Math.log(values[index] / values[size() / 2]));
  }

  /** The geometric mean of all eigenvalues but some. */
  double bulk(int[] outliers) {
    double all = Arrays.stream(values).map(Math::log).sum();
    double far = Arrays.stream(outliers).mapToDouble(k -> Math.log(values[k])).sum();
    return Math.exp((all - far) / (size() - outliers.length));
  }

  /** The root of a better base: the blocks of W, with its outliers put back into the bulk. */
  ParityBlocks nextRoot() {
    double median = values[size() / 2];
    double[] clipped = new double[size()];
    Arrays.setAll(
        clipped,
        k ->
            Math.sqrt(
                distance(k) > 2 * Math.log(CLIP)
                    ? median
                    : Math.max(median / CLIP, Math.min(median * CLIP, values[k]))));
    return blocksOf(root.classes(), root.times(vectors.copy().scaleColumns(clipped)));
  }
}
