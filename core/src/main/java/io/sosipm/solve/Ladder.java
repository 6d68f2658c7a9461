package io.sosipm.solve;

import io.sosipm.checkpoint.Checkpoints;
import io.sosipm.conditions.Conditions;
import io.sosipm.conditions.sparse.Expansion;
import io.sosipm.conic.Shape;
import io.sosipm.hessian.Footprint;
import io.sosipm.hessian.ImplicitFootprint;
import io.sosipm.judge.Judge;
import io.sosipm.linalg.Vectors;
import io.sosipm.model.InputException;
import io.sosipm.presolve.Presolved;
import io.sosipm.presolve.sparse.Cliques;
import io.sosipm.presolve.sparse.Patterns;
import io.sosipm.presolve.sparse.Rung;
import io.sosipm.presolve.sparse.Structure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Chooses the patterns that are tried for some conditions, and their order. */
final class Ladder {
  /** Up to this U, the answer is never weaker than that of the dense relaxation. */
  private static final int OWED_POINTS = 13_000;

  /**
   * Below so many flops of an iteration, the dense relaxation is done before a search for structure
   * pays.
   */
  private static final double SMALL = 2e9;

  /** A polynomial with this share of all terms has no structure. */
  private static final double FULL = 1.0 / 8;

  /**
   * Cliques with so few elements, or so few flops in all, are not worth splitting by their terms.
   */
  private static final double SMALL_CLIQUE = 220;

  private static final double CHEAP = 2e8;

  /**
   * While the dense relaxation is owed, a pattern must promise such a gain: if it loses nothing,
   * and if it may.
   */
  private static final double SURE_GAIN = 1.5;

  private static final double GAIN = 6;

  private final SolveContext context;
  private final Judge judge;
  private final Patterns.Orders orders;
  private final Map<Boolean, Expansion> expansions = new HashMap<>();

  /** The flops of a dense iteration, where the dense relaxation is owed. */
  private OptionalDouble owed = OptionalDouble.empty();

  private Optional<InputException> refusal = Optional.empty();

  Ladder(SolveContext context, Judge judge) {
    this.context = context;
    this.judge = judge;
    orders =
        new Patterns.Orders(context.brief().climb() && judge.conditions().isBound(), 0, List.of());
  }

  /**
   * Whether a sparse answer that may have lost something is to be followed by the dense relaxation.
   */
  boolean owesDense() {
    return owed.isPresent();
  }

  /** The rungs to try, in order; none if the problem is for the dense relaxation. */
  List<Rung> rungs() {
    Conditions conditions = judge.conditions();
    Optional<Structure.Kind> asked = context.brief().thinning().asked();
    if (conditions.hasMatrixSets()) {
      return forMatrixSets(asked);
    }
    boolean plain =
        conditions.list().stream()
            .allMatch(each -> each.isIdentity() || each.isVoid() || each.variables().isEmpty());
    if (asked.equals(Optional.of(Structure.Kind.NONE)) || plain) {
      return List.of();
    }
    if (!Expansion.suits(conditions)) {
      asked.ifPresent(
          kind ->
              context.note(
                  "The relaxation is dense after all: an identity on a set with equations needs that."));
      return List.of();
    }
    List<Rung> rungs = asked.map(Ladder::ofKind).orElseGet(this::chosen);
    return rungs.isEmpty()
            || (conditions.isBound() && judge.enclosure(conditions.list().get(0)).isEmpty())
        ? List.of()
        : rungs;
  }

  /** Those have a relaxation in coefficients only, which stands in for the dense one. */
  private List<Rung> forMatrixSets(Optional<Structure.Kind> asked) {
    Conditions conditions = judge.conditions();
    if (!Expansion.suits(conditions)) {
      throw new InputException(
          "a program cannot have both a matrix in a set and an identity on a set with equations");
    }
    if (conditions.isBound() && judge.enclosure(conditions.list().get(0)).isEmpty()) {
      return List.of();
    }
    if (asked.isPresent()) {
      return asked.get() == Structure.Kind.NONE ? List.of(Rung.DENSE) : ofKind(asked.get());
    }
    return denseShape(conditions).filter(Ladder::isOwed).isPresent()
        ? List.of(Rung.SIGNS)
        : beyondDense();
  }

  private static List<Rung> ofKind(Structure.Kind kind) {
    return Rung.LADDER.stream().filter(rung -> rung.kind() == kind).toList();
  }

  private static boolean isOwed(Shape dense) {
    return dense.blocks().stream().allMatch(block -> block.points() <= OWED_POINTS);
  }

  /** From cliques if those are cheap, and else from terms. */
  private List<Rung> beyondDense() {
    Patterns cliques = patterns(Rung.CLIQUES, orders);
    boolean cheap =
        cliques.cones().allMatch(each -> Vectors.maxAbs(each.sizes(2)) <= SMALL_CLIQUE)
            || cliques.factorFlops() <= CHEAP;
    return Rung.LADDER.subList(cheap ? Rung.LADDER.indexOf(Rung.CLIQUES) : 0, Rung.LADDER.size());
  }

