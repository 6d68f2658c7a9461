package io.sosipm.exact;

import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.SparseTerm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * A polynomial in numbered variables, with its leading term last. Each coefficient is also held as
 * 2^exponent times a double, as in {@link RoundedTerms}.
 */
public final class SparseTerms {
  private final Monomial[] elements;
  private final BigFraction[] exact;
  private final double[] rounded;
  private final int exponent;

  /** The terms of these that are not zero. */
  public SparseTerms(Map<Monomial, BigFraction> terms) {
    List<Map.Entry<Monomial, BigFraction>> kept = new ArrayList<>(terms.size());
    int largest = Integer.MIN_VALUE;
    for (Map.Entry<Monomial, BigFraction> term : terms.entrySet()) {
      if (term.getValue().signum() != 0) {
        kept.add(term);
        largest = Math.max(largest, Rationals.magnitude(term.getValue()));
      }
    }
    kept.sort(Map.Entry.comparingByKey());
    exponent = kept.isEmpty() ? 0 : largest;
    elements = new Monomial[kept.size()];
    exact = new BigFraction[elements.length];
    rounded = new double[elements.length];
    for (int k = 0; k < elements.length; k++) {
      elements[k] = kept.get(k).getKey();
      exact[k] = kept.get(k).getValue();
      rounded[k] = Rationals.toDouble(exact[k], -exponent);
    }
  }

  private SparseTerms(SparseTerms same, int exponent) {
    elements = same.elements;
    exact = same.exact;
    this.exponent = exponent;
    rounded =
        Arrays.stream(exact).mapToDouble(value -> Rationals.toDouble(value, -exponent)).toArray();
  }

  /** The same terms, rounded over a power of two that is no less than their own. */
  public SparseTerms over(int other) {
    return new SparseTerms(this, other);
  }

  /** A polynomial's terms in a basis, with its variables numbered so. */
  public static SparseTerms of(Polynomial polynomial, Basis basis, Map<String, Integer> places) {
    Map<Monomial, BigFraction> terms = new HashMap<>();
    for (SparseTerm term : polynomial.sparseTerms(basis)) {
      terms.put(Monomial.of(term, places), term.coefficient());
    }
    return new SparseTerms(terms);
  }

  public int size() {
    return elements.length;
  }

  public Monomial element(int term) {
    return elements[term];
  }

  public List<Monomial> elements() {
    return Arrays.asList(elements);
  }

  public BigFraction exact(int term) {
    return exact[term];
  }

  /** A coefficient over 2^exponent, within four roundings unless it has underflowed. */
  public double rounded(int term) {
    return rounded[term];
  }

  public int exponent() {
    return exponent;
  }

  /** The greatest element; 1 for the zero polynomial. */
  public Monomial lead() {
    return elements.length == 0 ? Monomial.ONE : elements[elements.length - 1];
  }

  public int degree() {
    return lead().degree();
  }

  /** The variables that occur, ascending. */
  public int[] variables() {
    BitSet used = new BitSet();
    for (Monomial element : elements) {
      for (int k = 0; k < element.size(); k++) {
        used.set(element.variable(k));
      }
    }
    int[] variables = new int[used.cardinality()];
    for (int k = 0, at = -1; k < variables.length; k++) {
      at = used.nextSetBit(at + 1);
      variables[k] = at;
    }
    return variables;
  }

  /** The polynomial in variables with these names. */
  public Polynomial polynomial(List<String> names, Basis basis) {
    return Polynomial.fromSparseTerms(
        basis,
        IntStream.range(0, size()).mapToObj(k -> elements[k].term(names, exact[k])).toList());
  }
}
