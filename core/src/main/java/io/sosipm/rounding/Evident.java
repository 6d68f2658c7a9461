package io.sosipm.rounding;

import io.sosipm.certificate.Certificate;
import io.sosipm.certificate.Identity;
import io.sosipm.conditions.Condition;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Gram;
import io.sosipm.model.Constraint;
import io.sosipm.model.Minimization;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** Certificates for what is decided without solving. */
public final class Evident {
  private Evident() {}

  /** A constant objective is its own bound. */
  public static Optional<Certificate> bound(Minimization problem) {
    return problem.objective().isConstant()
        ? Optional.of(
            new Certificate(
                problem.name(),
                Certificate.Kind.BOUND,
                true,
                Optional.of(problem.objective().constantValue()),
                Map.of(),
                identity(List.of(), List.of())))
        : Optional.empty();
  }

  /** That a minimisation's set is empty, where that shows in two of its constraints. */
  public static Optional<Certificate> emptySet(Minimization problem) {
    return minusOne(problem.constraints())
        .map(
            proof ->
                new Certificate(
                    problem.name(),
                    Certificate.Kind.EMPTY,
                    true,
                    Optional.empty(),
                    Map.of(),
                    proof));
  }

  /** On an empty set, any claim p has the certificate p = ((p + 1)/2)² + (−1) ((p − 1)/2)². */
  public static Identity onEmptySet(Condition condition, Polynomial claim) {
    Frame frame = Frame.unit(condition.variables());
    Identity minusOne =
        minusOne(condition.requirement().domain())
            .orElseThrow(() -> new NoProof("the set of " + condition.label() + " is empty"))
            .get(0);
    if (condition.isIdentity()) {
      throw new NoProof("the set of " + condition.label() + " is empty; leave that identity out");
    }
    Polynomial below = claim.minus(1).times(BigFraction.ONE_HALF);
    List<Identity.Squares> squares =
        new ArrayList<>(List.of(square(frame, List.of(), BigFraction.ONE, below.plus(1))));
    minusOne
        .squares()
        .forEach(term -> squares.add(square(frame, term.weight(), term.gram().get(0, 0), below)));
    List<Identity.Multiple> multiples =
        minusOne.multiples().stream()
            .map(
                term ->
                    new Identity.Multiple(term.equation(), term.multiplier().times(below.pow(2))))
            .toList();
    return new Identity(frame, Basis.MONOMIAL, squares, multiples);
  }

  private static Identity.Squares square(
      Frame frame, List<Integer> weight, BigFraction factor, Polynomial root) {
    List<Term> terms = frame.monomials(root);
    BigFraction[][] lower = new BigFraction[terms.size()][];
    Arrays.setAll(
        lower,
        i ->
            terms.subList(0, i + 1).stream()
                .map(
                    term ->
                        term.coefficient().multiply(terms.get(i).coefficient()).multiply(factor))
                .toArray(BigFraction[]::new));
    return new Identity.Squares(
        weight, terms.stream().map(Term::exponents).toList(), new Gram(lower));
  }

  /**
   * A set is empty if one constraint is false everywhere, or two linear ones exclude each other.
   */
  private static Optional<List<Identity>> minusOne(List<Constraint> set) {
    for (int i = 0; i < set.size(); i++) {
      for (int j = 0; j <= i && set.get(i).polynomial().degree() <= 1; j++) {
        Optional<List<Identity>> proof = i == j ? falsehood(set, i) : clash(set, j, i);
        if (proof.isPresent()) {
          return proof;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<List<Identity>> falsehood(List<Constraint> set, int index) {
    return minusOne(set, List.of(index), List.of(BigFraction.ONE));
  }

  /** Tries the combination of two constraints in which the first variable cancels. */
  private static Optional<List<Identity>> clash(List<Constraint> set, int first, int second) {
    Polynomial g = set.get(first).polynomial();
    Polynomial h = set.get(second).polynomial();
    if (g.degree() != 1 || !g.variables().equals(h.variables())) {
      return Optional.empty();
    }
    String variable = g.variables().get(0);
    return minusOne(
        set,
        List.of(first, second),
        List.of(h.diff(variable).constantValue(), g.diff(variable).constantValue().negate()));
  }

  /** Scales a combination to −1, if it is a constant and no inequality gets a negative factor. */
  private static Optional<List<Identity>> minusOne(
      List<Constraint> set, List<Integer> indices, List<BigFraction> factors) {
    Polynomial sum = Polynomial.ZERO;
    for (int k = 0; k < indices.size(); k++) {
      sum = sum.plus(set.get(indices.get(k)).polynomial().times(factors.get(k)));
    }
    if (sum.isZero() || !sum.isConstant()) {
      return Optional.empty();
    }
    List<Identity.Squares> squares = new ArrayList<>();
    List<Identity.Multiple> multiples = new ArrayList<>();
    for (int k = 0; k < indices.size(); k++) {
      BigFraction factor = factors.get(k).divide(sum.constantValue()).negate();
      List<Integer> name = List.of(indices.get(k) + 1);
      if (set.get(indices.get(k)).kind() == Constraint.Kind.ZERO) {
        multiples.add(new Identity.Multiple(name, Polynomial.constant(factor)));
      } else if (factor.signum() > 0) {
        Gram gram = new Gram(new BigFraction[][] {{factor}});
        squares.add(new Identity.Squares(name, List.of(new int[0]), gram));
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(identity(squares, multiples));
  }

  private static List<Identity> identity(
      List<Identity.Squares> squares, List<Identity.Multiple> multiples) {
    return List.of(new Identity(Frame.unit(List.of()), Basis.MONOMIAL, squares, multiples));
  }
}
