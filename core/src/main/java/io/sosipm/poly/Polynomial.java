package io.sosipm.poly;

import io.sosipm.syntax.ExpressionParser;
import io.sosipm.syntax.WorkBudget;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial with rational coefficients in named variables. It is immutable, and all its
 * arithmetic is exact.
 *
 * <p>It is held sparsely in one {@link Basis}, so x^2000 and T(2000, x) are one term each. The
 * basis affects cost only: polynomials with the same values are equal.
 */
public final class Polynomial {
  /** The constant 0. */
  public static final Polynomial ZERO =
      new Polynomial(Basis.MONOMIAL, new Index[0], new BigFraction[0]);

  /** The constant 1. */
  public static final Polynomial ONE = constant(BigFraction.ONE);

  private final Basis basis;
  private final Index[] indices;
  private final BigFraction[] coefficients;
  private final int degree;
  private final boolean multilinear;

  /** Takes over distinct indices and their nonzero coefficients. */
  Polynomial(Basis basis, Index[] indices, BigFraction[] coefficients) {
    int highest = 0;
    boolean linearInEach = true;
    for (Index index : indices) {
      highest = Math.max(highest, index.degree());
      linearInEach &= index.degree() == index.size();
    }
    this.basis = linearInEach ? Basis.MONOMIAL : basis;
    this.indices = indices;
    this.coefficients = coefficients;
    this.degree = highest;
    this.multilinear = linearInEach;
  }

  static Polynomial term(Basis basis, Index index, BigFraction coefficient) {
    return new Polynomial(basis, new Index[] {index}, new BigFraction[] {coefficient});
  }

  /** {@return the constant polynomial with this value} */
  public static Polynomial constant(BigFraction value) {
    return value.signum() == 0 ? ZERO : term(Basis.MONOMIAL, Index.ONE, value);
  }

  /** {@return the constant polynomial with this value} */
  public static Polynomial constant(long value) {
    return constant(new BigFraction(value));
  }

