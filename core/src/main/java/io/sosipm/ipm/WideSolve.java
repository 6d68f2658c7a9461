package io.sosipm.ipm;

import io.sosipm.conic.WideProgram;
import io.sosipm.hessian.WideEngine;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.wide.WideMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The default method in wide arithmetic: one run, which can be taken on to ever smaller tolerances.
 */
public final class WideSolve {
  private final WideForm form;
  private final WideEngine engine;
  private Optional<RunState> state = Optional.empty();

  /**
   * Prepares a run.
   *
   * @param source the same standard form, at any number of bits
   * @param mostBits how far it may widen as it goes
   */
  public WideSolve(IntFunction<WideProgram> source, int bits, int mostBits, WideEngine engine) {
    this.engine = engine;
    form = new WideForm(source, bits, mostBits, engine);
  }

  /** At least so many bits, and all that the digits of such numbers hold. */
  public static int whole(double bits) {
    return 24 * (int) Math.ceil(bits / 24);
  }

  /** The bits that its iterations have come to. */
  public int bits() {
    return form.bits();
  }

  /** The standard form in those bits. */
  public WideProgram program() {
    return form.program();
  }

  /** The name of its engine. */
  public String engine() {
    return engine.name();
  }

  /** The iterations so far. */
  public int iterations() {
    return state.map(RunState::number).orElse(0);
  }

  /**
   * Goes on until a goal is met.
   *
   * @param spareBits how many more bits the equations are to hold to than the run has
   */
  public WideSolution run(Goal goal, Monitor monitor, int spareBits) {
    PrimalDualRun.Ending ending = new PrimalDualRun(form, monitor).solve(goal, state);
    Termination.Measured at = ending.reported();
    state = Optional.of(ending.state().reopened(at.point()));
    Outcome outcome = ending.outcome();
    if (outcome == Outcome.OPTIMAL || outcome == Outcome.STALLED) {
      try {
        return monitor.timed("proof", () -> landed(outcome, at, monitor, spareBits));
      } catch (NumericalException tooFewBits) {
        return solution(Outcome.STALLED, at, at.point(), false, false);
      }
    }
    return solution(outcome, at, at.point(), false, false);
  }

  private WideSolution landed(
      Outcome outcome, Termination.Measured at, Monitor monitor, int spareBits) {
    Landing landing = new Landing(form);
    Optional<Iterate> primal = landing.land(at.point(), Landing.Side.PRIMAL, monitor);
    Iterate point = primal.orElse(at.point());
    Optional<Iterate> dual =
        form.freeCost().maxAbs() > 0
            ? landing.land(point, Landing.Side.DUAL, monitor)
            : Optional.empty();
    Iterate polished = new Polishing(form).polish(dual.orElse(point), dual.isPresent(), spareBits);
    return solution(outcome, at, polished, primal.isPresent(), dual.isPresent());
  }

  /** Leaves the embedding. A ray keeps the size that dividing by τ gives it. */
  private WideSolution solution(
      Outcome outcome,
      Termination.Measured at,
      Iterate point,
      boolean primalInside,
      boolean dualInside) {
    WideMatrix z = WideMatrix.of(point.z()).copy().scale(1, point.tau());
    WideMatrix primalCost = form.costOffset().add(1, form.freeCost().inner(z));
    WideMatrix dualCost = form.costOffset();
    List<WideSolution.OfBlock> blocks = new ArrayList<>();
    for (Iterate.OfBlock block : point.blocks()) {
      WideMatrix y = WideMatrix.of(block.y()).copy().scale(1, point.tau());
      dualCost.add(1, form.blocks().get(blocks.size()).b().inner(y));
      blocks.add(
          new WideSolution.OfBlock(
              y,
              outcome == Outcome.PRIMAL_INFEASIBLE
                  ? program().blocks().get(blocks.size()).slacks(y)
                  : block.terms().stream().map(term -> gram(term, point.tau())).toList()));
    }
    double gap = primalCost.plus(-1, dualCost).maxAbs();
    double error = primalInside && dualInside ? gap : Math.max(gap, at.costError());
    return new WideSolution(
        outcome,
        blocks,
        z,
        primalCost.exact(0, 0),
        dualCost.exact(0, 0),
        at.iteration(),
        error,
        primalInside,
        dualInside);
  }

  private static WideMatrix gram(Scaling term, double tau) {
    WideMatrix root = WideMatrix.of(term.root());
    return root.copy()
        .scaleColumns(WideMatrix.ofColumn(term.d()))
        .scale(1, tau)
        .lowerOfTimesTranspose(root)
        .mirrorLower();
  }
}
