package io.sosipm.model;

import io.sosipm.poly.Polynomial;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A number or a polynomial that a {@link Program} searches for. */
public final class Unknown extends Expression {
  /** No file can declare a name that starts so. */
  private static final String PLACEHOLDER = "the unknown ";

  private final Signature signature;

  Unknown(Signature signature) {
    super(Polynomial.ZERO, Map.of(signature, identity(signature)));
    this.signature = signature;
  }

  private static Operator identity(Signature signature) {
    return Operator.of(
        Polynomial.ONE,
        new Operation.Identity(Set.copyOf(signature.arguments()), signature.degree()));
  }

  /** {@return an unknown number} */
  public static Unknown scalar(String name) {
    Declarations.requireFree(name);
    return new Unknown(new Signature(name, List.of(), 0, 0, List.of()));
  }

  /**
   * {@return an unknown polynomial}
   *
   * @param name its name in the result
   * @param degree the highest total degree that it may have
   * @param arguments its variables, in the order that {@link #at} takes values for them
   */
  public static Unknown polynomial(String name, int degree, String... arguments) {
    return declared(new Signature(name, List.of(arguments), 0, degree, List.of()));
  }

  /**
   * {@return an unknown polynomial with terms of some degrees only}
   *
   * @param name its name in the result
   * @param lowest the lowest total degree of its terms
   * @param highest the highest
   * @param arguments a vector of its variables; an angle counts as its cosine and its sine
   */
  public static Unknown polynomial(
      String name, int lowest, int highest, ExpressionMatrix arguments) {
    if (lowest < 0 || lowest > highest) {
      throw new InputException(name + " has no degree from " + lowest + " to " + highest);
    }
    return declared(new Signature(name, arguments.names(), lowest, highest, List.of()));
  }

  /**
   * {@return an unknown combination of some polynomials}
   *
   * @param name its name in the result
   * @param span the polynomials, which need not be independent
   * @param arguments a vector of its variables
   */
  public static Unknown inSpan(String name, List<Polynomial> span, ExpressionMatrix arguments) {
    List<String> variables = arguments.names();
    Set<String> allowed = Set.copyOf(variables);
    for (Polynomial member : span) {
      for (String variable : member.variables()) {
        if (!allowed.contains(variable)) {
          throw new InputException(
              "the span of " + name + " has " + variable + ", which is not among its variables");
        }
      }
    }
    if (span.stream().allMatch(Polynomial::isZero)) {
      throw new InputException("the span of " + name + " needs a polynomial other than 0");
    }
    int degree = span.stream().mapToInt(Polynomial::degree).max().orElseThrow();
    return declared(new Signature(name, variables, 0, degree, List.copyOf(span)));
  }

  private static Unknown declared(Signature signature) {
    List<String> variables = signature.arguments();
    Declarations.requireFree(signature.name());
    variables.forEach(Declarations::requireFree);
    if (signature.degree() < 0 || variables.isEmpty()) {
      throw new InputException(
          signature.name() + " needs at least one variable, and a degree of 0 or more");
    }
    if (new HashSet<>(variables).size() < variables.size()) {
      throw new InputException(signature.name() + " lists a variable twice");
    }
    return new Unknown(signature);
  }

  /** {@return the name under which its value is reported} */
  public String name() {
    return signature.name();
  }

  /** {@return its variables in the order of the declaration; none for a number} */
  public List<String> arguments() {
    return signature.arguments();
  }

  /** {@return the lowest total degree that it was declared with} */
  public int lowestDegree() {
    return signature.lowestDegree();
  }

  /** {@return the polynomials that it combines; none if it was declared by degrees} */
  public List<Polynomial> span() {
    return signature.span();
  }

  /**
   * {@return an unknown number as a polynomial, so that it can multiply unknowns or stand in a set}
   * It must then be the only unknown of the objective, and is {@linkplain Program#searched
   * searched} for.
   */
  public Polynomial asPolynomial() {
    if (!arguments().isEmpty()) {
      throw new InputException(name() + " is a polynomial; only a number can be searched for");
    }
    return Polynomial.variable(placeholder());
  }

  /** The variable of {@link #asPolynomial}. */
  String placeholder() {
    return PLACEHOLDER + name();
  }

  /** The name of the number that a variable is the placeholder of, if it is one. */
  static Optional<String> behind(String variable) {
    return variable.startsWith(PLACEHOLDER)
        ? Optional.of(variable.substring(PLACEHOLDER.length()))
        : Optional.empty();
  }

  /** {@return this with a polynomial put for each of its arguments} */
  public Expression at(Polynomial... values) {
    if (values.length != arguments().size()) {
      throw new InputException(
          name() + " takes " + arguments().size() + " arguments, not " + values.length);
    }
    Map<String, Polynomial> substitutes = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      substitutes.put(arguments().get(i), values[i]);
    }
    return substitute(substitutes);
  }

  /** {@return the value of this at a point with whole coordinates} */
  public Expression at(long... point) {
    return at(Arrays.stream(point).mapToObj(Polynomial::constant).toArray(Polynomial[]::new));
  }

  Signature signature() {
    return signature;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Unknown unknown && signature.equals(unknown.signature);
  }

  @Override
  public int hashCode() {
    return signature.hashCode();
  }

  @Override
  public String toString() {
    if (arguments().isEmpty()) {
      return name();
    }
    String head = name() + "(" + String.join(", ", arguments()) + ")";
    return span().isEmpty()
        ? head + " degree " + (lowestDegree() > 0 ? lowestDegree() + ".." : "") + degree()
        : span().stream()
            .map(Polynomial::toString)
            .collect(Collectors.joining(", ", head + " in span(", ")"));
  }
}
