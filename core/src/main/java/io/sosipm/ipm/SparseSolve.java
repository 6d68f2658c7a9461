package io.sosipm.ipm;

import io.sosipm.hessian.FrontEngine;
import java.util.List;
import java.util.Optional;
import io.sosipm.hessian.SparseHessian;
import io.sosipm.conic.SparseProgram;

/** The default method on a {@link SparseProgram}: one run, and the points that it can be landed at. */
public final class SparseSolve implements AutoCloseable {
  private final SparseProgram program;
  private final double costOffset;
  private final FrontEngine.Opened engine;
  private final SparseForm form;
  private Optional<PrimalDualRun.Ending> ending = Optional.empty();

  /**
   * Prepares a run.
   *
   * @param costOffset a constant in both costs
   */
  public SparseSolve(SparseProgram program, double costOffset, SparseHessian hessian, FrontEngine engine) {
    this.program = program;
    this.costOffset = costOffset;
    this.engine = hessian.open(engine);
    form = new SparseForm(program, hessian, this.engine, costOffset);
  }

  public SparseProgram program() {
    return program;
  }

  /** Runs until a goal is met. The solution has one block, unless there is nothing to solve for. */
  public ConicSolution run(Goal goal, Monitor monitor) {
    if (program.grams().isEmpty() && program.free().isEmpty()) {
      return ConicSolution.withoutCones(costOffset);
    }
    ending = Optional.of(new PrimalDualRun(form, monitor).solve(goal, Optional.empty()));
    return PrimalDual.solution(ending.get());
  }

  /**
   * A point near the solution that meets the equations of one side, and lies inside the cone.
   *
   * @param gap the least gap that it is to have, which gives it room
   */
  public Optional<ConicSolution> landed(boolean primal, double gap, Monitor monitor) {
    return ending.flatMap(end -> {
      Iterate point = end.reported().point();
      double room = Math.max(2, gap * point.tau() * point.tau() / point.complementarity());
      return new Landing(form).land(point, primal ? Landing.Side.PRIMAL : Landing.Side.DUAL, room, monitor).map(landed -> at(landed, end));
    });
  }

  private ConicSolution at(Iterate point, PrimalDualRun.Ending end) {
    Termination termination = new Termination(form, new Goal(1, 0, Goal.Units.SAME), end.state().origin());
    Termination.Measured measured = termination.measure(
        end.state().number(), point, Residuals.of(form, point, List.of(true)), 1, new Termination.Work(Iteration.Update.REBUILD, 0, 0));
    return PrimalDual.solution(new PrimalDualRun.Ending(end.outcome(), measured, end.state()));
  }

  @Override
  public void close() {
    engine.close();
  }
}
