package io.sosipm.solve;

import io.sosipm.conditions.Conditions;
import io.sosipm.conic.Shape;
import io.sosipm.exact.Rationals;
import io.sosipm.judge.Judge;
import io.sosipm.judge.Verdict;
import io.sosipm.linalg.Reals;
import io.sosipm.locate.Survey;
import io.sosipm.model.InputException;
import io.sosipm.model.Problem;
import io.sosipm.presolve.PresolveMemory;
import io.sosipm.presolve.Presolved;
import io.sosipm.presolve.sparse.Structure;
import io.sosipm.rounding.Trial;
import io.sosipm.syntax.Interruption;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** A minimisation or a program, from its conditions through one {@link Road} for each order. */
public final class Journey {
  /** The orders of a climb above the first: for a bound, and for a program. */
  private static final int BOUND_CLIMB = 5;

  private static final int PROGRAM_CLIMB = 3;

  private final SolveContext context;
  private final Problem problem;
  private final Conditions first;
  private final Presolving presolving;
  private final boolean step;

  /** Brings a problem to its conditions. */
  public Journey(SolveContext context, Problem problem) {
    this(context, problem, Optional.empty());
  }

  /** The same for one step of a search, if the search's memory is given. */
  Journey(SolveContext context, Problem problem, Optional<PresolveMemory> search) {
    step = search.isPresent();
    this.context = context;
    this.problem = problem;
    presolving = new Presolving(context, problem, search.orElse(PresolveMemory.NONE));
    first = presolving.first();
  }

  /** Solves the problem. */
  public Findings solve() {
    return arrive().findings(true);
  }

  /**
   * Goes to the verdict: by a sparse pattern where that will do, and else by the dense relaxation.
   */
  Arrival arrive() {
    SparseJourney patterns = new SparseJourney(context, problem, first);
    Optional<SparseRoad> sparse = patterns.travel();
    if (sparse.isPresent() && patterns.ends(sparse.get())) {
      return patterns.arrival(sparse.get());
    }
    Optional<Arrival> fallback =
        sparse.filter(road -> road.verdict().proved()).map(patterns::arrival);
    Optional<Arrival> solved =
        fallback.filter(other -> other.verdict().kind() == Verdict.Kind.SOLVED);
    try {
      Road start = travel(first);
      Road road = context.brief().climb() ? climb(start) : start;
      return solved
          .filter(other -> context.stop().isEmpty() && isBetter(other.verdict(), road.verdict()))
          .orElse(new Arrival(road.verdict(), certify -> findings(road, certify)));
    } catch (InputException tooLarge) {
      Arrival other = fallback.orElseThrow(() -> tooLarge);
      context.note("The dense relaxation was not tried: " + tooLarge.getMessage());
      return other;
    } finally {
      solved
          .filter(other -> context.stop().isPresent())
          .ifPresent(
              other -> context.note("With a sparse pattern, " + proof(other.verdict()) + "."));
    }
  }

  /**
   * Whether a sparse answer beats the dense one, which may have fallen short or have stayed at a
   * lower order.
   */
  private boolean isBetter(Verdict sparse, Verdict dense) {
    return dense.kind() == Verdict.Kind.SOLVED
        ? improves(sparse, dense, context)
        : dense.kind() == Verdict.Kind.OPEN || dense.kind() == Verdict.Kind.NO_CERTIFICATE;
  }

  /** What was found on a road; to certify is to write the certificate that was asked for. */
  private Findings findings(Road road, boolean certify) {
    Optional<Findings.Written> certificate =
        certify ? new Certifier(context, problem, road).asked() : Optional.empty();
    Optional<Trial> attempt = road.source();
    Conditions conditions = road.judge().conditions();
    Presolved presolved = road.presolved();
    Shape shape =
        attempt.isEmpty() && first.isBound() ? Presolved.fullShape(conditions) : presolved.shape();
    if (attempt.isPresent() || first.isBound()) {
      context.describe(shape);
    }
    return new Findings(
        new Findings.Relaxed(
            conditions,
            first.isBound() ? conditions.roughOrder() : presolved.order(),
            Structure.dense(conditions, shape),
            presolved.contradiction()),
        road.verdict(),
        attempt,
        context.shortfall(road.attempts()),
        Findings.unknowns(first, road.verdict(), attempt),
        points(road),
        certificate);
  }

  private Road travel(Conditions conditions) {
    Presolved presolved = presolving.forSolve(conditions);
    boolean hasCones = presolved.contradiction().isEmpty() && !presolved.inequalities().isEmpty();
    if (hasCones) {
      context.admit(presolved.shape());
    }
    Road road =
        new Road(
            context,
            new Judge(conditions, context.brief().tolerance()),
            presolved,
            presolving.scout(),
            0);
    return (hasCones && staysNarrow(presolved.shape()) ? road.narrow() : road).travel();
  }

