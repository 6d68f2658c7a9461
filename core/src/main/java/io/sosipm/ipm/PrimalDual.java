package io.sosipm.ipm;

import io.sosipm.conic.Block;
import io.sosipm.conic.ConicProgram;
import io.sosipm.hessian.BlockHessian;
import io.sosipm.hessian.HessianEngine;
import io.sosipm.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The default method: the paper's Hessian with T_i the Nesterov-Todd scaling, in a homogeneous
 * self-dual embedding, with Mehrotra's predictor and corrector.
 */
public final class PrimalDual implements InteriorPointMethod {
  private final BiFunction<Block, BlockHessian, BlockSolver> solvers;

  /** Rebuilds the Hessian at every iteration. */
  public PrimalDual() {
    this((block, hessian) -> BlockSolver.rebuilding(hessian));
  }

  /** Gets each block's linear solver from a factory. */
  public PrimalDual(BiFunction<Block, BlockHessian, BlockSolver> solvers) {
    this.solvers = solvers;
  }

  @Override
  public ConicSolution solve(
      ConicProgram program, HessianEngine engine, Goal goal, Monitor monitor) {
    List<DoubleBlock> opened = new ArrayList<>();
    Function<Block, DoubleBlock> open =
        block -> {
          BlockHessian hessian = monitor.timed("setup", () -> engine.open(block));
          opened.add(new DoubleBlock(block, hessian, solvers.apply(block, hessian)));
          return opened.get(opened.size() - 1);
        };
    try {
      OpenForm form =
          program.isInCoefficients()
              ? monitor.timed(
                  "setup",
                  () ->
                      new ImplicitForm(
                          program, engine, open, Runtime.getRuntime().maxMemory(), monitor))
              : new DoubleForm(program, program.blocks().stream().map(open).toList());
      return solution(new PrimalDualRun(form, monitor).solve(goal, Optional.empty()));
    } finally {
      opened.forEach(block -> block.hessian().close());
    }
  }

  /** Leaves the embedding: divides by τ, or by the cost of a ray. */
  static ConicSolution solution(PrimalDualRun.Ending ending) {
    Termination.Measured at = ending.reported();
    Iterate point = at.point();
    double factor =
        switch (ending.outcome()) {
          case PRIMAL_INFEASIBLE -> 1 / (point.tau() * at.iteration().dualCost());
          case DUAL_INFEASIBLE -> -1 / (point.tau() * at.iteration().primalCost());
          default -> 1 / point.tau();
        };
    List<ConicSolution.OfBlock> blocks = new ArrayList<>();
    for (Iterate.OfBlock block : point.blocks()) {
      blocks.add(
          new ConicSolution.OfBlock(
              at.x().get(blocks.size()).scaled(factor).data(),
              block.y().scaled(factor).data(),
              block.terms().stream().map(term -> gramRoot(term, factor)).toList()));
    }
    RunState state = ending.state();
    return new ConicSolution(
        ending.outcome(),
        blocks,
        point.z().scaled(factor).data(),
        at.iteration(),
        at.costError(),
        state.number(),
        state.updates());
  }

  /** R with factor × X = R Rᵀ. */
  private static Matrix gramRoot(Scaling term, double factor) {
    return ((Matrix) term.root())
        .copy()
        .scaleColumns(Arrays.stream(term.d()).map(v -> Math.sqrt(factor * v)).toArray());
  }
}
