package io.sosipm.ipm;

import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.Reals;
import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;

/**
 * A Newton direction, written relative to the iterate: dτ = θτ, dy = e + θy and dz = w + θz. So e
 * and w shrink with the residuals, and no large terms cancel.
 *
 * @param share the part of the residuals that a full step removes
 */
record Direction(List<OfBlock> blocks, Reals w, double theta, double dkappa, double share) {
  /** One block's part, with dX and dS in the scaled basis. */
  record OfBlock(Reals e, List<Matrix> dx, List<Matrix> ds) {}

  /** The step at which the boundary of the cone is reached. */
  double reach(Iterate from) {
    DoubleAccumulator least =
        new DoubleAccumulator(Math::min, Math.min(-1e-12, Math.min(theta, dkappa / from.kappa())));
    Parallel.forEach(
        blocks.size(), from.termFlops(), j -> lower(least, from.blocks().get(j), blocks.get(j)));
    return -1 / least.get();
  }

  private static void lower(DoubleAccumulator least, Iterate.OfBlock from, OfBlock direction) {
    Parallel.forEach(
        2 * from.terms().size(),
        from.termFlops(),
        k -> {
          Matrix change = (k % 2 == 0 ? direction.dx : direction.ds).get(k / 2);
          least.accumulate(from.terms().get(k / 2).leastRelativeEigenvalue(change, least.get()));
        });
  }
}
