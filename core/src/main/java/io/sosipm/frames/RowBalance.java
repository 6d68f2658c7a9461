package io.sosipm.frames;

import io.sosipm.conditions.Condition;
import io.sosipm.conditions.StatedData;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Grading;
import io.sosipm.exact.Rationals;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * Scales the rows of a matrix, by the half-widths of its selectors, so that its diagonal entries
 * are about alike.
 */
final class RowBalance {
  /** In binary orders: a row that is off by less keeps its units. */
  private static final int SLIGHT = 3;

  private RowBalance() {}

  /**
   * A condition's frame with those half-widths. The known part tells them, and else the unknowns'
   * factors do.
   */
  static Frame of(Condition condition, Frame frame) {
    Grading grading = condition.domain().grading();
    if (grading.selectors() == 0) {
      return frame;
    }
    double[] sizes = diagonal(List.of(condition.expression().knownPart()), frame, grading);
    if (!Arrays.stream(sizes).allMatch(Double::isFinite)) {
      sizes = diagonal(StatedData.factors(condition.expression(), List.of()), frame, grading);
    }
    Frame balanced = frame;
    for (int k = 0; k < grading.selectors(); k++) {
      double shift = (sizes[0] - sizes[k + 1]) / 2;
      if (Double.isFinite(shift) && Math.abs(shift) > SLIGHT) {
        BigFraction width = Rationals.powerOfTwo((int) Math.round(shift));
        balanced = balanced.with(grading.plain() + k, width.negate(), width);
      }
    }
    return balanced;
  }

  /** The binary order of each diagonal entry's largest coefficient in the frame. */
  private static double[] diagonal(List<Polynomial> forms, Frame frame, Grading grading) {
    double[] sizes = new double[grading.selectors() + 1];
    Arrays.fill(sizes, Double.NEGATIVE_INFINITY);
    for (Polynomial form : forms) {
      Polynomial moved = frame.pull(form);
      for (Term term : moved.terms(frame.variables(), moved.basis())) {
        int[] rows = Arrays.copyOfRange(term.exponents(), grading.plain(), frame.size());
        int row =
            Exponents.degreeOf(rows) == 0
                ? 0
                : IntStream.range(0, rows.length)
                    .filter(k -> rows[k] == 2)
                    .map(k -> k + 1)
                    .findFirst()
                    .orElse(-1);
        if (row >= 0) {
          sizes[row] = Math.max(sizes[row], Rationals.magnitude(term.coefficient()));
        }
      }
    }
    return sizes;
  }
}
