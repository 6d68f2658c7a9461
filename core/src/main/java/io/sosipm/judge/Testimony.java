package io.sosipm.judge;

import io.sosipm.conditions.Conditions;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Rationals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/** What the solves say of the least cost, weighed against what a {@link Ledger} has established. */
final class Testimony {
  /** The violation, in tolerances and the user's units, that an unproved solution may have. */
  private static final double MISS = 100;

  /** Within this many tolerances of the estimate, a program reports what its unknowns attain. */
  private static final double ATTAINED = 20;

  private record Report(Estimate estimate, Ledger.Standing standing) {}

  private final Conditions conditions;
  private final double tolerance;
  private final Ledger ledger;
  private final List<Report> reports = new ArrayList<>();

  /** The costs below which feasible points or dual solutions in floating point leave nothing. */
  private final List<BigFraction> limits = new ArrayList<>();

  /** How many reports came before the last ray, if there was one. */
  private int beforeRay = -1;

  private boolean widerFramesSuffice;

  Testimony(Conditions conditions, double tolerance, Ledger ledger) {
    this.conditions = conditions;
    this.tolerance = tolerance;
    this.ledger = ledger;
  }

  void report(Estimate estimate, Ledger.Standing standing) {
    reports.add(new Report(estimate, standing));
  }

  void limit(BigFraction cost) {
    limits.add(cost);
  }

  void doubt() {
    beforeRay = reports.size();
  }

  void acceptWiderFrames() {
    widerFramesSuffice = true;
  }

  /** The optimum, if a proved solution is near it. */
  Optional<Verdict.Value> provedOptimum() {
    return ranked()
        .map(Report::estimate)
        .filter(
            estimate ->
                ledger.solution().isPresent()
                    && isNear(estimate.cost(), attained())
                    && isOptimal(estimate, attained()))
        .findFirst()
        .map(this::provedValue);
  }

  /** The optimum, if an answer without a proof may stand. */
  Optional<Verdict.Value> standingOptimum() {
    return ranked()
        .filter(this::mayStand)
        .findFirst()
        .map(
            report ->
                value(
                    report.estimate(), clamped(report.estimate().cost()), report.standing().box()));
  }

  /**
   * A guess claims no digit that a proved solution lacks, and none at all if some solve found a
   * ray.
   */
  Optional<Verdict.Value> guess() {
    return ranked()
        .findFirst()
        .map(
            report -> {
              Estimate estimate = report.estimate();
              double unproved =
                  ledger.solution().isPresent()
                      ? Costs.apart(attained(), estimate.cost())
                      : isDoubted(report) || (estimate.depth().isPresent() && !estimate.converged())
                          ? Double.POSITIVE_INFINITY
                          : 0;
              double own =
                  Math.max(
                      value(estimate, estimate.cost(), Map.of()).accuracy(), accuracy(estimate));
              double accuracy = Math.max(own, unproved);
              return new Verdict.Value(
                  estimate.attempt(), estimate.cost(), accuracy, accuracy, false, Map.of());
            });
  }

  private Stream<Report> ranked() {
    IdentityHashMap<Report, Double> accuracies = new IdentityHashMap<>();
    reports.forEach(report -> accuracies.put(report, accuracy(report.estimate())));
    return reports.stream()
        .sorted(Comparator.comparingDouble(report -> accuracies.getOrDefault(report, 0.0)));
  }

  /**
   * Whether nothing at this order is much cheaper. That takes a limit from the dual side; but a
   * minimisation claims only a bound, and for it a solve that none disputes is enough, unless a
   * matrix in its set could hide eigenvalues below the residuals.
   */
  private boolean isOptimal(Estimate estimate, BigFraction cost) {
    return !conditions.hasObjective()
        || isNear(cost, limit())
        || (conditions.isBoundOnScalarSet()
            && estimate.converged()
            && accuracy(estimate) <= margin(cost));
  }

  /** Whether an answer without a proof meets all that docs/results.md asks of one. */
  private boolean mayStand(Report report) {
    Estimate estimate = report.estimate();
    double margin = margin(estimate.cost());
    boolean disputed =
        isDoubted(report)
            || reports.stream()
                .map(Report::estimate)
                .anyMatch(
                    other -> other.outranks(estimate) || contradicts(other, estimate, margin));
    return estimate.converged()
        && !disputed
        && accuracy(estimate) <= margin
        && isOptimal(estimate, estimate.cost())
        && report.standing().miss() <= (conditions.isBound() ? margin : MISS * tolerance)
        && (report.standing().box().isEmpty()
            || reports.stream().anyMatch(other -> confirm(report, other, margin)));
  }

