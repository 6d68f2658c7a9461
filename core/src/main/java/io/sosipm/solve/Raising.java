package io.sosipm.solve;

import java.util.ArrayList;
import java.util.Arrays;
import io.sosipm.poly.Basis;
import io.sosipm.presolve.sparse.Cliques;
import java.util.Comparator;
import io.sosipm.conditions.sparse.FramedSet;
import java.util.stream.IntStream;
import io.sosipm.exact.LinearForm;
import java.util.List;
import io.sosipm.exact.Monomial;
import java.util.Objects;
import io.sosipm.presolve.sparse.Patterns;
import io.sosipm.rounding.sparse.SparseAttempt;
import io.sosipm.judge.SparseIdentity;
import io.sosipm.relax.sparse.SparseRelaxation;
import io.sosipm.exact.SparseTerms;
import java.util.SplittableRandom;
import io.sosipm.linalg.Vectors;

/**
 * Chooses where a minimisation's order should rise. The moments of a tight relaxation are those of a point. So it takes
 * the constraints, and the objective's share in each clique, whose moments differ most from their values at a point that
 * is glued from them, each weighed by its multiplier (after Molzahn and Hiskens, 2015).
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
      int order = Arrays.stream(cliques.holding(candidate.variables)).map(c -> cliques.list().get(c).order()).reduce((candidate.degree + 1) / 2, Math::max);
      if (order < highest && candidate.variables.length > 0 && candidate.mismatch >= SHARE * largest) {
        largest = Math.max(largest, candidate.mismatch);
        demands.add(new Cliques.Clique(candidate.variables, order + 1));
      }
    }
    return demands;
  }

  private List<Candidate> candidates(Cliques cliques) {
    FramedSet set = layout.set();
    SparseIdentity sums = attempt.sums(layout, false);
    double[] ofWeights = new double[set.weights().size()];
    sums.squares().forEach(term -> ofWeights[term.support().constraint()] += term.root().dot(term.root()));
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 1; i < ofWeights.length; i++) {
      candidates.add(candidate(set.weights().get(i), ofWeights[i]));
    }
    sums.multiples().forEach(term -> candidates.add(candidate(set.equations().get(term.support().constraint()), Vectors.maxAbs(term.coefficients()))));
    SparseTerms objective = Objects.requireNonNull(layout.reach().part().columns().get(LinearForm.CONSTANT));
    double[] ofCliques = new double[cliques.list().size()];
    for (int k = 0; k < objective.size(); k++) {
      for (int c : cliques.holding(objective.element(k).variables())) {
        ofCliques[c] += Math.scalb(mismatch(objective, k), objective.exponent() - layout.exponent());
      }
    }
    for (int c = 0; c < ofCliques.length; c++) {
      candidates.add(new Candidate(cliques.list().get(c).variables(), 0, Math.abs(ofCliques[c])));
    }
    return candidates;
  }

  private Candidate candidate(SparseTerms g, double multiplier) {
    return new Candidate(g.variables(), g.degree(), multiplier * Math.abs(IntStream.range(0, g.size()).mapToDouble(k -> mismatch(g, k)).sum()));
  }

  /** A term's moment less its value at the point. */
  private double mismatch(SparseTerms terms, int k) {
    Monomial element = terms.element(k);
    double value = 1;
    for (int i = 0; i < element.size(); i++) {
      double t = point[element.variable(i)];
      value *= layout.set().basis() == Basis.MONOMIAL ? Math.pow(t, element.exponent(i)) : Math.cos(element.exponent(i) * Math.acos(Math.max(-1, Math.min(1, t))));
    }
    double difference = attempt.moment(layout, element) / attempt.moment(layout, Monomial.ONE) - value;
    return Double.isFinite(difference) ? terms.rounded(k) * difference : 0;
  }
}
