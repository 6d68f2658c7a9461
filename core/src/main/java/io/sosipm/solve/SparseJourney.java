package io.sosipm.solve;

import io.sosipm.conditions.Conditions;
import io.sosipm.conic.Shape;
import io.sosipm.judge.Judge;
import io.sosipm.judge.Verdict;
import io.sosipm.model.InputException;
import io.sosipm.model.Problem;
import io.sosipm.presolve.sparse.Rung;
import io.sosipm.rounding.Trial;
import io.sosipm.syntax.Interruption;
import java.util.List;
import java.util.Optional;

/**
 * A minimisation or a program, from its conditions through one {@link SparseRoad} for each pattern.
 */
final class SparseJourney {
  private static final int MOST_STEPS = 16;

  /** A step of a climb has gained if it closes this share of the gap. */
  private static final double PROGRESS = 0.05;

  private final SolveContext context;
  private final Problem problem;
  private final Conditions conditions;
  private final Judge judge;
  private final Ladder ladder;
  private final Optional<SparseScout> scout;
  private final List<Rung> rungs;

  /** Looks for structure; nothing is solved yet. */
  SparseJourney(SolveContext context, Problem problem, Conditions conditions) {
    this.context = context;
    this.problem = problem;
    this.conditions = conditions;
    judge = new Judge(conditions, context.brief().tolerance());
    ladder = new Ladder(context, judge);
    scout =
        Optional.of(new SparseScout(context))
            .filter(
                each ->
                    conditions.isBound()
                        && SparseScout.canSearch(conditions.list().get(0).domain()));
    rungs = context.timed("setup", ladder::rungs);
  }

