package io.sosipm.linalg;

import java.util.Optional;
import org.netlib.util.intW;

/**
 * Single-threaded BLAS calls that work in place on whole matrices. Triangular and symmetric
 * matrices are read from, and written to, their lower triangles.
 */
public final class Blas {
  /** Up to here, a product for each column is faster than dgemm, which first copies A. */
  private static final int FEW_COLUMNS = 3;

  private Blas() {}

  /** Loads the library, and names it: {@code openblas} if bundled, {@code java} if none loaded. */
  public static String library() {
    return Netlib.LIBRARY.name();
  }

  /** For users: why the preferred libraries did not load. Empty if the first choice did. */
  public static Optional<String> warning() {
    return Netlib.LIBRARY.warning();
  }

  /** C ← α op(A) op(B) + β C. */
  public static void gemm(
      double alpha, Matrix a, boolean transA, Matrix b, boolean transB, double beta, Matrix c) {
    gemmColumns(alpha, a, transA, b, transB, beta, c, 0, c.columns());
  }

  /** As {@link #gemm}, for the columns of C from {@code from} up to {@code to}. */
  static void gemmColumns(
      double alpha,
      Matrix a,
      boolean transA,
      Matrix b,
      boolean transB,
      double beta,
      Matrix c,
      int from,
      int to) {
    int inner = transA ? a.rows() : a.columns();
    if (inner != (transB ? b.columns() : b.rows())
        || c.rows() != (transA ? a.columns() : a.rows())
        || c.columns() != (transB ? b.rows() : b.columns())) {
      throw new IllegalArgumentException("cannot multiply " + a + " by " + b + " into " + c);
    }
    int start = from * c.rows();
    if (inner == 0 || c.rows() == 0 || from == to) {
      for (int i = start; i < to * c.rows(); i++) {
        c.data()[i] = beta == 0 ? 0 : beta * c.data()[i];
      }
    } else if (to - from == c.columns() && (long) inner * c.data().length <= Tiny.PRODUCTS) {
      Tiny.gemm(alpha, a, transA, b, transB, beta, c);
    } else if (c.columns() == 1 || (c.columns() <= FEW_COLUMNS && !transB)) {
      for (int column = from; column < to; column++) {
        int j = column;
        Netlib.blas(
            blas ->
                blas.dgemv(
                    flag(transA),
                    a.rows(),
                    a.columns(),
                    alpha,
                    a.data(),
                    0,
                    a.rows(),
                    b.data(),
                    j * inner,
                    1,
                    beta,
                    c.data(),
                    j * c.rows(),
                    1));
      }
    } else {
      // netlib 3.0.3, which Spark 3.5 and 4.0 put before ours, refuses an offset into Bᵀ.
      Matrix right = transB && from > 0 ? b.rowRange(from, to) : b;
      Netlib.blas(
          blas ->
              blas.dgemm(
                  flag(transA),
                  flag(transB),
                  c.rows(),
                  to - from,
                  inner,
                  alpha,
                  a.data(),
                  0,
                  a.rows(),
                  right.data(),
                  transB ? 0 : from * b.rows(),
                  right.rows(),
                  beta,
                  c.data(),
                  start,
                  c.rows()));
    }
  }

  /** Writes Aᵀ B[:, from:to] to the start of {@code out}; B's columns are held in an array. */
  public static void innerProducts(Matrix a, double[] b, int from, int to, double[] out) {
    leadingProducts(a, a.columns(), b, from, to - from, out, 0, a.columns());
  }

  /**
   * Writes A[:, :height]ᵀ B[:, first:first + count] to the top of as many columns of C, from {@code
   * at} on. B and C are held in arrays, and C has {@code stride} rows.
   */
  public static void leadingProducts(
      Matrix a, int height, double[] b, int first, int count, double[] c, int at, int stride) {
    int inner = a.rows();
    if (inner > 0 && count > 0) {
      Netlib.blas(
          blas ->
              blas.dgemm(
                  "T",
                  "N",
                  height,
                  count,
                  inner,
                  1,
                  a.data(),
                  0,
                  inner,
                  b,
                  first * inner,
                  inner,
                  0,
                  c,
                  at * stride,
                  stride));
    }
  }

  /** lower(C) ← α op(A) op(A)ᵀ + β lower(C). */
  public static void syrk(double alpha, Matrix a, boolean transA, double beta, Matrix c) {
    int inner = transA ? a.rows() : a.columns();
    if (inner == 0 || c.rows() == 0) {
      c.scale(beta);
    } else if ((long) inner * c.data().length <= 2 * Tiny.PRODUCTS) {
      Tiny.syrk(alpha, a, transA, beta, c);
    } else {
      Netlib.blas(
          blas ->
              blas.dsyrk(
                  "L",
                  flag(transA),
                  c.rows(),
                  inner,
                  alpha,
                  a.data(),
                  a.rows(),
                  beta,
                  c.data(),
                  c.rows()));
    }
  }

