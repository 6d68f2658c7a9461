package io.sosipm.judge;

import io.sosipm.exact.Grading;
import io.sosipm.poly.Basis;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Bounds a form tᵀR(x)t in a matrix's selectors, for x in a box. Each term is at most a number
 * times 1, |t_k|, t_k² or |t_j t_k|, and each of those is charged to 1 and the t_k², by 2|ab| ≤ a²
 * + b². The terms without x are there to pay.
 */
public final class DiagonalMargin {
  private DiagonalMargin() {}

  /**
   * What is left of the constant, if no t_k² is overdrawn; and else −∞.
   *
   * @param size at least each coefficient's size, times its element's largest value in x
   * @param least at most each coefficient
   */
  public static double of(
      FloatIdentity identity, IntToDoubleFunction size, IntToDoubleFunction least) {
    Grading grading = Grading.of(identity.frame().variables());
    boolean chebyshev = identity.basis() == Basis.CHEBYSHEV;
    double[] gains = new double[grading.selectors() + 1];
    double[] loads = new double[gains.length];
    gains[0] = least.applyAsDouble(0);
    for (int i = 1; i < identity.all().size(); i++) {
      int[] alpha = identity.all().get(i);
      int[] rows = new int[2];
      int count = 0;
      for (int k = 0; k < grading.selectors(); k++) {
        for (int power = 0; power < alpha[grading.plain() + k]; power++, count++) {
          rows[Math.min(count, 1)] = k + 1;
        }
      }
      if (count > 2) {
        return Double.NEGATIVE_INFINITY;
      }
      // T₂(t) = 2t² − 1.
      boolean square = count == 2 && rows[0] == rows[1];
      double times = square && chebyshev ? 2 : 1;
      loads[0] += square && chebyshev ? size.applyAsDouble(i) : 0;
      if (square && grading.degree(alpha) == 0) {
        gains[rows[0]] = times * least.applyAsDouble(i);
      } else {
        loads[rows[0]] += times * size.applyAsDouble(i) / 2;
        loads[rows[1]] += times * size.applyAsDouble(i) / 2;
      }
    }
    boolean paid = IntStream.range(1, gains.length).allMatch(k -> gains[k] >= Floor.UP * loads[k]);
    return paid ? Math.nextDown(gains[0] - Floor.UP * loads[0]) : Double.NEGATIVE_INFINITY;
  }
}
