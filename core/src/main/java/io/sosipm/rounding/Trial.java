package io.sosipm.rounding;

import io.sosipm.conditions.Condition;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.ipm.Iteration;
import io.sosipm.ipm.Outcome;
import io.sosipm.poly.Polynomial;
import io.sosipm.relax.MomentTable;
import java.util.List;
import java.util.Map;

/** One solve in any arithmetic, as a result tells of it. Nothing here is checked. */
public interface Trial {
  /**
   * One inequality's dual solution, as values on the Chebyshev polynomials of a frame, in the
   * user's units.
   */
  record Dual(Condition condition, Frame frame, Exponents exponents, double[] moments) {
    Table table() {
      return new Table(condition.label(), new MomentTable(frame, exponents, moments).byBasis());
    }
  }

  /**
   * A dual solution by the polynomials that it has values on, as a problem file would write them.
   */
  record Table(String label, Map<String, Double> values) {}

  Outcome outcome();

  /** A sentence for the user on why the method stopped, or nothing. */
  String remark();

  /** The bits of its numbers. */
  int bits();

  /** Whether there was any cone to solve for. */
  boolean hasBlocks();

  /** The residuals and the gap. */
  Iteration measures();

  /** The unknowns of its iterate; none if it has a ray, or nothing. */
  Map<String, Polynomial> unknowns();

  /** The dual solution of each block. */
  List<Table> dualTables();
}
