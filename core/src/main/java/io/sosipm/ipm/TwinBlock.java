package io.sosipm.ipm;

import io.sosipm.conic.Block;
import io.sosipm.conic.CoefficientCone;
import io.sosipm.conic.FreeColumns;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Reals;
import java.util.List;
import java.util.function.Function;

/** Solves for a block in coefficients by an engine's factor of its twin at interpolation points. */
record TwinBlock(FreeColumns freeColumns, CoefficientCone.Twin twin, DoubleBlock atPoints)
    implements FormedBlock {
  /** What the changes of rows cost in a solve, as flops of a large dgemm. */
  static final double FLOPS_PER_POINT = 2e4;

  static TwinBlock of(
      ImplicitBlock block, CoefficientCone.Twin twin, Function<Block, DoubleBlock> open) {
    FreeColumns free = block.block().f();
    Block atPoints =
        new Block(
            twin.cone(),
            twin.a(),
            new FreeColumns(free.indices(), twin.toRows(free.columns())),
            new double[twin.a().rows()],
            new double[twin.cone().points()]);
    return new TwinBlock(free, twin, open.apply(atPoints));
  }

  @Override
  public void setScaling(List<Reals> roots) {
    atPoints.setScaling(roots);
  }

  @Override
  public double hessianFlops() {
    return atPoints.hessianFlops();
  }

  @Override
  public double directionFlops() {
    return atPoints.directionFlops();
  }

  @Override
  public double latencyFlops() {
    return atPoints.latencyFlops();
  }

  @Override
  public double augmentation() {
    return atPoints.augmentation();
  }

  @Override
  public Solves prepare(List<Matrix> roots, Matrix border) {
    Solves solves = atPoints.prepare(roots, twin.toRows(border));
    return new Solves(
        right -> twin.toCoordinates(solves.inverse().apply(twin.toRows(right))),
        solves.update(),
        solves.rank());
  }
}
