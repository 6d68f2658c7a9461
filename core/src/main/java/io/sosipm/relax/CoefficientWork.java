package io.sosipm.relax;

import io.sosipm.conditions.Domain;
import io.sosipm.exact.Exponents;
import io.sosipm.poly.Polynomial;

/**
 * About the sparse work of {@link CoefficientSpaces} that a shape does not show. At a high order, a
 * product of Chebyshev polynomials has many terms, and the classes of parities are few and large.
 *
 * @param entries those beyond one for each pair of Gram elements
 * @param gathers the products that sum the preconditioner's base
 */
public record CoefficientWork(double entries, double gathers) {
  /** The estimate for full supports, in no time at all. */
  public static CoefficientWork of(Domain domain, int order) {
    int n = domain.variables().size();
    double entries = 0;
    double gathers = 0;
    for (Polynomial weight : domain.weights()) {
      if (weight.degree() <= 2L * order) {
        int degree = (int) ((2L * order - weight.degree()) / 2);
        // In a centred frame, a weight that the base takes in is seldom more than a ball.
        double terms = Math.min(weight.termCount(), n + 1);
        if (order > CoefficientSpaces.POWERS_UP_TO) {
          double shared = Math.pow((double) degree / (n + degree), 2);
          terms = (2 * terms - 1) * Math.pow(1 + shared, n);
          entries += (terms - 1) * Math.pow(Exponents.count(n, degree).doubleValue(), 2) / 2;
        }
        if (weight.degree() % 2 == 0) {
          gathers += terms * Math.pow(squaredClasses(n, degree), 2) / 2;
        }
      }
    }
    return new CoefficientWork(entries, gathers);
  }

  /** Σ size² over the classes of parities of the exponents up to a degree. */
  private static double squaredClasses(int n, int degree) {
    double sum = 0;
    double classes = 1;
    for (int odd = 0; odd <= Math.min(n, degree); odd++) {
      sum += classes * Math.pow(Exponents.count(n, (degree - odd) / 2).doubleValue(), 2);
      classes *= (n - odd) / (odd + 1.0);
    }
    return sum;
  }
}
