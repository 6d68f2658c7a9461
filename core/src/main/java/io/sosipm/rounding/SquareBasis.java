package io.sosipm.rounding;

import io.sosipm.certificate.Claim;
import io.sosipm.certificate.Identity;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Gram;
import io.sosipm.linalg.Matrix;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import io.sosipm.relax.Ansatz;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hipparchus.fraction.BigFraction;

/**
 * A weight, and the polynomials from which its squares are made, all in scaled variables. Each
 * element has a pivot, a term with coefficient 1 that no other has. So the coordinates of a
 * polynomial in the span are its coefficients at the pivots.
 *
 * @param factors the numbers of the inequalities whose product is the weight
 */
record SquareBasis(
    Frame frame,
    Basis basis,
    List<Integer> factors,
    Polynomial weight,
    List<int[]> pivots,
    List<Polynomial> elements) {

  /** The span of single elements of the basis. */
  static SquareBasis of(
      Frame frame, Basis basis, List<Integer> factors, Polynomial weight, List<int[]> exponents) {
    List<Polynomial> elements = exponents.stream().map(e -> frame.element(basis, e)).toList();
    return new SquareBasis(frame, basis, factors, weight, exponents, elements);
  }

  int size() {
    return pivots.size();
  }

  /** The number of entries in a triangle of the Gram matrix. */
  int entries() {
    return size() * (size() + 1) / 2;
  }

  /** The size of the weight. Gram matrices times this are comparable. */
  double scale() {
    return Claim.norm(weight).doubleValue();
  }

  SquareBasis spanning(List<int[]> newPivots, List<Polynomial> newElements) {
    return new SquareBasis(frame, basis, factors, weight, newPivots, newElements);
  }

  /** The Gram matrix of one of a draft's terms, less whatever lies outside this span. */
  Matrix gram(Draft.Part part, int index, boolean padded) {
    Ansatz.Squares term = part.ansatz().squares().get(index);
    BigFraction ratio = Claim.norm(frame.pull(term.weight())).divide(Claim.norm(weight));
    return part.roots(index, frame, basis, pivots, padded)
        .timesOwnTranspose()
        .scale(part.unit() * term.weightScale() * ratio.doubleValue());
  }

  /** The term of a certificate, for which combinations are written out: BᵀGB in place of G. */
  Identity.Squares squares(Gram gram) {
    if (elements.stream().allMatch(element -> element.termCount() == 1)) {
      return new Identity.Squares(factors, pivots, gram);
    }
    List<List<Term>> terms = elements.stream().map(e -> e.terms(frame.variables(), basis)).toList();
    TreeSet<int[]> support = new TreeSet<>(Exponents.GRADED);
    terms.forEach(element -> element.forEach(term -> support.add(term.exponents())));
    List<int[]> exponents = new ArrayList<>(support);
    Map<int[], Integer> positions = positions(exponents);
    BigFraction[][] lower = new BigFraction[exponents.size()][];
    Arrays.setAll(lower, row -> Parameters.zeros(row + 1));
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        addOuterProduct(lower, positions, terms.get(i), terms.get(j), gram.get(i, j));
      }
    }
    return new Identity.Squares(factors, exponents, new Gram(lower));
  }

  private static void addOuterProduct(
      BigFraction[][] lower,
      Map<int[], Integer> positions,
      List<Term> left,
      List<Term> right,
      BigFraction factor) {
    for (Term p : left) {
      int row = positions.getOrDefault(p.exponents(), 0);
      for (Term q : right) {
        int column = positions.getOrDefault(q.exponents(), 0);
        if (column <= row) {
          BigFraction product = factor.multiply(p.coefficient()).multiply(q.coefficient());
          lower[row][column] = lower[row][column].add(product);
        }
      }
    }
  }

  private static Map<int[], Integer> positions(List<int[]> exponents) {
    Map<int[], Integer> positions = new TreeMap<>(Exponents.GRADED);
    exponents.forEach(each -> positions.put(each, positions.size()));
    return positions;
  }
}
