package io.sosipm.ipm;

import io.sosipm.conic.Block;
import io.sosipm.conic.ConicProgram;
import io.sosipm.hessian.BlockHessian;
import io.sosipm.hessian.HessianEngine;
import io.sosipm.hessian.HessianFactor;
import io.sosipm.linalg.Lu;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.Reals;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Opens a snapshot without {@link Portability}'s arrays whose rows were in another orthonormal
 * basis. Only y depends on that, and it follows from S = Λ(cτ − Aᵀy) − share × r, where r is the
 * start's dual residual. That costs one factor.
 */
public final class DualRecovery {
  /** The relative error with which the y that was found must give S. */
  private static final double FIT = 1e-9;

  /** Rounding's part of the primal residual at the end of a run, relative to b. */
  private static final double PRIMAL_ROUNDING = 1e-7;

  private DualRecovery() {}

  /** The snapshot with y in this program's rows; empty if it is no iterate of this program. */
  public static Optional<Snapshot> of(ConicProgram program, HessianEngine engine, Snapshot state) {
    List<DoubleBlock> blocks = new ArrayList<>();
    try {
      for (Block block : program.blocks()) {
        BlockHessian hessian = engine.open(block);
        blocks.add(new DoubleBlock(block, hessian, BlockSolver.rebuilding(hessian)));
      }
      DoubleForm form = new DoubleForm(program, blocks);
      return RunState.restore(form, state)
          .filter(run -> isPrimalNear(form, run))
          .flatMap(run -> withDual(form, run))
          .map(RunState::snapshot);
    } catch (NumericalException failure) {
      return Optional.empty();
    } finally {
      blocks.forEach(block -> block.hessian().close());
    }
  }

  /** The largest entry of a residual changes a little with the basis. */
  private static boolean isPrimalNear(DoubleForm form, RunState run) {
    Iterate point = run.point();
    double size = form.blocks().stream().mapToDouble(block -> block.b().maxAbs()).max().orElse(0);
    return Residuals.of(form, point, run.origin().dualFeasible()).largestPrimal()
        <= 10 * point.share() * run.origin().primal() + PRIMAL_ROUNDING * size * point.tau();
  }

  private static Optional<RunState> withDual(DoubleForm form, RunState run) {
    Iterate point = run.point();
    StartingPoint start = form.start();
    Residuals first = Residuals.of(form, start.point(), start.dualFeasible());
    List<Iterate.OfBlock> parts = new ArrayList<>();
    for (int j = 0; j < form.blocks().size(); j++) {
      DoubleBlock block = form.blocks().get(j);
      List<Matrix> slacks = slacks(point.blocks().get(j), start.point().blocks().get(j));
      List<Matrix> residual = first.blocks().get(j).dual();
      for (int i = 0; i < residual.size(); i++) {
        slacks.get(i).add(point.share(), residual.get(i));
      }
      Optional<Reals> y = fit(block, start.point().blocks().get(j), point.tau(), slacks);
      if (y.isEmpty()) {
        return Optional.empty();
      }
      parts.add(new Iterate.OfBlock(y.get(), point.blocks().get(j).terms()));
    }
    Iterate found = new Iterate(parts, point.z(), point.tau(), point.kappa(), point.share());
    return Optional.of(
        new RunState(found, run.origin(), run.number(), run.updates(), run.verdict()));
  }

  /** An iterate's S_i in the start's scaled basis, in which the Hessian is well conditioned. */
  private static List<Matrix> slacks(Iterate.OfBlock at, Iterate.OfBlock start) {
    List<Matrix> slacks = new ArrayList<>();
    for (int i = 0; i < at.terms().size(); i++) {
      Scaling term = at.terms().get(i);
      Matrix change =
          Lu.of((Matrix) term.root())
              .orElseThrow(() -> new NumericalException("a scaling is singular"))
              .solve((Matrix) start.terms().get(i).root());
      slacks.add(change.transposeTimes(change.copy().scaleRows(term.d())).mirrorLower());
    }
    return slacks;
  }

  /** The y with Λ(cτ − Aᵀy) = these matrices, by least squares and refinement. */
  private static Optional<Reals> fit(
      DoubleBlock block, Iterate.OfBlock start, double tau, List<Matrix> wanted) {
    int rows = block.block().rows();
    HessianFactor factor =
        block.solver().prepare(DoubleBlock.doubles(start.roots()), Matrix.zeros(rows, 0)).factor();
    Matrix y = Matrix.zeros(rows, 1);
    for (int pass = 0; pass < 3; pass++) {
      y.add(1, factor.solve((Matrix) block.project(miss(block, tau, y, wanted))));
    }
    return largest(miss(block, tau, y, wanted)) <= FIT * largest(wanted)
        ? Optional.of(y)
        : Optional.empty();
  }

  private static List<Matrix> miss(DoubleBlock block, double tau, Matrix y, List<Matrix> wanted) {
    List<Matrix> miss = block.slack(tau, y);
    for (int i = 0; i < miss.size(); i++) {
      miss.get(i).add(-1, wanted.get(i));
    }
    return miss;
  }

  private static double largest(List<Matrix> matrices) {
    return matrices.stream().mapToDouble(Matrix::maxAbs).max().orElse(0);
  }
}
