package io.sosipm.certificate;

import io.sosipm.conditions.Conditions;
import io.sosipm.conditions.SearchedNumber;
import io.sosipm.conditions.UnknownSpace;
import io.sosipm.exact.PolynomialMatrix;
import io.sosipm.model.Constraint;
import io.sosipm.model.Expression;
import io.sosipm.model.Minimization;
import io.sosipm.model.Problem;
import io.sosipm.model.Program;
import io.sosipm.model.Requirement;
import io.sosipm.model.Sense;
import io.sosipm.model.Unknown;
import io.sosipm.poly.Polynomial;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;

/** Checks that a certificate proves a statement about a problem. */
public final class Verifier {
  private Verifier() {}

  /**
   * Returns the statement that was proved.
   *
   * @throws Rejection if the certificate does not prove it
   */
  public static String verify(Problem problem, Certificate certificate) {
    Certificate.Kind kind = certificate.kind();
    boolean ofProgram =
        kind == Certificate.Kind.PROGRAM
            || kind == Certificate.Kind.INFEASIBLE
            || kind == Certificate.Kind.UNBOUNDED;
    boolean ofMinimization = !ofProgram && kind != Certificate.Kind.NO_PATTERN;
    if (!(problem instanceof Program
        ? !ofMinimization
        : problem instanceof Minimization && !ofProgram)) {
      throw new Rejection("it is a certificate for another kind of problem");
    }
    if (problem instanceof Program program && program.searched().isPresent()) {
      if (kind == Certificate.Kind.UNBOUNDED) {
        throw new Rejection("a direction proves nothing where a number multiplies unknowns");
      }
      if (kind == Certificate.Kind.INFEASIBLE || kind == Certificate.Kind.NO_PATTERN) {
        return verify(SearchedNumber.of(program).orElseThrow().affinePart(), certificate);
      }
    }
    return Statements.withNotes(statement(problem, certificate), problem);
  }

  private static String statement(Problem problem, Certificate certificate) {
    return switch (certificate.kind()) {
      case BOUND, EMPTY -> minimization((Minimization) problem, certificate);
      case PROGRAM -> {
        checkSolution((Program) problem, certificate);
        yield Statements.program((Program) problem, certificate);
      }
      case INFEASIBLE, NO_CERTIFICATE, NO_PATTERN -> {
        Conditions conditions = Conditions.of(problem, Conditions.statedOrder(problem));
        checkRefutation(conditions, certificate.separation().orElseThrow());
        yield Statements.refutation(conditions, certificate.separation().orElseThrow());
      }
      case UNBOUNDED -> unbounded((Program) problem, certificate);
      case DESCENT -> descent((Minimization) problem, certificate.curve());
    };
  }

  private static String minimization(Minimization problem, Certificate certificate) {
    Identity identity = counted(certificate.identities(), 1).get(0);
    if (certificate.kind() == Certificate.Kind.EMPTY) {
      Claim.ofEmptySet(problem).check(identity);
      return Statements.emptySet(problem);
    }
    BigFraction bound = certificate.bound().orElseThrow();
    Claim.ofBound(problem, bound).check(identity);
    return Statements.bound(problem, bound);
  }

  /**
   * Throws {@link Rejection} unless the conditions have no solution with the separation's orders or
   * patterns.
   */
  public static void checkRefutation(Conditions conditions, Separation separation) {
    if (separation.patterns().isPresent()) {
      PatternCheck.refute(conditions, separation);
    } else {
      SeparationCheck.refute(conditions.admitted(), separation);
    }
  }

  /** Throws {@link Rejection} unless the unknowns meet every constraint, and attain the bound. */
  public static void checkSolution(Program program, Certificate certificate) {
    Map<String, Polynomial> values = certificate.unknowns();
    checkUnknowns(program, values);
    List<Identity> identities = counted(certificate.identities(), program.requirements().size());
    for (int i = 0; i < identities.size(); i++) {
      Requirement requirement = program.requirements().get(i);
      checkRequirement(requirement, Claim.of(requirement, values), identities.get(i));
    }
    certificate.bound().ifPresent(bound -> checkObjective(program, values, bound));
  }

