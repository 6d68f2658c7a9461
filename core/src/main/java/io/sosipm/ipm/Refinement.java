package io.sosipm.ipm;

import io.sosipm.ipm.LinearSystem.Pair;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Reals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Mends a direction in place until it meets the primal equations. The factor has lost the small
 * eigenvalues of H, but Λ and Λ* still have them, so it serves as the preconditioner of conjugate
 * gradients on those. Each step changes dX itself: recomputing it from e brings the error back.
 */
final class Refinement {
  /** A quartic in 24 variables needs about forty in its last iteration. */
  private static final int MAX_STEPS = 60;

  /** A miss this far below the residual that the step leaves anyway does no harm. */
  private static final double HARMLESS = 0.02;

  /** A search direction p: its pᵀHp, and how to go some length along it. */
  private record Line(double curvature, DoubleConsumer move) {}

  /** The dX and w with the least miss so far. Near rounding a step can raise it a thousandfold. */
  private static final class Best {
    private final List<double[]> live = new ArrayList<>();
    private List<double[]> saved = List.of();
    private double miss = Double.POSITIVE_INFINITY;

    Best(Direction direction) {
      live.add(direction.w().data());
      direction.blocks().forEach(block -> block.dx().forEach(dx -> live.add(dx.data())));
    }

    void offer(double present) {
      if (present < miss) {
        miss = present;
        saved = live.stream().map(double[]::clone).toList();
      }
    }

    /** Gives the miss that the direction is left with. */
    double restoreIfBelow(double present) {
      if (saved.isEmpty() || present <= miss) {
        return present;
      }
      for (int k = 0; k < live.size(); k++) {
        System.arraycopy(saved.get(k), 0, live.get(k), 0, saved.get(k).length);
      }
      return miss;
    }
  }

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
        refinement.conjugateGradients(allowed, refinement::solveRows, refinement::correcting);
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
    Refinement refinement = new Refinement(blocks, system, residuals, direction);
    LinearSystem.Repairs repairs = system.repairs().orElseThrow();
    double allowed = HARMLESS * expected;
    Best best = new Best(direction);
    refinement.conjugateGradients(
        allowed,
        rows -> {
          best.offer(refinement.largestMiss());
          return repairs.solve(rows);
        },
        u -> refinement.repairing(repairs, u));
    return best.restoreIfBelow(refinement.largestMiss()) <= 10 * allowed;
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

  private Pair solveRows(List<Reals> rows) {
    return system.solve(new Pair(rows, freeMiss.scaled(0)));
  }

  /** The line along which e moves, and dX and dS with it. */
  private Line correcting(List<Reals> rows) {
    List<List<Matrix>> lifted = lift(rows);
    return new Line(
        lifted.stream().flatMap(List::stream).mapToDouble(m -> m.dot(m)).sum(),
        length -> move(length, rows, lifted));
  }

  /** The line along which dX moves alone. */
  private Line repairing(LinearSystem.Repairs repairs, List<Reals> u) {
    List<List<Matrix>> lifted = repairs.lift(u);
    List<Reals> gains =
        IntStream.range(0, blocks.size())
            .mapToObj(j -> blocks.get(j).project(lifted.get(j)))
            .toList();
    return new Line(inner(u, gains), length -> movePrimal(length, lifted, gains::get));
  }

  private void conjugateGradients(
      double allowed, Function<List<Reals>, Pair> solve, Function<List<Reals>, Line> along) {
    List<Reals> search = miss.stream().map(rows -> rows.scaled(0)).toList();
    double previous = Double.POSITIVE_INFINITY;
    double least = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MAX_STEPS && largestMiss() > allowed; count++) {
      Pair preconditioned = solve.apply(miss);
      moveFree(preconditioned.free());
      double product = inner(miss, preconditioned.rows());
      if (!(product > 0) || product > 100 * least) {
        return;
      }
      for (int j = 0; j < blocks.size(); j++) {
        search.get(j).scale(product / previous).add(1, preconditioned.rows().get(j));
      }
      Line line = along.apply(search);
      if (!(line.curvature() > 1e-8 * product)) {
        return; // H is singular along this line, and the miss is not in its range.
      }
      line.move().accept(product / line.curvature());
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
      Pair step = solveRows(miss);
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
      for (int i = 0; i < part.ds().size(); i++) {
        part.ds().get(i).add(-length, lifted.get(j).get(i));
      }
    }
    movePrimal(length, lifted, gains);
  }

  private void movePrimal(double length, List<List<Matrix>> lifted, IntFunction<Reals> gains) {
    for (int j = 0; j < blocks.size(); j++) {
      List<Matrix> dx = direction.blocks().get(j).dx();
      for (int i = 0; i < dx.size(); i++) {
        dx.get(i).add(length, lifted.get(j).get(i));
      }
      miss.get(j).add(-length, gains.apply(j));
    }
  }

  private double largestMiss() {
    return miss.stream().mapToDouble(Reals::maxAbs).max().orElse(0);
  }
}
