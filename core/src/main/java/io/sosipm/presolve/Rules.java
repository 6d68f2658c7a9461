package io.sosipm.presolve;

import io.sosipm.conditions.Domain;
import io.sosipm.exact.Exponents;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A set's equations as rules that rewrite their leading monomials in lower ones: x² = 1, x² = x,
 * spheres, disjoint circles, linear equations. No two leading monomials share a variable, so the
 * rules are a Gröbner basis, and the monomials that none of them divides span the polynomials on
 * the set. All of that holds in any frame.
 */
public record Rules(List<Rule> list) {
  private static final int MOST_REDUCTIONS = 20_000;

  /** An equation, and its last monomial in {@link Exponents#GRADED}. */
  public record Rule(Polynomial equation, int[] lead) {
    /** Whether the leading monomial divides another. */
    public boolean divides(int[] alpha) {
      for (int j = 0; j < lead.length; j++) {
        if (alpha[j] < lead[j]) {
          return false;
        }
      }
      return true;
    }

    /** That other monomial, divided. */
    public int[] quotient(int[] alpha) {
      int[] rest = new int[lead.length];
      Arrays.setAll(rest, j -> alpha[j] - lead[j]);
      return rest;
    }
  }

  /** The rules of a set's equations, if reducing each by the others makes them such. */
  public static Optional<Rules> of(Domain domain) {
    List<String> variables = domain.variables();
    List<Rule> rules = new ArrayList<>();
    int[] budget = {MOST_REDUCTIONS};
    List<Polynomial> lowestFirst =
        domain.equations().stream().sorted(Comparator.comparingInt(Polynomial::degree)).toList();
    for (Polynomial equation : lowestFirst) {
      Optional<Rule> next = reduced(equation, new Rules(rules), variables, budget);
      if (budget[0] < 0
          || next.filter(
                  rule ->
                      rule.equation().isConstant()
                          || rules.stream().anyMatch(old -> overlap(old, rule)))
              .isPresent()) {
        return Optional.empty();
      }
      next.ifPresent(rules::add);
    }
    return Optional.of(new Rules(List.copyOf(rules)));
  }

  /** An equation whose leading monomial no rule divides; nothing if it follows from them. */
  private static Optional<Rule> reduced(
      Polynomial equation, Rules rules, List<String> variables, int[] budget) {
    Polynomial rest = equation;
    while (!rest.isZero() && (budget[0] -= 1 + rest.termCount() / 100) >= 0) {
      Term lead = lead(rest, variables);
      Optional<Rule> rule = rules.dividing(lead.exponents());
      if (rule.isEmpty()) {
        return Optional.of(new Rule(rest, lead.exponents()));
      }
      Term factor =
          new Term(
              rule.get().quotient(lead.exponents()),
              lead.coefficient().divide(lead(rule.get().equation(), variables).coefficient()));
      rest =
          rest.minus(
              rule.get()
                  .equation()
                  .times(Polynomial.fromTerms(variables, Basis.MONOMIAL, List.of(factor))));
    }
    return Optional.empty();
  }

  private static Term lead(Polynomial polynomial, List<String> variables) {
    return Collections.max(
        polynomial.terms(variables, Basis.MONOMIAL),
        Comparator.comparing(Term::exponents, Exponents.GRADED));
  }

  private static boolean overlap(Rule first, Rule second) {
    return IntStream.range(0, first.lead().length)
        .anyMatch(j -> first.lead()[j] > 0 && second.lead()[j] > 0);
  }

  /** The first rule that rewrites a monomial. */
  public Optional<Rule> dividing(int[] alpha) {
    for (Rule rule : list) {
      if (rule.divides(alpha)) {
        return Optional.of(rule);
      }
    }
    return Optional.empty();
  }

  /** Whether the normal form of a quadratic rule has most products of different variables. */
  public boolean haveTurnedQuadric(List<String> variables) {
    return list.stream()
        .map(Rule::equation)
        .filter(equation -> equation.degree() == 2)
        .anyMatch(quadric -> products(quadric, variables) > pairs(variables.size()) / 2);
  }

  /** About how many there are: its own, and those of each plane that rewrites a variable of it. */
  private double products(Polynomial quadric, List<String> variables) {
    double count =
        quadric.sparseTerms(Basis.MONOMIAL).stream().filter(term -> term.size() == 2).count();
    for (Rule rule : list) {
      if (rule.equation().degree() == 1
          && IntStream.range(0, variables.size())
              .anyMatch(j -> rule.lead()[j] > 0 && quadric.degree(variables.get(j)) > 0)) {
        count += pairs(rule.equation().variables().size() - 1);
      }
    }
    return count;
  }

  private static double pairs(int size) {
    return size * (size - 1.0) / 2;
  }

  /** The monomials of a set that no rule rewrites. */
  public Exponents standard(Exponents all) {
    return list.isEmpty() ? all : all.filter(k -> dividing(all.get(k)).isEmpty());
  }
}
