package io.sosipm.solve;

import io.sosipm.presolve.sparse.Cliques;
import io.sosipm.conditions.Conditions;
import io.sosipm.model.InputException;
import io.sosipm.syntax.Interruption;
import io.sosipm.judge.Judge;
import java.util.List;
import java.util.Optional;
import io.sosipm.presolve.sparse.Patterns;
import io.sosipm.model.Problem;
import io.sosipm.presolve.sparse.Rung;
import io.sosipm.conic.Shape;
import io.sosipm.rounding.sparse.SparseAttempt;
import java.util.function.Supplier;
import io.sosipm.rounding.Trial;
import io.sosipm.judge.Verdict;

/** A minimisation or a program, from its conditions through one {@link SparseRoad} for each pattern. */
final class SparseJourney {
  private static final int MOST_STEPS = 16;

  /** A climb takes a fuller pattern before a higher order while an iteration costs less than this, or little more. */
  private static final double CHEAP = 2e10;

  /** It raises fewer cliques at once if an iteration would grow by more than this factor. */
  private static final double GROWTH = 8;

  /** It takes no step with more flops in an iteration, unless the user has named the highest order. */
  private static final double DEAREST = 5e12;

  private final SolveContext context;
  private final Problem problem;
  private final Conditions conditions;
  private final Judge judge;
  private final Ladder ladder;
  private final Optional<SparseScout> scout;
  private final List<Rung> rungs;
  private Optional<InputException> refusal = Optional.empty();

  /** Looks for structure; nothing is solved yet. */
  SparseJourney(SolveContext context, Problem problem, Conditions conditions) {
    this.context = context;
    this.problem = problem;
    this.conditions = conditions;
    judge = new Judge(conditions, context.brief().tolerance());
    ladder = new Ladder(context, judge);
    scout = Optional.of(new SparseScout(context)).filter(each -> conditions.isBound());
    rungs = context.timed("setup", ladder::rungs);
  }

  /** The pattern that stands for the problem in a plan or an export; none if the dense relaxation does. */
  Optional<SparseSetup> planned() {
    if (rungs.isEmpty() || ladder.owesDense()) {
      return Optional.empty();
    }
    return Optional.of(SparseSetup.of(ladder.patterns(rungs.get(0), ladder.firstOrders()), context.brief().chooser()));
  }

  /** The last road, or the best of a climb; none if no pattern is worth a try. */
  Optional<SparseRoad> travel() {
    Optional<SparseRoad> last = Optional.empty();
    for (Rung rung : rungs) {
      Optional<SparseSetup> setup = setup(() -> ladder.patterns(rung, ladder.firstOrders()), ladder.worth(rung));
      Optional<Shape> before = last.map(road -> road.setup().shape());
      if (setup.isPresent() && !before.equals(Optional.of(setup.get().shape()))) {
        SparseRoad road = travel(setup.get());
        last = Optional.of(context.brief().climb() && road.verdict().kind() == Verdict.Kind.SOLVED ? climb(road) : better(road, last));
        if (context.stop().isPresent() || isFinal(last.get()) || (!ladder.owesDense() && isFarEnough(last.get(), rung))) {
          break;
        }
      }
    }
    if (last.isEmpty() && refusal.isPresent() && !ladder.owesDense()) {
      throw refusal.get();
    }
    return last.map(road -> context.brief().climb() && !ladder.owesDense() && road.verdict().kind() != Verdict.Kind.SOLVED ? climb(road) : road);
  }

  /** A pattern without a certificate calls for a fuller one. One whose solve fell short does so only while that is cheap. */
  private boolean isFarEnough(SparseRoad road, Rung rung) {
    return road.verdict().kind() == Verdict.Kind.SOLVED
        || (road.verdict().solution().isPresent() && (rung.rounds() == 0 || road.setup().flops() > CHEAP));
  }

  private static SparseRoad better(SparseRoad next, Optional<SparseRoad> earlier) {
    return earlier.filter(old -> old.verdict().kind() == Verdict.Kind.SOLVED && next.verdict().kind() == Verdict.Kind.OPEN).orElse(next);
  }

  private Optional<SparseSetup> setup(Supplier<Patterns> cliques, double mostFlops) {
    try {
      return context.timed("setup", () -> {
        Patterns patterns = cliques.get();
        if (patterns.rung().rounds() == 0 && patterns.factorFlops() > 4 * mostFlops) {
          return Optional.empty();
        }
        SparseSetup setup = SparseSetup.of(patterns, context.brief().chooser());
        setup.plan().requireFit();
        return Optional.of(setup).filter(each -> each.flops() <= mostFlops);
      });
    } catch (InputException tooLarge) {
      refusal = refusal.or(() -> Optional.of(tooLarge));
      return Optional.empty();
    }
  }

  private SparseRoad travel(SparseSetup setup) {
    Judge own = judge.afresh(setup.patterns().expansion().conditions().raise());
    if (!ladder.owesDense()) {
      own.hearTooLargeToRound();
    }
    context.describe(setup.shape(), setup.plan());
    SparseRoad dbg = new SparseRoad(context, own, setup, scout, false).travel(); if (Boolean.getBoolean("dbg")) System.out.println(setup.patterns().rung()+" "+setup.structure()+" m="+setup.shape().rows()+" GF="+setup.flops()/1e9+" "+dbg.verdict().kind()+" "+dbg.verdict().value().map(v->v.cost())+" it="+context.iterations()+" "+dbg.advocate().attempts().stream().map(a->a.outcome()+" "+a.solution().error()).toList());
 return dbg;
  }

