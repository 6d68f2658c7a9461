package io.sosipm.solve;

import io.sosipm.certificate.Rejection;
import io.sosipm.conditions.Conditions;
import io.sosipm.frames.FirstFraming;
import io.sosipm.ipm.Goal;
import io.sosipm.ipm.Outcome;
import io.sosipm.judge.Judge;
import io.sosipm.judge.Verdict;
import io.sosipm.presolve.Presolved;
import io.sosipm.relax.Relaxation;
import io.sosipm.rounding.Attempt;
import io.sosipm.rounding.Trial;
import io.sosipm.rounding.Variations;
import io.sosipm.rounding.WideAttempt;
import io.sosipm.syntax.Interruption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The way from conditions at one order to a verdict: presolve, relax, solve, and show the judge
 * what came of it, with one tactic after another until the judge is satisfied or none is left.
 */
final class Road implements Way {
  private static final int MOST_ATTEMPTS = 14;

  /** Above so many points, and for the side questions of whether there is a ray or any solution. */
  private static final int FEW_ATTEMPTS = 5;

  static final int MANY_POINTS = 500;

  /**
   * Where wide arithmetic is cheap, it comes after doubles have had one more try, in a better frame
   * and from a better base.
   */
  private static final int BEFORE_WIDENING = 2;

  /** A cost this far inside the margin is not worth another solve. */
  private static final double AMPLE = 0.04;

  private final SolveContext context;
  private final Judge judge;
  private final Presolved presolved;
  private final Optional<Scout> scout;
  private final Optional<Detours> detours;
  private final int depth;
  private final boolean aside;
  private final Advocate advocate;
  private final List<Attempt> attempts = new ArrayList<>();
  private boolean widened;
  private Optional<Road> directions = Optional.empty();
  private Optional<Road> requirements = Optional.empty();

  /**
   * Prepares the way; nothing is solved yet.
   *
   * @param depth 0 for the user's own question. Side questions are solved by the default method,
   *     without a log
   */
  Road(SolveContext context, Judge judge, Presolved presolved, Optional<Scout> scout, int depth) {
    this.context = context;
    this.judge = judge;
    this.presolved = presolved;
    this.scout = scout;
    this.depth = depth;
    aside = depth > 0;
    advocate = new Advocate(context, judge);
    detours = scout.map(points -> new Detours(context, this, points, depth));
  }

  Road travel() {
    try {
      proceed();
    } catch (Interruption.Stopped stopped) {
      // What the judge has established stands.
    }
    return this;
  }

  private void proceed() {
    if (presolved.contradiction().isPresent()) {
      context.during("proof", () -> advocate.dual().refute(presolved));
    } else if (presolved.objectiveIsLoose()) {
      seekRay();
    } else if (startsWide()) {
      scout.ifPresent(this::seekDescent);
      if (!isProved()) {
        widen(Optional.empty());
      }
    } else {
      attemptInTurn();
    }
    boolean open =
        scout.isPresent()
            && context.stop().isEmpty()
            && !(verdict().proved() && verdict().kind() != Verdict.Kind.NO_CERTIFICATE);
    if (open) {
      seekReasonForNoBound(scout.get());
    }
    if (open && !verdict().proved() && context.stop().isEmpty()) {
      context.during("proof", detours.orElseThrow()::prove);
    }
    widenIfOpen();
  }

  /** Keeps this road to doubles, since it is itself only one of several ways. */
  Road narrow() {
    widened = true;
    return this;
  }

  private boolean startsWide() {
    return context.brief().precision().startsWide(context.brief().tolerance())
        && !presolved.inequalities().isEmpty();
  }

  private void widenIfOpen() {
    // An answer without a proof may be a near miss, so it is looked at again where that is cheap.
    if (!attempts.isEmpty()
        && !isProved()
        && (verdict().kind() == Verdict.Kind.OPEN || context.widensCheaply(presolved.shape()))) {
      Attempt last = attempts.get(attempts.size() - 1);
      widen(
          Optional.of(
              !last.hasIterate()
                  ? "a ray could not be proved"
                  : last.outcome() == Outcome.OPTIMAL
                      ? "no solution could be proved"
                      : "the method stalled"));
    }
  }