  /** lower(C) += α A Aᵀ, where A is the first {@code count} columns held in an array. */
  public static void addOuterProducts(double alpha, double[] columns, int count, Matrix c) {
    if (count > 0) {
      Netlib.blas(
          blas ->
              blas.dsyrk(
                  "L", "N", c.rows(), count, alpha, columns, c.rows(), 1, c.data(), c.rows()));
    }
  }

  /** B ← op(L)⁻¹ B. */
  public static void solveLeft(Matrix lower, boolean transposed, Matrix b) {
    if (b.columns() == 1 && b.rows() > 0) {
      Netlib.blas(
          blas ->
              blas.dtrsv(
                  "L", flag(transposed), "N", b.rows(), lower.data(), b.rows(), b.data(), 1));
    } else if (b.data().length > 0) {
      Netlib.blas(
          blas ->
              blas.dtrsm(
                  "L",
                  "L",
                  flag(transposed),
                  "N",
                  b.rows(),
                  b.columns(),
                  1,
                  lower.data(),
                  lower.rows(),
                  b.data(),
                  b.rows()));
    }
  }

  /** B ← B op(L)⁻¹. */
  public static void solveRight(Matrix lower, boolean transposed, Matrix b) {
    if (b.data().length > 0) {
      Netlib.blas(
          blas ->
              blas.dtrsm(
                  "R",
                  "L",
                  flag(transposed),
                  "N",
                  b.rows(),
                  b.columns(),
                  1,
                  lower.data(),
                  lower.rows(),
                  b.data(),
                  b.rows()));
    }
  }

  /** B ← op(L) B, where B is the first {@code count} columns held in an array. */
  public static void multiplyLeft(Matrix lower, boolean transposed, double[] columns, int count) {
    if (!transposed && (long) count * lower.data().length <= 2 * Tiny.PRODUCTS) {
      Tiny.multiplyLeft(lower.data(), lower.rows(), columns, count);
    } else if (count > 0 && lower.rows() > 0) {
      Netlib.blas(
          blas ->
              blas.dtrmm(
                  "L",
                  "L",
                  flag(transposed),
                  "N",
                  lower.rows(),
                  count,
                  1,
                  lower.data(),
                  lower.rows(),
                  columns,
                  lower.rows()));
    }
  }

  /** x ← R Rᵀ x, for an upper triangular R. */
  public static void multiplyByUpperGram(Matrix upper, double[] x) {
    Netlib.blas(
        blas -> {
          blas.dtrmv("U", "T", "N", x.length, upper.data(), x.length, x, 1);
          blas.dtrmv("U", "N", "N", x.length, upper.data(), x.length, x, 1);
        });
  }

  /** B ← B op(L). */
  public static void multiplyRight(Matrix lower, boolean transposed, Matrix b) {
    if (b.data().length > 0) {
      Netlib.blas(
          blas ->
              blas.dtrmm(
                  "R",
                  "L",
                  flag(transposed),
                  "N",
                  b.rows(),
                  b.columns(),
                  1,
                  lower.data(),
                  lower.rows(),
                  b.data(),
                  b.rows()));
    }
  }

  /** lower(A) ← L with A = L Lᵀ. Returns false, with A spoilt, if a pivot is not positive. */
  public static boolean cholesky(Matrix a) {
    if ((long) a.rows() * a.data().length <= 6 * Tiny.PRODUCTS) {
      return Tiny.cholesky(a.data(), a.rows());
    }
    intW info = new intW(0);
    Netlib.lapack(lapack -> lapack.dpotrf("L", a.rows(), a.data(), Math.max(1, a.rows()), info));
    // OpenBLAS lets NaN through; it always reaches the last pivot.
    return info.val == 0 && (a.rows() == 0 || Double.isFinite(a.get(a.rows() - 1, a.rows() - 1)));
  }

  /** lower(A) ← lower(Lᵀ A L) for a symmetric A. */
  public static void congruence(Matrix lower, Matrix a) {
    int n = a.rows();
    if ((long) n * a.data().length <= 4 * Tiny.PRODUCTS) {
      Tiny.congruence(lower.data(), a.mirrorLower().data(), n);
    } else {
      Netlib.lapack(lapack -> lapack.dsygst(3, "L", n, a.data(), n, lower.data(), n, new intW(0)));
    }
  }

  private static String flag(boolean transposed) {
    return transposed ? "T" : "N";
  }
}
