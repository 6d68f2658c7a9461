package io.sosipm.solve;

import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.LinearForm;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.SparseTerms;
import io.sosipm.presolve.sparse.Cliques;
import io.sosipm.presolve.sparse.Patterns;
import io.sosipm.relax.sparse.SparseRelaxation;
import io.sosipm.rounding.sparse.SparseAttempt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Chooses where a minimisation's order should rise. The moments of a tight relaxation are those of
 * a point. So it takes the constraints, and the objective's share in each clique, whose moments
 * differ most from their values at a point that is glued from them, each weighed by its multiplier
 * (after Molzahn and Hiskens, 2015).
 */
final class Raising {
  /** What is raised has at least this share of the largest mismatch. */
  private static final double SHARE = 0.2;

  private record Candidate(int[] variables, int degree, double mismatch) {}

  private final SparseAttempt attempt;
  private final SparseRelaxation.Layout layout;
  private final double[] point;

  private Raising(SparseAttempt attempt, Patterns patterns) {
    this.attempt = attempt;
    layout = attempt.relaxation().layouts().get(0);
    point = SparseScout.moments(attempt, patterns).draw(new SplittableRandom(1), 0.5);
  }

  /** Demands for one order more, up to the highest, the most pressing first. */
  static List<Cliques.Clique> of(SparseAttempt attempt, Patterns patterns, int highest) {
    Cliques cliques = patterns.cliques().get(0);
    List<Candidate> candidates = new Raising(attempt, patterns).candidates(cliques);
    candidates.sort(Comparator.comparingDouble(candidate -> -candidate.mismatch));
    List<Cliques.Clique> demands = new ArrayList<>();
    double largest = 0;
    for (Candidate candidate : candidates) {
      int order =
          Arrays.stream(cliques.holding(candidate.variables))
              .map(c -> cliques.list().get(c).order())
              .reduce((candidate.degree + 1) / 2, Math::max);
      if (order < highest
          && candidate.variables.length > 0
          && candidate.mismatch >= SHARE * largest) {
        largest = Math.max(largest, candidate.mismatch);
        demands.add(new Cliques.Clique(candidate.variables, order + 1));
      }
    }
    return demands;
  }

  private List<Candidate> candidates(Cliques cliques) {
    FramedSet set = layout.set();
    double[] multipliers = attempt.multipliers(layout, point);
    List<Candidate> candidates = new ArrayList<>();
    for (SparseTerms constraint : Cliques.constraints(set)) {
      candidates.add(candidate(constraint, Math.abs(multipliers[1 + candidates.size()])));
    }
    SparseTerms objective =
        Objects.requireNonNull(layout.reach().part().columns().get(LinearForm.CONSTANT));
    double[] ofCliques = new double[cliques.list().size()];
    for (int k = 0; k < objective.size(); k++) {
      for (int c : cliques.holding(objective.element(k).variables())) {
        ofCliques[c] +=
            Math.scalb(mismatch(objective, k), objective.exponent() - layout.exponent());
      }
    }
    for (int c = 0; c < ofCliques.length; c++) {
      candidates.add(new Candidate(cliques.list().get(c).variables(), 0, Math.abs(ofCliques[c])));
    }
    return candidates;
  }

  private Candidate candidate(SparseTerms g, double multiplier) {
    return new Candidate(
        g.variables(),
        g.degree(),
        multiplier * Math.abs(IntStream.range(0, g.size()).mapToDouble(k -> mismatch(g, k)).sum()));
  }

  /** A term's moment less its value at the point. */
  private double mismatch(SparseTerms terms, int k) {
    Monomial element = terms.element(k);
    double difference =
        attempt.moment(layout, element) / attempt.moment(layout, Monomial.ONE)
            - element.valueAt(point, layout.set().basis());
    return Double.isFinite(difference) ? terms.rounded(k) * difference : 0;
  }
}
