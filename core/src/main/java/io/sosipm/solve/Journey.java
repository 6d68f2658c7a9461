package io.sosipm.solve;

import io.sosipm.conditions.Conditions;
import io.sosipm.conditions.Domain;
import io.sosipm.conic.Shape;
import io.sosipm.exact.Rationals;
import io.sosipm.frames.CentredFraming;
import io.sosipm.frames.FirstFraming;
import io.sosipm.frames.Framing;
import io.sosipm.hessian.EnginePlan;
import io.sosipm.judge.Judge;
import io.sosipm.judge.Verdict;
import io.sosipm.linalg.Reals;
import io.sosipm.locate.Survey;
import io.sosipm.model.InputException;
import io.sosipm.model.Problem;
import io.sosipm.presolve.PresolveMemory;
import io.sosipm.presolve.Presolved;
import io.sosipm.presolve.sparse.Structure;
import io.sosipm.relax.Relaxation;
import io.sosipm.relax.sdpa.SdpaExport;
import io.sosipm.rounding.Trial;
import io.sosipm.syntax.Interruption;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** A minimisation or a program, from its conditions through one {@link Road} for each order. */
public final class Journey {
  /** The orders of a climb above the first: for a bound, and for a program. */
  private static final int BOUND_CLIMB = 5;

  private static final int PROGRAM_CLIMB = 3;

  /** The presolve may bring a cone of up to this many points within reach. */
  private static final int PRUNABLE_POINTS = 46_340;

  /** Beyond this many points, the ranks of a minimisation's equations would delay a refusal. */
  private static final int REDUCIBLE_POINTS = 6000;

  /** At high degree it is L, and not U, that makes the exact work slow. */
  private static final int POINTS_PER_MONOMIAL = 12;

  private final SolveContext context;
  private final Problem problem;
  private final Conditions first;
  private final PresolveMemory memory;
  private final boolean step;
  private Optional<Scout> scout = Optional.empty();

  /** Brings a problem to its conditions. */
  public Journey(SolveContext context, Problem problem) {
    this(context, problem, Optional.empty());
  }

  /** The same for one step of a search, if the search's memory is given. */
  Journey(SolveContext context, Problem problem, Optional<PresolveMemory> search) {
    memory = search.orElse(PresolveMemory.NONE);
    step = search.isPresent();
    this.context = context;
    this.problem = problem;
    Brief brief = context.brief();

    OptionalInt stated =
        brief.order().isPresent() ? brief.order() : Conditions.statedOrder(problem);
    first =
        context.finishing(
            "setup", () -> Conditions.of(problem, brief.climb() ? OptionalInt.empty() : stated));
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
    Presolved presolved =
        inCoefficients(conditions.admitted(), true)
            .orElseGet(() -> presolve(conditions, firstFrames(), true));
    boolean hasCones = presolved.contradiction().isEmpty() && !presolved.inequalities().isEmpty();
    if (hasCones) {
      context.admit(presolved.shape());
    }
    Road road =
        new Road(context, new Judge(conditions, context.brief().tolerance()), presolved, scout, 0);
    return (hasCones && staysNarrow(presolved.shape()) ? road.narrow() : road).travel();
  }

  /** A search meets many hard values near its edge, and none is worth a long wide solve unasked. */
  private boolean staysNarrow(Shape shape) {
    return step && context.plannedBits() == Reals.DOUBLE_BITS && !context.widensCheaply(shape);
  }

  /**
   * The presolve for a Hessian that need not be formed, if that is wanted and can be had. The
   * context then plans for it.
   */
  private Optional<Presolved> inCoefficients(Conditions conditions, boolean solving) {
    Forming forming = context.brief().forming();
    boolean possible = context.plannedBits() == Reals.DOUBLE_BITS && !isPlainlyEmpty();
    if (possible && forming.favoursCoefficients(conditions, Presolved.fullShape(conditions))) {
      context.planFor(Relaxation.Rows.COEFFICIENTS);
      Presolved presolved = presolve(conditions, CentredFraming::of, solving);
      if (context.rowsFor(presolved) == Relaxation.Rows.COEFFICIENTS) {
        return Optional.of(presolved);
      }
    }
    if (forming.policy() == Forming.Policy.NEVER && !isPlainlyEmpty()) {
      context.note(
          "The Hessian was formed after all: "
              + (possible
                  ? "an implicit one needs scalar constraints, equations that rewrite monomials by rules, and squares that reach every coefficient."
                  : "an implicit one works in doubles only."));
    }
    context.planFor(Relaxation.Rows.VALUES);
    return Optional.empty();
  }