  private List<Rung> chosen() {
    Conditions conditions = judge.conditions();
    Optional<Shape> dense = denseShape(conditions);
    boolean small = dense.filter(Ladder::isOwed).isPresent();
    if (dense.isPresent() && isForDense(dense.get(), small)) {
      return List.of();
    }
    if (conditions.isBound() && judge.enclosure(conditions.list().get(0)).isEmpty()) {
      return List.of();
    }
    List<Expansion.Part> parts =
        expansion(Rung.TERMS).parts().stream().filter(part -> part.set().size() > 0).toList();
    boolean joined =
        !parts.isEmpty()
            && parts.stream()
                .allMatch(
                    part -> Cliques.ofMonomials(part).largest() == part.set().grading().plain());
    if (small || (joined && dense.filter(this::fits).isPresent())) {
      Patterns cliques = patterns(Rung.CLIQUES, orders);
      owed =
          OptionalDouble.of(
              rivalFlops(
                  context.brief().climb() && !joined ? denseShape(conditions.raised()) : dense));
      boolean whole = cliques.cones().allMatch(each -> each.list().size() == 1);
      Stream<Rung> tried =
          joined
              ? Stream.empty()
              : Stream.of(
                  !whole && GAIN * cliques.factorFlops() < owed.getAsDouble()
                      ? Rung.CLIQUES
                      : Rung.TERMS);
      boolean symmetric = cliques.signs().stream().anyMatch(signs -> signs.rank() > 0);
      return Stream.concat(tried, Stream.of(Rung.SIGNS).filter(rung -> symmetric)).toList();
    }
    return beyondDense();
  }

  /** Whether that shows without a look at the terms. */
  private boolean isForDense(Shape shape, boolean small) {
    Conditions conditions = judge.conditions();
    Thinning thinning = context.brief().thinning();
    boolean full =
        conditions.list().stream()
            .filter(each -> !each.isIdentity())
            .allMatch(
                each ->
                    each.domain().grading().plain() <= 2
                        || each.expression().knownPart().termCount() > FULL * shape.points());
    return context.brief().checkpoints().filter(Checkpoints::wentDense).isPresent()
        || (thinning.prefersDense() && (small || fits(shape)))
        || (thinning.wantsMoments() && small)
        || (full && !context.brief().climb())
        || denseFlops(
                context.brief().climb() ? denseShape(conditions.raised()) : Optional.of(shape))
            < SMALL;
  }

  static Optional<Shape> denseShape(Conditions conditions) {
    try {
      return Optional.of(Presolved.fullShape(conditions));
    } catch (InputException tooLarge) {
      return Optional.empty();
    }
  }

  private static double denseFlops(Optional<Shape> shape) {
    return shape
        .map(each -> new Footprint(each, false).flopsPerIteration())
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * What a pattern has to beat. A Hessian that is not formed costs little if the relaxation is
   * tight, and else a factor; a pattern at the geometric mean of the two risks the same ratio
   * either way.
   */
  private double rivalFlops(Optional<Shape> shape) {
    double factor = denseFlops(shape);
    return shape
        .filter(each -> context.brief().forming().favoursCoefficients(judge.conditions(), each))
        .map(
            each -> SURE_GAIN * Math.sqrt(factor * new ImplicitFootprint(each).flopsPerIteration()))
        .filter(mean -> mean < factor)
        .orElse(factor);
  }

  private boolean fits(Shape shape) {
    return context.plan(shape).fits()
        || (context.brief().forming().favoursCoefficients(judge.conditions(), shape)
            && context.brief().forming().plan(shape).fits());
  }

  private Expansion expansion(Rung rung) {
    return expansions.computeIfAbsent(rung.rounds() > 0, key -> SparseSetup.expansion(judge, rung));
  }

  Patterns.Orders firstOrders() {
    return orders;
  }

  /** The cliques of a rung at some orders. */
  Patterns patterns(Rung rung, Patterns.Orders at) {
    return Patterns.of(expansion(rung), rung, at);
  }

  /**
   * Its form, unless that does not fit, or an iteration costs more than these flops or than it is
   * worth.
   */
  Optional<SparseSetup> setup(Rung rung, Patterns.Orders at, double flops) {
    double most =
        Math.min(
            flops, owed.orElse(Double.POSITIVE_INFINITY) / (rung.isWhole() ? SURE_GAIN : GAIN));
    try {
      return context.timed(
          "setup",
          () -> {
            Patterns patterns = patterns(rung, at);
            if (rung.rounds() == 0 && patterns.factorFlops() > most) {
              return Optional.empty();
            }
            SparseSetup setup = SparseSetup.of(patterns, context.brief().chooser());
            setup.plan().requireFit();
            return Optional.of(setup).filter(each -> each.flops() <= most);
          });
    } catch (InputException tooLarge) {
      refusal = refusal.or(() -> Optional.of(tooLarge));
      return Optional.empty();
    }
  }

  /** Why the first form that did not fit was refused. */
  Optional<InputException> refusal() {
    return refusal;
  }
}
