package io.sosipm.ipm;

import io.sosipm.conic.SparseProgram;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.Reals;
import io.sosipm.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** All Gram matrices of a {@link SparseProgram} as one block. Its x is A x, and then the cost. */
final class SparseBlock implements OpenBlock {
  private static final int RUNS_PER_THREAD = 3;

  private final SparseProgram program;
  private final double flops;

  /** Where each run of terms begins, and last their number. */
  private final int[] runs;

  private List<Matrix> roots = List.of();

  SparseBlock(SparseProgram program) {
    this.program = program;
    double[] costs =
        program.grams().stream().mapToDouble(gram -> 8 * Math.pow(gram.size() + 16, 3)).toArray();
    flops = Vectors.sum(costs);
    runs = new int[RUNS_PER_THREAD * Parallel.threads() + 1];
    double done = 0;
    for (int i = 0; i < costs.length; done += costs[i++]) {
      Arrays.fill(runs, 1 + (int) (done / flops * (runs.length - 1)), runs.length, i + 1);
    }
  }

  @Override
  public int terms() {
    return program.grams().size();
  }

  @Override
  public Reals b() {
    return Matrix.ofColumn(program.b());
  }

  @Override
  public Reals c() {
    Matrix last = Matrix.zeros(program.rows() + 1, 1);
    last.set(program.rows(), 0, 1);
    return last;
  }

  @Override
  public void setScaling(List<Reals> scaling) {
    roots = DoubleBlock.doubles(scaling);
  }

  /** The T_i = G_i G_iᵀ. */
  List<Matrix> scalings() {
    return Parallel.map(terms(), flops, i -> roots.get(i).timesTranspose(roots.get(i)));
  }

  @Override
  public Reals point(List<double[]> diagonals) {
    return adjoint(i -> roots.get(i).copy().scaleColumns(diagonals.get(i)));
  }

  /**
   * Λ*(M_i G_iᵀ). Each run of terms has a sum of its own, so the result does not depend on timing.
   */
  private Matrix adjoint(IntFunction<Matrix> left) {
    List<double[]> sums =
        Parallel.map(
            runs.length - 1,
            flops,
            run -> {
              double[] sum = new double[program.rows() + 1];
              for (int i = runs[run]; i < runs[run + 1]; i++) {
                program.grams().get(i).addAdjoint(left.apply(i).timesTranspose(roots.get(i)), sum);
              }
              return sum;
            });
    sums.stream().skip(1).forEach(sum -> Vectors.add(sums.get(0), 1, sum));
    return Matrix.ofColumn(sums.get(0));
  }

  @Override
  public Reals rows(Reals x) {
    return Matrix.ofColumn(Arrays.copyOf(x.data(), program.rows()));
  }

  @Override
  public List<Matrix> slack(double tau, Reals y) {
    return lambda(y.scaled(-1), tau);
  }

  @Override
  public List<Matrix> lift(Reals y) {
    return lambda(y, 0);
  }

  private List<Matrix> lambda(Reals y, double price) {
    double[] all = Arrays.copyOf(y.data(), program.rows() + 1);
    all[program.rows()] = price;
    return Parallel.map(
        terms(),
        flops,
        i ->
            roots
                .get(i)
                .transposeTimes(program.grams().get(i).lambda(all).times(roots.get(i)))
                .mirrorLower());
  }

  @Override
  public Reals project(List<Matrix> x) {
    return rows(adjoint(i -> roots.get(i).times(x.get(i))));
  }

  @Override
  public Reals free(Reals z) {
    double[] sum = new double[program.rows()];
    for (int j = 0; j < program.free().size(); j++) {
      program.free().get(j).addTo(sum, z.data()[j]);
    }
    return Matrix.ofColumn(sum);
  }

  @Override
  public void subtractFree(Reals y, Reals sum) {
    for (int j = 0; j < program.free().size(); j++) {
      sum.data()[j] -= program.free().get(j).dot(y.data());
    }
  }
}
