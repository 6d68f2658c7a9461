package io.sosipm.solve;

import io.sosipm.certificate.Rejection;
import io.sosipm.conditions.Domain;
import io.sosipm.conditions.sparse.Expansion;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.Rationals;
import io.sosipm.judge.Judge;
import io.sosipm.judge.Verdict;
import io.sosipm.locate.Witness;
import io.sosipm.locate.sparse.Gluing;
import io.sosipm.locate.sparse.SparseSurvey;
import io.sosipm.presolve.sparse.Cliques;
import io.sosipm.presolve.sparse.Patterns;
import io.sosipm.presolve.sparse.Signs;
import io.sosipm.presolve.sparse.SparseFraming;
import io.sosipm.relax.sparse.SparseRelaxation;
import io.sosipm.rounding.sparse.SparseAttempt;
import io.sosipm.syntax.WorkBudget;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The feasible points of a sparse minimisation, over all its patterns, orders and frames. */
final class SparseScout {
  /**
   * A point further than this many half-widths from its centre is worth the loss of a variable's
   * sparse terms.
   */
  private static final double FAR = 4;

  private static final double INVARIANT_WORK = 3e9;

  private final SolveContext context;
  private Optional<SparseSurvey> survey = Optional.empty();
  private boolean scattered;

  SparseScout(SolveContext context) {
    this.context = context;
  }

  private SparseSurvey survey(Patterns patterns) {
    Expansion.Part part = patterns.expansion().parts().get(0);
    survey.ifPresent(each -> each.moveTo(part));
    survey = survey.or(() -> Optional.of(new SparseSurvey(part)));
    return survey.get();
  }

  /** The moments of an attempt, on the cliques that have all those of degree two. */
  static Gluing moments(SparseAttempt attempt, Patterns patterns) {
    SparseRelaxation.Layout layout = attempt.relaxation().layouts().get(0);
    Cliques cliques =
        patterns.rung().rounds() > 0
            ? Cliques.ofMonomials(layout.reach().part())
            : patterns.cliques().get(0);
    double mass = attempt.moment(layout, Monomial.ONE);
    return new Gluing(
        layout.set().size(),
        cliques.list().stream().map(Cliques.Clique::variables).toList(),
        layout.set().basis(),
        element -> attempt.moment(layout, element) / mass);
  }

  /** Points are sought by a matrix's invariants, which must not be too dear to write out. */
  static boolean canSearch(Domain domain) {
    return domain.matrices().isEmpty()
        || new WorkBudget(INVARIANT_WORK).attempt(domain::scalar).isPresent();
  }

  /** Looks for minimisers where an attempt's moments are, and tells the judge of the best point. */
  void explore(SparseAttempt attempt, Patterns patterns, Judge judge) {
    double cost = attempt.cost();
    context.during(
        "extraction",
        () ->
            survey(patterns)
                .follow(
                    moments(attempt, patterns),
                    t -> attempt.multipliers(attempt.relaxation().layouts().get(0), t),
                    patterns.signs().get(0)::images,
                    context.margin(cost) - cost,
                    context.gap(cost) - cost));
    best().ifPresent(best -> judge.hearLimit(-best.value()));
  }

  /** Shows the judge the lines along which descents have run away. */
  void seekDescent(Judge judge, SparseSetup setup) {
    if (setup.patterns().expansion().parts().get(0).set().isBounded()) {
      return;
    }
    context.timed(
        "extraction",
        () -> {
          SparseSurvey points = survey(setup.patterns());
          if (scattered) {
            return false;
          }
          scattered = true;
          points.scatter();
          return points
              .descents()
              .anyMatch(curve -> Rejection.passes(() -> judge.examineDescent(curve)));
        });
  }

  /**
   * A frame around the best point, or the mean. A variable keeps its centre where the pattern
   * depends on that.
   */
  FramedSet closer(SparseAttempt attempt, Patterns patterns) {
    Expansion.Part part = patterns.expansion().parts().get(0);
    double[] t =
        best()
            .filter(
                best ->
                    best.value() + attempt.cost()
                        <= 100 * (attempt.error() + context.margin(attempt.cost())))
            .map(best -> part.set().frame().toFrame(best.point()))
            .orElseGet(() -> moments(attempt, patterns).means());
    Signs signs = patterns.signs().get(0);
    FramedSet centred = SparseFraming.around(part.condition(), part.set(), t, signs::flips);
    return patterns.rung().rounds() == 0
        ? centred
        : SparseFraming.around(
            part.condition(),
            part.set(),
            t,
            j ->
                signs.flips(j)
                    || Math.abs(centred.frame().position(j, part.set().frame().centre().get(j)))
                        < FAR);
  }

  /** Whether the best point about meets an attempt's bound. */
  boolean attains(SparseAttempt attempt) {
    return attempt.hasIterate()
        && best()
            .filter(
                best ->
                    Math.abs(best.value() + attempt.cost()) <= 100 * context.margin(attempt.cost()))
            .isPresent();
  }

  Optional<Witness> best() {
    return survey.flatMap(SparseSurvey::best);
  }

  /**
   * The points that go with a verdict. One that beats a proved bound is not feasible, however
   * nearly it is.
   */
  Findings.Points points(Verdict verdict) {
    Optional<Witness> best =
        best()
            .filter(
                point ->
                    verdict.solution().stream()
                        .map(proved -> Rationals.toDouble(proved.cost()))
                        .allMatch(cost -> point.value() >= -cost - context.margin(cost)));
    if (best.isEmpty()
        || verdict.kind() == Verdict.Kind.UNBOUNDED
        || verdict.kind() == Verdict.Kind.INFEASIBLE) {
      return Findings.Points.NONE;
    }
    List<double[]> minimizers =
        verdict
            .value()
            .filter(value -> verdict.kind() == Verdict.Kind.SOLVED)
            .map(
                value ->
                    context.finishing(
                        "extraction",
                        () ->
                            survey
                                .orElseThrow()
                                .minimizers(context.margin(value.cost()) - value.cost())))
            .orElse(List.of());
    return new Findings.Points(
        best,
        minimizers.stream()
            .map(point -> Arrays.stream(point).mapToObj(BigDecimal::valueOf).toList())
            .toList(),
        false);
  }
}
