package io.sosipm.linalg;

import java.util.Arrays;

/**
 * The dense steps of a sparse factorisation K = L Σ Lᵀ, with Σ a diagonal of signs. A front of
 * order f is the lower triangle of a column-major array, which needs {@link #length} entries.
 */
public final class FrontKernels {
  /** Up to so many flops, loops beat the calls into the library. */
  private static final int FEW_FLOPS = 3000;

  private static final int PANEL = 192;
  private static final int STRIP = 256;

  private FrontKernels() {}

  /** The length of an array for so many columns; netlib's checks want one more than it reads. */
  public static int length(int order, int columns) {
    return Math.multiplyExact(order, columns + 1);
  }

  /**
   * Eliminates a range of pivots that all have one sign, and leaves their columns of L in place.
   *
   * @param floors what is added to each pivot's size, and the least that it can then be
   * @return whether each pivot had its sign; one that had not is replaced
   */
  public static boolean eliminate(
      double[] front, int order, int from, int to, int sign, double[] floors) {
    if ((long) (to - from) * (order - from) * (order - from) <= FEW_FLOPS) {
      return byLoops(front, order, from, to, order, sign, floors);
    }
    boolean definite = true;
    for (int start = from; start < to; start += PANEL) {
      int end = Math.min(to, start + PANEL);
      definite &=
          byLapack(front, order, start, end, sign, floors)
              || byLoops(front, order, start, end, end, sign, floors);
      update(front, order, start, end, sign);
    }
    return definite;
  }

  /** Works on the rows and columns below {@code last} only. */
  private static boolean byLoops(
      double[] a, int order, int from, int to, int last, int sign, double[] floors) {
    boolean definite = true;
    for (int j = from; j < to; j++) {
      int column = j * order;
      double pivot = sign * a[column + j] + floors[j];
      if (!(pivot > floors[j] / 2)) {
        definite = false;
        pivot = Math.max(floors[j], -4 * pivot);
      }
      double root = Math.sqrt(pivot);
      a[column + j] = root;
      for (int i = j + 1; i < last; i++) {
        a[column + i] *= sign / root;
      }
      for (int k = j + 1; k < last; k++) {
        subtract(a, k * order, column, k, last, sign * a[column + k]);
      }
    }
    return definite;
  }

  private static void subtract(double[] a, int target, int source, int from, int to, double times) {
    for (int i = from; i < to; i++) {
      a[target + i] -= times * a[source + i];
    }
  }

  /** Factors the diagonal block, or else leaves it as it is. */
  private static boolean byLapack(
      double[] a, int order, int from, int to, int sign, double[] floors) {
    int width = to - from;
    Matrix block = Matrix.zeros(width, width);
    for (int j = from; j < to; j++) {
      System.arraycopy(a, j * order + j, block.data(), (j - from) * (width + 1), to - j);
    }
    block.scale(sign).addDiagonal(1, Arrays.copyOfRange(floors, from, to));
    boolean sound = Blas.cholesky(block);
    for (int j = 0; j < width && sound; j++) {
      sound = block.get(j, j) * block.get(j, j) > floors[from + j] / 2;
    }
    for (int j = from; j < to && sound; j++) {
      System.arraycopy(block.data(), (j - from) * (width + 1), a, j * order + j, to - j);
    }
    return sound;
  }

  /** L₂₁ = ±A₂₁ L₁₁⁻ᵀ, and A₂₂ ∓= L₂₁ L₂₁ᵀ. */
  private static void update(double[] a, int order, int from, int to, int sign) {
    int width = to - from;
    int panel = from * order;
    int strips = (order - to + STRIP - 1) / STRIP;
    double flops = (double) width * (order - to) * (order - to);
    Parallel.forEach(
        strips,
        flops,
        strip -> {
          int top = to + strip * STRIP;
          int rows = Math.min(STRIP, order - top);
          Netlib.blas(
              blas ->
                  blas.dtrsm(
                      "R",
                      "L",
                      "T",
                      "N",
                      rows,
                      width,
                      sign,
                      a,
                      panel + from,
                      order,
                      a,
                      panel + top,
                      order));
        });
    Parallel.forEach(
        strips,
        flops,
        strip -> {
          int left = to + strip * STRIP;
          int columns = Math.min(STRIP, order - left);
          int below = left + columns;
          Netlib.blas(
              blas -> {
                blas.dsyrk(
                    "L",
                    "N",
                    columns,
                    width,
                    -sign,
                    a,
                    panel + left,
                    order,
                    1,
                    a,
                    left * order + left,
                    order);
                if (below < order) {
                  blas.dgemm(
                      "N",
                      "T",
                      order - below,
                      columns,
                      width,
                      -sign,
                      a,
                      panel + below,
                      order,
                      a,
                      panel + left,
                      order,
                      1,
                      a,
                      left * order + below,
                      order);
                }
              });
        });
  }

  /** x ← L⁻¹ x, for a front's columns of L and its entries of x. */
  public static void forward(double[] panel, int order, int pivots, double[] x) {
    if (pivots * order > FEW_FLOPS / 4) {
      Netlib.blas(
          blas -> {
            blas.dtrsv("L", "N", "N", pivots, panel, 0, order, x, 0, 1);
            if (order > pivots) {
              blas.dgemv(
                  "N", order - pivots, pivots, -1, panel, pivots, order, x, 0, 1, 1, x, pivots, 1);
            }
          });
      return;
    }
    for (int j = 0; j < pivots; j++) {
      double solved = x[j] / panel[j * order + j];
      x[j] = solved;
      for (int i = j + 1; i < order; i++) {
        x[i] -= solved * panel[j * order + i];
      }
    }
  }

  /** x ← L⁻ᵀ x. */
  public static void backward(double[] panel, int order, int pivots, double[] x) {
    if (pivots * order > FEW_FLOPS / 4) {
      Netlib.blas(
          blas -> {
            if (order > pivots) {
              blas.dgemv(
                  "T", order - pivots, pivots, -1, panel, pivots, order, x, pivots, 1, 1, x, 0, 1);
            }
            blas.dtrsv("L", "T", "N", pivots, panel, 0, order, x, 0, 1);
          });
      return;
    }
    for (int j = pivots - 1; j >= 0; j--) {
      double sum = x[j];
      for (int i = j + 1; i < order; i++) {
        sum -= x[i] * panel[j * order + i];
      }
      x[j] = sum / panel[j * order + j];
    }
  }
}
