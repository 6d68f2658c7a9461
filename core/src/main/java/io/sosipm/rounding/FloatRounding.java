package io.sosipm.rounding;

import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Domain;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Frame;
import io.sosipm.exact.RoundedTerms;
import io.sosipm.judge.FloatIdentity;
import io.sosipm.judge.Judge;
import io.sosipm.judge.Proposal;
import io.sosipm.judge.Residual;
import io.sosipm.linalg.Matrix;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.presolve.Skeleton;
import io.sosipm.relax.Ansatz;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts a draft into the form in which the judge bounds its errors in floating point. */
public final class FloatRounding {
  private final Judge judge;

  /** Prepares proposals for this judge. */
  public FloatRounding(Judge judge) {
    this.judge = judge;
  }

  /**
   * Whether a part's frame holds its set, and a constant is a square in it. A constant margin then
   * serves.
   */
  public boolean isCovered(Condition condition, Ansatz ansatz) {
    List<Bounds> box = judge.enclosure(condition).orElse(List.of());
    for (int j = 0; j < Math.min(box.size(), condition.domain().grading().plain()); j++) {
      if (ansatz.frame().lowest(j, box.get(j)) < -1 || ansatz.frame().highest(j, box.get(j)) > 1) {
        return false;
      }
    }
    return ansatz.skeleton().isGapless() && ansatz.squares().get(0).weight().isConstant();
  }

  /** The draft's unknowns, and its sums of squares with as much room as they can be given. */
  public Proposal propose(Draft draft) {
    Map<Integer, FloatIdentity> sums = new HashMap<>();
    Map<Integer, List<Polynomial>> multipliers = new HashMap<>();
    for (Condition condition : draft.presolved().conditions().list()) {
      Draft.Part part = draft.parts().get(condition.index());
      if (part != null && !condition.variables().isEmpty()) {
        sums.put(condition.index(), sums(condition, part, draft));
      } else if (condition.isIdentity()) {
        multipliers.put(
            condition.index(), draft.presolved().multipliers(condition, draft.coefficients()));
      }
    }
    return new Proposal(draft.unknowns(), sums, multipliers);
  }

  private FloatIdentity sums(Condition condition, Draft.Part part, Draft draft) {
    boolean covered = isCovered(condition, part.ansatz());
    // A level can give up what the identity misses, and then needs no room.
    boolean roomless = covered && judge.conditions().isBound();
    FloatIdentity plain = squares(part, !roomless);
    Domain domain = condition.domain();
    if (roomless && domain.equations().isEmpty()) {
      return plain;
    }
    Polynomial claim = condition.expression().evaluate(draft.unknowns());
    Absorption absorption = new Absorption(plain, Residual.of(claim, domain, plain).values());
    FloatIdentity closed =
        absorption.intoMultiples(domain.equations(), part.ansatz().skeleton().order());
    return roomless || (covered && absorption.isPositive())
        ? closed
        : absorption.intoSquares().orElse(closed);
  }

  private static FloatIdentity squares(Draft.Part part, boolean padded) {
    Ansatz ansatz = part.ansatz();
    Frame frame = Lettering.SOLVER.frame(ansatz.skeleton(), ansatz.frame());
    Basis basis = Lettering.SOLVER.basis(ansatz.skeleton());
    int exponent = Math.getExponent(part.unit());
    List<FloatIdentity.Squares> squares = new ArrayList<>();
    for (Skeleton.Squares term : ansatz.skeleton().squares()) {
      int i = squares.size();
      double weightScale =
          Math.scalb(
              ansatz.squares().get(i).weightScale(),
              RoundedTerms.of(frame, basis, term.weight()).exponent());
      Matrix root =
          part.roots(i, frame, basis, term.support().asList(), padded && term.index() == 0);
      squares.add(
          new FloatIdentity.Squares(
              term.index(),
              term.support(),
              root.scale(Math.sqrt(Math.scalb(part.unit(), -exponent) * weightScale))));
    }
    return new FloatIdentity(
        frame, basis, ansatz.grid().exponents(), exponent, squares, List.of(), 0);
  }
}
