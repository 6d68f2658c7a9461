package io.sosipm.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A constraint of a {@link Program}: an expression is nonnegative, or zero, for all values of its
 * variables in a set. Methods such as {@link Expression#atLeast(Expression)} make one. That of a
 * {@linkplain ExpressionMatrix#semidefinite matrix} holds it in the same way as a {@link
 * Constraint} does.
 *
 * @param expression what is compared with 0
 * @param kind the comparison
 * @param domain the set; without any constraint it is the whole space
 * @param label what messages and dual moments call it; if empty, its number in the program
 */
public record Requirement(
    Expression expression, Constraint.Kind kind, List<Constraint> domain, String label) {
  /** Copies the domain. */
  public Requirement {
    domain = List.copyOf(domain);
  }

  /** {@return this requirement on the part of its set where the constraints hold} */
  public Requirement on(Constraint... constraints) {
    return on(List.of(constraints));
  }

  /** {@return this requirement on the part of its set where the constraints hold} */
  public Requirement on(Collection<Constraint> constraints) {
    List<Constraint> smaller = new ArrayList<>(domain);
    smaller.addAll(constraints);
    return new Requirement(expression, kind, smaller, label);
  }

  /** {@return the variables that may occur in the expression or in the set, sorted} */
  public List<String> variables() {
    Set<String> used = new TreeSet<>(expression.variables());
    domain.forEach(constraint -> used.addAll(constraint.polynomial().variables()));
    return List.copyOf(used);
  }

  /** {@return this requirement under another label} */
  public Requirement labelled(String text) {
    return new Requirement(expression, kind, domain, text);
  }
}
