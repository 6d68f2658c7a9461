package io.sosipm.judge;

import io.sosipm.certificate.Certificate;
import io.sosipm.certificate.Rejection;
import io.sosipm.certificate.Separation;
import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Conditions;
import io.sosipm.conditions.StatedData;
import io.sosipm.exact.Bounds;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.hipparchus.fraction.BigFraction;

/**
 * Makes the verdict on some conditions. Searches show it candidates, which enter the {@link Ledger}
 * only with a proof. They also report estimates and points, which can make a verdict more cautious
 * or say how near the optimum a proved solution is, but overrule nothing.
 */
public final class Judge {
  /** A cost is {@code solved} if its error is at most this many tolerances, relative above 1. */
  static final double MARGIN = 1000;

  /** An unproved answer on an unbounded set must be confirmed in a box this many times as wide. */
  public static final int WIDER = 8;

  /** Or by a solve in wide arithmetic that gets this far below the tolerance. */
  private static final double DEEPER = 1e-16;

  /** Numbers of up to so many bits are no hiding place for a slope. */
  private static final int PLAIN_BITS = 20;

  private final Conditions conditions;
  private final double tolerance;
  private final Ledger ledger;
  private final List<Judge> directions = new ArrayList<>();
  private final Testimony testimony;

  /** A judge that has seen nothing yet. */
  public Judge(Conditions conditions, double tolerance) {
    this(conditions, tolerance, new Ledger(conditions));
  }

  private Judge(Conditions conditions, double tolerance, Ledger ledger) {
    this.conditions = conditions;
    this.tolerance = tolerance;
    this.ledger = ledger;
    testimony = new Testimony(conditions, tolerance, ledger);
  }

  /** The largest error with which a cost of this size is still solved. */
  public static double margin(double tolerance, double cost) {
    return MARGIN * tolerance * Math.max(1, Math.abs(cost));
  }

  /**
   * The scaled error that a wide solve must reach to vouch for what it cannot prove. A slope ε in
   * the data's last digits pays off only at a distance of 1/ε, where a polynomial is a power of
   * that.
   */
  public static double vouchingDepth(Conditions conditions, double tolerance) {
    int length = StatedData.longestDatum(conditions);
    long bits =
        2L * length
            + Math.max(0, 2L * conditions.roughOrder() - 2) * Math.max(0, length - PLAIN_BITS);
    return Math.scalb(DEEPER * tolerance, (int) -Math.min(bits, Short.MAX_VALUE));
  }

  /** What is judged. */
  public Conditions conditions() {
    return conditions;
  }

  /** A judge of the same requirements without the objective. What it establishes holds here too. */
  public Judge ofRequirements() {
    return new Judge(conditions.withoutObjective(), tolerance, ledger);
  }

  /**
   * A judge of the same conditions that has seen nothing yet, since what one pattern cannot do says
   * nothing of another.
   */
  public Judge afresh() {
    return new Judge(conditions, tolerance, ledger.afresh());
  }

  /**
   * A judge of the {@link Conditions#directions}. A solution that it passes counts here as a ray.
   */
  public Judge ofDirections(boolean level) {
    directions.add(new Judge(conditions.directions(level), tolerance));
    return directions.get(directions.size() - 1);
  }

  /**
   * Has a minimisation judged on either side of p = 0. The weaker of the two bounds holds on the
   * whole set.
   *
   * @param search shows the judge of one side its candidates
   */
  public void examineCases(Polynomial p, Consumer<Judge> search) {
    examineCover(List.of(conditions.where(p), conditions.where(p.negate())), search);
  }

  /**
   * Has a minimisation judged in {@link Conditions#sheared} variables, where it takes the same
   * values.
   */
  public void examineSheared(Map<String, Polynomial> shifts, Consumer<Judge> search) {
    examineCover(List.of(conditions.sheared(shifts)), search);
  }

  private void examineCover(List<Conditions> parts, Consumer<Judge> search) {
    List<Judge> judges = parts.stream().map(part -> new Judge(part, tolerance)).toList();
    judges.forEach(search);
    ledger.enterCases(judges.stream().map(judge -> judge.ledger).toList());
  }

  /** A box that holds a condition's set; nothing if that set is empty. */
  public Optional<List<Bounds>> enclosure(Condition condition) {
    return ledger.enclosure(condition);
  }

  /** Examines a solution in floating point. */
  public void examine(Proposal proposal) {
    ledger.enter(proposal);
  }

  /** Examines a solution that a solve takes for the optimum. */
  public void examine(Proposal proposal, Estimate estimate) {
    testimony.report(estimate, ledger.enter(proposal));
  }

  /** The same for a rational one, whose identities need not hold exactly. */
  public void examine(Certificate nearly, Estimate estimate) {
    try {
      testimony.report(estimate, ledger.enter(nearly));
    } catch (Rejection noSquares) {
      hear(estimate);
    }
  }

