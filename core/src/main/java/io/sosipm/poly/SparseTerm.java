package io.sosipm.poly;

import java.util.Map;
import org.hipparchus.fraction.BigFraction;

/**
 * A coefficient times one element of a {@link Basis}, with only the variables that occur.
 * Immutable.
 */
public final class SparseTerm {
  private final Index index;
  private final BigFraction coefficient;

  SparseTerm(Index index, BigFraction coefficient) {
    this.index = index;
    this.coefficient = coefficient;
  }

  /**
   * Creates a term.
   *
   * @param exponents the degree in each variable, none negative
   * @param coefficient the factor
   */
  public SparseTerm(Map<String, Integer> exponents, BigFraction coefficient) {
    Index product = Index.ONE;
    for (Map.Entry<String, Integer> each : exponents.entrySet()) {
      product =
          product.plus(Index.of(each.getKey(), Polynomial.requireNonnegative(each.getValue())));
    }
    this.index = product;
    this.coefficient = coefficient;
  }

  /** {@return the number of its variables} */
  public int size() {
    return index.size();
  }

  /** {@return one of its variables, which are sorted by name} */
  public String variable(int position) {
    return index.name(position);
  }

  /** {@return the degree in that variable, which is positive} */
  public int exponent(int position) {
    return index.exponent(position);
  }

  /** {@return the factor} */
  public BigFraction coefficient() {
    return coefficient;
  }

  Index index() {
    return index;
  }
}
