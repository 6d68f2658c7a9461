package io.sosipm.judge;

import io.sosipm.conditions.Domain;
import io.sosipm.exact.BasisProducts;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Grading;
import io.sosipm.exact.Rationals;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.fraction.BigFraction;

/**
 * Numbers that a claim p is certain not to fall below, in the user's units. On its set, p is at
 * least the residual r of an identity plus room × |v|², and there are two ways to bound that.
 *
 * <ul>
 *   <li>Within a box, |r| is at most the sum of its coefficients, each times its element's largest
 *       value.
 *   <li>Anywhere, an element that is a product of two members of v is at most a small multiple of
 *       |v|².
 * </ul>
 *
 * @param onSet the floor on the whole set
 * @param inBox the floor where the variables without bounds stay within the identity's frame
 */
record Floor(double onSet, double inBox) {
  static final Floor HOLDS = new Floor(0, 0);
  static final Floor UNKNOWN = new Floor(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** Covers the rounding of up to 10⁹ sums and products of positive numbers. */
  static final double UP = 1 + 1e-6;

  /** From so many variables on, a {@link Ball} is much smaller than its box. */
  private static final int MANY = 5;

  /** The floor of a claim on a domain that lies within these bounds. */
  static Floor of(Polynomial claim, Domain domain, List<Bounds> enclosure, FloatIdentity identity) {
    Exponents all = identity.all();
    if (!identity.frame().variables().equals(domain.variables())
        || all.size() == 0
        || all.key(0) != 0
        || !(identity.room() >= 0)) {
      return UNKNOWN;
    }
    Residual residual = Residual.of(claim, domain, identity);
    if (identity.room() > 0 && load(residual, identity) <= identity.room()) {
      return HOLDS;
    }
    if (domain.grading().selectors() > 0 && holdsAsMatrix(residual, identity, enclosure)) {
      return HOLDS;
    }
    return inBoxes(
        identity.frame(),
        identity.basis(),
        enclosure,
        growth -> within(growth, residual, identity, domain));
  }

  private static boolean holdsAsMatrix(
      Residual residual, FloatIdentity identity, List<Bounds> enclosure) {
    double[] growth = new double[enclosure.size()];
    int plain = Grading.of(identity.frame().variables()).plain();
    Arrays.setAll(
        growth,
        j -> j < plain ? growth(identity.frame(), identity.basis(), j, enclosure.get(j)) : 1);
    return DiagonalMargin.of(
            identity, i -> grown(residual.size(i), identity.all().get(i), growth), residual::least)
        >= 0;
  }

  /** The floor of a claim that is at least an exact residual, which is in a frame's variables. */
  static Floor of(Polynomial residual, Frame frame, List<Bounds> enclosure) {
    List<Term> terms = residual.terms(frame.variables(), Basis.CHEBYSHEV);
    return residual.isZero()
        ? HOLDS
        : inBoxes(frame, Basis.CHEBYSHEV, enclosure, growth -> within(growth, terms));
  }

  static Floor inBoxes(
      Frame frame, Basis basis, List<Bounds> enclosure, ToDoubleFunction<double[]> within) {
    double[] whole = new double[enclosure.size()];
    double[] boxed = new double[enclosure.size()];
    for (int j = 0; j < whole.length; j++) {
      whole[j] = growth(frame, basis, j, enclosure.get(j));
      boxed[j] = enclosure.get(j).isFinite() ? whole[j] : 1;
    }
    double onSet = within.applyAsDouble(whole);
    return new Floor(onSet, Arrays.equals(whole, boxed) ? onSet : within.applyAsDouble(boxed));
  }

  /** Whether the claim is proved. */
  boolean holds() {
    return onSet >= 0;
  }

  /** A number ρ with |element of degree k| ≤ ρ^k on a variable's range. */
  static double growth(Frame frame, Basis basis, int variable, Bounds range) {
    if (!range.isFinite()) {
      return Double.POSITIVE_INFINITY;
    }
    BigFraction reach = frame.reach(variable, range).orElseThrow();
    if (reach.compareTo(BigFraction.ONE) <= 0) {
      return 1;
    }
    double t = -Rationals.below(reach.negate());
    return UP * (basis == Basis.MONOMIAL ? t : t + Math.sqrt((t - 1) * (t + 1)));
  }

  private static double within(double[] growth, List<Term> terms) {
    double sum = 0;
    for (Term term : terms) {
      sum +=
          grown(
              Math.abs(Rationals.toDouble(term.coefficient())) + Double.MIN_NORMAL,
              term.exponents(),
              growth);
    }
    return -UP * sum;
  }

  private static double grown(double size, int[] alpha, double[] growth) {
    double term = size;
    for (int j = 0; j < alpha.length && term != 0; j++) {
      term *= alpha[j] == 0 || growth[j] == 1 ? 1 : Math.pow(growth[j], alpha[j]);
    }
    return term;
  }

  private static double within(
      double[] growth, Residual residual, FloatIdentity identity, Domain domain) {
    double sum = 0;
    for (int i = 1; i < identity.all().size(); i++) {
      sum += grown(residual.size(i), identity.all().get(i), growth);
    }
    if (growth.length >= MANY && Arrays.stream(growth).allMatch(rho -> rho == 1)) {
      double onBall =
          Ball.of(domain, identity.frame())
              .map(ball -> ball.bound(identity.all(), residual::size))
              .orElse(sum);
      sum = onBall < sum ? onBall : sum;
    }
    double room = identity.plainSupport().indexOfKey(0) >= 0 ? identity.room() : 0;
    double floor = Math.nextDown(Math.nextDown(residual.least(0) + room) - UP * sum);
    return scaled(floor, identity.exponent());
  }

  /** A floor times 2^exponent. */
  static double scaled(double floor, int exponent) {
    return floor < Double.POSITIVE_INFINITY
        ? Math.nextDown(Math.min(Double.MAX_VALUE, Math.scalb(floor, exponent)))
        : Double.NEGATIVE_INFINITY;
  }

  /**
   * A number λ with |r| ≤ λ |v|² everywhere. A monomial of α + β is v_α v_β. By T_{a+b} = 2 T_a T_b
   * − T_{|a−b|} T_0, a Chebyshev polynomial is at most 3^k such products, for k shared variables.
   */
  private static double load(Residual residual, FloatIdentity identity) {
    Exponents v = identity.plainSupport();
    if (identity.basis() == Basis.CHEBYSHEV && !v.isLowerSet()) {
      return Double.POSITIVE_INFINITY;
    }
    BasisProducts products = new BasisProducts(identity.all(), identity.basis());
    int[] fewest = new int[identity.all().size()];
    for (int a = 0; a < v.size(); a++) {
      for (int b = 0; b <= a; b++) {
        int count = products.multiply(v.get(a), v.get(b));
        int index = products.index(0);
        if (index >= 0 && (fewest[index] == 0 || count < fewest[index])) {
          fewest[index] = count;
        }
      }
    }
    double load = 0;
    for (int i = 0; i < fewest.length; i++) {
      if (residual.size(i) != 0) {
        load +=
            fewest[i] == 0
                ? Double.POSITIVE_INFINITY
                : residual.size(i) * Math.pow(3, Integer.numberOfTrailingZeros(fewest[i]));
      }
    }
    return UP * load;
  }
}