  /** {@return the variable of this name} */
  public static Polynomial variable(String name) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("a variable needs a name");
    }
    return term(Basis.MONOMIAL, Index.of(name, 1), BigFraction.ONE);
  }

  /** {@return the Chebyshev polynomial T(degree, argument), with T(k, cos θ) = cos kθ} */
  public static Polynomial chebyshev(int degree, Polynomial argument) {
    return Substitution.chebyshev(requireNonnegative(degree), argument);
  }

  /**
   * Reads an expression in the syntax of problem files, such as {@code "(x - 1/2)^2 + T(3, y)"}.
   * Every name but a built-in function's is a variable.
   *
   * @param text the expression
   * @return its polynomial
   * @throws IllegalArgumentException if it is no polynomial; the message shows the place
   */
  public static Polynomial parse(String text) {
    return ExpressionParser.parse(text, new PolynomialAlgebra(), Polynomial::variable);
  }

  /** {@return the sum, in time proportional to the number of terms} */
  public static Polynomial sum(Collection<Polynomial> summands) {
    Collector sum = new Collector(Conversion.commonBasis(summands));
    for (Polynomial summand : summands) {
      sum.add(summand);
    }
    return sum.toPolynomial();
  }

  /** {@return the sum of the terms, whose exponents follow the order of the variables} */
  public static Polynomial fromTerms(List<String> variables, Basis basis, List<Term> terms) {
    return TermLists.fromTerms(variables, basis, terms);
  }

  /** {@return the sum of terms that name their own variables} */
  public static Polynomial fromSparseTerms(Basis basis, List<SparseTerm> terms) {
    return TermLists.fromSparseTerms(basis, terms);
  }

  /** {@return this + other} */
  public Polynomial plus(Polynomial other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    return sum(List.of(this, other));
  }

  /** {@return this + value} */
  public Polynomial plus(long value) {
    return plus(constant(value));
  }

  /** {@return this − other} */
  public Polynomial minus(Polynomial other) {
    return plus(other.negate());
  }

  /** {@return this − value} */
  public Polynomial minus(long value) {
    return minus(constant(value));
  }

  /** {@return −this} */
  public Polynomial negate() {
    return times(BigFraction.MINUS_ONE);
  }

  /** {@return this × other} */
  public Polynomial times(Polynomial other) {
    return Products.multiply(this, other);
  }

  /** {@return this × factor} */
  public Polynomial times(long factor) {
    return times(new BigFraction(factor));
  }

  /** {@return this × factor} */
  public Polynomial times(BigFraction factor) {
    if (factor.signum() == 0 || Fractions.isOne(factor)) {
      return factor.signum() == 0 ? ZERO : this;
    }
    // Scaling a sum makes new numbers that stay in memory; a single term came from the text.
    WorkBudget.spend(1000.0 * Math.max(0, coefficients.length - 1));
    BigFraction[] scaled = new BigFraction[coefficients.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = Fractions.multiply(coefficients[i], factor);
    }
    return new Polynomial(basis, indices, scaled);
  }

  /** {@return this to a power that is not negative} */
  public Polynomial pow(int exponent) {
    return Products.power(this, requireNonnegative(exponent));
  }

  /** {@return the partial derivative by a variable} */
  public Polynomial diff(String variable) {
    WorkBudget.spend(500.0 * termCount());
    return Calculus.derivative(this, variable);
  }

  /** {@return the integral over a variable, between limits that may have variables too} */
  public Polynomial integral(String variable, Polynomial from, Polynomial to) {
    WorkBudget.spend(1000.0 * termCount());
    Polynomial antiderivative = Calculus.antiderivative(this, variable);
    return antiderivative
        .substitute(Map.of(variable, to))
        .minus(antiderivative.substitute(Map.of(variable, from)));
  }

  /** {@return this with the named variables replaced, all at once; the others stay} */
  public Polynomial substitute(Map<String, Polynomial> values) {
    return Substitution.apply(this, values);
  }

  /** {@return this with each listed variable x replaced by its offset + scale × x} */
  public Polynomial affine(List<String> variables, BigFraction[] offset, BigFraction[] scale) {
    Map<String, Polynomial> values = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      if (offset[i].signum() != 0 || !Fractions.isOne(scale[i])) {
        String name = variables.get(i);
        values.put(name, variable(name).times(scale[i]).plus(constant(offset[i])));
      }
    }
    return values.isEmpty() ? this : substitute(values);
  }

  /**
   * {@return the exact value at a point}
   *
   * @throws IllegalArgumentException if the point lacks one of the variables
   */
  public BigFraction evaluate(Map<String, BigFraction> point) {
    Map<String, Polynomial> values = new HashMap<>();
    for (String variable : variables()) {
      BigFraction value = point.get(variable);
      if (value == null) {
        throw new IllegalArgumentException("the point has no value for " + variable);
      }
      values.put(variable, constant(value));
    }
    return substitute(values).constantValue();
  }

  /** {@return the total degree, which is 0 for the zero polynomial} */
  public int degree() {
    return degree;
  }

  /** {@return the degree in one variable} */
  public int degree(String variable) {
    int highest = 0;
    for (Index index : indices) {
      highest = Math.max(highest, index.exponentOf(variable));
    }
    return highest;
  }

  /** {@return the names of the variables that occur, sorted} */
  public List<String> variables() {
    Set<String> names = new HashSet<>();
    for (Index index : indices) {
      for (int j = 0; j < index.size(); j++) {
        names.add(index.name(j));
      }
    }
    return names.stream().sorted().toList();
  }

  /** {@return whether this is 0} */
  public boolean isZero() {
    return indices.length == 0;
  }

  /** {@return whether no variable occurs} */
  public boolean isConstant() {
    return degree == 0;
  }

  /**
   * {@return the value of a constant polynomial}
   *
   * @throws IllegalStateException if a variable occurs
   */
  public BigFraction constantValue() {
    if (!isConstant()) {
      throw new IllegalStateException("the polynomial depends on " + variables());
    }
    return isZero() ? BigFraction.ZERO : coefficients[0];
  }

  /** {@return the basis that this is held in, where {@link #terms} needs no conversion} */
  public Basis basis() {
    return basis;
  }

  /** {@return the number of nonzero terms in {@link #basis()}} */
  public int termCount() {
    return indices.length;
  }

  /**
   * {@return the nonzero terms in a basis, in no particular order}
   *
   * @param variables the order of the exponents; it must have every variable that occurs
   * @param target the basis
   */
  public List<Term> terms(List<String> variables, Basis target) {
    return TermLists.toTerms(in(target), variables);
  }

  /** {@return the same terms, each with just its own variables, for when there are very many} */
  public List<SparseTerm> sparseTerms(Basis target) {
    return TermLists.toSparseTerms(in(target));
  }

  Polynomial in(Basis target) {
    return basis == target || multilinear ? this : Conversion.convert(this, target);
  }

  /** Whether no exponent exceeds 1, so that the terms are the same in both bases. */
  boolean isMultilinear() {
    return multilinear;
  }

  boolean isVariable() {
    return degree == 1 && indices.length == 1 && Fractions.isOne(coefficients[0]);
  }

  Index index(int term) {
    return indices[term];
  }

  BigFraction coefficient(int term) {
    return coefficients[term];
  }

  static int requireNonnegative(int degree) {
    if (degree < 0) {
      throw new IllegalArgumentException("a degree or exponent cannot be negative: " + degree);
    }
    return degree;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polynomial that && degree == that.degree && minus(that).isZero();
  }

  @Override
  public int hashCode() {
    return Fingerprint.of(basis, indices, coefficients);
  }

  /** {@return the exact polynomial in the syntax of problem files} */
  @Override
  public String toString() {
    return Printer.print(this);
  }
}
