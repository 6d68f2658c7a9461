package io.sosipm.rounding;

import io.sosipm.ipm.ConicSolution;
import io.sosipm.ipm.Outcome;
import io.sosipm.linalg.Reals;

/** A trial in doubles. */
public interface DoubleTrial extends Trial {
  /** What the method returned. */
  ConicSolution solution();

  @Override
  default Outcome outcome() {
    return solution().outcome();
  }

  @Override
  default String remark() {
    return solution().remark();
  }

  @Override
  default int bits() {
    return Reals.DOUBLE_BITS;
  }
}
