package io.sosipm.conditions;

import io.sosipm.exact.Bounds;
import io.sosipm.exact.Rationals;
import io.sosipm.exact.SparseTerms;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * Gives ends to the ranges that have none, from one linear constraint at a time. It serves any
 * number of variables.
 */
final class LinearBounds {
  /** Passes go forwards and backwards in turn, so that ends travel along a chain either way. */
  private static final int PASSES = 4;

  private static final int BITS = 40;

  private LinearBounds() {}

  /** Closes what it can of a box on which these polynomials are not negative. */
  static void close(List<Bounds> box, Map<String, Integer> places, List<Polynomial> nonnegative) {
    if (box.stream().allMatch(Bounds::isFinite)) {
      return;
    }
    List<SparseTerms> linear =
        new ArrayList<>(
            nonnegative.stream()
                .filter(g -> g.degree() == 1)
                .map(g -> SparseTerms.of(g, Basis.MONOMIAL, places))
                .toList());
    for (int pass = 0; pass < PASSES; pass++) {
      linear.forEach(g -> close(box, g));
      Collections.reverse(linear);
    }
  }

  /** Each term is at least minus the most that the others can be. */
  private static void close(List<Bounds> box, SparseTerms g) {
    List<Optional<BigFraction>> most =
        IntStream.range(0, g.size()).mapToObj(k -> most(box, g, k)).toList();
    long open = most.stream().filter(Optional::isEmpty).count();
    BigFraction sum =
        most.stream().flatMap(Optional::stream).reduce(BigFraction.ZERO, BigFraction::add);
    for (int k = 0; k < g.size(); k++) {
      if (g.element(k).size() == 1 && open == (most.get(k).isEmpty() ? 1 : 0)) {
        int j = g.element(k).variable(0);
        boolean rising = g.exact(k).signum() > 0;
        if ((rising ? box.get(j).low() : box.get(j).high()).isEmpty()) {
          BigFraction reach =
              above(sum.subtract(most.get(k).orElse(BigFraction.ZERO)).divide(g.exact(k).abs()));
          box.set(j, rising ? box.get(j).atLeast(reach.negate()) : box.get(j).atMost(reach));
        }
      }
    }
  }

  private static Optional<BigFraction> most(List<Bounds> box, SparseTerms g, int term) {
    if (g.element(term).size() == 0) {
      return Optional.of(g.exact(term));
    }
    Bounds range = box.get(g.element(term).variable(0));
    return (g.exact(term).signum() > 0 ? range.high() : range.low()).map(g.exact(term)::multiply);
  }

  /** The value, or a short number just above a long one. */
  private static BigFraction above(BigFraction value) {
    int grain = Rationals.magnitude(value) - BITS;
    return Rationals.length(value) <= 2 * BITS
        ? value
        : Rationals.rounded(value, grain).add(Rationals.powerOfTwo(grain));
  }
}
