package io.sosipm.solve;

import io.sosipm.conditions.Conditions;
import io.sosipm.conditions.Domain;
import io.sosipm.conic.Shape;
import io.sosipm.frames.CentredFraming;
import io.sosipm.frames.FirstFraming;
import io.sosipm.frames.Framing;
import io.sosipm.linalg.Reals;
import io.sosipm.model.Problem;
import io.sosipm.presolve.PresolveMemory;
import io.sosipm.presolve.Presolved;
import io.sosipm.relax.Relaxation;
import io.sosipm.syntax.Interruption;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/**
 * From a problem to its conditions, and from those to the rows and frames that a dense relaxation
 * starts with.
 */
final class Presolving {
  /** The presolve may bring a cone of up to this many points within reach. */
  private static final int PRUNABLE_POINTS = 46_340;

  /** Beyond this many points, the ranks of a minimisation's equations would delay a refusal. */
  private static final int REDUCIBLE_POINTS = 6000;

  /** At high degree it is L, and not U, that makes the exact work slow. */
  private static final int POINTS_PER_MONOMIAL = 12;

  private final SolveContext context;
  private final Conditions first;
  private final PresolveMemory memory;
  private Optional<Scout> scout = Optional.empty();

  Presolving(SolveContext context, Problem problem, PresolveMemory memory) {
    this.context = context;
    this.memory = memory;
    Brief brief = context.brief();
    OptionalInt stated =
        brief.order().isPresent() ? brief.order() : Conditions.statedOrder(problem);
    first =
        context.finishing(
            "setup", () -> Conditions.of(problem, brief.climb() ? OptionalInt.empty() : stated));
  }

  /** The conditions at the first order. */
  Conditions first() {
    return first;
  }

  /** The local search that the first presolve of a bound has begun. */
  Optional<Scout> scout() {
    return scout;
  }

  /** The presolve for a solve, at this order or a higher one. */
  Presolved forSolve(Conditions conditions) {
    return inCoefficients(conditions.admitted(), true)
        .orElseGet(() -> presolve(conditions, firstFrames(), true));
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

  boolean isPlainlyEmpty() {
    return first.isBound() && first.list().get(0).isVoid();
  }

  /** Whether the exact sizes may be smaller than the full ones, and are found in a moment. */
  boolean mayShrink(Conditions conditions) {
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

  /** The presolved conditions in their first frames; nothing if that would take long. */
  Optional<Presolved> atOnce() {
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
}
