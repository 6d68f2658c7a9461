package io.sosipm.conic;

import java.util.List;

/**
 * A standard form in coefficients, with many small Gram matrices that share rows:
 *
 * <pre>
 * min Σ⟨C_i, X_i⟩ + freeCostᵀz   with   Σ Λ_i*(X_i) + F z = b,   X_i ⪰ 0
 * </pre>
 *
 * <p>The C_i are one more row of the Gram matrices, after the last of b.
 */
public record SparseProgram(
    List<GramRows> grams, List<SparseColumn> free, double[] b, double[] freeCost) {

  /** m. */
  public int rows() {
    return b.length;
  }

  /** L, the largest L_i. */
  public int largestSize() {
    return grams.stream().mapToInt(GramRows::size).max().orElse(0);
  }
}
