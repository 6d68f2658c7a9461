package io.sosipm.ipm;

import io.sosipm.conic.SparseProgram;
import io.sosipm.hessian.FrontEngine;
import io.sosipm.hessian.SparseHessian;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.Reals;
import io.sosipm.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** A {@link SparseProgram}, with its Newton system on an engine. */
final class SparseForm extends PlainForm {

  private final SparseProgram program;
  private final SparseBlock block;
  private final SparseHessian hessian;
  private final FrontEngine.Opened engine;
  private final double costOffset;
  private final double dualSize;

  SparseForm(
      SparseProgram program,
      SparseHessian hessian,
      FrontEngine.Opened engine,
      double costOffset,
      double dualSize) {
    super(program.freeCost());
    this.program = program;
    this.hessian = hessian;
    this.engine = engine;
    this.costOffset = costOffset;
    this.dualSize = dualSize;
    block = new SparseBlock(program);
  }

  @Override
  public List<SparseBlock> blocks() {
    return List.of(block);
  }

  @Override
  public Reals costOffset() {
    return Matrix.ofColumn(new double[] {costOffset});
  }

  @Override
  public StartingPoint start() {
    double xi = StartingPoint.orOne(Vectors.maxAbs(program.b()));
    List<Scaling> terms =
        program.grams().stream()
            .map(gram -> Scaling.balanced(Matrix.identity(gram.size()), xi, dualSize))
            .toList();
    Iterate point =
        new Iterate(
            List.of(new Iterate.OfBlock(Matrix.zeros(program.rows(), 1), terms)),
            Matrix.zeros(program.free().size(), 1),
            1,
            xi * dualSize,
            1);
    return new StartingPoint(point, List.of(false));
  }

  @Override
  public boolean isDegenerate() {
    return true;
  }

  @Override
  public int repeats() {
    return 0;
  }

  @Override
  public LinearSystem system(Iterate point) {
    UnaryOperator<double[]> inverse = hessian.factor(engine, block.scalings());
    return new LinearSystem() {
      @Override
      public List<Pair> solve(List<Pair> rights) {
        return rights.stream().map(right -> SparseForm.this.solve(inverse, right)).toList();
      }

      @Override
      public boolean isShifted() {
        return true;
      }
    };
  }

  private LinearSystem.Pair solve(UnaryOperator<double[]> inverse, LinearSystem.Pair right) {
    double[] both =
        inverse.apply(
            Vectors.concatenated(List.of(right.rows().get(0).data(), right.free().data())));
    if (!Double.isFinite(Vectors.maxAbs(both))) {
      throw new NumericalException("the sparse factor has overflowed");
    }
    return LinearSystem.Pair.ofDoubles(
        List.of(Arrays.copyOf(both, program.rows())),
        Arrays.copyOfRange(both, program.rows(), both.length));
  }

  @Override
  public boolean sharpen() {
    return false;
  }
}
