package io.sosipm.ipm;

import io.sosipm.ipm.LinearSystem.Pair;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.Reals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Brings an iterate onto its equations while it stays inside the cone, so that it can be rounded to
 * a proof. It takes centring steps with τ held fixed, which remove all of one side's residuals once
 * a full step fits. If none does, that side may have no interior.
 */
record Landing(OpenForm form) {
  private static final int MOST_STEPS = 6;

  /** The share of the way to the boundary that a step may go. */
  private static final double CAUTION = 0.8;

  /** In doubles, the primal equations are met to this share of their right side. */
  private static final double ROUNDING = 1e-14;

  enum Side {
    PRIMAL,
    DUAL
  }

  /** An iterate near this one without residuals on one side. */
  Optional<Iterate> land(Iterate from, Side side, Monitor monitor) {
    double mu = 2 * from.mu();
    Optional<Iterate> point = Optional.of(from);
    for (int step = 0;
        step < MOST_STEPS && point.isPresent() && monitor.stopRequested().isEmpty();
        step++) {
      Iterate at = point.get().adopted(form);
      try {
        Direction direction = direction(at, side, mu);
        double length = Math.min(1, CAUTION * direction.reach(at));
        point = at.advance(direction, length);
        if (length == 1) {
          return point;
        }
      } catch (NumericalException tooFewBits) {
        point = point.filter(same -> form.sharpen());
      }
    }
    return Optional.empty();
  }

  private Residuals residuals(Iterate point, boolean withDual) {
    return Residuals.of(form, point, Collections.nCopies(point.blocks().size(), !withDual));
  }

  /**
   * As in {@link NewtonSystem}, with θ = 0, C = μD⁻¹ − D, and η = 1 on one side and 0 on the other.
   */
  private Direction direction(Iterate point, Side side, double mu) {
    Residuals residuals = residuals(point, side == Side.DUAL);
    List<List<Matrix>> targets = new ArrayList<>();
    List<Reals> rows = new ArrayList<>();
    for (int j = 0; j < point.blocks().size(); j++) {
      Residuals.OfBlock r = residuals.blocks().get(j);
      List<Matrix> target = new ArrayList<>();
      for (Scaling term : point.blocks().get(j).terms()) {
        Matrix c = Matrix.diagonal(Arrays.stream(term.d()).map(d -> mu / d - d).toArray());
        target.add(side == Side.DUAL ? c.add(-1, r.dual().get(target.size())) : c);
      }
      targets.add(target);
      rows.add(
          form.blocks()
              .get(j)
              .project(target)
              .scale(-1)
              .add(side == Side.PRIMAL ? 1 : 0, r.primal()));
    }
    LinearSystem system = form.lastSystem(point);
    Pair solved = system.solve(new Pair(rows, residuals.free().scaled(side == Side.DUAL ? 1 : 0)));
    List<Direction.OfBlock> parts = new ArrayList<>();
    for (int j = 0; j < rows.size(); j++) {
      List<Matrix> ds = form.blocks().get(j).lift(solved.rows().get(j));
      for (int i = 0; i < ds.size(); i++) {
        targets.get(j).get(i).add(1, ds.get(i));
        ds.get(i).scale(-1);
        if (side == Side.DUAL) {
          ds.get(i).add(1, residuals.blocks().get(j).dual().get(i));
        }
      }
      parts.add(new Direction.OfBlock(solved.rows().get(j), targets.get(j), ds));
    }
    Direction direction = new Direction(parts, solved.free(), 0, 0, side == Side.PRIMAL ? 1 : 0);
    if (side == Side.PRIMAL && !form.isWide()) {
      Residuals primal = new Residuals(residuals.blocks(), residuals.free().scaled(0), 0, 0, 0);
      double size = form.blocks().stream().mapToDouble(block -> block.b().maxAbs()).max().orElse(0);
      Refinement.apply(form.blocks(), system, primal, direction, ROUNDING * point.tau() * size);
    }
    return direction;
  }
}
