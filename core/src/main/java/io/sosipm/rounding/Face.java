package io.sosipm.rounding;

import io.sosipm.certificate.Claim;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Grading;
import io.sosipm.model.Constraint;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.presolve.Skeleton;
import java.util.ArrayList;
import java.util.List;

/**
 * The form of one claim's identity, without its numbers.
 *
 * @param exponent the claim is about 2 to this power in size
 * @param spans one for each σ_i of the skeleton, in its order; a span may be empty
 */
record Face(Frame frame, Basis basis, int exponent, List<SquareBasis> spans, List<Ideal> ideals) {

  /** An equation in scaled variables, and the terms that its multiplier may have. */
  record Ideal(List<Integer> numbers, Polynomial equation, List<int[]> exponents) {}

  /** The form of a draft's part. */
  static Face of(List<Constraint> set, Draft.Part part, Lettering lettering) {
    return of(
        set,
        part.ansatz().skeleton(),
        part.ansatz().frame(),
        Math.getExponent(part.unit()),
        lettering);
  }

  /** The form of a skeleton whose points lie in a box. */
  static Face of(
      List<Constraint> set, Skeleton skeleton, Frame box, int exponent, Lettering lettering) {
    Frame frame = lettering.frame(skeleton, box);
    Basis basis = lettering.basis(skeleton);
    Claim claim = new Claim(Polynomial.ZERO, set);
    Names names = new Names(set);
    List<SquareBasis> spans = new ArrayList<>();
    for (Skeleton.Squares term : skeleton.squares()) {
      List<Integer> factors = names.factors(term.weight());
      Polynomial weight = frame.pull(claim.weight(factors));
      spans.add(SquareBasis.of(frame, basis, factors, weight, term.support().asList()));
    }
    return new Face(frame, basis, exponent, spans, ideals(set, frame, 2 * skeleton.order()));
  }

  /** The form for a claim that is a combination of its set's equations, or else zero. */
  static Face withoutSquares(List<Constraint> set, Frame frame, int order, int exponent) {
    return new Face(frame, Basis.CHEBYSHEV, exponent, List.of(), ideals(set, frame, 2 * order));
  }

  private static List<Ideal> ideals(List<Constraint> set, Frame frame, int degree) {
    List<Ideal> ideals = new ArrayList<>();
    for (List<Integer> numbers : new Names(set).equations()) {
      Polynomial equation = frame.pull(new Claim(Polynomial.ZERO, set).equation(numbers));
      Exponents terms = Grading.of(frame.variables()).terms(degree - equation.degree());
      ideals.add(new Ideal(numbers, equation, terms.asList()));
    }
    return ideals;
  }

  Face with(List<SquareBasis> newSpans) {
    return new Face(frame, basis, exponent, newSpans, ideals);
  }
}