  /** Whether the dense relaxation has nothing to add to a road's verdict. */
  boolean isFinal(SparseRoad road) {
    Verdict verdict = road.verdict();
    if (verdict.kind() != Verdict.Kind.SOLVED) {
      return verdict.kind() == Verdict.Kind.INFEASIBLE || verdict.kind() == Verdict.Kind.UNBOUNDED;
    }
    return verdict.proved() && (isEnough(road) || (road.setup().patterns().rung().isWhole() && !context.brief().climb()));
  }

  /** Whether a verdict ends the journey, or the dense relaxation is to follow. */
  boolean ends(SparseRoad road) {
    boolean mayFollow = ladder.owesDense() && context.stop().isEmpty();
    return !mayFollow || isFinal(road);
  }

  /** Whether a solved road is tight, within the gap, or for a program in which any solution will do. */
  private boolean isEnough(SparseRoad road) {
    double cost = road.verdict().value().orElseThrow().cost();
    return !conditions.hasObjective() || scout.flatMap(SparseScout::best).filter(best -> best.value() + cost <= context.gap(cost)).isPresent();
  }

  /** Goes through fuller patterns and higher orders while the answer may improve. */
  private SparseRoad climb(SparseRoad start) {
    int highest = context.brief().maxOrder().orElse(start.setup().patterns().order() + Journey.climb(conditions));
    SparseRoad best = start;
    SparseRoad last = start;
    try {
      for (int step = 0; step < MOST_STEPS && context.stop().isEmpty() && mayImprove(best); step++) {
        Optional<SparseSetup> next = next(last, highest);
        if (next.isEmpty()) {
          context.note("The climb ended here, since " + (last.setup().patterns().order() < highest ? "its next step would cost too much." : "the highest order was reached."));
          break;
        }
        last = travel(next.get());
        if (best.verdict().kind() != Verdict.Kind.SOLVED || Journey.improves(last.verdict(), best.verdict(), context)) {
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

  private boolean mayImprove(SparseRoad road) {
    return road.verdict().kind() == Verdict.Kind.SOLVED ? !isEnough(road) : !isFinal(road);
  }

  private Optional<SparseSetup> next(SparseRoad last, int highest) {
    SparseSetup here = last.setup();
    Patterns patterns = here.patterns();
    double most = Math.min(ladder.worth(patterns.rung()), context.brief().maxOrder().isPresent() ? Double.POSITIVE_INFINITY : DEAREST);
    List<Rung> fuller = Rung.LADDER.subList(Rung.LADDER.indexOf(patterns.rung()) + 1, Math.max(Rung.LADDER.indexOf(patterns.rung()), Rung.LADDER.indexOf(Rung.CLIQUES)) + 1)
        .stream().filter(rung -> context.brief().thinning().asked().stream().allMatch(kind -> kind == rung.kind())).toList();
    Optional<SparseSetup> next = fuller(here, fuller, Math.min(most, Math.max(CHEAP, 2 * here.flops())));
    Optional<SparseAttempt> iterate = last.source().filter(attempt -> conditions.isBound() && attempt.hasIterate() && !patterns.rung().isWhole());
    if (next.isEmpty() && iterate.isPresent()) {
      List<Cliques.Clique> demands = context.timed("setup", () -> Raising.of(iterate.get(), patterns, highest));
      for (int count = demands.size(); count > 0 && next.isEmpty(); count /= 2) {
        Patterns.Orders orders = patterns.orders().with(demands.subList(0, count));
        next = setup(() -> Patterns.of(patterns.expansion(), patterns.rung(), orders), count == 1 ? most : Math.min(most, Math.max(CHEAP, GROWTH * here.flops())));
      }
    } else if (next.isEmpty() && patterns.order() < highest) {
      boolean level = patterns.orders().lowest() && !patterns.rung().isWhole();
      Judge higher = judge.afresh(last.judge().conditions().raise() + (level ? 0 : 1));
      next = setup(() -> Patterns.of(SparseSetup.expansion(higher, patterns.rung()), patterns.rung(), new Patterns.Orders(false, List.of())), most);
    }
    return next.or(() -> fuller(here, fuller, most));
  }

  /** The fullest of some rungs that is cheap enough, if it differs. */
  private Optional<SparseSetup> fuller(SparseSetup here, List<Rung> candidates, double mostFlops) {
    for (int k = candidates.size() - 1; k >= 0; k--) {
      Rung rung = candidates.get(k);
      Optional<SparseSetup> next = setup(() -> Patterns.of(here.patterns().expansion(), rung, here.patterns().orders()), mostFlops);
      if (next.isPresent()) {
        return next.filter(setup -> !setup.shape().equals(here.shape()));
      }
    }
    return Optional.empty();
  }

  /** The end of the journey on a road. */
  Arrival arrival(SparseRoad road) {
    return new Arrival(road.verdict(), certify -> findings(road, certify));
  }

  private Findings findings(SparseRoad road, boolean certify) {
    Optional<Findings.Written> certificate = certify ? new Certifier(context, problem, road).asked() : Optional.empty();
    SparseSetup setup = road.setup();
    Verdict verdict = road.verdict();
    Optional<Trial> attempt = road.source().map(Trial.class::cast);
    context.describe(setup.shape(), setup.plan());
    return new Findings(
        new Findings.Relaxed(road.judge().conditions(), setup.patterns().order(), setup.structure(), setup.reduction().contradiction()),
        verdict,
        attempt,
        context.shortfall(road.advocate().attempts()),
        Findings.unknowns(conditions, verdict, attempt),
        scout.map(each -> each.points(verdict)).orElse(Findings.Points.NONE),
        certificate);
  }
}
