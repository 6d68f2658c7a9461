package io.sosipm.conditions;

import io.sosipm.model.Constraint;
import io.sosipm.model.Expression;
import io.sosipm.model.Program;
import io.sosipm.model.Requirement;
import io.sosipm.syntax.Selectors;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A requirement with its set in normal form.
 *
 * @param index its place in the program's list
 * @param domain its set; in a program, in only the variables that occur in the requirement
 * @param leastOrder an order that its certificate has at least, whatever its degree
 */
public record Condition(int index, Requirement requirement, Domain domain, int leastOrder) {
  static Condition of(Program program, int index) {
    Requirement requirement = program.requirements().get(index);
    Set<String> used = new HashSet<>(requirement.expression().variables());
    requirement.domain().forEach(each -> used.addAll(each.polynomial().variables()));
    List<String> variables =
        Stream.concat(
                program.variables().stream().filter(used::contains),
                Selectors.among(requirement.expression().variables()).stream())
            .toList();
    return new Condition(index, requirement, Domain.of(variables, requirement.domain()), 0);
  }

  /** What messages call it. */
  public String label() {
    return requirement.label();
  }

  /** What is compared with zero. */
  public Expression expression() {
    return requirement.expression();
  }

  /** Its variables, in the program's order, and then the selectors of a matrix. */
  public List<String> variables() {
    return domain.variables();
  }

  /** Whether it is an identity, which needs no cone. */
  public boolean isIdentity() {
    return requirement.kind() == Constraint.Kind.ZERO;
  }

  /** Whether its set is empty at a glance, so that it asks for nothing. */
  public boolean isVoid() {
    return domain.contradiction().isPresent();
  }
}
