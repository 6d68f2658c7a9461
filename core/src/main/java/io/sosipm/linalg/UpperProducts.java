package io.sosipm.linalg;

/** Products that are symmetric, of which only the upper triangle is computed, on all cores. */
public final class UpperProducts {
  private static final int LEAST_PANEL = 72;
  private static final int WIDEST_PANEL = 256;

  private UpperProducts() {}

  /** AᵀA. */
  public static Matrix gram(Matrix a) {
    Matrix result = Matrix.zeros(a.columns(), a.columns());
    forEachPanel(
        a.columns(),
        (double) a.rows() * result.data().length,
        (from, to) ->
            Blas.leadingProducts(
                a, to, a.data(), from, to - from, result.data(), from, a.columns()));
    return result;
  }

  /** Writes AᵀMA over the result, for a symmetric M that is held in full. */
  public static Matrix congruence(Matrix a, Matrix m, Matrix result) {
    forEachPanel(
        a.columns(),
        3.0 * a.rows() * result.data().length,
        (from, to) -> {
          double[] half = Scratch.first(m.rows() * (to - from));
          Blas.innerProducts(m, a.data(), from, to, half);
          Blas.leadingProducts(a, to, half, 0, to - from, result.data(), from, a.columns());
        });
    return result;
  }

  /** Work on a range of columns. */
  @FunctionalInterface
  public interface Panel {
    /** The end is exclusive. */
    void run(int from, int to);
  }

  /** Runs over the panels of an upper triangle, the tallest first. */
  public static void forEachPanel(int order, double flops, Panel panel) {
    int count = Math.max(2 * Parallel.threads(), (order + WIDEST_PANEL - 1) / WIDEST_PANEL);
    Tiling panels = Tiling.even(order, Math.max(LEAST_PANEL, (order + count - 1) / count));
    Parallel.forEach(
        panels.count(),
        flops,
        k -> {
          int index = panels.count() - 1 - k;
          panel.run(panels.start(index), panels.end(index));
        });
  }
}
