package io.sosipm.hessian.implicit;

import io.sosipm.conic.CoefficientCone;
import io.sosipm.linalg.Blas;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.UpperProducts;
import java.util.List;

/**
 * One term's Λ and Λ*, between products of order L. A step of conjugate gradients takes several, so
 * they share two work matrices, and only one thread may call them at a time.
 */
final class TermMaps {
  private final CoefficientCone.Gram gram;
  private final Matrix lifted;
  private final Matrix image;

  TermMaps(CoefficientCone.Gram gram) {
    this.gram = gram;
    lifted = Matrix.zeros(gram.size(), gram.size());
    image = Matrix.zeros(gram.size(), gram.size());
  }

  /** Σ Λ_i*(W_i Λ_i(y) W_i), for symmetric W_i. */
  static double[] hessianTimes(List<TermMaps> terms, List<Matrix> scalings, double[] y) {
    double[] sum = new double[y.length];
    for (int i = 0; i < terms.size(); i++) {
      TermMaps term = terms.get(i);
      term.addAdjoint(scalings.get(i), term.gram.lambda(y, term.lifted), sum);
    }
    return sum;
  }

  int size() {
    return gram.size();
  }

  /** AᵀΛ(y)A, exactly symmetric. */
  Matrix lambda(Matrix a, double[] y) {
    return UpperProducts.congruence(a, gram.lambda(y, lifted), Matrix.zeros(size(), size()))
        .mirrorUpper();
  }

  /** Adds Λ*(AᵀXA) to a vector. */
  void addAdjoint(Matrix a, Matrix x, double[] sum) {
    gram.addAdjoint(UpperProducts.congruence(a, x, image), sum);
  }

  /** YᵀΛ(u). */
  Matrix along(Matrix y, double[] u) {
    return y.transposeTimes(gram.lambda(u, lifted));
  }

  /** Adds Λ*(N Yᵀ + Y Nᵀ) to a vector. */
  void addAdjointOfPair(Matrix n, Matrix y, double[] sum) {
    Blas.gemm(1, n.beside(y), false, y.beside(n), true, 0, image);
    gram.addAdjoint(image, sum);
  }
}
