package io.sosipm.solve;

import io.sosipm.certificate.Certificate;
import io.sosipm.certificate.Rejection;
import io.sosipm.certificate.Separation;
import io.sosipm.conic.ConicProgram;
import io.sosipm.conic.PointForm;
import io.sosipm.conic.Scales;
import io.sosipm.hessian.FrontEngine;
import io.sosipm.ipm.ConicSolution;
import io.sosipm.ipm.Goal;
import io.sosipm.ipm.Outcome;
import io.sosipm.ipm.SparseSolve;
import io.sosipm.judge.Estimate;
import io.sosipm.judge.Judge;
import io.sosipm.judge.Proposal;
import io.sosipm.judge.Verdict;
import io.sosipm.linalg.NumericalException;
import io.sosipm.relax.sparse.MergedProgram;
import io.sosipm.relax.sparse.SparseRelaxation;
import io.sosipm.rounding.DualDoubt;
import io.sosipm.rounding.NoProof;
import io.sosipm.rounding.sparse.PatternSeparation;
import io.sosipm.rounding.sparse.SparseAttempt;
import io.sosipm.rounding.sparse.SparseRounding;
import io.sosipm.syntax.WorkBudget;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * Solves sparse forms, makes the best case that it can of each solution, and brings it before the
 * judge.
 */
final class SparseAdvocate {
  /** An iterate with a larger scaled error is not worth a search for its proof. */
  private static final double ROUGH = 1e-4;

  /** A landing goes back to an iterate within these shares of the margin, in turn. */
  private static final double[] STEPS_BACK = {0.05, 0.35, 0};

  /** A dual point must be this far inside the margin to serve as a limit. */
  private static final double AMPLE = 0.2;

  private static final double EXACT_WORK = 1e10;

  private final SolveContext context;
  private final Judge judge;
  private final List<SparseAttempt> attempts = new ArrayList<>();

  /** Points to round to a certificate, with the one behind the best proof first. */
  private final List<SparseAttempt> candidates = new ArrayList<>();

  private final WorkBudget exactWork = new WorkBudget(EXACT_WORK);
  private boolean thinned;

  SparseAdvocate(SolveContext context, Judge judge) {
    this.context = context;
    this.judge = judge;
  }

  /** All solves in order, by the numbers in the judge's estimates. */
  List<SparseAttempt> attempts() {
    return attempts;
  }

  /**
   * Solves a form.
   *
   * @param explore looks for feasible points near an iterate
   */
  SparseAttempt solve(SparseSetup.Form form, boolean aside, Consumer<SparseAttempt> explore) {
    SparseRelaxation relaxation = form.relaxation();
    int sign = judge.conditions().sign();
    try (SparseSolve solve = open(form)) {
      Goal.Units units =
          new Goal.Units(sign * relaxation.costOffset(), sign * relaxation.costScale());
      ConicSolution solution =
          context.brief().paced() && !aside
              ? atPoints(relaxation.merged(), units)
              : context.solveSparse(solve, units, aside);
      SparseAttempt attempt =
          context.finishing("judge", () -> new SparseAttempt(relaxation, solution));
      attempts.add(attempt);
      if (attempt.hasIterate()) {
        examine(attempt, solve, explore);
      } else if (attempt.outcome() != Outcome.NUMERICAL_FAILURE) {
        judge.hearRay();
      }
      if (attempt.outcome() == Outcome.PRIMAL_INFEASIBLE) {
        context.during("proof", () -> refute(PatternSeparation.near(attempt)));
      }
      return attempt;
    }
  }

  /** The barrier method works at interpolation points. */
  private ConicSolution atPoints(MergedProgram merged, Goal.Units units) {
    context.admit(PointForm.shape(merged.program()));
    ConicProgram program = PointForm.of(merged.program());
    return context
        .solve(
            program,
            Scales.ones(program),
            new Goal.Units(units.value(merged.offset()), units.scale()))
        .solution()
        .plusCost(merged.offset());
  }

  private void examine(SparseAttempt attempt, SparseSolve solve, Consumer<SparseAttempt> explore) {
    double scaledError = attempt.solution().error();
    boolean converged =
        !thinned && !attempt.outcome().stoppedShort() && scaledError <= context.brief().tolerance();
    Estimate estimate =
        new Estimate(attempts.size() - 1, attempt.cost(), attempt.error(), converged);
    if (context.stop().isPresent()) {
      judge.hear(estimate);
      return;
    }
    context.finishing("judge", () -> offer(attempt, proposal -> judge.examine(proposal, estimate)));
    explore.accept(attempt);
    if (scaledError <= Math.max(ROUGH, context.brief().tolerance())) {
      try {
        context.during("proof", () -> argue(attempt, solve));
      } catch (NoProof | NumericalException failed) {
        // The judge goes by what it has seen.
      }
    }
  }

  /** A level can make up for any residual on a box. */
  private boolean needsRoom(SparseRelaxation relaxation) {
    return !judge.conditions().isBound() || !relaxation.layouts().get(0).set().isCovered();
  }

