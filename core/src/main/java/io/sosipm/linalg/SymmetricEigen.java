package io.sosipm.linalg;

import org.netlib.util.intW;

/** A = V diag(values) Vᵀ, with the values ascending. Only A's lower triangle is read. */
public record SymmetricEigen(double[] values, Matrix vectors) {
  /** Decomposes a copy of A, by divide and conquer. */
  public static SymmetricEigen of(Matrix a) {
    return overwriting(a.copy());
  }

  /** Decomposes A, which becomes the matrix of vectors. */
  public static SymmetricEigen overwriting(Matrix a) {
    int n = a.rows();
    return new SymmetricEigen(dsyevd("V", a, 1 + 70 * n + 2 * n * n), a);
  }

  /** The eigenvalues alone, ascending. */
  public static double[] valuesOf(Matrix a) {
    return dsyevd("N", a.copy(), 1 + 70 * a.rows());
  }

  private static double[] dsyevd(String job, Matrix a, int workLength) {
    int n = a.rows();
    if ((n == 1 || n == 2) && Double.isFinite(a.maxAbs())) {
      return Tiny.eigen(a.data());
    }
    double[] values = new double[n];
    intW info = new intW(0);
    if (n > 0) {
      int[] integers = new int[3 + 5 * n];
      Netlib.lapack(
          lapack ->
              lapack.dsyevd(
                  job,
                  "L",
                  n,
                  a.data(),
                  n,
                  values,
                  Scratch.first(workLength),
                  workLength,
                  integers,
                  integers.length,
                  info));
    }
    if (info.val != 0) {
      throw new NumericalException("an eigendecomposition did not converge");
    }
    return values;
  }
}
