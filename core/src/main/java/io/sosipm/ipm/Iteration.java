package io.sosipm.ipm;

/**
 * One line of the log, in the units of the standard form.
 *
 * @param step the length of the step that led here
 * @param update what that step did to the Hessian
 * @param rank the rank of a low-rank update; otherwise 0
 * @param steps those of conjugate gradients, where the Hessian was not formed
 */
public record Iteration(
    int number,
    double primalCost,
    double dualCost,
    double gap,
    double primalResidual,
    double dualResidual,
    double mu,
    double step,
    Update update,
    int rank,
    int steps) {
  /** An iteration that counted no steps. */
  public Iteration(
      int number,
      double primalCost,
      double dualCost,
      double gap,
      double primalResidual,
      double dualResidual,
      double mu,
      double step,
      Update update,
      int rank) {
    this(
        number, primalCost, dualCost, gap, primalResidual, dualResidual, mu, step, update, rank, 0);
  }

  /** The largest of the scaled residuals and the gap. */
  public double error() {
    return Math.max(gap, Math.max(primalResidual, dualResidual));
  }

  /** The same for a form without a cost, of which y = 0 is an exact dual solution. */
  public Iteration withoutCost() {
    return new Iteration(number, 0, 0, 0, primalResidual, 0, mu, step, update, rank, steps);
  }

  /** What became of the Hessian in an iteration. */
  public enum Update {
    /** Nothing yet: the starting point. */
    NONE,
    /** The old one was good enough. */
    SKIPPED,
    /** It was corrected at low rank. */
    LOW_RANK,
    /** It was built anew. */
    REBUILD
  }

  Iteration plusCost(double constant) {
    return new Iteration(
        number,
        primalCost + constant,
        dualCost + constant,
        gap,
        primalResidual,
        dualResidual,
        mu,
        step,
        update,
        rank,
        steps);
  }
}
