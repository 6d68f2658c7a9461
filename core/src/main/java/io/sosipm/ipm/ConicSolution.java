package io.sosipm.ipm;

import io.sosipm.linalg.Matrix;
import java.util.List;

/**
 * The best iterate of a run, or a ray where the outcome says infeasible.
 *
 * @param measures its costs, gap and scaled residuals
 * @param costError an estimate of the primal cost's distance from the optimum
 * @param iterations the iterations of the whole run
 * @param remark a sentence for the user on why the method stopped, or nothing
 */
public record ConicSolution(
    Outcome outcome,
    List<OfBlock> blocks,
    double[] z,
    Iteration measures,
    double costError,
    int iterations,
    UpdateCounts updates,
    String remark) {

  /** A solution that needs no remark. */
  public ConicSolution(
      Outcome outcome,
      List<OfBlock> blocks,
      double[] z,
      Iteration measures,
      double costError,
      int iterations,
      UpdateCounts updates) {
    this(outcome, blocks, z, measures, costError, iterations, updates, "");
  }

  /** The solution of a standard form without cones, whose cost is a constant. */
  public static ConicSolution withoutCones(double cost) {
    Iteration exact = new Iteration(0, cost, cost, 0, 0, 0, 0, 0, Iteration.Update.NONE, 0);
    return new ConicSolution(
        Outcome.OPTIMAL, List.of(), new double[0], exact, 0, 0, UpdateCounts.NONE);
  }

  /** The same with other values of the free variables. */
  public ConicSolution withVariables(double[] others) {
    return new ConicSolution(
        outcome, blocks, others, measures, costError, iterations, updates, remark);
  }

  /** The same for a form with a constant more in both costs. */
  public ConicSolution plusCost(double constant) {
    return new ConicSolution(
        outcome, blocks, z, measures.plusCost(constant), costError, iterations, updates, remark);
  }

  /** The largest of the scaled residuals and the gap. */
  public double error() {
    return measures.error();
  }

  /**
   * One block's part.
   *
   * @param x Σ_i f_i ∘ diag(P_i X_i P_iᵀ), which is in the cone whatever the residual; A times
   *     that, for a block in coefficients
   * @param gramRoots R_i with X_i = R_i R_iᵀ, in the basis P_i
   */
  public record OfBlock(double[] x, double[] y, List<Matrix> gramRoots) {}
}
