package io.sosipm.hessian;

import io.sosipm.conic.CoefficientCone;
import io.sosipm.conic.GramRows;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.TiledSymmetric;
import io.sosipm.linalg.Tiling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The Hessian of a block in coefficients, summed in this JVM from the sparse products of its Gram
 * matrices. At a low order that is as cheap as the kernel at points, whose condition it is spared.
 */
public final class SummedHessian {
  /** What a product of two entries costs in time, as flops of a large dgemm. */
  private static final double PRODUCT_FLOPS = 60;

  /** So many flops take a fraction of a second, which the digits are worth. */
  private static final double LITTLE_FLOPS = 2e10;

  /** The columns that a thread sums in one go. */
  private static final int RUN = 32;

  private final List<GramRows> grams;
  private final TiledSymmetric tiles;
  private final double flops;
  private List<Matrix> scalings = List.of();

  SummedHessian(CoefficientCone cone, Tiling tiling) {
    grams = cone.grams().stream().map(CoefficientCone.Gram::byRows).toList();
    tiles = new TiledSymmetric(tiling);
    flops = flops(cone);
  }

  /** Whether the sum costs little, or no more than a whole rebuild at points. */
  public static boolean pays(CoefficientCone cone) {
    return flops(cone) <= Math.max(LITTLE_FLOPS, cone.twinShape().rebuildFlops());
  }

  /** Entry by entry, or through a congruence for each row. */
  private static double flops(CoefficientCone cone) {
    double sum = 0;
    for (CoefficientCone.Gram gram : cone.grams()) {
      double entries = gram.products().values().length;
      double byRows = 4.0 * gram.size() * gram.size() + PRODUCT_FLOPS * cone.rows() / 2;
      sum += entries * Math.min(PRODUCT_FLOPS * entries / 2, byRows);
    }
    return sum;
  }

  /** The flops to sum a cone's Hessian and to factor it. */
  public static double rebuildFlops(CoefficientCone cone) {
    return flops(cone) + Math.pow(cone.rows(), 3) / 3;
  }

  /** Moves to the scaling T_i = G_i G_iᵀ. It comes before the calls below. */
  public void setScaling(List<Matrix> roots) {
    scalings = roots.stream().map(root -> root.timesTranspose(root)).toList();
  }

  /** The trace of H. */
  public double trace() {
    double sum = 0;
    double[] entry = new double[1];
    for (int i = 0; i < grams.size(); i++) {
      for (int r = 0; r < grams.get(i).rows().length; r++) {
        GramHessian.column(grams.get(i), scalings.get(i).data(), r, new int[] {r}, 0, entry);
        sum += entry[0];
      }
    }
    return sum;
  }

  /** Solves with H + B Bᵀ, as {@link BlockHessian#factor} does, until the next call. */
  public Optional<UnaryOperator<Matrix>> factor(Matrix border, double shift) {
    int length = tiles.tiling().length();
    tiles.forEachTile(1, (row, column, tile) -> Arrays.fill(tile.data(), 0));
    List<int[]> places =
        grams.stream().map(gram -> IntStream.range(0, gram.rows().length).toArray()).toList();
    Parallel.forEach(
        (length + RUN - 1) / RUN,
        flops,
        run -> {
          double[] entries = new double[length];
          for (int i = 0; i < grams.size(); i++) {
            addColumns(i, places.get(i), RUN * run, entries);
          }
        });
    List<Matrix> borders = tiles.split(border);
    boolean definite =
        tiles.fillAndFactor(
            2.0 * border.columns(),
            (row, column, tile) -> HessianTiles.finish(borders, shift, row, column, tile));
    return definite ? Optional.of(tiles::solve) : Optional.empty();
  }

  /** Adds one term's part of a run of columns, from the diagonal down. */
  private void addColumns(int term, int[] places, int first, double[] entries) {
    GramRows gram = grams.get(term);
    int found = Arrays.binarySearch(gram.rows(), first);
    for (int r = found < 0 ? -found - 1 : found;
        r < places.length && gram.rows()[r] < first + RUN;
        r++) {
      GramHessian.column(gram, scalings.get(term).data(), r, places, r, entries);
      scatter(gram.rows(), r, entries);
    }
  }

  private void scatter(int[] rows, int from, double[] entries) {
    Tiling tiling = tiles.tiling();
    int across = rows[from] / tiling.tileSize();
    for (int k = from; k < rows.length; ) {
      int down = rows[k] / tiling.tileSize();
      double[] tile = tiles.tile(down, across).data();
      int offset = (rows[from] - tiling.start(across)) * tiling.size(down) - tiling.start(down);
      for (int end = tiling.end(down); k < rows.length && rows[k] < end; k++) {
        tile[offset + rows[k]] += entries[k];
      }
    }
  }
}
