package io.sosipm.ipm;

import io.sosipm.hessian.implicit.NearScaling;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The factor of the twins' Hessian at one iterate. It preconditions later iterates for as long as
 * that lowers the mean cost of an iteration. Costs are in steps of conjugate gradients.
 */
final class TwinFactor {
  /** The steps of the first iterate after the factor's own. Later ones grow like 1/μ. */
  private static final double FIRST_STEPS = 11;

  /** What the solves that are no steps cost. */
  private static final double OTHER_WORK = 4;

  /** An iteration with its own factor gains about as much as so many without. */
  private static final double GAIN = 1.5;

  /**
   * With this share of the residuals left, a new factor would serve few iterates, and the twins'
   * points have lost digits that the old one still has.
   */
  private static final double LATE = 1e-7;

  private final Iterate point;
  private final BorderedSystem system;
  private final double cost;
  private double spent;
  private double iterations = GAIN;
  private double lastMu;

  /**
   * Factors at an iterate.
   *
   * @param cost what that costs
   */
  TwinFactor(List<TwinBlock> twins, Iterate point, double cost) {
    this.point = point;
    this.cost = cost;
    for (int j = 0; j < twins.size(); j++) {
      twins.get(j).atPoints().setScaling(point.blocks().get(j).roots());
    }
    system = new BorderedSystem(twins, point);
    lastMu = point.mu();
  }

  /** What an iteration costs, as a share of a factor, if every other one keeps the last. */
  static double shareOfAnIteration(double cost) {
    return cost > 0 ? Math.min(1, (1 + (FIRST_STEPS + OTHER_WORK) / cost) * GAIN / (GAIN + 1)) : 1;
  }

  BorderedSystem system() {
    return system;
  }

  /**
   * Moves on to the next iterate, and says whether the factor should serve it.
   *
   * @param steps those that the last iterate took; zero for the factor's own
   */
  boolean serves(Iterate next, int steps) {
    if (steps > 0) {
      spent += steps + OTHER_WORK;
      iterations++;
    }
    double expected = steps == 0 ? FIRST_STEPS : steps * Math.max(1, lastMu / next.mu());
    lastMu = next.mu();
    return expected + OTHER_WORK < (next.share() < LATE ? cost : (cost + spent) / iterations);
  }

  /** The steps after which a new factor would have been cheaper. */
  int mostSteps() {
    return (int) cost;
  }

  /** The factor's scalings, as seen from those that the blocks have now. */
  List<NearScaling> seenFrom(List<ImplicitBlock> blocks) {
    return IntStream.range(0, blocks.size())
        .mapToObj(
            j ->
                blocks
                    .get(j)
                    .hessian()
                    .seenFromHere(DoubleBlock.doubles(point.blocks().get(j).roots())))
        .toList();
  }
}