  /**
   * The pattern that stands for the problem in a plan or an export; none if the dense relaxation
   * does.
   */
  Optional<SparseSetup> planned() {
    if (rungs.isEmpty() || ladder.owesDense()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          SparseSetup.of(
              ladder.patterns(rungs.get(0), ladder.firstOrders()), context.brief().chooser()));
    } catch (InputException tooLarge) {
      if (conditions.hasMatrixSets()
          || context.brief().thinning().asked().isPresent()
          || Ladder.denseShape(conditions).isEmpty()) {
        throw tooLarge;
      }
      return Optional.empty();
    }
  }

  /** The last road, or the best of a climb; none if no pattern is worth a try. */
  Optional<SparseRoad> travel() {
    Optional<SparseRoad> last = Optional.empty();
    for (Rung rung : rungs) {
      Optional<SparseSetup> setup =
          ladder.setup(rung, ladder.firstOrders(), Double.POSITIVE_INFINITY);
      if (ladder.refusal().isPresent() && !ladder.owesDense()) {
        // The rungs that follow are fuller still.
        break;
      }
      Optional<Shape> before = last.map(road -> road.setup().shape());
      if (setup.isPresent() && !before.equals(Optional.of(setup.get().shape()))) {
        SparseRoad road = travel(setup.get());
        last =
            Optional.of(
                context.brief().climb() && road.verdict().kind() == Verdict.Kind.SOLVED
                    ? climb(road)
                    : better(road, last));
        if (context.stop().isPresent()
            || isFinal(last.get())
            || (!ladder.owesDense() && isFarEnough(last.get(), rung))) {
          break;
        }
      }
    }
    if (last.isEmpty() && ladder.refusal().isPresent() && !ladder.owesDense()) {
      throw ladder.refusal().get();
    }
    return last.map(
        road ->
            context.brief().climb()
                    && !ladder.owesDense()
                    && road.verdict().kind() != Verdict.Kind.SOLVED
                ? climb(road)
                : road);
  }

  /**
   * A pattern without a certificate calls for a fuller one. One whose solve fell short does so only
   * while that is cheap.
   */
  private boolean isFarEnough(SparseRoad road, Rung rung) {
    return road.verdict().kind() == Verdict.Kind.SOLVED
        || (road.verdict().solution().isPresent()
            && (rung.rounds() == 0 || road.setup().flops() > SparseClimb.CHEAP));
  }

  private static SparseRoad better(SparseRoad next, Optional<SparseRoad> earlier) {
    return earlier
        .filter(
            old ->
                old.verdict().kind() == Verdict.Kind.SOLVED
                    && next.verdict().kind() == Verdict.Kind.OPEN)
        .orElse(next);
  }

  private SparseRoad travel(SparseSetup setup) {
    context.describe(setup.shape(), setup.plan());
    return new SparseRoad(context, judge.afresh(), setup, scout, false).travel();
  }

  /** Whether the dense relaxation has nothing to add to a road's verdict. */
  boolean isFinal(SparseRoad road) {
    Verdict verdict = road.verdict();
    if (verdict.kind() != Verdict.Kind.SOLVED) {
      return verdict.kind() == Verdict.Kind.INFEASIBLE || verdict.kind() == Verdict.Kind.UNBOUNDED;
    }
    return verdict.proved()
        && (isEnough(road)
            || (road.setup().patterns().rung().isWhole() && !context.brief().climb()));
  }

  /** Whether a verdict ends the journey, or the dense relaxation is to follow. */
  boolean ends(SparseRoad road) {
    boolean mayFollow = ladder.owesDense() && context.stop().isEmpty();
    return !mayFollow || isFinal(road);
  }

  /**
   * Whether a solved road is tight, within the gap, or for a program in which any solution will do.
   */
  private boolean isEnough(SparseRoad road) {
    double cost = road.verdict().value().orElseThrow().cost();
    return !conditions.hasObjective()
        || scout
            .flatMap(SparseScout::best)
            .filter(best -> best.value() + cost <= context.gap(cost))
            .isPresent();
  }

  /** Goes through fuller patterns and higher orders while the answer may improve. */
  private SparseRoad climb(SparseRoad start) {
    SparseClimb steps = new SparseClimb(context, ladder, start.setup().patterns());
    SparseRoad best = start;
    SparseRoad last = start;
    boolean gained = true;
    try {
      for (int step = 0;
          step < MOST_STEPS && context.stop().isEmpty() && mayImprove(best);
          step++) {
        Optional<SparseSetup> next = steps.after(last, gained);
        if (next.isEmpty()) {
          context.note(
              "The climb has ended: each further step would pass the highest order, or cost too much.");
          break;
        }
        last = travel(next.get());
        gained = closesGap(last, best);
        if (best.verdict().kind() != Verdict.Kind.SOLVED
            || Journey.improves(last.verdict(), best.verdict(), context)
            || isFinal(last)) {
          best = last;
        } else if (!conditions.isBound()) {
          break;
        }
      }
    } catch (Interruption.Stopped stopped) {
      // The best road so far stands.
    }
    return best;
  }

  private boolean closesGap(SparseRoad next, SparseRoad earlier) {
    if (next.verdict().kind() != Verdict.Kind.SOLVED
        || earlier.verdict().kind() != Verdict.Kind.SOLVED) {
      return next.verdict().kind() == Verdict.Kind.SOLVED;
    }
    double before = earlier.verdict().value().orElseThrow().cost();
    double gap = scout.flatMap(SparseScout::best).map(best -> best.value() + before).orElse(0.0);
    return before - next.verdict().value().orElseThrow().cost()
        > Math.max(PROGRESS * gap, context.margin(before));
  }

  private boolean mayImprove(SparseRoad road) {
    return road.verdict().kind() == Verdict.Kind.SOLVED ? !isEnough(road) : !isFinal(road);
  }

  /** The end of the journey on a road. */
  Arrival arrival(SparseRoad road) {
    return new Arrival(road.verdict(), certify -> findings(road, certify));
  }

  private Findings findings(SparseRoad road, boolean certify) {
    Optional<Findings.Written> certificate =
        certify ? new Certifier(context, problem, road).asked() : Optional.empty();
    SparseSetup setup = road.setup();
    Verdict verdict = road.verdict();
    Optional<Trial> attempt = road.source().map(Trial.class::cast);
    context.describe(setup.shape(), setup.plan());
    return new Findings(
        new Findings.Relaxed(
            road.judge().conditions(),
            setup.patterns().order(),
            setup.structure(),
            setup.reduction().contradiction()),
        verdict,
        attempt,
        context.shortfall(road.advocate().attempts()),
        Findings.unknowns(conditions, verdict, attempt),
        scout.map(each -> each.points(verdict)).orElse(Findings.Points.NONE),
        certificate);
  }
}
