package io.sosipm.ipm;

import io.sosipm.linalg.Reals;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Measures iterates, keeps the best, and says when to stop. Once the scaled measures are within the
 * tolerance, the run goes on while the cost still gains digits in the user's units.
 */
final class Termination {
  /** The cost's error in the user's units, in tolerances, at which nothing more is tried. */
  private static final double USER_TOLERANCES = 20;

  /** Iterations without a better iterate, after which the run has stalled. */
  private static final int PATIENCE = 6;

  /** τ/κ, relative to the start, below which the iterate is taken for a ray. */
  private static final double RAY_RATIO = 1e-10;

  /** Below this, squares in the scaled basis would underflow. */
  private static final double LEAST_MU = 1e-280;

  /** An iterate with its measures. */
  record Measured(
      Iterate point,
      List<Reals> x,
      Iteration iteration,
      double costError,
      double error,
      double merit) {}

  /** What a step did about the Hessian. */
  record Work(Iteration.Update update, int rank, int steps) {}

  private final OpenForm form;
  private final Goal goal;
  private final boolean wide;
  private final boolean degenerate;
  private final double primalScale;
  private final double freeScale;
  private final RunState.Origin origin;
  private @Nullable Measured best;
  private int sinceProgress;
  private double leastRatio = Double.POSITIVE_INFINITY;
  private double lastShare = 1;

  Termination(OpenForm form, Goal goal, RunState.Origin origin) {
    this.form = form;
    this.goal = goal;
    this.origin = origin;
    wide = form.isWide();
    degenerate = form.isDegenerate();
    double largestB =
        form.blocks().stream().mapToDouble(block -> block.b().maxAbs()).max().orElse(0);
    primalScale = largestB > 0 ? largestB : 1;
    double largestCost = form.freeCost().maxAbs();
    freeScale = largestCost > 0 ? largestCost : 1;
  }

  /** The dual residual of the cones only ever shrinks, so its size follows from the share left. */
  Measured measure(int number, Iterate point, Residuals residuals, double step, Work work) {
    double tau = point.tau();
    double primalCost = residuals.primalCost() / tau;
    double dualCost = residuals.dualCost() / tau;
    double complementarity = (point.complementarity() - tau * point.kappa()) / (tau * tau);
    double absoluteGap = Math.max(Math.abs(residuals.gap()) / tau, complementarity);
    double gap = absoluteGap / (1 + Math.abs(primalCost));
    // A wide iterate's primal residual is mostly the harmless rounding of X, until it is polished.
    double primal =
        (wide ? point.share() * origin.primal() : residuals.largestPrimal()) / tau / primalScale;
    double dual =
        Math.max(point.share() * origin.dual(), residuals.free().maxAbs() / freeScale) / tau;

    double costError = Math.max(absoluteGap, residuals.costEffect(point) / (tau * tau));
    double userError = userError(costError, primalCost);
    // Doubles may have to leave the user's error above the tolerance. Wider numbers need not.
    double error = Math.max(Math.max(gap, wide ? userError : 0), Math.max(primal, dual));
    // Iterates within the tolerance rank before all others, and among themselves by the user's
    // error.
    double merit = error <= goal.tolerance() ? -1 / Math.max(userError, 1e-300) : error;
    return new Measured(
        point,
        residuals.blocks().stream().map(Residuals.OfBlock::x).toList(),
        new Iteration(
            number,
            primalCost,
            dualCost,
            gap,
            primal,
            dual,
            point.mu(),
            step,
            work.update,
            work.rank,
            work.steps),
        costError,
        error,
        merit);
  }

  private double userError(double costError, double primalCost) {
    return goal.units().relativeError(costError, primalCost)
        / USER_TOLERANCES
        * goal.tolerance()
        / goal.costTolerance();
  }

  /** Takes note of an iterate, and gives the verdict if there is one. */
  Optional<Outcome> check(Measured latest) {
    Iterate point = latest.point;
    double ratio = point.tau() * origin.kappa() / point.kappa();
    boolean better = best == null || latest.merit < best.merit;
    boolean onPath = !converged() && (ratio < 0.9 * leastRatio || followsPath(latest));
    sinceProgress = better || onPath ? 0 : sinceProgress + 1;
    lastShare = point.share();
    leastRatio = Math.min(leastRatio, ratio);
    if (better) {
      best = latest;
    }
    if (latest.merit <= -1 / goal.tolerance()) {
      return Optional.of(Outcome.OPTIMAL);
    }
    if (!converged() && ratio < Math.min(RAY_RATIO, goal.tolerance())) {
      return Optional.of(ray(latest));
    }
    boolean pastBest = converged() && (sinceProgress >= 2 || latest.error > 100 * goal.tolerance());
    if (pastBest
        || isSpent(latest)
        || (hasItsDigits(latest) && form.isExhausted(point))
        || sinceProgress >= (wide ? 3 : 1) * PATIENCE
        || point.mu() < LEAST_MU
        || !Double.isFinite(latest.error)) {
      return Optional.of(withoutProgress(latest));
    }
    return latest.iteration.number() >= goal.maxIterations()
        ? Optional.of(converged() ? Outcome.OPTIMAL : Outcome.ITERATION_LIMIT)
        : Optional.empty();
  }

  /** Near the end, some forms do not recover from a primal residual that has left the path. */
  private boolean isSpent(Measured latest) {
    return form.givesUpEarly()
        && sinceProgress > 0
        && !converged()
        && best != null
        && best.error <= 100 * goal.tolerance()
        && latest.iteration.primalResidual() > latest.iteration.gap();
  }

  /** Whether only the scaled measures are a little short, so that the judge may well be content. */
  private boolean hasItsDigits(Measured latest) {
    return latest.error <= 10 * goal.tolerance()
        && userError(latest.costError, latest.iteration.primalCost()) <= goal.tolerance();
  }

  /** While τ falls the measures may stand still, though the embedding is solved ever better. */
  private boolean followsPath(Measured latest) {
    double share = latest.point.share();
    double primal = latest.iteration.primalResidual() * latest.point.tau() * primalScale;
    return share < 0.9 * lastShare && primal < 10 * share * origin.primal();
  }

  /** The verdict where no further step can be taken. */
  Outcome withoutProgress(Measured latest) {
    if (converged()) {
      return Outcome.OPTIMAL;
    }
    boolean nearRay = latest.point.tau() * origin.kappa() / latest.point.kappa() < 1e-5;
    // A start far above the data leaves that ratio large, but a gap without residuals shows a ray
    // too.
    nearRay |= degenerate && latest.iteration.gap() > 0.5 && latest.point.share() < 1e-6;
    return nearRay ? ray(latest) : Outcome.STALLED;
  }

  private boolean converged() {
    return best != null && best.error <= goal.tolerance();
  }

  private static Outcome ray(Measured latest) {
    double dual = latest.iteration.dualCost();
    double descent = -latest.iteration.primalCost();
    if (!(Math.max(dual, descent) > 0)) {
      return Outcome.STALLED;
    }
    return dual > descent ? Outcome.PRIMAL_INFEASIBLE : Outcome.DUAL_INFEASIBLE;
  }

  /** The iterate to report: the latest for a ray, and otherwise the best. */
  Measured reported(Outcome outcome, Measured latest) {
    boolean ray = outcome == Outcome.PRIMAL_INFEASIBLE || outcome == Outcome.DUAL_INFEASIBLE;
    return ray || best == null ? latest : best;
  }
}
