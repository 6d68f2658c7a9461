package io.sosipm.model;

import io.sosipm.poly.Polynomial;
import java.util.List;

/**
 * A condition on the variables: a polynomial is nonnegative, or zero.
 *
 * <p>A {@linkplain #semidefinite semidefinite} matrix F is held as the polynomial yᵀFy, where y₁ =
 * 1 and the other entries of y have reserved names, which start with {@code y#}.
 *
 * @param polynomial the polynomial that is compared with 0
 * @param kind the comparison
 */
public record Constraint(Polynomial polynomial, Kind kind) {
  /** How a polynomial is compared with 0. */
  public enum Kind {
    /** It is at least 0. */
    NONNEGATIVE,
    /** It equals 0. */
    ZERO
  }

  /** {@return the constraint left ≥ right} */
  public static Constraint atLeast(Polynomial left, Polynomial right) {
    return new Constraint(left.minus(right), Kind.NONNEGATIVE);
  }

  /** {@return the constraint left ≤ right} */
  public static Constraint atMost(Polynomial left, Polynomial right) {
    return new Constraint(right.minus(left), Kind.NONNEGATIVE);
  }

  /** {@return the constraint left = right} */
  public static Constraint equal(Polynomial left, Polynomial right) {
    return new Constraint(left.minus(right), Kind.ZERO);
  }

  /** {@return the two constraints low ≤ value ≤ high} */
  public static List<Constraint> between(Polynomial low, Polynomial value, Polynomial high) {
    return List.of(atLeast(value, low), atMost(value, high));
  }

  /** {@return the two constraints low ≤ value ≤ high} */
  public static List<Constraint> between(long low, Polynomial value, long high) {
    return between(Polynomial.constant(low), value, Polynomial.constant(high));
  }

  /**
   * {@return the constraints that a matrix is positive semidefinite, one for each diagonal block}
   *
   * @throws InputException if it is not symmetric, or has an unknown
   */
  public static List<Constraint> semidefinite(ExpressionMatrix matrix) {
    for (Expression entry : matrix.entries()) {
      if (entry.hasUnknowns()) {
        throw new InputException(
            "a set cannot depend on the unknown " + entry.unknowns().get(0).name());
      }
    }
    return MatrixForms.ofBlocks(matrix).stream()
        .map(form -> new Constraint(form.knownPart(), Kind.NONNEGATIVE))
        .toList();
  }

  /** {@return the matrix that must be semidefinite; for any other constraint, its polynomial} */
  public ExpressionMatrix matrix() {
    return MatrixForms.matrixOf(polynomial);
  }

  /** {@return the constraint in the syntax of problem files} */
  @Override
  public String toString() {
    ExpressionMatrix matrix = matrix();
    return matrix.isScalar()
        ? polynomial + (kind == Kind.ZERO ? " == 0" : " >= 0")
        : MatrixForms.text(matrix) + (kind == Kind.ZERO ? " == 0" : " >> 0");
  }
}