  private Presolved presolve(
      Conditions conditions, Function<Conditions, Framing> frames, boolean solving) {
    if (solving && !mayShrink(conditions) && !isPlainlyEmpty()) {
      context.admit(Presolved.fullShape(conditions));
    }
    Framing framing = context.timed("setup", () -> frames.apply(conditions));
    if (solving && conditions.isBound() && !isPlainlyEmpty() && scout.isEmpty()) {
      scout =
          Optional.of(
              context.timed(
                  "extraction", () -> new Scout(context, framing.site(conditions.list().get(0)))));
    }
    return context.timed(
        "setup",
        () ->
            context.presolve(
                conditions,
                scout.isPresent() ? scout.get().holdingBestPoints(framing) : framing,
                memory));
  }

  private Function<Conditions, Framing> firstFrames() {
    return context.plannedBits() > Reals.DOUBLE_BITS ? FirstFraming::forWide : FirstFraming::of;
  }

  private boolean isPlainlyEmpty() {
    return first.isBound() && first.list().get(0).isVoid();
  }

  /** Whether the exact sizes may be smaller than the full ones, and are found in a moment. */
  private boolean mayShrink(Conditions conditions) {
    Shape shape = Presolved.fullShape(conditions);
    if (!conditions.isBound()) {
      return shape.blocks().stream().allMatch(block -> block.points() <= PRUNABLE_POINTS);
    }
    Domain domain = conditions.list().get(0).domain();
    int points = Math.max(shape.points(), shape.largestSize() * POINTS_PER_MONOMIAL);
    return domain.equations().isEmpty()
        ? !domain.isBoxed() && points <= PRUNABLE_POINTS
        : points <= REDUCIBLE_POINTS;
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
            && scout
                .flatMap(each -> each.survey().best())
                .filter(best -> Math.abs(best.value() + cost) <= context.gap(cost))
                .isPresent());
  }

  private List<List<BigDecimal>> minimizers(Verdict verdict) {
    return verdict.kind() == Verdict.Kind.SOLVED && scout.isPresent()
        ? context.finishing(
            "extraction", () -> scout.get().minimizers(verdict.value().orElseThrow().exactCost()))
        : List.of();
  }

  private Findings.Points points(Road road) {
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

  /**
   * The relaxation that a solve would start with or, under automatic sparsity, might have to end
   * with.
   */
  public record Outline(int order, Structure structure, EnginePlan plan) {}

  /** Sizes the problem, and solves nothing. */
  public Outline plan() {
    Optional<SparseSetup> sparse = new SparseJourney(context, problem, first).planned();
    if (sparse.isPresent()) {
      SparseSetup setup = sparse.get();
      return new Outline(
          setup.patterns().order(),
          setup.structure(),
          context.describe(setup.shape(), setup.plan()));
    }
    Optional<Presolved> presolved = presolvedAtOnce();
    Shape shape = presolved.map(Presolved::shape).orElseGet(() -> Presolved.fullShape(first));
    return new Outline(
        presolved.map(Presolved::order).orElse(first.roughOrder()),
        Structure.dense(first, shape),
        context.describe(shape));
  }

  /** The presolved conditions in their first frames; nothing if that would take long. */
  private Optional<Presolved> presolvedAtOnce() {
    if (!mayShrink(first) || isPlainlyEmpty()) {
      boolean implicit =
          context.plannedBits() == Reals.DOUBLE_BITS
              && context.brief().forming().favoursCoefficients(first, Presolved.fullShape(first));
      context.planFor(implicit ? Relaxation.Rows.COEFFICIENTS : Relaxation.Rows.VALUES);
      return Optional.empty();
    }
    try {
      return inCoefficients(first, false)
          .or(() -> Optional.of(presolve(first, firstFrames(), false)));
    } catch (Interruption.Stopped stopped) {
      return Optional.empty();
    }
  }

  /** Writes the relaxation as a semidefinite program. */
  public void exportSdpa(Writer out) {
    if (isPlainlyEmpty()) {
      SdpaExport.writeUnbounded(first.list().get(0).domain().contradiction().orElseThrow(), out);
      return;
    }
    Optional<SparseSetup> sparse = new SparseJourney(context, problem, first).planned();
    if (sparse.isPresent()) {
      sparse.get().export(out);
      return;
    }
    if (first.isBound()) {
      SdpaExport.admit(Presolved.fullShape(first));
    } else if (!mayShrink(first)) {
      context.admit(Presolved.fullShape(first));
    }
    RelaxationExport.write(new Presolved(first, FirstFraming.of(first)), out);
  }
}
