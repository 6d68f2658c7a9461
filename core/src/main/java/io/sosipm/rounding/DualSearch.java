package io.sosipm.rounding;

import io.sosipm.certificate.Rejection;
import io.sosipm.certificate.Separation;
import io.sosipm.conic.Shape;
import io.sosipm.judge.Judge;
import io.sosipm.linalg.NumericalException;
import io.sosipm.presolve.Presolved;
import io.sosipm.relax.Relaxation;
import io.sosipm.syntax.WorkBudget;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/** Looks for the dual side's proofs, and shows them to the judge. */
public final class DualSearch {
  /** Beyond this many entries of F, an exact limit is not tried. */
  private static final double MOST_ENTRIES = 5000;

  /**
   * Nor beyond this ΣL³ of matrix constraints, where the check alone would take longer than the
   * solve.
   */
  private static final double MOST_CUBES = 1e7;

  /** What a limit may lose for its room, as shares of the margin. */
  private static final double[] LOSSES = {0.003, 0.05, 0.5};

  private final Judge judge;

  /** The exact work for refutations, without which there is no verdict; and that for limits. */
  private final WorkBudget refutationWork = new WorkBudget(8e9);

  private final WorkBudget limitWork = new WorkBudget(1e9);

  /** What doubles have used up in vain is not missed by wide arithmetic. */
  private final WorkBudget wideWork = new WorkBudget(4e9);

  private final WorkBudget wideLimitWork = new WorkBudget(3e8);

  /** Prepares searches for this judge. */
  public DualSearch(Judge judge) {
    this.judge = judge;
  }

  /** Proves the contradiction that the presolve found. */
  public void refute(Presolved presolved) {
    refutationWork.attempt(
        () -> SeparationSearch.ofContradiction(presolved).filter(this::refutes).isPresent());
  }

  /**
   * Proves that there is no solution, from a dual ray. The method's rays are of the highest ranks.
   */
  public void refute(Attempt ray) {
    DualPoint point =
        DualPoint.between(ray, ray, 0, new double[ray.relaxation().conic().freeCount()]);
    refutationWork.attempt(
        () -> {
          SeparationSearch search = new SeparationSearch(ray.relaxation(), false);
          return (point.hasRoom() && search.near(point.y()).filter(this::refutes).isPresent())
              || search.onFaceOf(ray.dual(), List.of(point.y()), this::refutes);
        });
  }

  /** The same from a wide ray. */
  public void refute(WideAttempt ray) {
    try {
      wideWork.attempt(() -> new WideSeparation(ray).refute(this::refutes));
    } catch (NumericalException failed) {
      // The next stage has more bits.
    }
  }

  /**
   * Proves the limit of a wide dual solution that lies inside its cone, unless that is too dear.
   */
  public void limit(WideAttempt attempt) {
    boolean refused =
        entries(attempt.relaxation().presolved().shape()) <= MOST_ENTRIES
            && wideLimitWork
                .attempt(
                    () ->
                        new WideSeparation(attempt)
                            .limit()
                            .filter(found -> Rejection.passes(() -> judge.examineLimit(found)))
                            .isEmpty())
                .orElse(false);
    if (!refused) {
      judge.hearLimit(attempt.limit());
    }
  }

  private static boolean hasLargeMatrices(Relaxation relaxation) {
    return relaxation.parts().stream()
            .filter(part -> part.condition().domain().grading().selectors() > 0)
            .mapToDouble(part -> part.ansatz().skeleton().shape(0).sumOfSizes(3))
            .sum()
        > MOST_CUBES;
  }

  private static double entries(Shape shape) {
    return shape.blocks().stream().mapToDouble(block -> (double) block.rows() * block.free()).sum();
  }

  /**
   * Proves that nothing costs much less than an attempt says. Only where exact arithmetic is too
   * dear, a dual solution in floating point is reported in place of a proof.
   */
  public void limit(Variations variations, double margin) {
    Attempt attempt = variations.attempt();
    double[] target = attempt.relaxation().conic().freeCost();
    double wanted = attempt.cost() - margin;
    if (hasLargeMatrices(attempt.relaxation())
        && offer(
            List.of(DualPoint.between(attempt, attempt, 0, target)),
            attempt,
            Optional.empty(),
            wanted)) {
      return;
    }
    Attempt optimum =
        variations.nearOptimum().stream().findFirst().or(variations::sharpened).orElse(attempt);
    DualPoint plain = DualPoint.between(optimum, optimum, 0, target);
    if (plain.hasRoom() && offer(List.of(plain), optimum, Optional.empty(), wanted)) {
      return;
    }
    Optional<Attempt> central = variations.dualCentral();
    if (central.isPresent()) {
      double gap = plain.cost() - DualPoint.between(optimum, central.get(), 1, target).cost();
      offer(
          Arrays.stream(LOSSES)
              .mapToObj(
                  loss ->
                      DualPoint.between(
                          optimum,
                          central.get(),
                          gap > loss * margin ? loss * margin / gap : 1,
                          target))
              .toList(),
          optimum,
          central,
          wanted);
    }
  }

  /** Returns whether the judge now has a limit of the wanted size. */
  private boolean offer(
      List<DualPoint> all, Attempt optimum, Optional<Attempt> central, double wanted) {
    List<DualPoint> points = all.stream().filter(point -> point.cost() >= wanted).toList();
    Relaxation relaxation = optimum.relaxation();
    Optional<Boolean> proved =
        points.isEmpty()
                || entries(relaxation.conic().shape()) > MOST_ENTRIES
                || hasLargeMatrices(relaxation)
            ? Optional.empty()
            : limitWork.attempt(
                () -> proveLimit(new SeparationSearch(relaxation, true), points, central, wanted));
    if (proved.isPresent()) {
      return proved.get();
    }
    DualDoubt rule = new DualDoubt(judge.conditions());
    OptionalDouble limit =
        points.stream()
            .mapToDouble(point -> point.cautiousCost(optimum, rule))
            .filter(cost -> cost >= wanted)
            .findFirst();
    limit.ifPresent(judge::hearLimit);
    return limit.isPresent();
  }

  private boolean proveLimit(
      SeparationSearch search, List<DualPoint> points, Optional<Attempt> central, double wanted) {
    Predicate<Separation> limits =
        found -> Rejection.passes(() -> judge.examineLimit(found)) && judge.hasLimitFrom(wanted);
    return points.stream()
            .anyMatch(point -> point.hasRoom() && search.near(point.y()).filter(limits).isPresent())
        || (central.isPresent()
            && search.onFaceOf(
                central.get().dual(), points.stream().map(DualPoint::y).toList(), limits));
  }

  private boolean refutes(Separation separation) {
    return Rejection.passes(() -> judge.examineRefutation(separation));
  }
}
