package io.sosipm.model;

import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.WorkBudget;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.fraction.BigFraction;

/**
 * A polynomial that depends on {@link Unknown}s in an affine way. It is immutable. Comparing two
 * gives a {@link Requirement} of a {@link Program}.
 */
public sealed class Expression permits Unknown {
  private final Polynomial known;
  private final Map<Signature, Operator> operators;

  Expression(Polynomial known, Map<Signature, Operator> operators) {
    this.known = known;
    this.operators = operators;
  }

  /** {@return a polynomial as an expression without unknowns} */
  public static Expression of(Polynomial polynomial) {
    return new Expression(polynomial, Map.of());
  }

  /** {@return the sum} */
  public static Expression sum(Collection<? extends Expression> summands) {
    List<Polynomial> known = new ArrayList<>(summands.size());
    Map<Signature, List<Operator>> parts = new LinkedHashMap<>();
    for (Expression summand : summands) {
      known.add(summand.known);
      if (summand.hasUnknowns()) {
        WorkBudget.spend(1000.0 * summand.operators.size());
        summand.operators.forEach(
            (unknown, part) -> parts.computeIfAbsent(unknown, k -> new ArrayList<>()).add(part));
      }
    }
    Map<Signature, Operator> operators = new LinkedHashMap<>();
    parts.forEach((unknown, list) -> operators.put(unknown, Operator.sum(list)));
    operators.values().removeIf(Operator::isZero);
    return new Expression(Polynomial.sum(known), operators);
  }

  /** {@return this + other} */
  public final Expression plus(Expression other) {
    return sum(List.of(this, other));
  }

  /** {@return this + other} */
  public final Expression plus(Polynomial other) {
    return plus(of(other));
  }

  /** {@return this − other} */
  public final Expression minus(Expression other) {
    return plus(other.negate());
  }

  /** {@return this − other} */
  public final Expression minus(Polynomial other) {
    return plus(other.negate());
  }

  /** {@return −this} */
  public final Expression negate() {
    return times(-1);
  }

  /** {@return this × factor} */
  public final Expression times(long factor) {
    return times(Polynomial.constant(factor));
  }

  /** {@return this × factor} */
  public final Expression times(Polynomial factor) {
    return hasUnknowns()
        ? map(known.times(factor), operator -> operator.times(factor))
        : of(known.times(factor));
  }

  /** The product with an expression, of which at most one side may have unknowns. */
  final Expression product(Expression other) {
    if (hasUnknowns() && other.hasUnknowns()) {
      throw new InputException(
          "this is a product of the unknowns "
              + unknowns().get(0).name()
              + " and "
              + other.unknowns().get(0).name()
              + ", but a program must be affine (linear) in its unknowns; give one a value");
    }
    return other.hasUnknowns() ? other.times(known) : times(other.known);
  }

  final boolean isZero() {
    return known.isZero() && !hasUnknowns();
  }

  /** Whether this is 0 whatever the unknowns are, as is diff(p, x, 3) for a quadratic p. */
  final boolean vanishes() {
    return known.isZero()
        && operators.entrySet().stream()
            .allMatch(each -> each.getValue().annihilates(each.getKey()));
  }

  /** Whether some value of an unknown adds to this. */
  final boolean dependsOn(Unknown unknown) {
    Operator operator = operators.get(unknown.signature());
    return operator != null && !operator.annihilates(unknown.signature());
  }

  /** {@return the partial derivative by a variable} */
  public final Expression diff(String variable) {
    return then(known.diff(variable), inner -> new Operation.Derivative(inner, variable));
  }

  /** {@return the partial derivative by a variable angle, in radians} */
  public final Expression diff(Angle angle) {
    List<String> pair = angle.variables();
    return diff(pair.get(1)).times(angle.cos()).minus(diff(pair.get(0)).times(angle.sin()));
  }

  /** {@return the column of the partial derivatives by a vector of variables} */
  public final ExpressionMatrix grad(ExpressionMatrix variables) {
    return ExpressionMatrix.of(this).jacobian(variables).transpose();
  }

  /** {@return the matrix of the second derivatives by a vector of variables} */
  public final ExpressionMatrix hessian(ExpressionMatrix variables) {
    return grad(variables).jacobian(variables);
  }

  /** {@return the integral over a variable, between limits that may have variables too} */
  public final Expression integral(String variable, Polynomial from, Polynomial to) {
    return then(
        known.integral(variable, from, to),
        inner -> new Operation.Integral(inner, variable, from, to));
  }

  /** {@return the integral over a variable between two whole numbers} */
  public final Expression integral(String variable, long from, long to) {
    return integral(variable, Polynomial.constant(from), Polynomial.constant(to));
  }

  /** {@return the integral over a variable angle, between two numbers in radians} */
  public final Expression integral(Angle angle, BigFraction from, BigFraction to) {
    return then(
        ArcIntegral.of(known, angle, from, to), inner -> new ArcIntegral(inner, angle, from, to));
  }

  /** {@return this with the named variables replaced, all at once; the others stay} */
  public final Expression substitute(Map<String, Polynomial> values) {
    Map<String, Polynomial> copy = Map.copyOf(values);
    return then(known.substitute(copy), inner -> new Operation.Composition(inner, copy));
  }