  /** Solves in wide arithmetic, if that is allowed and new, and tells whether it was. */
  boolean widen(Optional<String> reason) {
    boolean fresh =
        !widened
            && context.brief().precision().mayWiden()
            && context.stop().isEmpty()
            && presolved.contradiction().isEmpty()
            && !presolved.objectiveIsLoose()
            && !presolved.inequalities().isEmpty();
    if (fresh) {
      widened = true;
      new Widening(context, this, advocate, scout, aside).travel(reason);
    }
    return fresh;
  }

  /**
   * Whether nothing is left to prove on this road. A ray may still lack the solution that it starts
   * from.
   */
  boolean isProved() {
    return verdict().proved()
        || directions
            .filter(road -> road.verdict().kind() == Verdict.Kind.SOLVED && road.verdict().proved())
            .isPresent();
  }

  /** Looks into a solve's claim that the cost falls without end. */
  void followRay() {
    if (scout.isEmpty() || !context.timed("extraction", scout.get()::findsPoint)) {
      seekRay();
    }
  }

  private void attemptInTurn() {
    Tactics tactics = new Tactics(presolved, judge, scout, context::affordableRows);
    boolean dear = !aside && (context.brief().paced() || context.isDear(presolved.shape()));
    int most =
        dear || aside || presolved.shape().points() > MANY_POINTS ? FEW_ATTEMPTS : MOST_ATTEMPTS;

    Optional<Relaxation> next =
        context.timed(
            "setup",
            () ->
                context.affordableRows(presolved).map(rows -> Relaxation.of(presolved, rows, 0.5)));
    while (next.isPresent()) {
      Variations variations = solve(next.get());
      Attempt attempt = variations.attempt();
      attempts.add(attempt);

      try {
        examine(variations);
      } catch (Interruption.Stopped stopped) {
        if (attempt.hasIterate() && !advocate.heard().contains(variations)) {
          advocate.mention(variations);
        }
        throw stopped;
      }
      if (attempts.size() == 1 && !verdict().proved() && context.stop().isEmpty()) {
        scout.ifPresent(this::seekDescent);
      }
      if (attempts.size() <= BEFORE_WIDENING && !verdict().proved() && context.stop().isEmpty()) {
        detours.ifPresent(each -> context.during("proof", each::shear));
      }
      if (attempts.size() == BEFORE_WIDENING && context.widensCheaply(presolved.shape())) {
        widenIfOpen();
      }
      boolean suspect =
          advocate.isPlausible(attempt)
              && attempt.scaledError() <= context.brief().tolerance()
              && !judge.hasSolutionUpTo(attempt.cost() + context.margin(attempt.cost()));
      if (context.stop().isPresent()
          || isSettled(dear)
          || (source().orElseThrow() instanceof WideAttempt
              && verdict().kind() == Verdict.Kind.SOLVED)
          || attempts.size() == most
          || (!aside
              && context.brief().paced()
              && attempt.solution().outcome() == Outcome.STALLED)) {
        return;
      }
      next = context.timed("setup", () -> tactics.next(attempt, suspect));
    }
  }

  private Variations solve(Relaxation relaxation) {
    int sign = judge.conditions().sign();
    SolveContext.Solved solved =
        aside
            ? new SolveContext.Solved(
                context.timed(
                    "proof",
                    () ->
                        context.solveAside(
                            relaxation.conic(),
                            Math.min(1e-8, context.brief().tolerance()),
                            Optional.empty())),
                Optional.empty())
            : context.solve(
                relaxation.conic(),
                relaxation.scales(),
                new Goal.Units(sign * relaxation.costOffset(), sign * relaxation.costScale()));
    return new Variations(
        new Attempt(relaxation, solved.solution()),
        (program, tolerance, near) ->
            context.solveAside(program, tolerance, near ? solved.midway() : Optional.empty()));
  }

