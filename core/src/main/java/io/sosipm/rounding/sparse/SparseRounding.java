package io.sosipm.rounding.sparse;

import io.sosipm.certificate.Certificate;
import io.sosipm.certificate.Claim;
import io.sosipm.certificate.Identity;
import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Conditions;
import io.sosipm.exact.Rationals;
import io.sosipm.poly.Polynomial;
import io.sosipm.relax.sparse.SparseRelaxation;
import io.sosipm.rounding.DecimalGrid;
import io.sosipm.rounding.Evident;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** Rounds a sparse solution to a certificate for its conditions' program. */
public final class SparseRounding {
  /** A bound is rounded down to about this share of its size. */
  private static final double LAST_DIGIT = 1e-12;

  private SparseRounding() {}

  /**
   * Returns the certificate.
   *
   * @param exact whether its identities are to hold exactly; whether it is a proof is then for the
   *     judge to say
   * @throws NoProof if they cannot be made to
   */
  public static Certificate of(SparseAttempt attempt, boolean exact) {
    Conditions conditions = attempt.relaxation().reduction().expansion().conditions();
    Map<String, Polynomial> unknowns = new LinkedHashMap<>(attempt.unknowns());
    Map<Integer, SparseRelaxation.Layout> layouts = new HashMap<>();
    attempt
        .relaxation()
        .layouts()
        .forEach(layout -> layouts.put(layout.reach().part().condition().index(), layout));
    List<Identity> identities = new ArrayList<>();
    for (Condition condition : conditions.list()) {
      Claim claim = Claim.of(condition.requirement(), unknowns);
      SparseRelaxation.Layout layout = layouts.get(condition.index());
      if (layout == null) {
        identities.add(Evident.onEmptySet(condition, claim.polynomial()));
        continue;
      }
      boolean absorbs = exact && !(conditions.isBound() && layout.set().isCovered());
      RationalSums sums = new RationalSums(attempt.sums(layout, absorbs), claim);
      if (exact && !condition.isIdentity()) {
        BigFraction floor = sums.absorb(!conditions.isBound());
        if (conditions.isBound()) {
          BigFraction level = conditions.costOf(unknowns).negate().add(floor);
          BigFraction shorter =
              DecimalGrid.of(LAST_DIGIT * Math.max(1, Math.abs(Rationals.toDouble(level))))
                  .round(level, RoundingMode.FLOOR);
          unknowns.put(Conditions.LEVEL, Polynomial.constant(shorter));
          floor = level.subtract(shorter);
        }
        sums.addConstant(floor);
      }
      identities.add(sums.identity());
    }
    Optional<BigFraction> bound =
        Optional.of(conditions.costOf(unknowns).multiply(conditions.sign()))
            .filter(value -> conditions.hasObjective());
    return new Certificate(
        conditions.program().name(), Certificate.Kind.PROGRAM, exact, bound, unknowns, identities);
  }
}
