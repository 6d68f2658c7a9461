package io.sosipm.judge;

import io.sosipm.certificate.Certificate;
import io.sosipm.certificate.Claim;
import io.sosipm.certificate.Identity;
import io.sosipm.certificate.Rejection;
import io.sosipm.certificate.Separation;
import io.sosipm.certificate.SeparationCheck;
import io.sosipm.certificate.Verifier;
import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Conditions;
import io.sosipm.conditions.Enclosure;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Rationals;
import io.sosipm.model.Minimization;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/**
 * What is established about some conditions. Each entry is checked here, on the conditions as they
 * were written, and is never withdrawn: a later one can only improve on it.
 */
final class Ledger {
  /**
   * How nearly a proposal meets the conditions.
   *
   * @param miss a bound on every condition's violation, in the user's units, within the box
   * @param box the ranges of those variables that a condition not proved leaves unbounded
   */
  record Standing(double miss, Map<String, Bounds> box) {}

  /** A level γ of a minimisation with f − γ ≥ Σ g σ on the set. */
  private record Level(BigFraction value, FloatIdentity sums) {}

  private final Conditions conditions;
  private final List<Level> levels = new ArrayList<>();
  private final Map<Integer, Optional<List<Bounds>>> enclosures;
  private Optional<Verdict.Solution> solution = Optional.empty();
  private Optional<BigFraction> limit = Optional.empty();
  private Optional<Certificate> refutation = Optional.empty();
  private Optional<Certificate> descent = Optional.empty();

  Ledger(Conditions conditions) {
    this(conditions, new HashMap<>());
  }

  private Ledger(Conditions conditions, Map<Integer, Optional<List<Bounds>>> enclosures) {
    this.conditions = conditions;
    this.enclosures = enclosures;
  }

  /** An empty ledger for the same conditions. */
  Ledger afresh() {
    return new Ledger(conditions, enclosures);
  }

  /** Bounds the proposal's violations, and enters it if it has none. */
  Standing enter(Proposal proposal) {
    Verifier.checkUnknowns(conditions.program(), proposal.unknowns());
    double least = Double.POSITIVE_INFINITY;
    double miss = 0;
    Map<String, Bounds> box = new LinkedHashMap<>();
    for (Condition condition : conditions.list()) {
      Floor floor = floor(condition, proposal);

      least = Math.min(least, floor.onSet());
      miss = Math.max(miss, -floor.inBox());
      Sums sums = proposal.sums().get(condition.index());
      if (!floor.holds() && sums != null) {
        confine(box, enclosure(condition).orElseThrow(), sums.frame());
      }
    }
    enterAbove(least, proposal.unknowns(), Optional.empty())
        .ifPresent(
            level ->
                Optional.ofNullable(proposal.sums().get(0))
                    .filter(FloatIdentity.class::isInstance)
                    .map(FloatIdentity.class::cast)
                    .filter(sums -> !conditions.list().get(0).expression().knownPart().isConstant())
                    .ifPresent(sums -> levels.add(new Level(level, sums))));
    return new Standing(miss, box);
  }

  /**
   * The same for rational sums of squares, whose identities may miss. Throws {@link Rejection} if
   * they are none.
   */
  Standing enter(Certificate nearly) {
    Verifier.checkUnknowns(conditions.program(), nearly.unknowns());
    double least = 0;
    double miss = 0;
    boolean exact = true;
    Map<String, Bounds> box = new LinkedHashMap<>();
    for (Condition condition : conditions.list()) {
      Identity identity = nearly.identities().get(condition.index());
      Claim.checkSquares(identity);
      Polynomial residual = Claim.of(condition.requirement(), nearly.unknowns()).residual(identity);
      boolean fits = !condition.isIdentity() || identity.squares().isEmpty();
      exact &= fits && residual.isZero();
      Optional<List<Bounds>> enclosure = enclosure(condition);
      if (enclosure.isEmpty() || (fits && residual.isZero())) {
        continue;
      }
      if (condition.isIdentity() || !identity.frame().variables().equals(condition.variables())) {
        return new Standing(Double.POSITIVE_INFINITY, Map.of());
      }
      Floor floor = Floor.of(residual, identity.frame(), enclosure.get());
      least = Math.min(least, floor.onSet());
      miss = Math.max(miss, -floor.inBox());
      confine(box, enclosure.get(), identity.frame());
    }
    enterAbove(least, nearly.unknowns(), exact ? Optional.of(nearly) : Optional.empty());
    return new Standing(miss, box);
  }

  /** Enters what follows if no condition falls below a floor, and gives a minimisation's level. */
  private Optional<BigFraction> enterAbove(
      double floor, Map<String, Polynomial> unknowns, Optional<Certificate> certificate) {
    if (conditions.isBound() && Double.isFinite(floor)) {
      // f − γ ≥ floor says that γ + floor is a bound.
      BigFraction level = conditions.costOf(unknowns).negate().add(Rationals.exactly(floor));
      enter(Map.of(Conditions.LEVEL, Polynomial.constant(level)), certificate);
      return Optional.of(level);
    }
    if (floor >= 0) {
      enter(unknowns, certificate);
    }
    return Optional.empty();
  }

