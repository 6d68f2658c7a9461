package io.sosipm.ipm;

import io.sosipm.ipm.LinearSystem.Pair;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Reals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Mends a direction in place until it meets the primal equations. The factor has lost the small
 * eigenvalues of H, but Λ and Λ* still have them, so it serves as the preconditioner of conjugate
 * gradients on those. Each step changes dX itself: recomputing it from e brings the error back.
 */
final class Refinement {
  /** A quartic in 24 variables needs about forty in its last iteration. */
  private static final int MAX_STEPS = 60;

  private static final int MOST_REPAIRS = 5;

  /** A miss this far below the residual that the step leaves anyway does no harm. */
  private static final double HARMLESS = 0.02;

  private final List<? extends OpenBlock> blocks;
  private final LinearSystem system;
  private final Direction direction;
  private final List<Reals> miss = new ArrayList<>();
  private final Reals freeMiss;

  private Refinement(
      List<? extends OpenBlock> blocks,
      LinearSystem system,
      Residuals residuals,
      Direction direction) {
    this.blocks = blocks;
    this.system = system;
    this.direction = direction;
    double share = direction.share() + direction.theta();
    freeMiss = residuals.free().scaled(share);
    for (int j = 0; j < blocks.size(); j++) {
      OpenBlock block = blocks.get(j);
      Residuals.OfBlock r = residuals.blocks().get(j);
      Reals rows = r.primal().scaled(share).add(direction.theta(), block.rows(r.x()));
      miss.add(
          rows.add(-1, block.project(direction.blocks().get(j).dx()))
              .add(-1, block.free(direction.w())));
      block.subtractFree(direction.blocks().get(j).e(), freeMiss);
    }
  }

  /**
   * Refines the direction, and returns whether what it still misses is harmless.
   *
   * @param expected the size that the primal residual would have without rounding
   */
  static boolean apply(
      List<? extends OpenBlock> blocks,
      LinearSystem system,
      Residuals residuals,
      Direction direction,
      double expected) {
    Refinement refinement = new Refinement(blocks, system, residuals, direction);
    double allowed = HARMLESS * expected;
    if (refinement.largestMiss() > allowed || refinement.missesFreeRows(residuals)) {
      refinement.correctOnce();
      if (system.isShifted()) {
        refinement.leastResiduals(allowed);
      } else {
        refinement.conjugateGradients(allowed);
      }
    }
    return refinement.largestMiss() <= 10 * allowed;
  }

  /** The same for a system that was solved roughly, and has repairs. */
  static boolean repair(
      List<? extends OpenBlock> blocks,
      LinearSystem system,
      Residuals residuals,
      Direction direction,
      double expected) {
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_REPAIRS; round++) {
      Refinement refinement = new Refinement(blocks, system, residuals, direction);
      double miss = refinement.largestMiss();
      if (miss <= HARMLESS * expected || miss > before / 2) {
        return miss <= 10 * HARMLESS * expected;
      }
      system.repairs().orElseThrow().add(refinement.miss, direction);
      before = miss;
    }
    return true;
  }

  private boolean missesFreeRows(Residuals residuals) {
    return freeMiss.maxAbs() > Math.max(1e-13, HARMLESS * residuals.free().maxAbs());
  }

  /** A plain step, after which Fᵀe is right and later steps may keep to Fᵀp = 0. */
  private void correctOnce() {
    Pair step = system.solve(new Pair(miss, freeMiss));
    moveFree(step.free());
    move(1, step.rows(), lift(step.rows()));
  }

  private void conjugateGradients(double allowed) {
    List<Reals> search = miss.stream().map(rows -> rows.scaled(0)).toList();
    double previous = Double.POSITIVE_INFINITY;
    double least = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MAX_STEPS && largestMiss() > allowed; count++) {
      Pair preconditioned = system.solve(new Pair(miss, freeMiss.scaled(0)));
      moveFree(preconditioned.free());
      double product = inner(miss, preconditioned.rows());
      if (!(product > 0) || product > 100 * least) {
        return;
      }
      for (int j = 0; j < blocks.size(); j++) {
        search.get(j).scale(product / previous).add(1, preconditioned.rows().get(j));
      }
      List<List<Matrix>> lifted = lift(search);
      double curvature = lifted.stream().flatMap(List::stream).mapToDouble(m -> m.dot(m)).sum();
      if (!(curvature > 1e-8 * product)) {
        return; // H is singular along this line, and the miss is not in its range.
      }
      move(product / curvature, search, lifted);
      previous = product;
      least = Math.min(least, product);
    }
  }

  /**
   * Where a shift hides thousands of eigenvalues, conjugate gradients would end with a larger miss
   * than they began with. These steps each leave the least miss, and end when they gain little.
   */
  private void leastResiduals(double allowed) {
    for (int count = 0; count < MAX_STEPS && largestMiss() > allowed; count++) {
      Pair step = system.solve(new Pair(miss, freeMiss.scaled(0)));
      List<List<Matrix>> lifted = lift(step.rows());
      List<Reals> gains = new ArrayList<>();
      for (int j = 0; j < blocks.size(); j++) {
        gains.add(blocks.get(j).project(lifted.get(j)).add(1, blocks.get(j).free(step.free())));
      }
      double length = inner(miss, gains) / inner(gains, gains);
      double before = inner(miss, miss);
      if (!Double.isFinite(length)) {
        return;
      }
      direction.w().add(length, step.free());
      move(length, step.rows(), lifted, gains::get);
      if (inner(miss, miss) > before / 4) {
        return;
      }
    }
  }

  private static double inner(List<Reals> a, List<Reals> b) {
    double sum = 0;
    for (int j = 0; j < a.size(); j++) {
      sum += a.get(j).inner(b.get(j)).get(0, 0);
    }
    return sum;
  }

  private List<List<Matrix>> lift(List<Reals> rows) {
    List<List<Matrix>> lifted = new ArrayList<>();
    for (int j = 0; j < blocks.size(); j++) {
      lifted.add(blocks.get(j).lift(rows.get(j)));
    }
    return lifted;
  }

  private void moveFree(Reals change) {
    direction.w().add(1, change);
    for (int j = 0; j < blocks.size(); j++) {
      miss.get(j).add(-1, blocks.get(j).free(change));
    }
  }

  private void move(double length, List<Reals> rows, List<List<Matrix>> lifted) {
    move(length, rows, lifted, j -> blocks.get(j).project(lifted.get(j)));
  }

  private void move(
      double length, List<Reals> rows, List<List<Matrix>> lifted, IntFunction<Reals> gains) {
    for (int j = 0; j < blocks.size(); j++) {
      Direction.OfBlock part = direction.blocks().get(j);
      part.e().add(length, rows.get(j));
      for (int i = 0; i < part.dx().size(); i++) {
        part.dx().get(i).add(length, lifted.get(j).get(i));
        part.ds().get(i).add(-length, lifted.get(j).get(i));
      }
      miss.get(j).add(-length, gains.apply(j));
    }
  }

  private double largestMiss() {
    return miss.stream().mapToDouble(Reals::maxAbs).max().orElse(0);
  }
}
