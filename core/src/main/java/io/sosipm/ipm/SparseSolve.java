package io.sosipm.ipm;

import io.sosipm.conic.SparseProgram;
import io.sosipm.hessian.FrontEngine;
import io.sosipm.hessian.SparseHessian;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The default method on a {@link SparseProgram}: one run, and the points that it can be landed at.
 */
public final class SparseSolve implements AutoCloseable {
  /**
   * The residuals stay below μ by the factor by which S starts above the moments of a point in the
   * frame.
   */
  private static final double ROOMY = 4000;

  /** Iterates are kept from this many tolerances on, and so many of them. */
  private static final double NEAR = 1000;

  private static final int MOST_KEPT = 6;

  /** A residual this many times what the steps should have left is mostly rounding. */
  private static final double OFF_PATH = 3;

  private final SparseProgram program;
  private final double costOffset;
  private final FrontEngine.Opened engine;
  private final SparseForm form;
  private final List<Termination.Measured> kept = new ArrayList<>();
  private Optional<PrimalDualRun.Ending> ending = Optional.empty();

  /**
   * Prepares a run.
   *
   * @param costOffset a constant in both costs
   * @param needsRoom whether a proof will need Gram matrices whose eigenvalues exceed the residuals
   */
  public SparseSolve(
      SparseProgram program,
      double costOffset,
      boolean needsRoom,
      SparseHessian hessian,
      FrontEngine engine) {
    this.program = program;
    this.costOffset = costOffset;
    this.engine = engine.open(hessian);
    form = new SparseForm(program, hessian, this.engine, costOffset, needsRoom ? ROOMY : 1);
  }

  public SparseProgram program() {
    return program;
  }

  /** Runs until a goal is met. The solution has one block, unless there is nothing to solve for. */
  public ConicSolution run(Goal goal, Monitor monitor) {
    if (program.grams().isEmpty() && program.free().isEmpty()) {
      return ConicSolution.withoutCones(costOffset);
    }
    ending =
        Optional.of(
            new PrimalDualRun(form, monitor, at -> keep(at, goal)).solve(goal, Optional.empty()));
    return PrimalDual.solution(ending.get());
  }

  private void keep(Termination.Measured at, Goal goal) {
    if (kept.size() < MOST_KEPT
        && at.error() <= NEAR * goal.tolerance()
        && goal.units().relativeError(at.costError(), at.iteration().primalCost())
            <= NEAR * goal.tolerance()) {
      kept.add(at);
    }
  }

  /**
   * A point that meets the equations of one side, and lies inside the cone. It starts from the
   * first iterate that is good enough, whose Newton system is the best conditioned, or else from
   * the solution.
   *
   * @param error what that iterate's cost may be off by
   */
  public Optional<ConicSolution> landed(boolean primal, double error, Monitor monitor) {
    return ending.flatMap(
        end -> {
          Iterate point =
              kept.stream()
                  .filter(at -> at.costError() <= error)
                  .findFirst()
                  .orElse(end.reported())
                  .point();
          return new Landing(form)
              .land(point, primal ? Landing.Side.PRIMAL : Landing.Side.DUAL, monitor)
              .map(landed -> at(landed, end));
        });
  }

  /**
   * The earlier iterates that are near the solution and whose residuals were still on the path, the
   * latest first.
   */
  public Stream<ConicSolution> onPath() {
    ToDoubleFunction<Termination.Measured> excess =
        at -> at.iteration().primalResidual() * at.point().tau() / at.point().share();
    double least = kept.stream().mapToDouble(excess).min().orElse(0);
    return ending.stream()
        .flatMap(
            end ->
                IntStream.range(0, kept.size())
                    .mapToObj(k -> kept.get(kept.size() - 1 - k))
                    .filter(
                        at ->
                            at.iteration().number() != end.reported().iteration().number()
                                && excess.applyAsDouble(at) <= OFF_PATH * least)
                    .map(
                        at ->
                            PrimalDual.solution(
                                new PrimalDualRun.Ending(end.outcome(), at, end.state()))));
  }

  private ConicSolution at(Iterate point, PrimalDualRun.Ending end) {
    Termination termination =
        new Termination(form, new Goal(1, 0, Goal.Units.SAME), end.state().origin());
    Termination.Measured measured =
        termination.measure(
            end.state().number(),
            point,
            Residuals.of(form, point, List.of(true)),
            1,
            new Termination.Work(Iteration.Update.REBUILD, 0, 0));
    return PrimalDual.solution(new PrimalDualRun.Ending(end.outcome(), measured, end.state()));
  }

  @Override
  public void close() {
    engine.close();
  }
}