  /** {@return the requirement this ≥ other} */
  public final Requirement atLeast(Expression other) {
    return new Requirement(minus(other), Constraint.Kind.NONNEGATIVE, List.of(), "");
  }

  /** {@return the requirement this ≥ other} */
  public final Requirement atLeast(Polynomial other) {
    return atLeast(of(other));
  }

  /** {@return the requirement this ≥ value} */
  public final Requirement atLeast(long value) {
    return atLeast(Polynomial.constant(value));
  }

  /** {@return the requirement this ≤ other} */
  public final Requirement atMost(Expression other) {
    return other.atLeast(this);
  }

  /** {@return the requirement this ≤ other} */
  public final Requirement atMost(Polynomial other) {
    return atMost(of(other));
  }

  /** {@return the requirement this ≤ value} */
  public final Requirement atMost(long value) {
    return atMost(Polynomial.constant(value));
  }

  /** {@return the identity this = other} */
  public final Requirement equalTo(Expression other) {
    return new Requirement(minus(other), Constraint.Kind.ZERO, List.of(), "");
  }

  /** {@return the identity this = other} */
  public final Requirement equalTo(Polynomial other) {
    return equalTo(of(other));
  }

  /** {@return the identity this = value} */
  public final Requirement equalTo(long value) {
    return equalTo(Polynomial.constant(value));
  }

  /** {@return whether any unknown occurs} */
  public final boolean hasUnknowns() {
    return !operators.isEmpty();
  }

  /** {@return the unknowns that occur} */
  public final List<Unknown> unknowns() {
    return operators.keySet().stream().map(Unknown::new).toList();
  }

  /** {@return the variables that may occur, sorted} */
  public final List<String> variables() {
    Set<String> variables = new TreeSet<>(known.variables());
    operators.values().forEach(operator -> variables.addAll(operator.variables()));
    return List.copyOf(variables);
  }

  /** {@return a bound on the total degree, whatever the unknowns are} */
  public final int degree() {
    int degree = known.degree();
    for (Operator operator : operators.values()) {
      degree = Math.max(degree, operator.degree());
    }
    return degree;
  }

  /** {@return the polynomial that is left when all unknowns are 0} */
  public final Polynomial knownPart() {
    return known;
  }

  /** {@return what one unknown adds to {@link #knownPart()} when it has this value} */
  public final Polynomial contribution(Unknown unknown, Polynomial value) {
    Operator operator = operators.get(unknown.signature());
    return operator == null ? Polynomial.ZERO : operator.apply(value);
  }

  /**
   * {@return the polynomial that results from values of the unknowns, such as a result's}
   *
   * @param values a polynomial for the name of each unknown that occurs
   */
  public final Polynomial evaluate(Map<String, Polynomial> values) {
    List<Polynomial> parts = new ArrayList<>(List.of(known));
    operators.forEach(
        (unknown, operator) -> {
          Polynomial value = values.get(unknown.name());
          if (value == null) {
            throw new IllegalArgumentException("there is no value for " + unknown.name());
          }
          parts.add(operator.apply(value));
        });
    Polynomial sum = Polynomial.sum(parts);
    for (String variable : sum.variables()) {
      Polynomial value = Unknown.behind(variable).map(values::get).orElse(null);
      sum = value == null ? sum : sum.substitute(Map.of(variable, value));
    }
    return sum;
  }

  /** This with a value for an unknown number, also where that stands as a polynomial. */
  final Expression with(Unknown number, Polynomial value) {
    Map<String, Polynomial> values = Map.of(number.placeholder(), value);
    if (!operators.containsKey(number.signature()) && !variables().contains(number.placeholder())) {
      return this;
    }
    Map<Signature, Operator> others = new LinkedHashMap<>(operators);
    others.remove(number.signature());
    return new Expression(known, others)
        .map(
            known.plus(contribution(number, value)).substitute(values),
            operator -> operator.inCoordinates(values));
  }

  /**
   * Changes coordinates, in the unknowns too. Where this expression takes an unknown p(x) to e(x),
   * the new one takes p(offset + scale × x) to e(offset + scale × x).
   *
   * @param variables the variables that change
   * @param offset the offset of each
   * @param scale the scale of each, not zero
   * @return the expression in the new coordinates, which have the old names
   */
  public final Expression affine(
      List<String> variables, BigFraction[] offset, BigFraction[] scale) {
    Map<String, Polynomial> old = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      Polynomial stretched = Polynomial.variable(variables.get(i)).times(scale[i]);
      old.put(variables.get(i), stretched.plus(Polynomial.constant(offset[i])));
    }
    return map(known.substitute(old), operator -> operator.inCoordinates(old));
  }

  private Expression then(Polynomial newKnown, Function<Operator, Operation> step) {
    return map(newKnown, operator -> Operator.of(Polynomial.ONE, step.apply(operator)));
  }

  private Expression map(Polynomial newKnown, UnaryOperator<Operator> change) {
    WorkBudget.spend(2000.0 * operators.size());
    Map<Signature, Operator> changed = new LinkedHashMap<>();
    operators.forEach((unknown, operator) -> changed.put(unknown, change.apply(operator)));
    changed.values().removeIf(Operator::isZero);
    return new Expression(newKnown, changed);
  }
}
