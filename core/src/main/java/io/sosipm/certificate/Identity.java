package io.sosipm.certificate;

import io.sosipm.exact.Frame;
import io.sosipm.exact.Gram;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.hipparchus.fraction.BigFraction;

/**
 * The right side of claim = Σ weight · vᵀGv + Σ equation · multiplier, in the scaled variables of a
 * frame. Constraints are named by their numbers, from 1.
 */
public record Identity(
    Frame frame, Basis basis, List<Squares> squares, List<Multiple> multiples, Style style) {
  /** The first version of the format with styles other than the dense one. */
  static final int SPARSE_VERSION = 3;

  /** How it is written, and what it says. */
  public enum Style {
    /** Every list of exponents is for all of the frame's variables. */
    DENSE,
    /** Each of the squares and the multiples names its own. */
    SPARSE,
    /** The same, and the claim may exceed the right side by a {@link Remainder}. */
    BOUNDED
  }

  /** A dense identity. */
  public Identity(Frame frame, Basis basis, List<Squares> squares, List<Multiple> multiples) {
    this(frame, basis, squares, multiples, Style.DENSE);
  }

  /**
   * A weight times vᵀGv.
   *
   * @param weight the inequalities to multiply; none gives 1
   * @param exponents the elements of v
   * @param variables those of the exponents, if they are not the frame's
   * @param rows if the weight is one matrix: the row of each element, from 1. Entry (a, b) of G
   *     then multiplies that of the matrix
   */
  public record Squares(
      List<Integer> weight,
      List<int[]> exponents,
      Gram gram,
      Optional<List<String>> variables,
      List<Integer> rows) {
    /** Squares in the frame's variables. */
    public Squares(List<Integer> weight, List<int[]> exponents, Gram gram) {
      this(weight, exponents, gram, Optional.empty(), List.of());
    }
  }

  /**
   * An equation's polynomial times any polynomial.
   *
   * @param equation an equation, or two opposite inequalities of which the first is multiplied
   */
  public record Multiple(List<Integer> equation, Polynomial multiplier) {}

  /** The variables of some squares' exponents. */
  public List<String> variables(Squares term) {
    return term.variables().orElse(frame.variables());
  }

  /** vᵀGv, multiplied out. */
  public Polynomial expand(Squares term) {
    return expand(term, (i, j) -> true);
  }

  /** The same with only some entries of the lower triangle, and their mirror images. */
  Polynomial expand(Squares term, BiPredicate<Integer, Integer> counts) {
    Gram.Integers gram = term.gram().integers();
    List<String> variables = variables(term);
    List<Polynomial> rows = new ArrayList<>();
    for (int i = 0; i < term.exponents().size(); i++) {
      List<Term> row = new ArrayList<>();
      for (int j = 0; j <= i; j++) {
        BigFraction entry = new BigFraction(gram.lower()[i][j].shiftLeft(i == j ? 0 : 1));
        if (counts.test(i, j)) {
          row.add(new Term(term.exponents().get(j), entry));
        }
      }
      Polynomial element =
          Polynomial.fromTerms(
              variables, basis, List.of(new Term(term.exponents().get(i), BigFraction.ONE)));
      rows.add(element.times(Polynomial.fromTerms(variables, basis, row)));
    }
    return Polynomial.sum(rows).times(new BigFraction(gram.denominator()).reciprocal());
  }
}