  private Floor floor(Condition condition, Proposal proposal) {
    Optional<List<Bounds>> enclosure = enclosure(condition);
    if (enclosure.isEmpty()) {
      return Floor.HOLDS;
    }
    Polynomial claim = condition.expression().evaluate(proposal.unknowns());
    List<Polynomial> multipliers =
        proposal.multipliers().getOrDefault(condition.index(), List.of());
    for (int k = 0; k < multipliers.size(); k++) {
      claim = claim.plus(multipliers.get(k).times(condition.domain().equations().get(k)));
    }
    if (claim.isZero() || condition.isIdentity()) {
      return claim.isZero() ? Floor.HOLDS : Floor.UNKNOWN;
    }
    if (claim.isConstant()) {
      double value = Rationals.below(claim.constantValue());
      if (value >= 0 || condition.variables().isEmpty() || conditions.isBound()) {
        return new Floor(value, value);
      }
    }
    Sums sums = proposal.sums().get(condition.index());
    if (sums instanceof SparseIdentity sparse) {
      return SparseFloor.of(claim, condition.domain(), enclosure.get(), sparse);
    }
    return sums instanceof FloatIdentity dense
        ? Floor.of(claim, condition.domain(), enclosure.get(), dense)
        : Floor.UNKNOWN;
  }

  private static void confine(Map<String, Bounds> box, List<Bounds> enclosure, Frame frame) {
    for (int j = 0; j < frame.size(); j++) {
      if (!enclosure.get(j).isFinite()) {
        String name = frame.variables().get(j);
        box.put(
            name,
            box.getOrDefault(name, Bounds.ALL)
                .atLeast(frame.coordinate(j, -1))
                .atMost(frame.coordinate(j, 1)));
      }
    }
  }

  /** A box that holds a condition's set; nothing if that set is empty. */
  Optional<List<Bounds>> enclosure(Condition condition) {
    return enclosures.computeIfAbsent(condition.index(), index -> Enclosure.of(condition.domain()));
  }

  /** Enters an exact solution, or throws {@link Rejection}. */
  void enterSolution(Certificate certificate) {
    Verifier.checkSolution(conditions.program(), certificate);
    enter(certificate.unknowns(), Optional.of(certificate));
  }

  private void enter(Map<String, Polynomial> unknowns, Optional<Certificate> certificate) {
    BigFraction cost = conditions.costOf(unknowns);
    if (solution.isEmpty() || cost.compareTo(solution.get().cost()) < 0) {
      solution = Optional.of(new Verdict.Solution(unknowns, cost, certificate));
    }
  }

  /** Enters the least level of some minimisations whose sets cover this one's, if each has one. */
  void enterCases(List<Ledger> cases) {
    if (cases.stream().allMatch(each -> each.solution.isPresent())) {
      cases.stream()
          .map(each -> each.solution.orElseThrow())
          .max(Comparator.comparing(Verdict.Solution::cost))
          .ifPresent(weakest -> enter(weakest.unknowns(), Optional.empty()));
    }
  }

  /** Enters a cost that no solution beats, or throws {@link Rejection}. */
  void enterLimit(Separation separation) {
    BigFraction cost = SeparationCheck.limit(conditions, separation);
    if (limit.isEmpty() || cost.compareTo(limit.get()) > 0) {
      limit = Optional.of(cost);
    }
  }

  /** Enters that there is no solution at this order, or throws {@link Rejection}. */
  void enterRefutation(Separation separation) {
    Verifier.checkRefutation(conditions, separation);
    refutation = Optional.of(Certificate.refuting(conditions, separation));
  }

  /** Enters a curve along which a minimisation runs away, or throws {@link Rejection}. */
  void enterDescent(Map<String, Polynomial> curve) {
    Minimization problem = conditions.minimization().orElseThrow();
    Certificate certificate = Certificate.descending(problem.name(), curve);
    Verifier.verify(problem, certificate);
    descent = Optional.of(certificate);
  }

  /**
   * Whether every point of a minimisation's set with at most this value is next to one of these.
   */
  boolean isolates(List<double[]> points, double value) {
    List<Bounds> box = enclosure(conditions.list().get(0)).orElseThrow();
    return levels.stream()
        .anyMatch(
            level ->
                Isolation.holds(
                    level.sums(),
                    -Rationals.below(level.value().subtract(Rationals.exactly(value))),
                    box,
                    points));
  }

  Optional<Verdict.Solution> solution() {
    return solution;
  }

  Optional<BigFraction> limit() {
    return limit;
  }

  Optional<Certificate> refutation() {
    return refutation;
  }

  Optional<Certificate> descent() {
    return descent;
  }
}
