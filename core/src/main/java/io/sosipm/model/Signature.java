package io.sosipm.model;

import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.SparseTerm;
import io.sosipm.syntax.WorkBudget;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of an unknown; a number has no arguments and the degree 0.
 *
 * @param span the polynomials that it combines; if empty, all of its degrees
 */
record Signature(
    String name, List<String> arguments, int lowestDegree, int degree, List<Polynomial> span) {
  /** Whether a test holds for each of some polynomials that span the unknown's values. */
  boolean allOfBasis(Predicate<Polynomial> test) {
    if (!span.isEmpty()) {
      return span.stream().allMatch(test);
    }
    for (int total = lowestDegree; total <= degree; total++) {
      // A monomial is a sorted list of places among the arguments.
      int[] places = new int[total];
      do {
        Map<String, Integer> exponents = new HashMap<>();
        WorkBudget.spend(30.0 * total);
        Arrays.stream(places)
            .forEach(place -> exponents.merge(arguments.get(place), 1, Integer::sum));
        if (!test.test(
            Polynomial.fromSparseTerms(
                Basis.MONOMIAL, List.of(new SparseTerm(exponents, BigFraction.ONE))))) {
          return false;
        }
      } while (advance(places));
    }
    return true;
  }

  private boolean advance(int[] places) {
    for (int k = places.length - 1; k >= 0; k--) {
      if (places[k] < arguments.size() - 1) {
        Arrays.fill(places, k, places.length, places[k] + 1);
        return true;
      }
    }
    return false;
  }

  /** By the name alone, since a span is dear to hash. */
  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Signature that
            && name.equals(that.name)
            && arguments.equals(that.arguments)
            && lowestDegree == that.lowestDegree
            && degree == that.degree
            && span.equals(that.span));
  }
}
