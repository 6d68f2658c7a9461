package io.sosipm.ipm;

import io.sosipm.linalg.Reals;
import java.util.List;

/** A block whose Hessian is formed and factored. Costs are in flops of its engine. */
interface FormedBlock extends BorderedBlock {
  /** Moves to the scaling with these G_i. */
  void setScaling(List<Reals> roots);

  /** What building and factoring the Hessian cost. */
  double hessianFlops();

  /** What one more direction costs. */
  double directionFlops();

  /** What a solve costs beyond reading the factor. */
  double latencyFlops();
}
