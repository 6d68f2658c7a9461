package io.sosipm.exact;

import io.sosipm.model.InputException;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The box in which the interpolation points lie: x = centre + halfWidth ∘ t with t in [−1, 1]ⁿ.
 * Polynomials move into it exactly, and are rounded only as Chebyshev coefficients in t.
 */
public record Frame(List<String> variables, List<BigFraction> centre, List<BigFraction> halfWidth) {
  private static final int CHEAP_DEGREE = 500;

  /** In operations on machine words: a few minutes. */
  private static final double MOST_WORK = 2e11;

  /** Checks that the change is one to one, so that every point x is some t. */
  public Frame {
    if (new HashSet<>(variables).size() != variables.size()) {
      throw new IllegalArgumentException("a variable is listed twice");
    }
    if (centre.size() != variables.size() || halfWidth.size() != variables.size()) {
      throw new IllegalArgumentException("each variable needs a centre and a half-width");
    }
    for (BigFraction width : halfWidth) {
      if (width.signum() <= 0) {
        throw new IllegalArgumentException("a half-width must be positive");
      }
    }
  }

  /** The frame with t = x. */
  public static Frame unit(List<String> variables) {
    return new Frame(
        variables,
        Collections.nCopies(variables.size(), BigFraction.ZERO),
        Collections.nCopies(variables.size(), BigFraction.ONE));
  }

  /** The number of variables. */
  public int size() {
    return variables.size();
  }

  /** Written out, since linking a record's own takes as long as setting up a small problem. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frame that
        && variables.equals(that.variables)
        && centre.equals(that.centre)
        && halfWidth.equals(that.halfWidth);
  }

  @Override
  public int hashCode() {
    return Objects.hash(variables, centre, halfWidth);
  }

  /** The polynomial in t, under the variables' own names. */
  public Polynomial pull(Polynomial polynomial) {
    requireAffordable(polynomial);
    return polynomial.affine(
        variables, centre.toArray(new BigFraction[0]), halfWidth.toArray(new BigFraction[0]));
  }

  /** Moving degree d takes d² operations on numbers d times as long as the frame's. */
  public void requireAffordable(Polynomial polynomial) {
    for (int j = 0; j < size() && polynomial.degree() > CHEAP_DEGREE; j++) {
      int degree = polynomial.degree(variables.get(j));
      double bits = Rationals.length(centre.get(j)) + Rationals.length(halfWidth.get(j));
      if (Math.pow(degree, 3) * (bits - 3) / Long.SIZE > MOST_WORK) {
        throw new InputException(
            "the problem is too large: degree "
                + degree
                + " in "
                + variables.get(j)
                + " cannot be moved exactly to that variable's range; give it the bounds -1 and 1,"
                + " or shorter ones");
      }
    }
  }

  /** The inverse of {@link #pull}. */
  public Polynomial push(Polynomial inFrame) {
    BigFraction[] offset = new BigFraction[size()];
    BigFraction[] scale = new BigFraction[size()];
    for (int j = 0; j < size(); j++) {
      scale[j] = halfWidth.get(j).reciprocal();
      offset[j] = centre.get(j).negate().multiply(scale[j]);
    }
    return inFrame.affine(variables, offset, scale);
  }

  /** The monomials of a polynomial in t. */
  public List<Term> monomials(Polynomial polynomial) {
    return pull(polynomial).terms(variables, Basis.MONOMIAL);
  }

  /** One element of a basis, in t. */
  public Polynomial element(Basis basis, int[] exponents) {
    return Polynomial.fromTerms(variables, basis, List.of(new Term(exponents, BigFraction.ONE)));
  }

  /**
   * A frame in these variables, each as in the first of some frames that has it, or else unscaled.
   */
  public static Frame gathered(List<String> variables, List<Frame> sources) {
    Frame frame = unit(variables);
    for (int j = 0; j < variables.size(); j++) {
      for (Frame source : sources) {
        int at = source.variables.indexOf(variables.get(j));
        if (at >= 0) {
          frame = frame.with(j, source.coordinate(at, -1), source.coordinate(at, 1));
          break;
        }
      }
    }
    return frame;
  }

  /** The same half-widths about another centre. */
  public Frame about(List<BigFraction> point) {
    return new Frame(variables, point, halfWidth);
  }

