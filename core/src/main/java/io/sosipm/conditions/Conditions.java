package io.sosipm.conditions;

import io.sosipm.exact.Grading;
import io.sosipm.exact.Rationals;
import io.sosipm.model.Constraint;
import io.sosipm.model.Expression;
import io.sosipm.model.InputException;
import io.sosipm.model.Minimization;
import io.sosipm.model.Problem;
import io.sosipm.model.Program;
import io.sosipm.model.Requirement;
import io.sosipm.model.Sense;
import io.sosipm.model.Unknown;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.hipparchus.fraction.BigFraction;

/**
 * Any problem, as a program with its sets in normal form and a rule for the orders. The
 * minimisation of f is the program "maximise the level γ with f − γ ≥ 0 on the set", and a
 * maximisation is that of −f.
 *
 * @param order the order of all certificates; if empty, each has the lowest that covers it
 * @param raise what is added to each order
 * @param minimization the minimisation that this came from, if any
 */
public record Conditions(
    Program program,
    List<Condition> list,
    OptionalInt order,
    int raise,
    Optional<Minimization> minimization) {
  /** The name of a minimisation's unknown. No file can declare it. */
  public static final String LEVEL = "the level";

  /** The conditions of a minimisation or a program; refuses an order that is too low. */
  public static Conditions of(Problem problem, OptionalInt order) {
    Conditions conditions =
        problem instanceof Minimization minimization
            ? ofBound(minimization, order)
            : ofProgram((Program) problem, order);
    conditions.list.forEach(conditions::roughOrder);
    return conditions;
  }

  /** These conditions, unless their dense relaxation is far too large. */
  public Conditions admitted() {
    SizeLimits.coefficients(program.unknowns());
    list.forEach(each -> orderOf(each, roughDegree(each)));
    return this;
  }

  /** The order that a minimisation or a program states itself. */
  public static OptionalInt statedOrder(Problem problem) {
    return problem instanceof Minimization minimization
        ? minimization.order()
        : ((Program) problem).order();
  }

  private static Conditions ofProgram(Program program, OptionalInt order) {
    program.unknowns().forEach(unknown -> SizeLimits.coefficients(List.of(unknown)));
    List<Condition> list = new ArrayList<>();
    while (list.size() < program.requirements().size()) {
      list.add(Condition.of(program, list.size()));
    }
    return new Conditions(program, List.copyOf(list), order, 0, Optional.empty());
  }

  private static Conditions ofBound(Minimization problem, OptionalInt order) {
    Domain domain = Domain.of(problem.variables(), problem.constraints());
    boolean lower = problem.sense() == Sense.MINIMIZE;
    Unknown level = Unknown.scalar(LEVEL);
    Polynomial lowered = lower ? problem.objective() : problem.objective().negate();
    Requirement above =
        new Requirement(
            level.negate().plus(lowered),
            Constraint.Kind.NONNEGATIVE,
            problem.constraints(),
            "objective");
    Program program =
        Program.builder()
            .name(problem.name())
            .variables(problem.variables())
            .objective(lower ? Sense.MAXIMIZE : Sense.MINIMIZE, lower ? level : level.negate())
            .subjectTo(above)
            .build();
    return new Conditions(
        program, List.of(new Condition(0, above, domain, 0)), order, 0, Optional.of(problem));
  }

  /** The same conditions, each at the next order. */
  public Conditions raised() {
    return new Conditions(program, list, order, raise + 1, minimization);
  }

  /** A minimisation's conditions on the part of its set where p ≥ 0. */
  public Conditions where(Polynomial p) {
    return restated(Map.of(), List.of(Constraint.atLeast(p, Polynomial.ZERO)));
  }

  /**
   * A minimisation's conditions with some variables shifted by polynomials in the others, which is
   * one to one.
   */
  public Conditions sheared(Map<String, Polynomial> shifts) {
    Map<String, Polynomial> values = new HashMap<>();
    shifts.forEach(
        (name, shift) -> {
          if (!Collections.disjoint(shift.variables(), shifts.keySet())) {
            throw new IllegalArgumentException("a shift depends on a variable that is shifted");
          }
          values.put(name, Polynomial.variable(name).plus(shift));
        });
    return restated(values, List.of());
  }

  private Conditions restated(Map<String, Polynomial> values, List<Constraint> more) {
    Minimization whole = minimization.orElseThrow();
    Minimization other =
        Minimization.builder()
            .name(whole.name())
            .variables(whole.variables())
            .objective(whole.sense(), whole.objective().substitute(values))
            .subjectTo(
                whole.constraints().stream()
                    .map(g -> new Constraint(g.polynomial().substitute(values), g.kind()))
                    .toList())
            .subjectTo(more)
            .build();
    return of(other, OptionalInt.of(Math.max(1, roughOrder())));
  }

  /** The same requirements, where any solution will do. */
  public Conditions withoutObjective() {
    return derived(list);
  }

  /**
   * The conditions on a direction in which any solution can move for ever, and gain 1 with each
   * step. For a minimisation they say −1 ≥ 0 on the set, which is then empty.
   *
   * @param level whether the direction must leave every requirement as it is
   */
  public Conditions directions(boolean level) {
    List<Condition> homogeneous = new ArrayList<>();
    for (Condition each : list) {
      Requirement stated = each.requirement();
      Requirement linear =
          new Requirement(
              each.expression().minus(each.expression().knownPart()),
              level && !each.isVoid() ? Constraint.Kind.ZERO : stated.kind(),
              stated.domain(),
              stated.label());
      homogeneous.add(new Condition(each.index(), linear, each.domain(), roughOrder(each) - raise));
    }
    Requirement gain = cost().minus(cost().knownPart()).equalTo(-1).labelled("the objective");
    homogeneous.add(new Condition(list.size(), gain, Domain.of(List.of(), List.of()), 0));
    return derived(List.copyOf(homogeneous));
  }

  private Conditions derived(List<Condition> changed) {
    Program plain =
        Program.builder()
            .name(program.name())
            .variables(program.variables())
            .unknowns(program.unknowns())
            .subjectTo(changed.stream().map(Condition::requirement).toList())
            .build();
    return new Conditions(plain, changed, order, raise, Optional.empty());
  }

  /** Whether this is a minimisation, so that its one unknown is the level. */
  public boolean isBound() {
    return minimization.isPresent();
  }

  /** Whether some set is given by a matrix, which only a relaxation in coefficients can take. */
  public boolean hasMatrixSets() {
    return list.stream()
        .anyMatch(
            each -> !each.isIdentity() && !each.isVoid() && !each.domain().matrices().isEmpty());
  }

  /** Whether one solution can be better than another. */
  public boolean hasObjective() {
    return program.objective().hasUnknowns();
  }

  /** The objective is this times the cost. */
  public int sign() {
    return program.sense() == Sense.MINIMIZE ? 1 : -1;
  }

  /** The objective, signed so that less is better. For a minimisation it is −γ. */
  public Expression cost() {
    return sign() > 0 ? program.objective() : program.objective().negate();
  }

  /** The objective at a cost, rounded towards a higher cost. */
  public double objectiveAt(BigFraction cost) {
    return 0.0 - sign() * Rationals.below(cost.negate());
  }

  /** The cost of some values of the unknowns. */
  public BigFraction costOf(Map<String, Polynomial> unknowns) {
    return cost().evaluate(unknowns).constantValue();
  }

  /**
   * The order of a condition's dense certificate, where its polynomial has this degree; refuses one
   * that is far too large.
   */
  public int orderOf(Condition condition, int degree) {
    int chosen = leastOrderOf(condition, degree);
    if (hasCertificate(condition)) {
      naming(condition, () -> SizeLimits.admitSize(condition.domain().grading(), chosen));
    }
    return chosen;
  }

  /** The same at any size. */
  public int leastOrderOf(Condition condition, int degree) {
    if (condition.domain().grading().plain() == 0) {
      return 0;
    }
    int least = Math.max(condition.leastOrder(), condition.domain().leastOrder(degree));
    int chosen =
        raise + (condition.isIdentity() ? Math.max(least, order.orElse(0)) : order.orElse(least));
    if (hasCertificate(condition)) {
      naming(condition, () -> SizeLimits.admitOrder(condition.domain(), degree, chosen));
    }
    return chosen;
  }

  private static boolean hasCertificate(Condition condition) {
    return !condition.isIdentity() || !condition.domain().equations().isEmpty();
  }

  private void naming(Condition condition, Runnable check) {
    try {
      check.run();
    } catch (InputException e) {
      throw isBound() ? e : new InputException(condition.label() + ": " + e.getMessage(), e);
    }
  }

  /** By a bound on the degree, which unknowns that cancel may make too high for a stated order. */
  public int roughOrder(Condition condition) {
    return leastOrderOf(condition, roughDegree(condition));
  }

  private int roughDegree(Condition condition) {
    if (order.isPresent() && !isBound()) {
      return 0;
    }
    Expression expression = condition.expression();
    return condition.domain().grading().selectors() == 0
        ? expression.degree()
        : Math.max(
            Grading.degree(expression.knownPart()),
            expression.minus(expression.knownPart()).degree());
  }

  /** The highest of those orders among the inequalities. */
  public int roughOrder() {
    return list.stream()
        .filter(each -> !each.isIdentity())
        .mapToInt(this::roughOrder)
        .max()
        .orElse(0);
  }

  /** Whether it is a minimisation without a matrix in its set. */
  public boolean isBoundOnScalarSet() {
    return isBound() && !hasMatrixSets();
  }
}
