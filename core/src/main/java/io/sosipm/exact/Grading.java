package io.sosipm.exact;

import io.sosipm.poly.Polynomial;
import io.sosipm.poly.SparseTerm;
import io.sosipm.syntax.Selectors;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The degrees in a condition's variables, of which the last may be {@link Selectors}. An order
 * counts the others only. A matrix's squares are linear in its selectors, and all else is quadratic
 * in them. So its basis is v ⊗ (1, y₂, …, y_R), and its points are those of a scalar, once for each
 * entry of the triangle.
 */
public record Grading(int plain, int selectors) {
  /** That of some variables. */
  public static Grading of(List<String> variables) {
    int plain = variables.size();
    while (plain > 0 && Selectors.is(variables.get(plain - 1))) {
      plain--;
    }
    return new Grading(plain, variables.size() - plain);
  }

  /** The elements that a sum of squares may square, up to a degree. */
  public Exponents roots(int degree) {
    return product(degree, 1);
  }

  /** The elements of an identity, or of a multiplier, up to a degree. */
  public Exponents terms(int degree) {
    return product(degree, 2);
  }

  private Exponents product(int degree, int inSelectors) {
    Exponents own = Exponents.total(plain, degree);
    if (selectors == 0) {
      return own;
    }
    List<int[]> all = new ArrayList<>();
    for (int[] rows : Exponents.total(selectors, inSelectors).asList()) {
      for (int[] alpha : own.asList()) {
        int[] both = Arrays.copyOf(alpha, plain + selectors);
        System.arraycopy(rows, 0, both, plain, selectors);
        all.add(both);
      }
    }
    return Exponents.of(plain + selectors, all);
  }

  /** The size of {@link #roots}. */
  public BigInteger countRoots(long degree) {
    return Exponents.count(plain, degree).multiply(Exponents.count(selectors, 1));
  }

  /** The size of {@link #terms}. */
  public BigInteger countTerms(long degree) {
    return Exponents.count(plain, degree).multiply(Exponents.count(selectors, 2));
  }

  /**
   * The elements in some ascending variables up to a degree, and up to another in the selectors, in
   * order.
   */
  public List<Monomial> upTo(int[] variables, int degree, int inSelectors) {
    List<Monomial> own =
        Monomial.upTo(Arrays.stream(variables).filter(j -> j < plain).toArray(), degree);
    int[] rows = Arrays.stream(variables).filter(j -> j >= plain).toArray();
    return rows.length == 0
        ? own
        : Monomial.upTo(rows, inSelectors).stream()
            .flatMap(y -> own.stream().map(y::times))
            .sorted()
            .toList();
  }

  public int degree(int[] alpha) {
    return Exponents.degreeOf(selectors == 0 ? alpha : Arrays.copyOf(alpha, plain));
  }

  public int degree(Exponents set) {
    return selectors == 0
        ? set.degree()
        : set.asList().stream().mapToInt(this::degree).max().orElse(0);
  }

  public int degree(Monomial element) {
    int degree = element.degree();
    for (int k = element.size() - 1; k >= 0 && element.variable(k) >= plain; k--) {
      degree -= element.exponent(k);
    }
    return degree;
  }

  /** A polynomial's degree in the variables that are no selectors. */
  public static int degree(Polynomial polynomial) {
    int highest = 0;
    for (SparseTerm term : polynomial.sparseTerms(polynomial.basis())) {
      int degree = 0;
      for (int k = 0; k < term.size(); k++) {
        degree += Selectors.is(term.variable(k)) ? 0 : term.exponent(k);
      }
      highest = Math.max(highest, degree);
    }
    return highest;
  }
}
