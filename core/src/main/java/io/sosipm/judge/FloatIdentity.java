package io.sosipm.judge;

import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.RoundedTerms;
import io.sosipm.linalg.Matrix;
import io.sosipm.poly.Basis;
import java.util.List;

/**
 * Sums of squares in floating point, offered for the claim p ≈ 2^exponent (Σ g σ + Σ h q + room
 * |v|²). Weights g and equations h are named by their places in the condition's domain, and stand
 * divided by the power of two of their {@link RoundedTerms}. Each σ is Σ (Rᵀv)², and so a sum of
 * squares whatever the numbers in R are. The v that has the room is {@link #plainSupport}.
 *
 * @param all a set that holds the exponents of every product
 */
public record FloatIdentity(
    Frame frame,
    Basis basis,
    Exponents all,
    int exponent,
    List<Squares> squares,
    List<Multiple> multiples,
    double room)
    implements Sums {
  /** One g σ: the elements of v, and R. */
  public record Squares(int weight, Exponents support, Matrix root) {}

  /** One h q: the elements of q, and their coefficients. */
  public record Multiple(int equation, Exponents support, double[] coefficients) {}

  /** The elements of the v that goes with the weight 1; there may be none. */
  public Exponents plainSupport() {
    return !squares.isEmpty() && squares.get(0).weight() == 0
        ? squares.get(0).support()
        : Exponents.of(frame.size(), List.of());
  }
}
