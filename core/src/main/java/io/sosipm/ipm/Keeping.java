package io.sosipm.ipm;

/**
 * Decides how long each {@link FormedFactor} of a run is kept: for as long as that lowers the mean
 * cost of an iteration. Costs are in steps of conjugate gradients.
 */
final class Keeping {
  /** The usual steps of the first iterate after a factor's own. Later ones grow like 1/μ. */
  private static final double FIRST_STEPS = 11;

  /** What the solves that are no steps cost. */
  private static final double OTHER_WORK = 4;

  /** An iteration with its own factor gains about as much as so many without. */
  private static final double GAIN = 1.5;

  /**
   * With this share of the residuals left, a new factor would serve few iterates, and a twin's
   * points have lost digits that the old one still has.
   */
  private static final double LATE = 1e-7;

  /** A late iterate whose steps would cost this share of a factor is not worth its last digit. */
  private static final double DEAR_SHARE = 0.5;

  private double firstSteps = FIRST_STEPS;
  private double cost;
  private double spent;
  private double lastMu;

  /**
   * The iterates that the present factor was given after its own, and those that it got through.
   */
  private int given;

  private int served;

  /** What an iteration costs, as a share of a factor, if every other one keeps the last. */
  static double shareOfAnIteration(double cost) {
    return cost > 0 ? Math.min(1, (1 + (FIRST_STEPS + OTHER_WORK) / cost) * GAIN / (GAIN + 1)) : 1;
  }

  /** Takes note of a new factor, which had this cost, at an iterate with this μ. */
  void factored(double cost, double mu) {
    if (given > 0 && served == 0) {
      // The last one lacked the digits for a single iterate, and later ones have fewer still.
      firstSteps = Double.POSITIVE_INFINITY;
    }
    this.cost = cost;
    lastMu = mu;
    spent = 0;
    given = 0;
    served = 0;
  }

  /**
   * Moves on to the next iterate, and says whether the factor should serve it.
   *
   * @param share the share of the residuals that is left there
   * @param steps those that the last iterate took
   */
  boolean serves(double mu, double share, int steps) {
    if (given > 0) {
      firstSteps = served == 0 ? (firstSteps + steps) / 2 : firstSteps;
      spent += steps + OTHER_WORK;
      served++;
    }
    double expected = served == 0 ? firstSteps : grown(steps, mu);
    lastMu = mu;
    boolean pays = expected + OTHER_WORK < (share < LATE ? cost : (cost + spent) / (GAIN + served));
    given += pays ? 1 : 0;
    return pays;
  }

  /**
   * Whether the factor has grown dear so late that a new one would lack its digits. The arguments
   * are those that {@link #serves} would get.
   */
  boolean wasTheLast(double mu, double share, int steps) {
    return given > 0 && share < LATE && grown(steps, mu) > DEAR_SHARE * cost;
  }

  private double grown(int steps, double mu) {
    return steps * Math.max(1, lastMu / mu);
  }

  /** The steps after which a new factor would have been cheaper. */
  int mostSteps() {
    return (int) cost;
  }
}
