package io.sosipm.solve;

import io.sosipm.certificate.Certificate;
import io.sosipm.conic.Shape;
import io.sosipm.exact.Rationals;
import io.sosipm.frames.Framing;
import io.sosipm.hessian.EnginePlan;
import io.sosipm.hessian.Footprint;
import io.sosipm.hessian.TimeEstimate;
import io.sosipm.hessian.WideEngine;
import io.sosipm.hessian.WideFootprint;
import io.sosipm.ipm.Outcome;
import io.sosipm.ipm.WideSolution;
import io.sosipm.ipm.WideSolve;
import io.sosipm.judge.Estimate;
import io.sosipm.judge.Judge;
import io.sosipm.judge.Verdict;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.Reals;
import io.sosipm.presolve.Presolved;
import io.sosipm.relax.WideRelaxation;
import io.sosipm.rounding.NoProof;
import io.sosipm.rounding.WideAttempt;
import io.sosipm.rounding.WideRounding;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * A road's solve in wide arithmetic. It is one run, which is shown to the judge at ever smaller
 * tolerances until the verdict is proved, and which gains bits as it needs them.
 */
final class Widening {
  /** The tolerance of each stage, relative to the user's. */
  private static final double[] DEPTHS = {1, 1e-8, 1e-24, 1e-56, 1e-120};

  /**
   * The flops that a run may have in all, for stages beyond those that an unproved answer needs.
   */
  private static final double SPARE_FLOPS = 2e11;

  /** The cost is found this much more accurately than the tolerance asks. */
  private static final double COST_SHARE = 0.01;

  /** The method does not get below this. */
  private static final double DEEPEST = 1e-250;

  /** In binary orders. */
  private static final double MOST_GROWTH = 6;

  private static final double FAR_LESS_DEEP = 1e6;

  /** At first, scaled unknowns are huge from this root of one over the error. */
  private static final double FIRST_ROOT = 4;

  private final SolveContext context;
  private final Road road;
  private final Advocate advocate;
  private final Optional<Scout> scout;
  private final boolean aside;
  private final double tolerance;

  /** The binary order of each stage's largest scaled unknown, by the stage's scaled error. */
  private final NavigableMap<Double, Double> sizes = new TreeMap<>();

  Widening(
      SolveContext context, Road road, Advocate advocate, Optional<Scout> scout, boolean aside) {
    this.context = context;
    this.road = road;
    this.advocate = advocate;
    this.scout = scout;
    this.aside = aside;
    tolerance = context.brief().tolerance();
  }

  /**
   * Solves, if the memory and the time limit allow it, and otherwise notes what it would take.
   *
   * @param reason why doubles were not enough, if they were tried
   */
  void travel(Optional<String> reason) {
    Precision precision = context.brief().precision();
    Presolved presolved = context.timed("setup", this::presolved);
    if (presolved.contradiction().isPresent()) {
      context.during("proof", () -> advocate.dual().refute(presolved));
    }
    if (presolved.inequalities().isEmpty()
        || presolved.contradiction().isPresent()
        || presolved.objectiveIsLoose()) {
      return;
    }
    Shape shape = presolved.shape();
    WideFootprint likely = new WideFootprint(shape, precision.likely(tolerance));
    if (reason.isEmpty()) {
      context.brief().chooser().plan(likely).requireFit();
    } else if (!isAffordable(likely, reason.get())) {
      return;
    }
    int most = precision.bits().orElse(Precision.MOST_BITS);
    while (most > likely.bits()
        && !context.brief().chooser().plan(new WideFootprint(shape, most)).fits()) {
      most = Math.max(likely.bits(), most * 3 / 4);
    }
    int mostBits = most;
    try {
      WideRelaxation relaxation = context.timed("setup", () -> new WideRelaxation(presolved));
      WideEngine engine = context.brief().chooser().wide(likely);
      WideSolve solve =
          context.timed(
              "setup", () -> new WideSolve(relaxation::at, precision.first(), mostBits, engine));
      deepen(relaxation, solve, shape);
    } catch (NumericalException failure) {
      context.note("Wide arithmetic broke down: " + failure.getMessage() + ".");
    }
  }

  private Presolved presolved() {
    Framing framing = road.presolved().framing();
    return context.plannedBits() > Reals.DOUBLE_BITS
        ? road.presolved()
        : SolveContext.presolveWide(
            road.presolved().conditions(),
            scout.map(each -> each.holdingBestPoints(framing)).orElse(framing));
  }

  private boolean isAffordable(WideFootprint needs, String reason) {
    EnginePlan plan = context.brief().chooser().plan(needs);
    boolean inTime = needs.seconds() <= context.brief().precision().secondsLeft().getAsDouble();
    if (plan.fits() && inTime) {
      if (!aside) {
        String why = "Doubles were not enough, as " + reason + ", so the arithmetic was widened.";
        context.note(why);
        context.brief().precision().log().accept(why);
      }
      return true;
    }
    context.note(
        String.format(
            Locale.ROOT,
            "Doubles were not enough, as %s. Wider arithmetic was not tried, for lack of %s: --precision %d would take about %s and %s.",
            reason,
            plan.fits() ? "time" : "memory",
            needs.bits(),
            Footprint.inWords(needs.bytes()),
            TimeEstimate.span(needs.seconds())));
    return false;
  }

