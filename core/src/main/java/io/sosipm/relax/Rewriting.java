package io.sosipm.relax;

import io.sosipm.exact.BasisProducts;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.RoundedTerms;
import io.sosipm.linalg.SparseRows;
import io.sosipm.poly.Basis;
import io.sosipm.presolve.Rules;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** A set's {@link Rules} in floating point, on the elements of a basis in a frame. */
final class Rewriting {
  /** A rule that enlarges coefficients by more than this would cost too many digits. */
  private static final double MOST_GROWTH = 100;

  private final Exponents all;
  private final BasisProducts products;
  private final SparseRows rewrites;

  /**
   * An empty row does not tell, since a rule such as x y = 0 puts nothing in an element's place.
   */
  private final BitSet rewritten = new BitSet();

  private final Map<Integer, Map<Integer, Double>> expansions = new HashMap<>();

  /** Rewrites the elements of a set that holds all that the rules lead to. */
  Rewriting(Rules rules, Frame frame, Basis basis, Exponents all) {
    this.all = all;
    products = new BasisProducts(all, basis);
    IdentityHashMap<Rules.Rule, RoundedTerms> rounded = new IdentityHashMap<>();
    SparseRows.Builder builder = new SparseRows.Builder(all.size(), all.size());
    for (int u = 0; u < all.size(); u++) {
      Optional<Rules.Rule> rule = rules.dividing(all.get(u));
      if (rule.isPresent()) {
        rewritten.set(u);
        addRule(
            u,
            rule.get(),
            rounded.computeIfAbsent(
                rule.get(), each -> RoundedTerms.of(frame, basis, each.equation())),
            builder);
      }
      builder.endRow();
    }
    rewrites = builder.build();
  }

  /** Whether each rule's leading coefficient is large enough, in a frame, to divide by. */
  static boolean isTame(Rules rules, Frame frame) {
    for (Rules.Rule rule : rules.list()) {
      RoundedTerms terms = RoundedTerms.of(frame, Basis.MONOMIAL, rule.equation());
      for (int k = 0; k < terms.coefficients().length; k++) {
        if (Arrays.equals(terms.exponents().get(k), rule.lead())
            && !(MOST_GROWTH * Math.abs(terms.coefficients()[k]) > 1)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The multiple of the equation that leads with element u is zero on the set. */
  private void addRule(int u, Rules.Rule rule, RoundedTerms equation, SparseRows.Builder builder) {
    Map<Integer, Double> multiple = new LinkedHashMap<>();
    int[] rest = rule.quotient(all.get(u));
    for (int k = 0; k < equation.coefficients().length; k++) {
      int count = products.multiply(equation.exponents().get(k), rest);
      for (int i = 0; i < count; i++) {
        multiple.merge(products.index(i), equation.coefficients()[k] / count, Double::sum);
      }
    }
    double lead = Objects.requireNonNull(multiple.remove(u));
    multiple.forEach((element, value) -> builder.add(element, -value / lead));
  }

  /** A row for each element, with what replaces it in one step. */
  SparseRows rewrites() {
    return rewrites;
  }

  /** Adds a multiple of an element's normal form to the present row. */
  void add(int element, double factor, SparseRows.Builder builder) {
    if (!rewritten.get(element)) {
      builder.add(element, factor);
    } else {
      expansion(element).forEach((standard, value) -> builder.add(standard, factor * value));
    }
  }

  /** An element's normal form. */
  Map<Integer, Double> expansion(int element) {
    if (!rewritten.get(element)) {
      return Map.of(element, 1.0);
    }
    Map<Integer, Double> known = expansions.get(element);
    if (known != null) {
      return known;
    }
    Map<Integer, Double> sum = new TreeMap<>();
    for (int k = rewrites.starts()[element]; k < rewrites.starts()[element + 1]; k++) {
      double factor = rewrites.values()[k];
      expansion(rewrites.columns()[k])
          .forEach((standard, value) -> sum.merge(standard, factor * value, Double::sum));
    }
    expansions.put(element, sum);
    return sum;
  }
}