  /** Shows the judge what an attempt has to offer. */
  private void examine(Variations variations) {
    Attempt attempt = variations.attempt();
    Outcome outcome = attempt.solution().outcome();
    if (outcome == Outcome.PRIMAL_INFEASIBLE) {
      judge.hearRay();
      context.during("proof", () -> advocate.dual().refute(attempt));
    } else if (outcome == Outcome.DUAL_INFEASIBLE) {
      judge.hearRay();
      followRay();
    } else if (attempt.hasIterate() && context.stop().isPresent()) {
      advocate.mention(variations);
    } else if (attempt.hasIterate()) {
      scout.ifPresent(each -> context.during("extraction", () -> each.explore(attempt)));
      scout.flatMap(each -> each.survey().best()).ifPresent(best -> judge.hearLimit(-best.value()));
      advocate.present(variations);
      if (advocate.isPlausible(attempt)) {
        context.during("proof", () -> advocate.argue(variations));
      }
    }
  }

  private boolean isSettled(boolean dear) {
    Verdict verdict = verdict();
    if (verdict.kind() != Verdict.Kind.SOLVED) {
      return isProved();
    }
    Verdict.Value value = verdict.value().orElseThrow();
    boolean ample = dear || value.likelyError() <= AMPLE * context.margin(value.cost());
    // Another frame may yet give a proof; and if one was asked for, all are tried.
    boolean lookAgain =
        context.brief().evidence() == Brief.Evidence.EXACT
            || (!dear && attempts.size() < FEW_ATTEMPTS);
    return ample && (verdict.proved() || !lookAgain);
  }

  /** A direction of endless gain, and for a program then a solution to start from. */
  private void seekRay() {
    if (directions().verdict().solution().isPresent()
        && !judge.conditions().isBound()
        && requirements.isEmpty()) {
      requirements = Optional.of(side(judge.ofRequirements()));
    }
  }

  @Override
  public Road directions() {
    if (directions.isEmpty()) {
      directions = Optional.of(side(judge.ofDirections(presolved.objectiveIsLoose())));
    }
    return directions.get();
  }

  private Road side(Judge other) {
    Conditions conditions = other.conditions();
    Presolved reduced =
        context.timed("setup", () -> context.presolve(conditions, FirstFraming.of(conditions)));
    return new Road(context, other, reduced, Optional.empty(), depth + 1).travel();
  }

  /** A minimisation without a proved bound may have none, or have an empty set. */
  private void seekReasonForNoBound(Scout points) {
    seekDescent(points);
    if (verdict().kind() != Verdict.Kind.UNBOUNDED
        && !context.timed("extraction", points::findsPoint)
        && context.plan(Presolved.fullShape(judge.conditions())).fits()) {
      seekRay();
    }
  }

  private void seekDescent(Scout points) {
    context.timed(
        "extraction",
        () ->
            points
                .descents()
                .anyMatch(curve -> Rejection.passes(() -> judge.examineDescent(curve))));
  }

  @Override
  public Judge judge() {
    return judge;
  }

  Presolved presolved() {
    return presolved;
  }

  @Override
  public Optional<Road> requirements() {
    return requirements;
  }

  /** The solves in doubles that have an iterate, the one behind the verdict first. */
  List<Variations> iterates() {
    List<Variations> all = new ArrayList<>(advocate.heard());
    Optional<Trial> source = source();
    all.sort(Comparator.comparing(each -> source.filter(each.attempt()::equals).isEmpty()));
    return all;
  }

  /** The solve behind the verdict's value, or else the last one. */
  Optional<Trial> source() {
    List<Trial> trials = advocate.trials();
    Optional<Trial> last =
        !trials.isEmpty() && trials.get(trials.size() - 1) instanceof WideAttempt wide
            ? Optional.of(wide)
            : attempts.isEmpty()
                ? Optional.empty()
                : Optional.of(attempts.get(attempts.size() - 1));
    return verdict().value().map(value -> trials.get(value.attempt())).or(() -> last);
  }

  /** Every solve that was asked of the method, in order. */
  List<Attempt> attempts() {
    return Collections.unmodifiableList(attempts);
  }
}
