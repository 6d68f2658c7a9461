package io.sosipm.certificate;

import io.sosipm.exact.Frame;
import io.sosipm.exact.PolynomialMatrix;
import io.sosipm.exact.Rationals;
import io.sosipm.exact.Semidefinite;
import io.sosipm.exact.SparseFrame;
import io.sosipm.model.Constraint;
import io.sosipm.model.Expression;
import io.sosipm.model.Minimization;
import io.sosipm.model.Requirement;
import io.sosipm.model.Sense;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.Selectors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.hipparchus.fraction.BigFraction;

/**
 * The statement that a polynomial is nonnegative on a set. Both come from the problem, never from
 * the certificate, which only names members of the set by number.
 */
public record Claim(Polynomial polynomial, List<Constraint> set) {
  /** The objective never passes the bound. */
  public static Claim ofBound(Minimization problem, BigFraction bound) {
    Polynomial above = problem.objective().minus(Polynomial.constant(bound));
    return new Claim(
        problem.sense() == Sense.MINIMIZE ? above : above.negate(), problem.constraints());
  }

  /** −1 ≥ 0 on the set, which is true only if it has no point. */
  public static Claim ofEmptySet(Minimization problem) {
    return new Claim(Polynomial.constant(-1), problem.constraints());
  }

  /** A requirement's polynomial is nonnegative, with these values of the unknowns. */
  public static Claim of(Requirement requirement, Map<String, Polynomial> unknowns) {
    // A searched number may stand in the set.
    List<Constraint> set =
        requirement.domain().stream()
            .map(g -> new Constraint(Expression.of(g.polynomial()).evaluate(unknowns), g.kind()))
            .toList();
    return new Claim(requirement.expression().evaluate(unknowns), set);
  }

  /** Throws {@link Rejection} unless the identity proves this claim. */
  void check(Identity identity) {
    Polynomial residual = residual(identity);
    if (identity.style() == Identity.Style.BOUNDED) {
      if (Remainder.floor(residual, identity.frame(), identity.basis(), set)
          .filter(floor -> floor.signum() >= 0)
          .isEmpty()) {
        throw new Rejection("what the identity leaves over may be negative on the set");
      }
    } else if (!residual.isZero()) {
      String gap = Rationals.roughly(norm(residual));
      throw new Rejection("the two sides of the identity differ, by " + gap + " in all");
    }
    checkSquares(identity);
  }

  /** Throws {@link Rejection} unless the identity's Gram matrices make sums of squares. */
  public static void checkSquares(Identity identity) {
    for (int i = 0; i < identity.squares().size(); i++) {
      if (!Semidefinite.holds(identity.squares().get(i).gram())) {
        throw new Rejection("Gram matrix " + (i + 1) + " is not positive semidefinite");
      }
    }
  }

  /** The polynomial minus the identity's right side, in the scaled variables. */
  public Polynomial residual(Identity identity) {
    UnaryOperator<Polynomial> pull = puller(identity);
    Map<List<Integer>, List<Polynomial>> byWeight = new LinkedHashMap<>();
    List<Polynomial> parts = new ArrayList<>();
    for (Identity.Squares term : identity.squares()) {
      if (term.rows().isEmpty()) {
        byWeight
            .computeIfAbsent(term.weight(), key -> new ArrayList<>())
            .add(identity.expand(term));
      } else {
        parts.add(innerProduct(identity, term, pull));
      }
    }
    byWeight.forEach(
        (numbers, sums) -> parts.add(pull.apply(weight(numbers)).times(Polynomial.sum(sums))));
    for (Identity.Multiple term : identity.multiples()) {
      parts.add(pull.apply(equation(term.equation())).times(term.multiplier()));
    }
    return pull.apply(polynomial).minus(Polynomial.sum(parts));
  }

  /** ⟨S, G⟩, for the sum-of-squares matrix S of some squares and the matrix G that they name. */
  private Polynomial innerProduct(
      Identity identity, Identity.Squares term, UnaryOperator<Polynomial> pull) {
    List<Integer> rows = term.rows();
    PolynomialMatrix matrix =
        new PolynomialMatrix(member(term.weight().get(0), Constraint.Kind.NONNEGATIVE));
    if (Collections.max(rows) > matrix.size()) {
      throw new Rejection(
          "it names a row that constraint " + term.weight().get(0) + " does not have");
    }
    List<Polynomial> parts = new ArrayList<>();
    for (int a : new TreeSet<>(rows)) {
      for (int b : new TreeSet<>(rows).headSet(a, true)) {
        Polynomial entry =
            identity.expand(
                term,
                (i, j) ->
                    Math.max(rows.get(i), rows.get(j)) == a
                        && Math.min(rows.get(i), rows.get(j)) == b);
        parts.add(pull.apply(matrix.get(a - 1, b - 1)).times(entry));
      }
    }
    return Polynomial.sum(parts);
  }

  private UnaryOperator<Polynomial> puller(Identity identity) {
    Frame frame = identity.frame();
    if (identity.style() == Identity.Style.DENSE) {
      return frame::pull;
    }
    Set<String> named = new HashSet<>(frame.variables());
    if (!named.containsAll(polynomial.variables())
        || !set.stream()
            .allMatch(each -> named.containsAll(Selectors.others(each.polynomial().variables())))) {
      throw new Rejection("its variables are not those of the problem");
    }
    SparseFrame moves = new SparseFrame(frame, identity.basis(), new BitSet());
    return p -> {
      if (!named.containsAll(p.variables())) {
        throw new Rejection("it takes a matrix for a scalar");
      }
      return moves.pulled(p);
    };
  }

  /** The product of the numbered inequalities, which is nonnegative on the set. */
  public Polynomial weight(List<Integer> numbers) {
    Polynomial product = Polynomial.ONE;
    for (int number : numbers) {
      product = product.times(member(number, Constraint.Kind.NONNEGATIVE));
    }
    return product;
  }

  /** The numbered equation, or the first of two opposite inequalities: zero on the set. */
  public Polynomial equation(List<Integer> numbers) {
    if (numbers.size() == 1) {
      return member(numbers.get(0), Constraint.Kind.ZERO);
    }
    Polynomial first = member(numbers.get(0), Constraint.Kind.NONNEGATIVE);
    if (!areOpposite(first, member(numbers.get(1), Constraint.Kind.NONNEGATIVE))) {
      throw new Rejection("the inequalities " + numbers + " are not opposite, so no equation");
    }
    return first;
  }

  /** Whether g is a negative multiple of h. */
  private static boolean areOpposite(Polynomial g, Polynomial h) {
    return !h.isZero() && g.times(norm(h)).plus(h.times(norm(g))).isZero();
  }

  /** The sum of the absolute Chebyshev coefficients, which bounds |p| on [−1, 1]ⁿ. */
  public static BigFraction norm(Polynomial p) {
    return p.sparseTerms(Basis.CHEBYSHEV).stream()
        .map(term -> term.coefficient().abs())
        .reduce(BigFraction.ZERO, BigFraction::add);
  }

  private Polynomial member(int number, Constraint.Kind kind) {
    if (number < 1 || number > set.size()) {
      throw new Rejection("it names constraint " + number + " of a set that has " + set.size());
    }
    Constraint constraint = set.get(number - 1);
    if (constraint.kind() != kind) {
      String use = kind == Constraint.Kind.ZERO ? "an equation" : "an inequality";
      throw new Rejection("it uses constraint " + number + " as " + use + ", which it is not");
    }
    return constraint.polynomial();
  }
}
