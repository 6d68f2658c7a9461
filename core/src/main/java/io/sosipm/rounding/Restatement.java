package io.sosipm.rounding;

import io.sosipm.certificate.Certificate;
import io.sosipm.certificate.Identity;
import io.sosipm.conditions.Conditions;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Gram;
import io.sosipm.model.Minimization;
import io.sosipm.model.Sense;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/**
 * Certificates for the programs that stand for a minimisation, as certificates for the
 * minimisation.
 */
public final class Restatement {
  private Restatement() {}

  /** From a solution of its directions, whose first identity is that of −1. */
  public static Certificate ofEmptySet(Certificate ray) {
    return new Certificate(
        ray.problem(),
        Certificate.Kind.EMPTY,
        ray.exact(),
        Optional.empty(),
        Map.of(),
        ray.identities().subList(0, 1));
  }

  /**
   * From a level. What a shorter bound gives up goes to the square of the constant, if that is in
   * the basis.
   */
  public static Certificate ofBound(Minimization problem, Certificate solution) {
    BigFraction level =
        solution.unknowns().getOrDefault(Conditions.LEVEL, Polynomial.ZERO).constantValue();
    BigFraction bound = problem.sense() == Sense.MINIMIZE ? level : level.negate();
    Identity identity = solution.identities().get(0);
    List<Identity.Squares> squares = new ArrayList<>(identity.squares());
    for (int i = 0; i < squares.size(); i++) {
      Identity.Squares term = squares.get(i);
      if (term.weight().isEmpty() && Exponents.degreeOf(term.exponents().get(0)) == 0) {
        BigFraction shorter = solution.bound().orElseThrow();
        BigFraction[][] gram = term.gram().lower().clone();
        gram[0] = new BigFraction[] {gram[0][0].add(shorter.subtract(bound).abs())};
        squares.set(
            i,
            new Identity.Squares(
                term.weight(), term.exponents(), new Gram(gram), term.variables(), term.rows()));
        bound = shorter;
        break;
      }
    }
    return new Certificate(
        problem.name(),
        Certificate.Kind.BOUND,
        solution.exact(),
        Optional.of(bound),
        Map.of(),
        List.of(
            new Identity(
                identity.frame(),
                identity.basis(),
                squares,
                identity.multiples(),
                identity.style())));
  }
}
