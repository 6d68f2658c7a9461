package io.sosipm.judge;

import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.Frame;
import io.sosipm.linalg.Matrix;
import java.util.List;

/**
 * Sums of squares with a pattern, offered for the claim p ≈ 2^exponent (Σ g σ + Σ h q). Weights and
 * equations stand divided by the power of two of their {@link SparseTerms}.
 */
public record SparseIdentity(
    FramedSet set, int exponent, List<Squares> squares, List<Multiple> multiples) implements Sums {
  /** One g σ, with σ = |Rᵀv|² + Σ room_a v_a². */
  public record Squares(BlockPattern.Support support, Matrix root, double[] room) {}

  /** One h q. */
  public record Multiple(BlockPattern.Support support, double[] coefficients) {}

  @Override
  public Frame frame() {
    return set.frame();
  }
}
