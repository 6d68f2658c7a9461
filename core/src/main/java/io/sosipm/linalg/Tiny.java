package io.sosipm.linalg;

/**
 * The operations of {@link Blas} on matrices so small that a call into the library would cost more
 * than they do.
 */
final class Tiny {
  /** The most multiplications that are done here. */
  static final int PRODUCTS = 130;

  private Tiny() {}

  static void gemm(
      double alpha, Matrix a, boolean transA, Matrix b, boolean transB, double beta, Matrix c) {
    double[] left = a.data();
    double[] right = b.data();
    double[] out = c.data();
    int inner = transA ? a.rows() : a.columns();
    int leftStep = transA ? 1 : a.rows();
    int rightStep = transB ? b.rows() : 1;
    for (int j = 0, at = 0; j < c.columns(); j++) {
      for (int i = 0; i < c.rows(); i++, at++) {
        double sum = 0;
        for (int k = 0, l = transA ? i * inner : i, r = transB ? j : j * inner;
            k < inner;
            k++, l += leftStep, r += rightStep) {
          sum += left[l] * right[r];
        }
        out[at] = alpha * sum + (beta == 0 ? 0 : beta * out[at]);
      }
    }
  }

  /** As {@link Blas#cholesky}, for an array of order n. */
  static boolean cholesky(double[] a, int n) {
    for (int j = 0; j < n; j++) {
      double root = Math.sqrt(a[j + j * n]);
      if (!(root > 0 && root < Double.POSITIVE_INFINITY)) {
        return false;
      }
      a[j + j * n] = root;
      for (int i = j + 1; i < n; i++) {
        a[i + j * n] /= root;
      }
      for (int k = j + 1; k < n; k++) {
        for (int i = k; i < n; i++) {
          a[i + k * n] -= a[k + j * n] * a[i + j * n];
        }
      }
    }
    return true;
  }

  /**
   * The ascending eigenvalues of a matrix of order 1 or 2, which becomes that of its eigenvectors.
   */
  static double[] eigen(double[] a) {
    if (a.length == 1) {
      double[] value = a.clone();
      a[0] = 1;
      return value;
    }
    // One rotation of Jacobi's, by the smaller angle.
    double cotangent = (a[3] - a[0]) / (2 * a[1]);
    double tangent =
        a[1] == 0
            ? 0
            : Math.copySign(1, cotangent)
                / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
    double cos = 1 / Math.sqrt(1 + tangent * tangent);
    double first = a[0] - tangent * a[1];
    double second = a[3] + tangent * a[1];
    int at = first <= second ? 0 : 2;
    a[at] = cos;
    a[at + 1] = -tangent * cos;
    a[2 - at] = tangent * cos;
    a[3 - at] = cos;
    return new double[] {Math.min(first, second), Math.max(first, second)};
  }

  /** B ← L B, for L of order n and so many columns of B. */
  static void multiplyLeft(double[] lower, int n, double[] b, int count) {
    for (int at = 0; at < count * n; at += n) {
      for (int i = n - 1; i >= 0; i--) {
        double sum = 0;
        for (int k = 0; k <= i; k++) {
          sum += lower[i + k * n] * b[at + k];
        }
        b[at + i] = sum;
      }
    }
  }

  /** lower(A) ← lower(Lᵀ A L), for an A of order n that is held in full. */
  static void congruence(double[] lower, double[] a, int n) {
    // Column j of the result needs only the columns of A from j on, and their rows from j on.
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        double sum = 0;
        for (int k = j; k < n; k++) {
          sum += a[i + k * n] * lower[k + j * n];
        }
        a[i + j * n] = sum;
      }
      for (int i = j; i < n; i++) {
        double sum = 0;
        for (int k = i; k < n; k++) {
          sum += lower[k + i * n] * a[k + j * n];
        }
        a[i + j * n] = sum;
      }
    }
  }

  /** As {@link Blas#syrk}. */
  static void syrk(double alpha, Matrix a, boolean transA, double beta, Matrix c) {
    int order = c.rows();
    int inner = transA ? a.rows() : a.columns();
    int along = transA ? 1 : order;
    int across = transA ? inner : 1;
    double[] x = a.data();
    double[] out = c.data();
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        double sum = 0;
        for (int k = 0; k < inner * along; k += along) {
          sum += x[i * across + k] * x[j * across + k];
        }
        out[i + j * order] = alpha * sum + (beta == 0 ? 0 : beta * out[i + j * order]);
      }
    }
  }
}