  /**
   * A frame nearby in which decimal coefficients stay decimals in the user's variables. Powers do
   * not mind the change of width.
   */
  public Frame decimal() {
    List<BigFraction> centres = new ArrayList<>();
    List<BigFraction> widths = new ArrayList<>();
    for (int j = 0; j < size(); j++) {
      int digits = (int) Math.round(Rationals.magnitude(halfWidth.get(j)) * Math.log10(2));
      BigFraction width = new BigFraction(10).pow(digits);
      BigFraction grain = width.divide(10);
      centres.add(Rationals.rounded(centre.get(j).divide(grain), 0).multiply(grain));
      widths.add(width);
    }
    return new Frame(variables, centres, widths);
  }

  /** The user's coordinate at t, exactly. */
  public BigFraction coordinate(int variable, double t) {
    return centre.get(variable).add(halfWidth.get(variable).multiply(Rationals.exactly(t)));
  }

  /** The t of a user's coordinate. */
  public double position(int variable, BigFraction x) {
    return Rationals.toDouble(x.subtract(centre.get(variable)).divide(halfWidth.get(variable)));
  }

  /** The t of a range's lower end, or −∞. */
  public double lowest(int variable, Bounds range) {
    return range.low().map(x -> position(variable, x)).orElse(Double.NEGATIVE_INFINITY);
  }

  /** The t of a range's upper end, or +∞. */
  public double highest(int variable, Bounds range) {
    return range.high().map(x -> position(variable, x)).orElse(Double.POSITIVE_INFINITY);
  }

  /** The greatest |t| on a range, if it has both ends. */
  public Optional<BigFraction> reach(int variable, Bounds range) {
    if (!range.isFinite()) {
      return Optional.empty();
    }
    BigFraction left = centre.get(variable).subtract(range.low().orElseThrow());
    BigFraction right = range.high().orElseThrow().subtract(centre.get(variable));
    return Optional.of((left.compareTo(right) > 0 ? left : right).divide(halfWidth.get(variable)));
  }

  /** The user's point at t. */
  public double[] toUser(double[] t) {
    double[] x = new double[size()];
    for (int j = 0; j < x.length; j++) {
      x[j] = Rationals.toDouble(coordinate(j, t[j]));
    }
    return x;
  }

  /** The t of a user's point. */
  public double[] toFrame(double[] x) {
    double[] t = new double[size()];
    for (int j = 0; j < t.length; j++) {
      t[j] = position(j, Rationals.exactly(x[j]));
    }
    return t;
  }

  /** The difference of two of the user's points, in half-widths. */
  public double[] distances(double[] x, double[] from) {
    double[] apart = new double[size()];
    for (int j = 0; j < apart.length; j++) {
      apart[j] = (x[j] - from[j]) / Rationals.toDouble(halfWidth.get(j));
    }
    return apart;
  }

  /** Whether another frame's ends all lie within an eighth of a half-width of this one's. */
  public boolean isNear(Frame other) {
    for (int j = 0; j < size(); j++) {
      if (Math.abs(position(j, other.coordinate(j, -1)) + 1) > 0.125
          || Math.abs(position(j, other.coordinate(j, 1)) - 1) > 0.125) {
        return false;
      }
    }
    return true;
  }

  /** This frame with one variable's range set to [low, high]. */
  public Frame with(int variable, BigFraction low, BigFraction high) {
    List<BigFraction> centres = new ArrayList<>(centre);
    List<BigFraction> widths = new ArrayList<>(halfWidth);
    centres.set(variable, low.add(high).divide(2));
    widths.set(variable, high.subtract(low).divide(2));
    return new Frame(variables, List.copyOf(centres), List.copyOf(widths));
  }

  /**
   * This frame with one variable's range set to hold low ≤ t ≤ high. The new ends are short binary
   * numbers, which keeps exact arithmetic cheap, and do not pass the variable's bounds.
   */
  public Frame covering(int variable, double low, double high, Bounds bounds) {
    BigFraction from = bounds.clamp(coordinate(variable, low));
    BigFraction to = bounds.clamp(coordinate(variable, high));
    if (from.compareTo(to) >= 0) {
      return this;
    }
    int grain = Rationals.magnitude(to.subtract(from)) - 7;
    BigFraction half = Rationals.powerOfTwo(grain - 1);
    return with(
        variable,
        bounds.clamp(Rationals.rounded(from.subtract(half), grain)),
        bounds.clamp(Rationals.rounded(to.add(half), grain)));
  }
}
