package io.sosipm.ipm;

import io.sosipm.conic.Block;
import io.sosipm.conic.FreeColumns;
import io.sosipm.conic.Shape;
import io.sosipm.hessian.BlockHessian;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Reals;
import io.sosipm.linalg.Vectors;
import java.util.List;

/** A block in doubles. */
record DoubleBlock(Block block, BlockHessian hessian, BlockSolver solver)
    implements OpenBlock, FormedBlock {
  /** A cluster's latency, unlike its Hessian, does not shrink with more executors. */
  private static final double LATENCY_WEIGHT = 4;

  static List<Matrix> doubles(List<Reals> matrices) {
    return matrices.stream().map(Matrix.class::cast).toList();
  }

  @Override
  public double latencyFlops() {
    return LATENCY_WEIGHT * hessian.latencyFlops();
  }

  @Override
  public int terms() {
    return block.cone().terms().size();
  }

  @Override
  public Reals b() {
    return Matrix.ofColumn(block.b());
  }

  @Override
  public Reals c() {
    return Matrix.ofColumn(block.c());
  }

  @Override
  public void setScaling(List<Reals> roots) {
    hessian.setScaling(doubles(roots));
  }

  @Override
  public Reals point(List<double[]> diagonals) {
    return Matrix.ofColumn(hessian.adjointOfDiagonals(diagonals));
  }

  @Override
  public Reals rows(Reals x) {
    return Matrix.ofColumn(block.a().times(x.data()));
  }

  @Override
  public List<Matrix> slack(double tau, Reals y) {
    return hessian.lambda(
        Vectors.add(Vectors.scaled(block.c(), tau), -1, block.a().transposeTimes(y.data())));
  }

  @Override
  public List<Matrix> lift(Reals y) {
    return hessian.lambda(block.a().transposeTimes(y.data()));
  }

  @Override
  public Reals project(List<Matrix> x) {
    return Matrix.ofColumn(block.a().times(hessian.adjoint(x)));
  }

  @Override
  public Reals free(Reals z) {
    return Matrix.ofColumn(block.f().times(z.data()));
  }

  @Override
  public void subtractFree(Reals y, Reals sum) {
    block.f().addTransposeTimes(-1, y.data(), sum.data());
  }

  @Override
  public FreeColumns freeColumns() {
    return block.f();
  }

  @Override
  public double augmentation() {
    return block.f().augmentation(hessian.kernelTrace());
  }

  @Override
  public double hessianFlops() {
    return block.cone().sumOverSupports(1, 2) + block.shape().factorFlops();
  }

  @Override
  public double directionFlops() {
    Shape.OfBlock shape = block.shape();
    return 2 * block.cone().sumOverSupports(2, 1)
        + 3 * shape.sumOfSizes(3)
        + shape.solveFlops()
        + latencyFlops();
  }

  @Override
  public Solves prepare(List<Matrix> roots, Matrix border) {
    BlockSolver.Prepared prepared = solver.prepare(roots, border);
    return new Solves(prepared.factor()::solve, prepared.update(), prepared.rank());
  }
}