  /** A search meets many hard values near its edge, and none is worth a long wide solve unasked. */
  private boolean staysNarrow(Shape shape) {
    return step && context.plannedBits() == Reals.DOUBLE_BITS && !context.widensCheaply(shape);
  }

  /** A bound climbs until it is tight. A program has no such test, and climbs while that pays. */
  private Road climb(Road start) {
    int order = start.presolved().order();
    int most = context.brief().maxOrder().orElse(order + climb(first));
    Road best = start;
    while (++order <= most && context.stop().isEmpty() && mayImprove(best)) {
      Road higher;
      try {
        higher = travel(best.judge().conditions().raised());
      } catch (Interruption.Stopped stopped) {
        return best;
      } catch (InputException tooLarge) {
        context.note("Order " + order + " was not tried: " + tooLarge.getMessage());
        return best;
      }
      if (best.verdict().kind() == Verdict.Kind.SOLVED
          && context.stop().isEmpty()
          && !passes(higher.verdict(), best.verdict())) {
        context.note("Order " + order + " was tried too, and gave no better bound.");
        return best;
      }
      if (higher.verdict().kind() == Verdict.Kind.OPEN && best.verdict().proved()) {
        context.note("At order " + (order - 1) + ", " + proof(best.verdict()) + ".");
      }
      best = higher;
    }
    return best;
  }

  /** How many orders above the first are climbed, unless the user says. */
  static int climb(Conditions conditions) {
    return conditions.isBound() ? BOUND_CLIMB : PROGRAM_CLIMB;
  }

  private String proof(Verdict verdict) {
    return verdict.kind() == Verdict.Kind.SOLVED
        ? "the bound " + first.objectiveAt(verdict.solution().orElseThrow().cost()) + " was proved"
        : "it was proved that there is no certificate";
  }

  private boolean mayImprove(Road road) {
    return switch (road.verdict().kind()) {
      case SOLVED -> first.isBound() ? !isEnough(road.verdict()) : first.hasObjective();
      case INFEASIBLE -> !first.isBound();
      case UNBOUNDED -> false;
      case NO_CERTIFICATE, OPEN -> true;
    };
  }

  /** A bound of a higher order is taken even if it is no better, since its moments may be. */
  private boolean passes(Verdict higher, Verdict lower) {
    return switch (higher.kind()) {
      case SOLVED -> first.isBound() || improves(higher, lower, context);
      case INFEASIBLE -> first.isBound();
      case UNBOUNDED -> true;
      case NO_CERTIFICATE, OPEN -> false;
    };
  }

  /** Whether a verdict says clearly more than a solved one. */
  static boolean improves(Verdict other, Verdict solved, SolveContext context) {
    double cost = solved.value().orElseThrow().cost();
    return other.kind() == Verdict.Kind.SOLVED
        ? cost - other.value().orElseThrow().cost() > context.margin(cost)
        : other.kind() == Verdict.Kind.UNBOUNDED || other.kind() == Verdict.Kind.INFEASIBLE;
  }

  /** Whether a bound is tight, or within the gap of a feasible point. */
  private boolean isEnough(Verdict verdict) {
    double cost = verdict.value().orElseThrow().cost();
    return !minimizers(verdict).isEmpty()
        || (context.brief().gap() > 0
            && presolving
                .scout()
                .flatMap(each -> each.survey().best())
                .filter(best -> Math.abs(best.value() + cost) <= context.gap(cost))
                .isPresent());
  }

  private List<List<BigDecimal>> minimizers(Verdict verdict) {
    Optional<Scout> scout = presolving.scout();
    return verdict.kind() == Verdict.Kind.SOLVED && scout.isPresent()
        ? context.finishing(
            "extraction", () -> scout.get().minimizers(verdict.value().orElseThrow().exactCost()))
        : List.of();
  }

  private Findings.Points points(Road road) {
    Optional<Scout> scout = presolving.scout();
    Verdict verdict = road.verdict();
    if (scout.isEmpty()
        || verdict.kind() == Verdict.Kind.UNBOUNDED
        || verdict.kind() == Verdict.Kind.INFEASIBLE) {
      return Findings.Points.NONE;
    }
    Survey survey = scout.get().survey();
    List<List<BigDecimal>> minimizers = minimizers(verdict);
    List<double[]> rounded =
        minimizers.stream()
            .map(point -> point.stream().mapToDouble(BigDecimal::doubleValue).toArray())
            .toList();
    boolean complete =
        !rounded.isEmpty()
            && context.finishing(
                "judge",
                () -> road.judge().excludesOthers(rounded, survey.best().orElseThrow().value()));
    return new Findings.Points(
        survey
            .best()
            .filter(
                best ->
                    verdict.solution().stream()
                        .allMatch(
                            proved ->
                                scout.get().isPossible(best, Rationals.toDouble(proved.cost())))),
        minimizers,
        complete);
  }
}
