package io.sosipm.conditions;

import io.sosipm.exact.Bounds;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.Rationals;
import io.sosipm.exact.SparseFrame;
import io.sosipm.exact.SparseTerms;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/**
 * A box that holds a set for certain: from its bounds, its linear constraints and its ellipsoids.
 */
public final class Enclosure {

  private Enclosure() {}

  /** Each variable's bounds, which may be infinite; nothing if the set is shown to be empty. */
  public static Optional<List<Bounds>> of(Domain domain) {
    if (!domain.matrices().isEmpty()) {
      return of(domain.relaxed());
    }
    Optional<List<Bounds>> linear =
        domain.contradiction().isPresent() ? Optional.empty() : Polyhedron.ranges(domain);
    if (linear.isEmpty()) {
      return linear;
    }
    List<Bounds> box = new ArrayList<>(linear.get());
    List<Polynomial> nonnegative = domain.polynomials();
    domain.equations().forEach(h -> nonnegative.add(h.negate()));
    Map<String, Integer> places = SparseFrame.places(domain.variables());
    for (Polynomial g : nonnegative) {
      if (g.degree() == 2) {
        narrow(box, places, g);
      }
    }
    LinearBounds.close(box, places, nonnegative);
    return Optional.of(box);
  }

  /** With g = c + 2bᵀx − xᵀQx and Q definite: |x_i − m_i|² ≤ g(m) (Q⁻¹)_ii around m = Q⁻¹b. */
  private static void narrow(List<Bounds> box, Map<String, Integer> places, Polynomial g) {
    List<String> used = g.variables();
    SparseTerms terms = SparseTerms.of(g, Basis.MONOMIAL, SparseFrame.places(used));
    int n = used.size();
    BigFraction[] b = zeros(n);
    BigFraction[] diagonal = zeros(n);
    BigFraction peak = BigFraction.ZERO;
    for (int k = 0; k < terms.size(); k++) {
      Monomial element = terms.element(k);
      if (element.size() == 0) {
        peak = terms.exact(k);
      } else if (element.degree() == 1) {
        b[element.variable(0)] = terms.exact(k).divide(2);
      } else if (element.size() == 1) {
        diagonal[element.variable(0)] = terms.exact(k).negate();
      }
    }
    if (Arrays.stream(diagonal).anyMatch(entry -> entry.signum() <= 0)) {
      return;
    }
    BigFraction[] middle = new BigFraction[n];
    BigFraction[] inverse = new BigFraction[n];
    if (terms.elements().stream().allMatch(element -> element.size() < 2)) {
      Arrays.setAll(inverse, i -> diagonal[i].reciprocal());
      Arrays.setAll(middle, i -> b[i].multiply(inverse[i]));
    } else if (!new QuadraticPart(terms, n).invert(b, middle, inverse)) {
      return;
    }
    for (int i = 0; i < n; i++) {
      peak = peak.add(b[i].multiply(middle[i]));
    }
    for (int i = 0; i < n && peak.signum() >= 0; i++) {
      BigFraction radius = rootAbove(peak.multiply(inverse[i]));
      int j = Objects.requireNonNull(places.get(used.get(i)));
      box.set(j, box.get(j).atLeast(middle[i].subtract(radius)).atMost(middle[i].add(radius)));
    }
  }

  private static BigFraction[] zeros(int count) {
    return Collections.nCopies(count, BigFraction.ZERO).toArray(new BigFraction[0]);
  }

  /** A number whose square is the value, or else not much more. */
  private static BigFraction rootAbove(BigFraction value) {
    BigFraction near = new BigFraction(value.getNumerator().sqrt(), value.getDenominator().sqrt());
    if (near.multiply(near).equals(value)) {
      return near;
    }
    int shift = 40 - Rationals.magnitude(value) / 2;
    BigFraction scaled = value.multiply(Rationals.powerOfTwo(2 * shift));
    BigInteger root = scaled.getNumerator().divide(scaled.getDenominator()).sqrt();
    return new BigFraction(root.add(BigInteger.ONE)).multiply(Rationals.powerOfTwo(-shift));
  }
}
