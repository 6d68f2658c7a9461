package io.sosipm.locate.sparse;

import io.sosipm.exact.Monomial;
import io.sosipm.exact.SparseTerms;
import io.sosipm.linalg.sparse.IntList;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** A polynomial in doubles, laid out to be evaluated from {@link Powers}. */
final class TermSum {
  private static final double ULP = Math.ulp(1.0);

  private final int[] variables;
  private final double[] coefficients;
  private final int degree;

  /**
   * Where each term's factors begin. A factor has a place among the powers, and one among the
   * variables.
   */
  private final int[] starts;

  private final int[] powers;
  private final int[] places;

  /** For each two factors of each term in turn, the number of their pair of variables. */
  private final int[] pairs;

  /** Lays out terms over 2^exponent. */
  TermSum(SparseTerms terms, int[] powerStarts, IntBinaryOperator pairNumber) {
    variables = terms.variables();
    degree = terms.degree();
    coefficients = new double[terms.size()];
    starts = new int[terms.size() + 1];
    IntList ofPowers = new IntList();
    IntList ofPlaces = new IntList();
    IntList ofPairs = new IntList();
    for (int k = 0; k < terms.size(); k++) {
      Monomial element = terms.element(k);
      coefficients[k] = terms.rounded(k);
      for (int a = 0; a < element.size(); a++) {
        ofPowers.add(powerStarts[element.variable(a)] + element.exponent(a));
        ofPlaces.add(Arrays.binarySearch(variables, element.variable(a)));
        for (int b = 0; b < a; b++) {
          ofPairs.add(pairNumber.applyAsInt(element.variable(b), element.variable(a)));
        }
      }
      starts[k + 1] = ofPowers.size();
    }
    powers = ofPowers.toArray();
    places = ofPlaces.toArray();
    pairs = ofPairs.toArray();
  }

  /** Those that occur, ascending. */
  int[] variables() {
    return variables;
  }

  int size() {
    return coefficients.length;
  }

  /** A term without two of its factors. */
  private double rest(int term, int first, int second, Powers at) {
    double product = coefficients[term];
    for (int f = starts[term]; f < starts[term + 1]; f++) {
      product *= f == first || f == second ? 1 : at.values[powers[f]];
    }
    return product;
  }

  /** By compensated summation, so that a long sum is as good as a short one. */
  double value(Powers at) {
    double sum = 0;
    double lost = 0;
    for (int k = 0; k < coefficients.length; k++) {
      double term = rest(k, -1, -1, at);
      double next = sum + term;
      lost += Math.abs(sum) > Math.abs(term) ? (sum - next) + term : (term - next) + sum;
      sum = next;
    }
    return sum + lost;
  }

  /** About the most that rounding changes the value by. */
  double rounding(Powers at) {
    double sum = 0;
    for (int k = 0; k < coefficients.length; k++) {
      sum += Math.abs(rest(k, -1, -1, at));
    }
    return ULP * (2 + degree) * sum;
  }

  /** By its own {@link #variables}. */
  double[] gradient(Powers at) {
    double[] gradient = new double[variables.length];
    for (int k = 0; k < coefficients.length; k++) {
      for (int f = starts[k]; f < starts[k + 1]; f++) {
        gradient[places[f]] += at.slopes[powers[f]] * rest(k, f, -1, at);
      }
    }
    return gradient;
  }

  /** Adds a multiple of the second derivatives, by variables and by pairs. */
  void addHessian(double factor, Powers at, double[] diagonal, double[] byPair) {
    int pair = 0;
    for (int k = 0; k < coefficients.length; k++) {
      for (int f = starts[k]; f < starts[k + 1]; f++) {
        diagonal[variables[places[f]]] += factor * at.curvatures[powers[f]] * rest(k, f, -1, at);
        for (int g = starts[k]; g < f; g++) {
          byPair[pairs[pair++]] +=
              factor * at.slopes[powers[f]] * at.slopes[powers[g]] * rest(k, f, g, at);
        }
      }
    }
  }
}
