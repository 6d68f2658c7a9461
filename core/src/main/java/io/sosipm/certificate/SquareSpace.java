package io.sosipm.certificate;

import io.sosipm.conditions.Condition;
import io.sosipm.conditions.SizeLimits;
import io.sosipm.exact.BasisProducts;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Grading;
import io.sosipm.exact.LinearEquations;
import io.sosipm.exact.LinearForm;
import io.sosipm.exact.Rationals;
import io.sosipm.exact.Semidefinite;
import io.sosipm.model.InputException;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import io.sosipm.syntax.WorkBudget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A weight g of a condition, and the polynomials that its σ may still square. */
final class SquareSpace {
  private final Exponents all;
  private final Exponents support;
  private final BasisProducts products;
  private final List<int[]> weightExponents = new ArrayList<>();
  private final List<BigInteger> weight = new ArrayList<>();

  /** No product has more than 2 to this power elements, so the means below stay whole. */
  private final int halvings;

  /** The polynomials, as combinations of the support's elements with whole coefficients. */
  private List<Map<Integer, BigInteger>> face = new ArrayList<>();

  private SquareSpace(Separation.Space space, Exponents all, Polynomial g) {
    this.all = all;
    support = Grading.of(space.frame().variables()).roots((2 * space.order() - g.degree()) / 2);
    products = new BasisProducts(all, space.basis());
    halvings = space.basis() == Basis.CHEBYSHEV ? Math.min(all.variables(), space.order() + 1) : 0;
    List<Term> terms = space.terms(g);
    BigInteger common = Rationals.commonDenominator(terms.stream().map(Term::coefficient));
    for (Term term : terms) {
      weightExponents.add(term.exponents());
      weight.add(Rationals.over(term.coefficient(), common));
    }
    while (face.size() < support.size()) {
      face.add(Map.of(face.size(), BigInteger.ONE));
    }
  }

  /** Those of a condition's certificate, with nothing left out. An identity has none. */
  static List<SquareSpace> allOf(Condition condition, Separation.Space space) {
    if (!space.frame().variables().equals(condition.variables())) {
      throw new Rejection(condition.label() + " is in the variables " + condition.variables());
    }
    if (condition.isVoid()
        || (condition.isIdentity() && condition.domain().equations().isEmpty())) {
      return List.of();
    }
    if (!condition.isIdentity() && !condition.domain().matrices().isEmpty()) {
      throw new Rejection(condition.label() + " has a matrix in its set, which takes a pattern");
    }
    try {
      SizeLimits.admit(condition.domain(), 0, space.order());
    } catch (InputException e) {
      throw new Rejection(condition.label() + ": " + e.getMessage());
    }
    Exponents all = condition.domain().grading().terms(2 * space.order());
    return condition.isIdentity()
        ? List.of()
        : condition.domain().weights().stream().map(g -> new SquareSpace(space, all, g)).toList();
  }

  /**
   * Whether L(g p²) ≥ 0 for all of these polynomials.
   *
   * @param narrow whether to keep only those with L(g p²) = 0 from now on
   */
  boolean isNonnegative(Functional functional, boolean narrow) {
    if (functional.isZero()) {
      return true;
    }
    BigInteger[] localised = new BigInteger[all.size()];
    BigInteger[][] lower = new BigInteger[face.size()][];
    BitSet used = new BitSet();
    for (int a = 0; a < face.size(); a++) {
      lower[a] = new BigInteger[a + 1];
      for (int b = 0; b <= a; b++) {
        lower[a][b] = pair(face.get(a), face.get(b), functional, localised);
        if (lower[a][b].signum() != 0) {
          used.set(a);
          used.set(b);
        }
      }
    }
    int[] rows = used.stream().toArray();
    BigInteger[][] matrix = new BigInteger[rows.length][];
    Arrays.setAll(
        matrix,
        i ->
            Arrays.stream(rows, 0, i + 1)
                .mapToObj(b -> lower[rows[i]][b])
                .toArray(BigInteger[]::new));
    if (!Semidefinite.holds(matrix)) {
      return false;
    }
    if (narrow && rows.length > 0) {
      narrowToKernel(rows, matrix);
    }
    return true;
  }

  /** A positive multiple of L(g p q). */
  private BigInteger pair(
      Map<Integer, BigInteger> p,
      Map<Integer, BigInteger> q,
      Functional functional,
      @Nullable BigInteger[] localised) {
    BigInteger sum = BigInteger.ZERO;
    for (Map.Entry<Integer, BigInteger> left : p.entrySet()) {
      for (Map.Entry<Integer, BigInteger> right : q.entrySet()) {
        int[] product = elements(support.get(left.getKey()), support.get(right.getKey()));
        for (int index : product) {
          BigInteger value = localised[index];
          if (value == null) {
            value = weighted(all.get(index), functional);
            localised[index] = value;
          }
          WorkBudget.spend(30.0 + value.bitLength() / 8.0);
          if (value.signum() != 0) {
            sum =
                sum.add(
                    value
                        .multiply(left.getValue())
                        .multiply(right.getValue())
                        .shiftLeft(share(product)));
          }
        }
      }
    }
    return sum;
  }

  /** A positive multiple of L(g e), for one element e. */
  private BigInteger weighted(int[] element, Functional functional) {
    BigInteger sum = BigInteger.ZERO;
    for (int k = 0; k < weight.size(); k++) {
      int[] product = elements(weightExponents.get(k), element);
      for (int index : product) {
        sum =
            sum.add(
                functional
                    .numerator(all.key(index))
                    .multiply(weight.get(k))
                    .shiftLeft(share(product)));
      }
    }
    return sum;
  }

  private int[] elements(int[] alpha, int[] beta) {
    int[] indices = new int[products.multiply(alpha, beta)];
    for (int k = 0; k < indices.length; k++) {
      indices[k] = products.index(k);
    }
    return indices;
  }

  /** The shift that gives an element its share of a product. */
  private int share(int[] product) {
    return halvings - Integer.numberOfTrailingZeros(product.length);
  }

  /** Replaces the face's members at these rows by the kernel of their matrix. */
  private void narrowToKernel(int[] rows, BigInteger[][] lower) {
    List<LinearForm> equations = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      equations.add(new LinearForm());
      for (int j = 0; j < rows.length; j++) {
        equations.get(i).add(rows[j], new BigFraction(lower[Math.max(i, j)][Math.min(i, j)]));
      }
    }
    LinearEquations kernel = new LinearEquations(0);
    kernel.require(equations);
    Map<Integer, LinearForm> members = new TreeMap<>();
    for (int a = 0; a < face.size(); a++) {
      for (Map.Entry<Integer, BigFraction> free : kernel.formOf(a).linearPart().entrySet()) {
        LinearForm member = members.computeIfAbsent(free.getKey(), key -> new LinearForm());
        face.get(a)
            .forEach((element, factor) -> member.add(element, free.getValue().multiply(factor)));
      }
    }
    face = members.values().stream().map(SquareSpace::whole).toList();
  }

  private static Map<Integer, BigInteger> whole(LinearForm form) {
    BigInteger common = Rationals.commonDenominator(form.factors().values().stream());
    Map<Integer, BigInteger> whole = new TreeMap<>();
    form.factors().forEach((element, factor) -> whole.put(element, Rationals.over(factor, common)));
    return whole;
  }
}