  private boolean isDoubted(Report report) {
    return beforeRay >= 0
        && (report.estimate().depth().isEmpty()
            || reports.subList(0, beforeRay).stream()
                .anyMatch(each -> each.estimate().attempt() == report.estimate().attempt()));
  }

  /** Whether two solves agree, of which one went far deeper or looked far wider. */
  private boolean confirm(Report report, Report other, double margin) {
    Estimate own = report.estimate();
    Estimate second = other.estimate();
    if (!(second.error() <= margin && Costs.apart(second.cost(), own.cost()) <= margin)) {
      return false;
    }
    return own.depth().isPresent()
        ? own.outranks(second)
            && own.depth().getAsDouble() <= Judge.vouchingDepth(conditions, tolerance)
        : widerFramesSuffice
            && second.converged()
            && isWider(other.standing().box(), report.standing().box());
  }

  private static boolean isWider(Map<String, Bounds> wide, Map<String, Bounds> narrow) {
    for (Map.Entry<String, Bounds> range : narrow.entrySet()) {
      Bounds outer = wide.get(range.getKey());
      if (outer == null
          || width(outer).compareTo(width(range.getValue()).multiply(Judge.WIDER)) < 0) {
        return false;
      }
    }
    return true;
  }

  private static BigFraction width(Bounds range) {
    return range.high().orElseThrow().subtract(range.low().orElseThrow());
  }

  /** Whether a solve that the facts leave standing differs by more than its own error explains. */
  private boolean contradicts(Estimate other, Estimate estimate, double by) {
    return !estimate.outranks(other)
        && Costs.apart(other.cost(), estimate.cost()) > Math.max(by, 10 * other.error())
        && Costs.apart(clamped(other.cost()), other.cost()) <= other.error();
  }

  /** An estimate's error: at least its distance from what is known, and from solves that differ. */
  private double accuracy(Estimate estimate) {
    BigFraction cost = estimate.cost();
    double error = Math.max(estimate.error(), Costs.apart(clamped(cost), cost));
    for (Report other : reports) {
      if (contradicts(other.estimate(), estimate, error)) {
        error = Costs.apart(other.estimate().cost(), cost);
      }
    }
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  private Verdict.Value provedValue(Estimate estimate) {
    BigFraction cost = clamped(estimate.cost());
    boolean attains =
        !conditions.isBound()
            && Costs.apart(attained(), cost) <= ATTAINED / Judge.MARGIN * margin(cost);
    return value(estimate, attains ? attained() : cost, Map.of());
  }

  /**
   * Between a proved solution and a limit, the accuracy is certain. Otherwise it is the solves' own
   * idea.
   */
  private Verdict.Value value(Estimate estimate, BigFraction cost, Map<String, Bounds> box) {
    if (!conditions.hasObjective()) {
      return new Verdict.Value(estimate.attempt(), cost, 0, 0, true, box);
    }
    double rounding = estimate.depth().isPresent() ? 0 : Math.ulp(Rationals.toDouble(cost));
    double bracket =
        (1 + 1e-15) * Math.max(Costs.apart(attained(), cost), Costs.apart(cost, limit()))
            + rounding;
    double likely = accuracy(estimate) + Costs.apart(cost, estimate.cost());
    return new Verdict.Value(
        estimate.attempt(),
        cost,
        bracket <= margin(cost) ? bracket : likely,
        Math.min(bracket, likely),
        isNear(cost, provedLimit()),
        box);
  }

  private double margin(BigFraction cost) {
    return Judge.margin(tolerance, Rationals.toDouble(cost));
  }

  boolean isNear(BigFraction cost, BigFraction other) {
    return Costs.apart(cost, other) <= margin(cost);
  }

  /** The nearest cost that is no less than the limits, and no more than a solution attains. */
  BigFraction clamped(BigFraction cost) {
    return Costs.min(attained(), Costs.max(limit(), cost));
  }

  BigFraction attained() {
    return ledger
        .solution()
        .map(found -> conditions.hasObjective() ? found.cost() : conditions.costOf(Map.of()))
        .orElse(Costs.BEYOND);
  }

  BigFraction provedLimit() {
    return ledger.limit().filter(limit -> conditions.hasObjective()).orElse(Costs.BEYOND.negate());
  }

  /** Evidence counts unless a proved solution beats it. */
  private BigFraction limit() {
    BigFraction attained = attained();
    return limits.stream()
        .filter(limit -> limit.compareTo(attained) <= 0 || isNear(attained, limit))
        .reduce(provedLimit(), Costs::max);
  }
}
