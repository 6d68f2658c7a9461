package io.sosipm.exact;

import io.sosipm.poly.Basis;
import io.sosipm.poly.SparseTerm;
import io.sosipm.syntax.Interruption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * One element of a basis in numbered variables, of which it stores only its own. The order is by
 * degree and then lexicographic from the last variable, so products keep it.
 */
public final class Monomial implements Comparable<Monomial> {
  public static final Monomial ONE = new Monomial(new int[0]);

  /** Pairs of a variable and its positive exponent, by ascending variable. */
  private final int[] factors;

  private final int degree;
  private final long key;

  private Monomial(int[] factors) {
    this.factors = factors;
    int total = 0;
    long sum = 0;
    for (int k = 0; k < factors.length; k += 2) {
      total += factors[k + 1];
      sum += factors[k + 1] * Exponents.unitKey(factors[k]);
    }
    degree = total;
    key = sum;
  }

  /** A power of one variable. */
  public static Monomial power(int variable, int exponent) {
    return exponent == 0 ? ONE : new Monomial(new int[] {variable, exponent});
  }

  /** The element with these exponents of these variables. */
  public static Monomial of(int[] variables, int[] exponents) {
    Monomial product = ONE;
    for (int k = 0; k < variables.length; k++) {
      product = product.times(power(variables[k], exponents[k]));
    }
    return product;
  }

  /** The element of a term, whose variables have these numbers. */
  public static Monomial of(SparseTerm term, Map<String, Integer> places) {
    Monomial product = ONE;
    for (int k = 0; k < term.size(); k++) {
      Integer place = places.get(term.variable(k));
      if (place == null) {
        throw new IllegalArgumentException(term.variable(k) + " is not among the variables");
      }
      product = product.times(power(place, term.exponent(k)));
    }
    return product;
  }

  /** All elements in some ascending variables up to a degree, in order. */
  public static List<Monomial> upTo(int[] variables, int degree) {
    List<Monomial> all = new ArrayList<>(List.of(ONE));
    for (int from = 0, d = 0; d < degree; d++) {
      int to = all.size();
      for (int variable : variables) {
        Monomial x = power(variable, 1);
        for (int k = from; k < to && all.get(k).last() <= variable; k++) {
          Interruption.tick();
          all.add(all.get(k).times(x));
        }
      }
      from = to;
    }
    return all;
  }

  private int last() {
    return factors.length == 0 ? -1 : factors[factors.length - 2];
  }

  /** The number of its variables. */
  public int size() {
    return factors.length / 2;
  }

  public int variable(int position) {
    return factors[2 * position];
  }

  public int exponent(int position) {
    return factors[2 * position + 1];
  }

  /** Its variables, ascending. */
  public int[] variables() {
    int[] variables = new int[size()];
    for (int k = 0; k < variables.length; k++) {
      variables[k] = variable(k);
    }
    return variables;
  }

  /** The exponent of any variable. */
  public int exponentOf(int variable) {
    for (int k = 0; k < factors.length; k += 2) {
      if (factors[k] == variable) {
        return factors[k + 1];
      }
    }
    return 0;
  }

  public int degree() {
    return degree;
  }

  /** As {@link Exponents#keyOf}, so that the key of a product is the sum of the keys. */
  public long key() {
    return key;
  }

  /** The sum of the exponents. */
  public Monomial times(Monomial other) {
    return degree == 0 ? other : plus(1, other);
  }

  /** The difference of the exponents, for a divisor. */
  public Monomial over(Monomial divisor) {
    return plus(-1, divisor);
  }

  /** Whether its exponents are the sum of those of two others. */
  boolean isProduct(Monomial a, Monomial b) {
    int i = 0;
    int j = 0;
    for (int k = 0; k < factors.length; k += 2) {
      int exponent = 0;
      if (i < a.factors.length && a.factors[i] == factors[k]) {
        exponent += a.factors[i + 1];
        i += 2;
      }
      if (j < b.factors.length && b.factors[j] == factors[k]) {
        exponent += b.factors[j + 1];
        j += 2;
      }
      if (exponent != factors[k + 1]) {
        return false;
      }
    }
    return i == a.factors.length && j == b.factors.length;
  }

  public boolean divides(Monomial other) {
    for (int k = 0; k < factors.length; k += 2) {
      if (other.exponentOf(factors[k]) < factors[k + 1]) {
        return false;
      }
    }
    return true;
  }

  private Monomial plus(int sign, Monomial other) {
    int[] theirs = other.factors;
    if (theirs.length == 0) {
      return this;
    }
    int[] merged = new int[factors.length + theirs.length];
    int count = 0;
    for (int i = 0, j = 0; i < factors.length || j < theirs.length; ) {
      int variable =
          Math.min(
              i < factors.length ? factors[i] : Integer.MAX_VALUE,
              j < theirs.length ? theirs[j] : Integer.MAX_VALUE);
      int exponent = 0;
      if (i < factors.length && factors[i] == variable) {
        exponent += factors[i + 1];
        i += 2;
      }
      if (j < theirs.length && theirs[j] == variable) {
        exponent += sign * theirs[j + 1];
        j += 2;
      }
      if (exponent != 0) {
        merged[count++] = variable;
        merged[count++] = exponent;
      }
    }
    return new Monomial(count == merged.length ? merged : Arrays.copyOf(merged, count));
  }

  /**
   * Its value at a point, as an element of a basis. Chebyshev polynomials take the nearest point of
   * [−1, 1]ⁿ.
   */
  public double valueAt(double[] t, Basis basis) {
    double value = 1;
    for (int k = 0; k < size(); k++) {
      double x = t[variable(k)];
      value *=
          basis == Basis.MONOMIAL
              ? Math.pow(x, exponent(k))
              : Math.cos(exponent(k) * Math.acos(Math.max(-1, Math.min(1, x))));
    }
    return value;
  }

  /** A multiple of this, in variables with these names. */
  public SparseTerm term(List<String> names, BigFraction coefficient) {
    Map<String, Integer> exponents = new HashMap<>();
    for (int k = 0; k < size(); k++) {
      exponents.put(names.get(variable(k)), exponent(k));
    }
    return new SparseTerm(exponents, coefficient);
  }

  @Override
  public int compareTo(Monomial other) {
    int order = Integer.compare(degree, other.degree);
    for (int i = size() - 1, j = other.size() - 1; order == 0 && i >= 0; i--, j--) {
      order = Integer.compare(variable(i), other.variable(j));
      order = order != 0 ? order : Integer.compare(exponent(i), other.exponent(j));
    }
    return order;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial that
        && key == that.key
        && Arrays.equals(factors, that.factors);
  }

  @Override
  public int hashCode() {
    return (int) (key >>> 32);
  }

  @Override
  public String toString() {
    return Arrays.toString(factors);
  }
}
