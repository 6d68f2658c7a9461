package io.sosipm.frames;

import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Domain;
import io.sosipm.conditions.StatedData;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Frame;
import io.sosipm.exact.PolynomialMatrix;
import io.sosipm.exact.Rationals;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * The frames for wide arithmetic. Bits make up for a frame that fits poorly, so what counts is that
 * its numbers are short. Only a half-line of high degree gets a frame of its own, wide enough for
 * all the zeros of its data.
 */
public final class WideFraming {
  /** From this degree on, data on a half-line are taken to behave like Laguerre's polynomials. */
  private static final int HIGH_DEGREE = 12;

  /** A frame's ends are multiples of its width over about two to this power. */
  private static final int GRAIN = 14;

  private static final int SHORT_BITS = 48;

  private WideFraming() {}

  public static Framing of(Framing given) {
    return given.moved(WideFraming::frame);
  }

  /** +1 for a condition of high degree on x ≥ a, −1 on x ≤ a, and otherwise 0. */
  public static int direction(Condition condition) {
    Domain domain = condition.domain();
    if (domain.grading().plain() != 1
        || !domain.polynomials().isEmpty()
        || condition.expression().degree() < HIGH_DEGREE) {
      return 0;
    }
    Bounds range = domain.ranges().get(0);
    return (range.low().isPresent() ? 1 : 0) - (range.high().isPresent() ? 1 : 0);
  }

  /** Whether a condition's frame owes nothing to the one that is given. */
  static boolean hasOwnFrame(Condition condition) {
    if (direction(condition) == 0) {
      return false;
    }
    Bounds range = condition.domain().ranges().get(0);
    return reach(condition, range.low().or(range::high).orElseThrow()).isPresent();
  }

  private static Frame frame(Framing.Site site) {
    Frame frame = site.frame();
    int direction = direction(site.condition());
    if (direction != 0) {
      Bounds range = site.condition().domain().ranges().get(0);
      BigFraction end = range.low().or(range::high).orElseThrow();
      BigFraction width = reach(site.condition(), end).orElse(frame.halfWidth().get(0).multiply(2));
      return around(
          frame,
          0,
          direction > 0 ? end : end.subtract(width),
          direction > 0 ? end.add(width) : end);
    }
    for (int j = 0; j < frame.size(); j++) {
      if (Rationals.length(frame.centre().get(j)) + Rationals.length(frame.halfWidth().get(j))
          > 2 * SHORT_BITS) {
        frame = around(frame, j, frame.coordinate(j, -1), frame.coordinate(j, 1));
      }
    }
    return frame;
  }

  private static Frame around(Frame frame, int variable, BigFraction low, BigFraction high) {
    int grain = Rationals.magnitude(high.subtract(low)) - GRAIN;
    BigFraction half = Rationals.powerOfTwo(grain - 1);
    return frame.with(
        variable,
        Rationals.rounded(low.subtract(half), grain),
        Rationals.rounded(high.add(half), grain));
  }

  /** Zeros that are spread like Laguerre's reach 4e times as far as their geometric mean. */
  private static Optional<BigFraction> reach(Condition condition, BigFraction end) {
    Optional<Polynomial> highest =
        Stream.concat(
                Stream.of(condition.expression().knownPart()),
                StatedData.factors(condition.expression(), condition.variables()).stream())
            .map(p -> new PolynomialMatrix(p).get(0, 0))
            .max(Comparator.comparingInt(Polynomial::degree))
            .filter(p -> p.degree() >= HIGH_DEGREE);
    Frame about = Frame.unit(condition.variables()).with(0, end.subtract(1), end.add(1));
    List<Term> terms = new ArrayList<>(highest.map(about::monomials).orElse(List.of()));
    if (terms.size() < 2) {
      return Optional.empty();
    }
    terms.sort(Comparator.comparingInt(term -> term.exponents()[0]));
    Term low = terms.get(0);
    Term high = terms.get(terms.size() - 1);
    double log2 =
        (Rationals.log2(low.coefficient()) - Rationals.log2(high.coefficient()))
            / (high.exponents()[0] - low.exponents()[0]);
    int whole = (int) Math.floor(log2);
    return Optional.of(
        Rationals.powerOfTwo(whole)
            .multiply((int) Math.round(4 * Math.E * Math.pow(2, log2 - whole))));
  }
}
