package io.sosipm.solve;

import io.sosipm.certificate.Certificate;
import io.sosipm.certificate.CertificateWriter;
import io.sosipm.conditions.SearchedNumber;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Rationals;
import io.sosipm.judge.Verdict;
import io.sosipm.model.Program;
import io.sosipm.presolve.PresolveMemory;
import io.sosipm.syntax.Interruption;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/**
 * The search for the best value of a number that multiplies unknowns. Each value is a program of
 * its own, with its own verdict from the judge; the search only chooses which to report.
 */
public final class NumberSearch {
  /** How far from the best value a proof is sought, relatively, if that value has none. */
  private static final List<BigFraction> RETREATS =
      List.of(new BigFraction(1, 1_000_000), new BigFraction(9, 1_000_000));

  /**
   * How a search ended.
   *
   * @param findings those at the value; without one, those that show why
   * @param value the best that has a solution
   * @param unsettled the nearest better value that was tried, if it was not settled
   * @param excluded the nearest better value that is proved to have no solution
   * @param bound the best value that the constraints on the number alone allow, if it was reached
   */
  public record Conclusion(
      Findings findings,
      Optional<BigFraction> value,
      Optional<BigFraction> unsettled,
      Optional<BigFraction> excluded,
      Optional<BigFraction> bound,
      int steps) {}

  private final SolveContext context;
  private final SearchedNumber searched;
  private final PresolveMemory memory = new PresolveMemory();
  private final Bounds range;
  private final Bracket bracket;
  private int steps;

  /** The step at the best value with a solution. */
  private Optional<Arrival> best = Optional.empty();

  /** Prepares the search; the bracket sees each value with the sign that makes greater better. */
  public NumberSearch(SolveContext context, SearchedNumber searched) {
    this.context = context;
    this.searched = searched;
    Bounds stated = searched.range();
    range =
        searched.direction() > 0
            ? stated
            : new Bounds(
                stated.high().map(BigFraction::negate), stated.low().map(BigFraction::negate));
    bracket = new Bracket(range);
  }

  /** Searches until six digits are known, or a limit is reached. */
  public Conclusion solve() {
    Arrival last = attempt(bracket.next().orElseThrow());
    if (best.isEmpty() && context.stop().isEmpty()) {
      Arrival affine = travel(searched.affinePart());
      if (affine.verdict().kind() == Verdict.Kind.INFEASIBLE) {
        return unsolved(affine.findings(true));
      }
      affine
          .verdict()
          .solution()
          .map(solution -> solution.unknowns().get(searched.number().name()))
          .map(value -> value.constantValue().multiply(searched.direction()))
          .ifPresent(bracket::suggest);
    }
    try {
      for (Optional<BigFraction> next = bracket.next();
          next.isPresent() && context.poll().isEmpty();
          next = bracket.next()) {
        last = attempt(next.get());
      }
    } catch (Interruption.Stopped inSetUp) {
      // The steps before it stand.
    }
    return best.isEmpty() ? unsolved(last.findings(false)) : conclude();
  }

  private Arrival attempt(BigFraction signed) {
    Arrival step = travel(searched.program().at(signed.multiply(searched.direction())));
    steps++;
    bracket.record(
        signed,
        switch (step.verdict().kind()) {
          case SOLVED -> Bracket.Ending.SOLVED;
          case INFEASIBLE -> Bracket.Ending.INFEASIBLE;
          default -> Bracket.Ending.UNSETTLED;
        });
    if (step.verdict().kind() == Verdict.Kind.SOLVED
        && bracket.best().equals(Optional.of(signed))) {
      best = Optional.of(step);
    }
    return step;
  }

  private Arrival travel(Program program) {
    Journey journey = new Journey(context, program, Optional.of(memory));
    return context.noting(text -> {}, journey::arrive);
  }

  /**
   * A solution without a proof may be a near miss, and one at the very edge may have no room for an
   * exact certificate. Either is worth the last digit.
   */
  private Conclusion conclude() {
    BigFraction edge = bracket.best().orElseThrow();
    Arrival atEdge = best.orElseThrow();
    List<String> remarks = new ArrayList<>();
    Findings found = context.noting(remarks::add, () -> atEdge.findings(true));
    for (BigFraction retreat : RETREATS) {
      BigFraction lower =
          range.clamp(
              Rationals.of(
                  Rationals.decimal(
                      edge.subtract(edge.abs().multiply(retreat)), new MathContext(8))));
      if (isCertain(found) || lower.compareTo(edge) >= 0 || context.poll().isPresent()) {
        break;
      }
      Arrival step = travel(searched.program().at(lower.multiply(searched.direction())));
      steps++;
      Findings safer = context.noting(text -> {}, () -> step.findings(true));
      if (isCertain(safer)) {
        return conclusion(lower, safer);
      }
    }
    remarks.forEach(context::note);
    return conclusion(edge, found);
  }

  private boolean isCertain(Findings findings) {
    return findings.verdict().kind() == Verdict.Kind.SOLVED
        && findings.verdict().proved()
        && (context.brief().evidence() != Brief.Evidence.EXACT
            || findings.certificate().filter(written -> written.content().exact()).isPresent());
  }

  private Conclusion unsolved(Findings findings) {
    return new Conclusion(
        findings, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), steps);
  }

  private Conclusion conclusion(BigFraction signed, Findings found) {
    BigFraction value = signed.multiply(searched.direction());
    Optional<BigFraction> excluded = bracket.nearest(Bracket.Ending.INFEASIBLE);
    Optional<BigFraction> unsettled =
        bracket
            .nearest(Bracket.Ending.UNSETTLED)
            .filter(near -> excluded.isEmpty() || near.compareTo(excluded.get()) < 0);
    return new Conclusion(
        new Findings(
            found.relaxed(),
            found.verdict(),
            found.attempt(),
            found.shortfall(),
            found.unknowns(),
            found.points(),
            found.certificate().map(written -> withValue(written.content(), value))),
        Optional.of(value),
        unsettled.map(each -> each.multiply(searched.direction())),
        excluded.map(each -> each.multiply(searched.direction())),
        range
            .high()
            .filter(high -> bracket.best().equals(Optional.of(high)))
            .map(each -> each.multiply(searched.direction())),
        steps);
  }

  /** A step's certificate as one for the program as written. */
  private Findings.Written withValue(Certificate ofStep, BigFraction value) {
    Certificate whole =
        new Certificate(
            ofStep.problem(),
            ofStep.kind(),
            ofStep.exact(),
            Optional.of(searched.objectiveAt(value)),
            searched.with(value, ofStep.unknowns()),
            ofStep.identities());
    return whole.exact()
        ? Certifier.verified(searched.program(), whole)
        : new Findings.Written(whole, CertificateWriter.write(whole));
  }
}
