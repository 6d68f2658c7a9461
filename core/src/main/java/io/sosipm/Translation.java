package io.sosipm;

import io.sosipm.certificate.Certificate;
import io.sosipm.conditions.Conditions;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Rationals;
import io.sosipm.ipm.Iteration;
import io.sosipm.ipm.Outcome;
import io.sosipm.judge.Judge;
import io.sosipm.judge.StandardFormJudge;
import io.sosipm.judge.Verdict;
import io.sosipm.model.InputException;
import io.sosipm.poly.Polynomial;
import io.sosipm.rounding.Trial;
import io.sosipm.solve.Findings;
import io.sosipm.syntax.Selectors;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/**
 * Writes what was found into a result, in the user's sense of the objective. It decides nothing.
 */
record Translation(Settings settings, ResultBuilder result) {
  void ofStandardForm(StandardFormJudge.Ruling ruling) {
    result.status(status(ruling.kind(), ruling.shortfall())).message(ruling.message());
    ruling
        .point()
        .ifPresent(
            point ->
                result
                    .bound(point.cost() + 0.0)
                    .preciseBound(GoodDigits.of(point.cost(), point.accuracy()))
                    .accuracy(point.accuracy())
                    .conic(point.x(), point.y(), point.s()));
    ruling.measures().ifPresent(this::convergence);
    if (settings.certificate()) {
      result.addNote(
          "There is no certificate: the solution of a problem in standard form is its x, y and s.");
    }
    if (settings.exact()) {
      result.exact(false);
    }
  }

  void of(Findings findings) {
    Verdict verdict = findings.verdict();
    Conditions conditions = findings.conditions();
    Status status = status(verdict.kind(), findings.shortfall());
    result.status(status).proved(verdict.proved()).unknowns(findings.unknowns());
    findings.attempt().ifPresent(attempt -> result.precision(attempt.bits()));
    result.hasObjective(conditions.hasObjective());
    result
        .order(findings.relaxed().order())
        .sparsity(SparsityPattern.of(findings.relaxed().structure()));
    findings
        .attempt()
        .filter(Trial::hasBlocks)
        .ifPresent(attempt -> convergence(attempt.measures()));
    if (verdict.value().isPresent() && (conditions.hasObjective() || status == Status.SOLVED)) {
      value(findings, conditions, verdict.value().get());
    }
    if (verdict.proved() && !findings.unknowns().isEmpty()) {
      proof(findings, status, findings.unknowns());
    } else if (verdict.proved() && status == Status.SOLVED) {
      provedBound(findings, verdict.solution().orElseThrow().cost());
    }
    points(findings, conditions);
    certificate(findings, conditions, status);
    Explanation explanation =
        new Explanation(
            findings,
            status,
            settings.precision().isPresent() && settings.method() != Method.BARRIER);
    explanation.notes().forEach(result::addNote);
    result.message(explanation.message());
  }

  static Status status(Verdict.Kind kind, Outcome shortfall) {
    return switch (kind) {
      case SOLVED -> Status.SOLVED;
      case INFEASIBLE -> Status.INFEASIBLE;
      case UNBOUNDED -> Status.UNBOUNDED;
      case NO_CERTIFICATE -> Status.NO_CERTIFICATE;
      case OPEN ->
          switch (shortfall) {
            case ITERATION_LIMIT -> Status.ITERATION_LIMIT;
            case TIME_LIMIT -> Status.TIME_LIMIT;
            case INTERRUPTED -> Status.INTERRUPTED;
            case NUMERICAL_FAILURE -> Status.NUMERICAL_FAILURE;
            default -> Status.INACCURATE;
          };
    };
  }

  private void convergence(Iteration measures) {
    result.convergence(measures.primalResidual(), measures.dualResidual(), measures.gap());
  }

  private void value(Findings findings, Conditions conditions, Verdict.Value value) {
    if (findings.verdict().solution().isPresent() && Double.isInfinite(value.cost())) {
      throw new InputException("the optimum is beyond floating point; scale the objective down");
    }
    result.bound(conditions.sign() * value.cost() + 0.0).accuracy(value.accuracy());
    result.preciseBound(
        GoodDigits.of(value.exactCost().multiply(conditions.sign()), value.accuracy()));
    Map<String, List<Double>> box = new LinkedHashMap<>();
    value.checkedWithin().forEach((name, range) -> box.put(name, inwards(range)));
    box.keySet().removeIf(Selectors::is);
    result.checkedWithin(box);
    if (settings.dualMoments()) {
      findings.attempt().map(Translation::dualMoments).ifPresent(result::dualMoments);
    }
  }

  /** A range between two neighbouring doubles becomes the lower of them. */
  private static List<Double> inwards(Bounds range) {
    double high = Rationals.below(range.high().orElseThrow());
    return List.of(Math.min(high, 0.0 - Rationals.below(range.low().orElseThrow().negate())), high);
  }

  private void provedBound(Findings findings, BigFraction cost) {
    Conditions conditions = findings.conditions();
    BigDecimal upper =
        GoodDigits.atLeast(cost, findings.verdict().value().orElseThrow().accuracy());
    result.provedBound(
        conditions.objectiveAt(cost), conditions.sign() > 0 ? upper : upper.negate());
  }

  private void proof(Findings findings, Status status, Map<String, Polynomial> unknowns) {
    result.unknowns(unknowns).exactUnknowns(unknowns);
    if (status == Status.SOLVED) {
      provedBound(findings, findings.conditions().costOf(unknowns));
    }
  }

  private void points(Findings findings, Conditions conditions) {
    Findings.Points points = findings.points();
    double cost = findings.verdict().value().map(Verdict.Value::cost).orElse(Double.NaN);
    points
        .best()
        .ifPresent(
            best ->
                result.bestFeasible(
                    best.point(), 0.0 - conditions.sign() * best.value(), best.value() + cost));
    result
        .tight(!points.minimizers().isEmpty())
        .preciseMinimizers(points.minimizers())
        .minimizersComplete(points.complete());
  }

  private void certificate(Findings findings, Conditions conditions, Status status) {
    findings.certificate().ifPresent(written -> result.certificate(written.text()));
    if (!settings.exact()) {
      return;
    }
    Optional<Certificate> exact =
        findings.certificate().map(Findings.Written::content).filter(Certificate::exact);
    result.exact(exact.isPresent());
    exact.flatMap(Certificate::bound).ifPresent(result::exactBound);
    Map<String, Polynomial> unknowns = exact.map(Certificate::unknowns).orElse(Map.of());
    if (!unknowns.isEmpty() && !findings.verdict().proved()) {
      result.unknowns(unknowns);
    } else if (!unknowns.isEmpty()
        && (status != Status.SOLVED || isNear(conditions.costOf(unknowns), findings))) {
      proof(findings, status, unknowns);
    }
  }

  private boolean isNear(BigFraction cost, Findings findings) {
    Verdict.Value optimum = findings.verdict().value().orElseThrow();
    return Rationals.difference(cost, optimum.exactCost())
        <= Judge.margin(settings.tolerance(), optimum.cost());
  }

  private static List<DualMoments> dualMoments(Trial attempt) {
    return attempt.dualTables().stream()
        .map(table -> new DualMoments(table.label(), table.values()))
        .toList();
  }
}
