package io.sosipm.presolve;

import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Domain;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.LinearEquations;
import io.sosipm.exact.LinearForm;
import io.sosipm.frames.Framing;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks the cones of a program to the faces that its solutions can lie in, as far as monomials
 * show them. Pruning one cone leaves coefficients that no square reaches. They must be zero, which
 * ties the unknowns down, which lets every cone be pruned further; and so on until nothing changes.
 */
final class FacialReduction {
  /** On a box the cone has an interior, and monomials of high degree are dear to get. */
  private static final int HIGHEST_ON_BOX = 24;

  private static final int HIGHEST = 100;

  private final LinearEquations elimination;
  private final Framing framing;
  private final boolean anyDegree;
  private final PresolveMemory memory;
  private final List<Face> faces = new ArrayList<>();
  private final List<Deduction> deductions = new ArrayList<>();
  private Optional<Condition> unmatched = Optional.empty();

  /** An inequality's coefficients in the monomials around one point. */
  private record Expansion(
      Frame origin, Map<Long, LinearForm> monomials, Set<Long> pruned, Set<Long> unreached) {}

  /** One inequality, and the least that is left of its cone in any expansion. */
  private static final class Face {
    private final Condition condition;
    private final Parametric polynomial;
    private final int order;
    private final List<Expansion> expansions = new ArrayList<>();
    private final Exponents all;
    private Pruning.Supports supports;

    private Face(Condition condition, Parametric polynomial, int order) {
      this.condition = condition;
      this.polynomial = polynomial;
      this.order = order;
      supports = Pruning.none(condition.domain(), order);
      all = supports.reached();
    }
  }

  /**
   * Starts without inequalities.
   *
   * @param anyDegree whether unbounded sets are reduced at the degrees at which doubles would not
   *     notice
   */
  FacialReduction(
      LinearEquations elimination, Framing framing, PresolveMemory memory, boolean anyDegree) {
    this.anyDegree = anyDegree;
    this.memory = memory;
    this.elimination = elimination;
    this.framing = framing;
  }

  /**
   * Takes in an inequality.
   *
   * @param lifted whether an unknown of its own adds any constant to it; on a box or a ball it then
   *     has an interior
   */
  void add(Condition condition, Parametric polynomial, int order, boolean lifted) {
    Face face = new Face(condition, polynomial, order);
    faces.add(face);
    if (lifted && condition.domain().opposesEverySquare()) {
      return;
    }
    boolean boxed = condition.domain().isBoxed();
    List<Frame> origins = List.of();
    if (boxed ? !lifted && 2 * order <= HIGHEST_ON_BOX : lifted || 2 * order <= HIGHEST) {
      origins = framing.site(condition).origins();
    } else if (!boxed && anyDegree) {
      // The highest terms are the same about any point, and the data are already about this one.
      origins = List.of(Frame.gathered(condition.variables(), List.of(framing.frame())));
    }
    for (Frame origin : origins) {
      Parametric moved = polynomial.map(framing.relative(origin)::pull);
      face.expansions.add(
          new Expansion(
              origin,
              moved.forms(condition.variables(), Basis.MONOMIAL),
              new HashSet<>(),
              new HashSet<>()));
    }
  }

  /** Reduces all faces, and gives the condition at which the program shows itself infeasible. */
  Optional<Condition> run() {
    int rank = -1;
    while (rank < elimination.rank()) {
      rank = elimination.rank();
      for (Face face : faces) {
        if (!face.expansions.stream().allMatch(expansion -> shrink(face, expansion))) {
          return Optional.of(face.condition);
        }
      }
    }
    return Optional.empty();
  }

  private boolean shrink(Face face, Expansion expansion) {
    Map<Long, LinearForm> monomials = expansion.monomials();
    monomials.replaceAll((key, form) -> elimination.reduce(form));
    Pruning.Supports supports =
        Pruning.of(
            face.condition.domain(),
            face.order,
            expansion.origin(),
            alpha -> sign(monomials.get(Exponents.keyOf(alpha))));
    if (supports.rank() < face.supports.rank()) {
      face.supports = supports;
    }
    for (Pruning.Cause drop : supports.drops()) {
      if (expansion.pruned().add(Exponents.keyOf(drop.exponents()))) {
        deduce(face, expansion, drop.exponents(), drop.sign());
      }
    }
    if (supports.clash().isPresent()) {
      deduce(face, expansion, supports.clash().get().exponents(), supports.clash().get().sign());
      return false;
    }
    List<LinearForm> unreached = new ArrayList<>();
    monomials.forEach(
        (key, form) -> {
          if (supports.reached().indexOfKey(key) < 0) {
            unreached.add(form);
            if (expansion.unreached().add(key)) {
              deduce(face, expansion, face.all.get(face.all.indexOfKey(key)), 0);
            }
          }
        });
    return elimination.require(unreached);
  }

  private void deduce(Face face, Expansion expansion, int[] exponents, int sign) {
    deductions.add(new Deduction(face.condition.index(), expansion.origin(), exponents, sign));
  }

  List<Deduction> deductions() {
    return List.copyOf(deductions);
  }

  /** After {@link #inequalities}: one whose known part no difference of certificates can match. */
  Optional<Condition> unmatched() {
    return unmatched;
  }

  private static Pruning.Sign sign(@Nullable LinearForm form) {
    if (form == null) {
      return Pruning.Sign.ZERO;
    }
    return form.isConstant()
        ? Pruning.Sign.of(form.get(LinearForm.CONSTANT).signum())
        : Pruning.Sign.FREE;
  }

  /**
   * The inequalities that still ask for something, after {@link #run}.
   *
   * @param earlier those of the same conditions in other frames, whose skeletons may serve again
   */
  List<Inequality> inequalities(List<Inequality> earlier) {
    List<Inequality> inequalities = new ArrayList<>();
    for (Face face : faces) {
      Parametric reduced = face.polynomial.reduced(elimination);
      if (reduced.columns().isEmpty()) {
        continue;
      }
      Skeleton skeleton = skeleton(face, reduced, earlier);
      if (!skeleton.squares().isEmpty() && !skeleton.equationsContradict()) {
        inequalities.add(new Inequality(face.condition, skeleton, reduced));
      }
    }
    return inequalities;
  }

  /** Weights and equations can narrow a face below what its monomials span; it is then not used. */
  private Skeleton skeleton(Face face, Parametric reduced, List<Inequality> earlier) {
    Domain domain = face.condition.domain();
    for (Inequality each : earlier) {
      // A change of frames changes no face.
      if (each.condition().index() == face.condition.index()) {
        return each.skeleton();
      }
    }
    Skeleton pruned = memory.skeleton(domain, face.order, face.supports);
    if (!pruned.squares().isEmpty()
        && (pruned.spansGrid() || spans(pruned, reduced.columns().tailMap(0).values()))) {
      if (!pruned.spansGrid() && !spans(pruned, List.of(reduced.column(LinearForm.CONSTANT)))) {
        unmatched = Optional.of(face.condition);
      }
      return pruned;
    }
    return memory.skeleton(domain, face.order, Pruning.none(domain, face.order));
  }

  private boolean spans(Skeleton skeleton, Collection<Polynomial> columns) {
    return columns.stream().map(framing.frame()::push).allMatch(skeleton::spans);
  }
}
