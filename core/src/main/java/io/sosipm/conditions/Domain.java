package io.sosipm.conditions;

import io.sosipm.exact.Bounds;
import io.sosipm.exact.Grading;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.PolynomialMatrix;
import io.sosipm.exact.Rationals;
import io.sosipm.exact.SparseFrame;
import io.sosipm.model.Constraint;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.SparseTerm;
import io.sosipm.poly.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * A set {g ≥ 0, h = 0} in normal form: bounds on single variables are merged, repeats and true
 * constants are dropped, and a pair of opposite inequalities is an equation.
 *
 * @param ranges each variable's tightest bounds
 * @param inequalities the g other than bounds, each as it was stated
 * @param matrices those that are to be semidefinite
 * @param contradiction why the set is empty, where that shows at a glance
 */
public record Domain(
    List<String> variables,
    List<Bounds> ranges,
    List<Polynomial> inequalities,
    List<Polynomial> equations,
    List<PolynomialMatrix> matrices,
    Optional<String> contradiction) {

  /** Brings constraints in these variables to normal form. */
  public static Domain of(List<String> variables, List<Constraint> constraints) {
    Map<String, Integer> places = SparseFrame.places(variables);
    List<Bounds> ranges = new ArrayList<>(Collections.nCopies(variables.size(), Bounds.ALL));
    Map<Polynomial, Polynomial> inequalities = new LinkedHashMap<>();
    Map<Polynomial, Polynomial> equations = new LinkedHashMap<>();
    Set<PolynomialMatrix> matrices = new LinkedHashSet<>();
    List<String> contradictions = new ArrayList<>();
    for (Constraint constraint : constraints) {
      Polynomial g = constraint.polynomial();
      boolean equation = constraint.kind() == Constraint.Kind.ZERO;
      if (g.isConstant()) {
        if (equation ? !g.isZero() : g.constantValue().signum() < 0) {
          contradictions.add("the constraint " + constraint + " is false");
        }
      } else if (PolynomialMatrix.isForm(g)) {
        PolynomialMatrix matrix = new PolynomialMatrix(g);
        if (matrix.degree() > 0) {
          matrices.add(matrix);
        } else if (!matrix.isConstantSemidefinite()) {
          contradictions.add("the constraint " + constraint + " is false");
        }
      } else if (g.degree() == 1 && g.variables().size() == 1) {
        int j = Objects.requireNonNull(places.get(g.variables().get(0)));
        ranges.set(j, narrowed(ranges.get(j), g, equation));
      } else {
        (equation ? equations : inequalities).putIfAbsent(unitMultiple(places, g), g);
      }
    }
    mergeOpposites(inequalities, equations);
    List<Polynomial> allEquations = new ArrayList<>(equations.values());
    for (int j = 0; j < ranges.size(); j++) {
      Bounds range = ranges.get(j);
      if (!range.isWide() && range.low().equals(range.high())) {
        allEquations.add(above(variables.get(j), range.low().orElseThrow()));
      } else if (!range.isWide()) {
        contradictions.add(
            "the lower bound of " + variables.get(j) + " lies above its upper bound");
      }
    }
    return new Domain(
        variables,
        List.copyOf(ranges),
        List.copyOf(inequalities.values()),
        List.copyOf(allEquations),
        List.copyOf(matrices),
        contradictions.stream().findFirst());
  }

  private static Bounds narrowed(Bounds range, Polynomial linear, boolean equation) {
    String variable = linear.variables().get(0);
    BigFraction slope = linear.diff(variable).constantValue();
    BigFraction root = linear.evaluate(Map.of(variable, BigFraction.ZERO)).negate().divide(slope);
    if (equation) {
      return range.atLeast(root).atMost(root);
    }
    return slope.signum() > 0 ? range.atLeast(root) : range.atMost(root);
  }

  /** The positive multiple whose leading monomial has the coefficient ±1. */
  private static Polynomial unitMultiple(Map<String, Integer> places, Polynomial g) {
    SparseTerm leading =
        Collections.max(
            g.sparseTerms(g.basis()), Comparator.comparing(term -> Monomial.of(term, places)));
    int[] exponents = IntStream.range(0, leading.size()).map(leading::exponent).toArray();
    return g.times(
        monomialCoefficient(new Term(exponents, leading.coefficient()), g.basis())
            .abs()
            .reciprocal());
  }

  /** The coefficient that a term gives its own monomial; T_k starts with 2^(k−1) x^k. */
  public static BigFraction monomialCoefficient(Term term, Basis basis) {
    int doublings = Arrays.stream(term.exponents()).map(k -> Math.max(0, k - 1)).sum();
    return term.coefficient()
        .multiply(Rationals.powerOfTwo(basis == Basis.CHEBYSHEV ? doublings : 0));
  }

  private static void mergeOpposites(
      Map<Polynomial, Polynomial> inequalities, Map<Polynomial, Polynomial> equations) {
    for (Map.Entry<Polynomial, Polynomial> entry : new LinkedHashMap<>(inequalities).entrySet()) {
      Polynomial opposite = entry.getKey().negate();
      if (inequalities.containsKey(opposite) && !equations.containsKey(opposite)) {
        equations.putIfAbsent(entry.getKey(), entry.getValue());
      }
    }
    inequalities
        .keySet()
        .removeIf(g -> equations.containsKey(g) || equations.containsKey(g.negate()));
  }

  private static Polynomial above(String variable, BigFraction bound) {
    return Polynomial.variable(variable).minus(Polynomial.constant(bound));
  }

  /** The weights of a certificate: 1, the bounds, with two as (x − a)(b − x), and the other g. */
  public List<Polynomial> weights() {
    List<Polynomial> weights = new ArrayList<>(List.of(Polynomial.ONE));
    for (int j = 0; j < ranges.size(); j++) {
      String name = variables.get(j);
      Bounds range = ranges.get(j);
      if (range.isWide() && !range.isFree()) {
        weights.add(
            range
                .low()
                .map(a -> above(name, a))
                .orElse(Polynomial.ONE)
                .times(range.high().map(b -> above(name, b).negate()).orElse(Polynomial.ONE)));
      }
    }
    weights.addAll(inequalities);
    return weights;
  }

  /** The inequalities and the equations, without the bounds. */
  public List<Polynomial> polynomials() {
    List<Polynomial> all = new ArrayList<>(inequalities);
    all.addAll(equations);
    return all;
  }

  /** Whether every variable has both bounds. Every polynomial then has a certified bound. */
  public boolean isBoxed() {
    return ranges.subList(0, grading().plain()).stream().allMatch(Bounds::isFinite);
  }

  /**
   * Whether one quadratic constraint has the square of every variable with a negative sign, as a
   * ball, a sphere or an ellipsoid has. Certificates then reach every monomial but the constant
   * with either sign, about any point.
   */
  public boolean opposesEverySquare() {
    return grading().selectors() == 0
        && Stream.concat(polynomials().stream(), equations.stream().map(Polynomial::negate))
            .anyMatch(g -> g.degree() == 2 && negativeSquares(g) == variables.size());
  }

  private static long negativeSquares(Polynomial quadratic) {
    return quadratic.sparseTerms(Basis.MONOMIAL).stream()
        .filter(
            term -> term.size() == 1 && term.exponent(0) == 2 && term.coefficient().signum() < 0)
        .count();
  }

  /** How degrees count in its variables. */
  public Grading grading() {
    return Grading.of(variables);
  }

  /**
   * The same set without matrices: each gives way to its invariants, after the other inequalities.
   */
  public Domain scalar() {
    List<Polynomial> all = new ArrayList<>(inequalities);
    matrices.forEach(matrix -> all.addAll(matrix.invariants()));
    return new Domain(variables, ranges, all, equations, List.of(), contradiction);
  }

  /** A set that holds this one, with each matrix's probes in its place. */
  Domain relaxed() {
    List<Constraint> all = new ArrayList<>();
    matrices.forEach(
        matrix -> matrix.probes().forEach(g -> all.add(Constraint.atLeast(g, Polynomial.ZERO))));
    Domain probes = of(variables, all);
    List<Bounds> both = new ArrayList<>(ranges);
    for (int j = 0; j < both.size(); j++) {
      Bounds own = probes.ranges.get(j);
      Bounds raised = own.low().map(both.get(j)::atLeast).orElse(both.get(j));
      both.set(j, own.high().map(raised::atMost).orElse(raised));
    }
    return new Domain(
        variables,
        both,
        Stream.concat(inequalities.stream(), probes.polynomials().stream()).toList(),
        equations,
        List.of(),
        contradiction.or(probes::contradiction));
  }

  /** The lowest order whose certificates have room for this degree and for all constraints. */
  public int leastOrder(int degree) {
    int highest =
        Math.max(degree, polynomials().stream().mapToInt(Polynomial::degree).max().orElse(0));
    highest = matrices.stream().mapToInt(PolynomialMatrix::degree).reduce(highest, Math::max);
    boolean bounds = ranges.stream().anyMatch(range -> !range.isFree());
    return Math.max(bounds ? 1 : 0, (highest + 1) / 2);
  }
}