  /** Examines an exact solution, and throws {@link Rejection} if it is none. */
  public void examine(Certificate solution) {
    ledger.enterSolution(solution);
  }

  /**
   * Examines functionals that are to limit the cost, and throws {@link Rejection} if they do not.
   */
  public void examineLimit(Separation separation) {
    ledger.enterLimit(separation);
  }

  /**
   * Examines functionals that are to exclude all solutions, and throws {@link Rejection} if not.
   */
  public void examineRefutation(Separation separation) {
    ledger.enterRefutation(separation);
  }

  /** Examines a curve of descent, and throws {@link Rejection} if it is none. */
  public void examineDescent(Map<String, Polynomial> curve) {
    ledger.enterDescent(curve);
  }

  /** Hears of an iterate that was not examined, so that it can be the best guess. */
  public void hear(Estimate estimate) {
    testimony.report(estimate, new Ledger.Standing(Double.POSITIVE_INFINITY, Map.of()));
  }

  /** Hears, from a feasible point or a dual solution in floating point, that nothing costs less. */
  public void hearLimit(double cost) {
    hearLimit(Costs.of(Double.isNaN(cost) ? Double.NEGATIVE_INFINITY : cost));
  }

  /** The same from wide arithmetic. */
  public void hearLimit(BigFraction cost) {
    testimony.limit(cost);
  }

  /**
   * Hears that a solve found a ray. That speaks against any answer without a proof, but for one
   * from a later solve in wide arithmetic.
   */
  public void hearRay() {
    testimony.doubt();
  }

  /**
   * Hears that exact rounding and wide arithmetic are too dear. Only then may an answer in doubles
   * stand that was checked within a box: they cannot tell a valley that is level from one that
   * falls, far away.
   */
  public void hearTooLargeToRound() {
    testimony.acceptWiderFrames();
  }

  /** Whether this could be the least cost, to within the margin, for all that is known. */
  public boolean isPossible(double cost) {
    return Double.isFinite(cost)
        && testimony.isNear(Costs.of(cost), testimony.clamped(Costs.of(cost)));
  }

  /** Whether some solution is proved, and costs at most this. */
  public boolean hasSolutionUpTo(double cost) {
    return ledger.solution().isPresent()
        && !Double.isNaN(cost)
        && testimony.attained().compareTo(Costs.of(cost)) <= 0;
  }

  /** Whether it is proved that no solution costs less than this. */
  public boolean hasLimitFrom(double cost) {
    return testimony.provedLimit().compareTo(Costs.of(cost)) >= 0;
  }

  /** Whether a minimisation is shown to have no minimisers but these, which have this value. */
  public boolean excludesOthers(List<double[]> minimizers, double value) {
    // The points are feasible only to within rounding, so the minimum may be a little higher.
    return ledger.isolates(minimizers, value + 1e-12 * Math.max(1, Math.abs(value)));
  }

  /** The verdict on what was shown so far. */
  public Verdict verdict() {
    boolean ray = directions.stream().anyMatch(each -> each.ledger.solution().isPresent());
    if (conditions.isBound() && (ray || ledger.enclosure(conditions.list().get(0)).isEmpty())) {
      return proved(Verdict.Kind.INFEASIBLE, Optional.empty(), Optional.empty());
    }
    if (ledger.descent().isPresent() || (ray && ledger.solution().isPresent())) {
      return proved(Verdict.Kind.UNBOUNDED, Optional.empty(), ledger.descent());
    }
    if (ledger.refutation().isPresent() && ledger.solution().isEmpty()) {
      return proved(
          ledger.refutation().get().kind() == Certificate.Kind.INFEASIBLE
              ? Verdict.Kind.INFEASIBLE
              : Verdict.Kind.NO_CERTIFICATE,
          Optional.empty(),
          ledger.refutation());
    }
    if (ray) {
      return unproved(Verdict.Kind.OPEN, Optional.empty());
    }
    Optional<Verdict.Value> proved = testimony.provedOptimum();
    if (proved.isPresent()) {
      return proved(Verdict.Kind.SOLVED, proved, Optional.empty());
    }
    Optional<Verdict.Value> standing = testimony.standingOptimum();
    return standing.isPresent()
        ? unproved(Verdict.Kind.SOLVED, standing)
        : unproved(Verdict.Kind.OPEN, testimony.guess());
  }

  private Verdict proved(
      Verdict.Kind kind, Optional<Verdict.Value> value, Optional<Certificate> certificate) {
    return new Verdict(kind, true, value, ledger.solution(), certificate);
  }

  private Verdict unproved(Verdict.Kind kind, Optional<Verdict.Value> value) {
    return new Verdict(kind, false, value, ledger.solution(), Optional.empty());
  }
}