  private void deepen(WideRelaxation relaxation, WideSolve solve, Shape shape) {
    double vouching = Judge.vouchingDepth(road.judge().conditions(), tolerance);
    // What no depth can vouch for is still worth a few stages, which may find its proof.
    double needed = vouching < DEEPEST ? DEPTHS[2] : vouching / tolerance / 100;
    double depth = 1;
    for (int stage = 1; ; stage++) {
      WideSolution solution =
          context.solveWide(relaxation, solve, tolerance * depth, COST_SHARE * tolerance, aside);
      Outcome outcome = solution.outcome();
      boolean ray = outcome == Outcome.PRIMAL_INFEASIBLE || outcome == Outcome.DUAL_INFEASIBLE;
      double next = DEPTHS[Math.min(stage, DEPTHS.length - 1)];
      double growth = Math.log(tolerance * next) / Math.log(tolerance * depth);
      double flops =
          growth
              * solve.iterations()
              * new WideFootprint(shape, (int) (growth * solve.bits())).flopsPerIteration();
      next = flops <= SPARE_FLOPS ? next : Math.max(next, needed);
      next = stage < DEPTHS.length ? next : needed;
      boolean last = next >= depth || !(ray || outcome == Outcome.OPTIMAL);
      depth = next;
      if (ray) {
        examineRay(new WideAttempt(relaxation, solution, solve.bits(), Optional.empty()));
      } else if (outcome != Outcome.NUMERICAL_FAILURE) {
        examine(
            new WideAttempt(relaxation, solution, solve.bits(), round(relaxation, solution)), last);
      }
      if (last || context.stop().isPresent() || isDone()) {
        return;
      }
      if (!aside) {
        context
            .brief()
            .precision()
            .log()
            .accept(
                String.format(
                    Locale.ROOT,
                    "No proof in %d bits yet; going on to a tolerance of %.0e.",
                    solve.bits(),
                    tolerance * depth));
      }
    }
  }

  private boolean isDone() {
    Verdict verdict = road.verdict();
    boolean lacksCertificate =
        context.brief().evidence() == Brief.Evidence.EXACT
            && verdict.kind() == Verdict.Kind.SOLVED
            && verdict.solution().flatMap(Verdict.Solution::certificate).isEmpty();
    return road.isProved() && !lacksCertificate;
  }

  private void examineRay(WideAttempt ray) {
    advocate.record(ray);
    road.judge().hearRay();
    if (ray.outcome() == Outcome.PRIMAL_INFEASIBLE) {
      context.during("proof", () -> advocate.dual().refute(ray));
    } else {
      road.followRay();
    }
  }

  private Optional<Certificate> round(WideRelaxation relaxation, WideSolution solution) {
    try {
      return solution.outcome().stoppedShort()
          ? Optional.empty()
          : Optional.of(
              context.timed(
                  "proof",
                  () ->
                      new WideRounding(relaxation, solution)
                          .round(COST_SHARE * COST_SHARE * tolerance)));
    } catch (NoProof failed) {
      return Optional.empty();
    }
  }

  /**
   * Whether the unknowns have grown much since the last stage that was far less deep, or are huge
   * from the first. A program without a solution may have ever larger ones that miss by ever less.
   */
  private boolean runsAway(WideAttempt attempt) {
    double depth = attempt.measures().error();
    double size = Math.max(0, attempt.solution().z().log2OfLargest());
    sizes.put(depth, size);
    Map.Entry<Double, Double> before = sizes.higherEntry(FAR_LESS_DEEP * depth);
    double most = before == null ? -Math.log(depth) / Math.log(2) / FIRST_ROOT : before.getValue();
    return !road.judge().conditions().isBound() && size > most + MOST_GROWTH;
  }

  /** Without a dual solution inside its cone, only the last stage vouches for the optimum. */
  private void examine(WideAttempt attempt, boolean last) {
    Judge judge = road.judge();
    double depth = attempt.measures().error();
    double cost = Rationals.toDouble(attempt.cost());
    boolean close =
        !attempt.outcome().stoppedShort()
            && depth <= tolerance
            && attempt.error() <= context.margin(cost);
    boolean inside = attempt.solution().dualInside();
    boolean deep = last && close && depth <= Judge.vouchingDepth(judge.conditions(), tolerance);
    boolean converged =
        !runsAway(attempt) && close && (inside || deep || !attempt.relaxation().hasCost());
    Estimate estimate =
        new Estimate(
            advocate.record(attempt),
            attempt.cost(),
            attempt.error(),
            converged,
            OptionalDouble.of(depth));
    context.during(
        "judge",
        () ->
            attempt
                .rounded()
                .ifPresentOrElse(
                    found -> judge.examine(found, estimate), () -> judge.hear(estimate)));
    if (scout.isPresent() && context.stop().isEmpty()) {
      context.during("extraction", () -> scout.get().explore(attempt, cost));
      scout.get().survey().best().ifPresent(best -> judge.hearLimit(-best.value() - best.noise()));
    }
    if (inside && judge.conditions().isBound()) {
      judge.hearLimit(attempt.limit());
    } else if (inside) {
      context.during("proof", () -> advocate.dual().limit(attempt));
    } else if (deep || !attempt.relaxation().hasCost()) {
      judge.hearLimit(attempt.cost().subtract(Rationals.exactly(attempt.error())));
    }
  }
}
