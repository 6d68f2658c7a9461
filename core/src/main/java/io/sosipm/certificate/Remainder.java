package io.sosipm.certificate;

import io.sosipm.conditions.Domain;
import io.sosipm.conditions.Enclosure;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.Rationals;
import io.sosipm.exact.SparseFrame;
import io.sosipm.exact.SparseTerms;
import io.sosipm.model.Constraint;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.Lehmer;
import io.sosipm.syntax.WorkBudget;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * Bounds what an identity leaves over, term by term, on the box that {@link Enclosure} finds around
 * the set.
 */
public final class Remainder {
  /** The bits to which the reach of a variable is rounded up. */
  private static final int BITS = 12;

  private Remainder() {}

  /**
   * A number that a polynomial in a frame's t is at least on a set; none if it has a term without a
   * bound there.
   */
  public static Optional<BigFraction> floor(
      Polynomial residual, Frame frame, Basis basis, List<Constraint> set) {
    Optional<List<Bounds>> box = Enclosure.of(Domain.of(frame.variables(), set));
    if (box.isEmpty()) {
      return Optional.of(BigFraction.ZERO);
    }
    List<Optional<BigFraction>> growth =
        IntStream.range(0, frame.size()).mapToObj(j -> reach(frame, j, box.get().get(j))).toList();
    BitSet fixed = new BitSet();
    IntStream.range(0, frame.size())
        .filter(j -> growth.get(j).filter(reach -> reach.signum() == 0).isPresent())
        .forEach(fixed::set);
    SparseTerms terms = new SparseFrame(Frame.unit(frame.variables()), basis, fixed).pull(residual);
    BigFraction floor = BigFraction.ZERO;
    for (int k = 0; k < terms.size(); k++) {
      Monomial element = terms.element(k);
      BigFraction least = element.size() == 0 ? terms.exact(k) : terms.exact(k).abs().negate();
      for (int i = 0; i < element.size(); i++) {
        Optional<BigFraction> reach = growth.get(element.variable(i));
        if (reach.isEmpty()) {
          return Optional.empty();
        }
        if (reach.get().compareTo(BigFraction.ONE) > 0) {
          // |T_k(t)| ≤ (2|t|)^k outside [−1, 1].
          BigFraction rho = reach.get().multiply(basis == Basis.CHEBYSHEV ? 2 : 1);
          WorkBudget.spend(Math.pow(element.exponent(i) * (double) Rationals.length(rho), 2) / 100);
          least = Lehmer.product(least, rho.pow(element.exponent(i)));
        }
      }
      floor = Lehmer.sum(floor, least);
      WorkBudget.spend(1000 + 10.0 * Rationals.length(floor));
    }
    return Optional.of(floor);
  }

  /** At least |t| on a range, and zero only where t is. */
  private static Optional<BigFraction> reach(Frame frame, int variable, Bounds range) {
    return frame
        .reach(variable, range)
        .map(
            reach ->
                reach.compareTo(BigFraction.ONE) <= 0
                    ? reach
                    : Rationals.rounded(reach, -BITS).add(Rationals.powerOfTwo(-BITS)));
  }
}
