package io.sosipm.ipm;

import io.sosipm.conic.FreeColumns;
import io.sosipm.hessian.ShiftLadder;
import io.sosipm.hessian.SummedHessian;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Reals;
import java.util.List;

/** Solves for a block in coefficients by a factor of its own Hessian. */
record SummedBlock(ImplicitBlock block, SummedHessian hessian, ShiftLadder shifts)
    implements FormedBlock {
  @Override
  public FreeColumns freeColumns() {
    return block.block().f();
  }

  @Override
  public void setScaling(List<Reals> roots) {
    hessian.setScaling(DoubleBlock.doubles(roots));
  }

  @Override
  public double augmentation() {
    return freeColumns().augmentation(hessian.trace());
  }

  @Override
  public Solves prepare(List<Matrix> roots, Matrix border) {
    return new Solves(
        shifts.climb(shift -> hessian.factor(border, shift)), Iteration.Update.REBUILD, 0);
  }

  @Override
  public double hessianFlops() {
    return SummedHessian.rebuildFlops(block.cone());
  }

  @Override
  public double directionFlops() {
    return block.hessian().stepFlops() + block.block().shape().solveFlops();
  }

  @Override
  public double latencyFlops() {
    return 0;
  }
}