  private boolean offer(SparseAttempt point, Consumer<Proposal> examination) {
    Optional<BigFraction> before = judge.verdict().solution().map(Verdict.Solution::cost);
    examination.accept(point.proposal(needsRoom(point.relaxation())));
    boolean better = !before.equals(judge.verdict().solution().map(Verdict.Solution::cost));
    candidates.add(better || before.isEmpty() ? 0 : candidates.size(), point);
    return better;
  }

  /** Looks for what the judge still needs: a solution near the iterate, and a limit. */
  private void argue(SparseAttempt attempt, SparseSolve solve) {
    boolean priced = judge.conditions().hasObjective();
    double margin = context.margin(attempt.cost());
    double scale = attempt.relaxation().costScale();
    Iterator<ConicSolution> earlier = solve.onPath().iterator();
    while (needsRoom(attempt.relaxation())
        && !judge.hasSolutionUpTo(attempt.cost() + 0.9 * margin)
        && earlier.hasNext()) {
      SparseAttempt point = new SparseAttempt(attempt.relaxation(), earlier.next());
      context.timed("judge", () -> offer(point, judge::examine));
    }
    for (int k = 0;
        k < STEPS_BACK.length && !judge.hasSolutionUpTo(attempt.cost() + 0.9 * margin);
        k++) {
      Optional<SparseAttempt> landed =
          solve
              .landed(true, priced ? STEPS_BACK[k] * margin / scale : 0, context.quiet())
              .map(point -> new SparseAttempt(attempt.relaxation(), point))
              .filter(SparseAttempt::hasIterate);
      landed.ifPresent(point -> context.timed("judge", () -> offer(point, judge::examine)));
      if (!priced) {
        break;
      }
    }
    // A minimisation first tries a better frame, which costs less.
    if (!judge.conditions().isBound() && !judge.hasSolutionUpTo(attempt.cost() + 0.9 * margin)) {
      roundExactly();
    }
    if (priced && !thinned && judge.verdict().kind() == Verdict.Kind.OPEN) {
      limit(attempt, solve, margin);
    }
  }

  /**
   * A dual point is a limit, but for its doubt. A minimisation claims only its bound, and on a
   * scalar set needs no more than residuals that are worth far less than the margin.
   */
  private void limit(SparseAttempt attempt, SparseSolve solve, double margin) {
    boolean lenient = judge.conditions().isBoundOnScalarSet();
    if (!attempt.hasBlocks()) {
      judge.hearLimit(attempt.cost());
    } else if (lenient
        && attempt.measures().dualResidual() <= context.brief().tolerance()
        && attempt.error() <= AMPLE * margin) {
      judge.hearLimit(attempt.dualCost() - attempt.error());
    } else {
      DualDoubt rule = new DualDoubt(judge.conditions());
      judge.hearLimit(attempt.cautiousDualCost(rule));
      if (judge.verdict().kind() == Verdict.Kind.OPEN) {
        solve
            .landed(false, AMPLE * margin / attempt.relaxation().costScale(), context.quiet())
            .map(point -> new SparseAttempt(attempt.relaxation(), point))
            .ifPresent(
                point ->
                    judge.hearLimit(lenient ? point.dualCost() : point.cautiousDualCost(rule)));
      }
    }
  }

  /**
   * Exact arithmetic can take up terms that no room covers, such as those that only multiples of
   * equations reach.
   */
  void roundExactly() {
    try {
      candidates.stream()
          .findFirst()
          .filter(point -> point.solution().error() <= ROUGH)
          .ifPresent(
              point ->
                  exactWork.attempt(
                      () -> Rejection.passes(() -> judge.examine(SparseRounding.of(point, true)))));
    } catch (NoProof | NumericalException failed) {
      // The judge goes by what it has seen.
    }
  }

  /**
   * Shows the judge separations until one holds. One in a later frame says nothing against an
   * earlier solution.
   */
  void refute(Stream<Separation> separations) {
    if (thinned || attempts.stream().anyMatch(SparseAttempt::hasIterate)) {
      return;
    }
    exactWork.attempt(
        () -> separations.anyMatch(each -> Rejection.passes(() -> judge.examineRefutation(each))));
  }

  /** From here on the forms may lack weights, so that their duals are no evidence. */
  void seekOnlySolutions() {
    thinned = true;
  }

  /** A certificate for the program of the judge's conditions. */
  Certificate certificate(boolean exact) {
    if (candidates.isEmpty()) {
      throw new NoProof("the answer was reached without sums of squares");
    }
    if (!exact) {
      return SparseRounding.of(candidates.get(0), false);
    }
    return judge
        .verdict()
        .solution()
        .flatMap(Verdict.Solution::certificate)
        .orElseGet(() -> SparseRounding.of(candidates.get(0), true));
  }

  /** Hands a form to its engine. */
  private SparseSolve open(SparseSetup.Form form) {
    MergedProgram merged = form.relaxation().merged();
    boolean needsRoom = needsRoom(form.relaxation());
    FrontEngine chosen = context.brief().chooser().fronts(form.hessian());
    return context.finishing(
        "engine",
        () ->
            new SparseSolve(merged.program(), merged.offset(), needsRoom, form.hessian(), chosen));
  }
}