  /**
   * A solution plus any number of steps in a direction that no constraint loses by is a solution.
   */
  private static String unbounded(Program program, Certificate certificate) {
    checkSolution(program, certificate);
    Certificate.Direction direction = certificate.direction().orElseThrow();
    checkUnknowns(program, direction.unknowns());
    List<Identity> identities = counted(direction.identities(), program.requirements().size());
    for (int i = 0; i < identities.size(); i++) {
      Requirement requirement = program.requirements().get(i);
      Claim gain = new Claim(change(requirement.expression(), direction), requirement.domain());
      checkRequirement(requirement, gain, identities.get(i));
    }
    int side = change(program.objective(), direction).constantValue().signum();
    if (side != (program.sense() == Sense.MINIMIZE ? -1 : 1)) {
      throw new Rejection("its direction does not improve the objective");
    }
    return Statements.unbounded(program, certificate);
  }

  private static Polynomial change(Expression expression, Certificate.Direction direction) {
    return expression.evaluate(direction.unknowns()).minus(expression.knownPart());
  }

  /** For all large s the curve lies in the set, and the objective along it runs away. */
  private static String descent(Minimization problem, Map<String, Polynomial> curve) {
    if (!curve.keySet().equals(Set.copyOf(problem.variables()))
        || !curve.values().stream()
            .allMatch(x -> List.of(Certificate.PARAMETER).containsAll(x.variables()))) {
      throw new Rejection(
          "the curve must give each variable as a polynomial in " + Certificate.PARAMETER);
    }
    for (Constraint constraint : problem.constraints()) {
      int sign =
          new PolynomialMatrix(constraint.polynomial().substitute(curve))
              .invariants().stream().mapToInt(Verifier::finalSign).min().orElseThrow();
      if (constraint.kind() == Constraint.Kind.ZERO ? sign != 0 : sign < 0) {
        throw new Rejection("the curve leaves the set for good");
      }
    }
    Polynomial along = problem.objective().substitute(curve);
    if (along.isConstant() || finalSign(along) != (problem.sense() == Sense.MINIMIZE ? -1 : 1)) {
      throw new Rejection("the objective does not run away along the curve");
    }
    return Statements.descent(problem, curve);
  }

  /** The sign for large s; both bases have positive leading coefficients. */
  private static int finalSign(Polynomial inS) {
    return inS.terms(List.of(Certificate.PARAMETER), inS.basis()).stream()
        .filter(term -> term.exponents()[0] == inS.degree())
        .mapToInt(term -> term.coefficient().signum())
        .sum();
  }

  private static void checkRequirement(Requirement requirement, Claim claim, Identity identity) {
    if (requirement.kind() == Constraint.Kind.ZERO
        && (!identity.squares().isEmpty() || identity.style() == Identity.Style.BOUNDED)) {
      throw new Rejection(requirement.label() + ": squares cannot prove an equation");
    }
    try {
      claim.check(identity);
    } catch (Rejection e) {
      throw new Rejection(requirement.label() + ": " + e.reason());
    }
  }

  /** Throws {@link Rejection} unless these are values for just the unknowns that were declared. */
  public static void checkUnknowns(Program program, Map<String, Polynomial> values) {
    for (Unknown unknown : program.unknowns()) {
      Polynomial value = values.get(unknown.name());
      if (value == null) {
        throw new Rejection("it has no value for the unknown " + unknown.name());
      }
      if (!new UnknownSpace(unknown).contains(value)) {
        throw new Rejection("its value does not fit the declaration: unknown " + unknown);
      }
    }
    if (values.size() != program.unknowns().size()) {
      throw new Rejection("it has a value for an unknown that the program does not have");
    }
  }

  private static void checkObjective(
      Program program, Map<String, Polynomial> values, BigFraction bound) {
    int side = program.objective().evaluate(values).constantValue().compareTo(bound);
    if (program.sense() == Sense.MINIMIZE ? side > 0 : side < 0) {
      throw new Rejection("the objective at its unknowns does not reach its bound");
    }
  }

  private static List<Identity> counted(List<Identity> identities, int needed) {
    if (identities.size() != needed) {
      throw new Rejection(
          "the problem needs " + needed + " identities, and it has " + identities.size());
    }
    return identities;
  }
}
