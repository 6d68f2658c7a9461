package io.sosipm.locate;

import io.sosipm.basis.Series;
import io.sosipm.conditions.Domain;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Rationals;
import io.sosipm.linalg.Vectors;
import io.sosipm.poly.Polynomial;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.hipparchus.fraction.BigFraction;

/**
 * Checks a point against the problem as written. A constraint may be missed only by what rounding
 * explains: in exact arithmetic, it must hold at a point that shares eight digits with this one. A
 * small miss alone says nothing, since a constraint may come near zero where it never holds.
 */
public final class PointCheck {
  private static final double NEXT_TO = 1e-8;

  /** A constraint that only touches zero does so, if anywhere rational, at a short decimal. */
  private static final MathContext SHORT = new MathContext(9);

  /**
   * Coordinates this small, in half-widths, are tried at zero, where a constraint's terms vanish.
   */
  private static final double[] SNAPS = {1e-7, 1e-13, 0};

  /** At a singular point of the equations a descent stops this far short. */
  private static final double[] WIDE_SNAPS = {1e-5, 1e-3, 3e-2};

  private final Landscape landscape;
  private final Domain domain;
  private final List<Polynomial> constraints;
  private final double[] widths;

  PointCheck(Landscape landscape, Domain domain) {
    this.landscape = landscape;
    this.domain = domain;
    constraints = domain.polynomials();
    widths = landscape.frame().halfWidth().stream().mapToDouble(Rationals::toDouble).toArray();
  }

  /** The user's point at or next to t, if it is feasible. */
  Optional<Witness> check(double[] t) {
    if (!Double.isFinite(Vectors.maxAbs(t))) {
      return Optional.empty();
    }
    Series f = landscape.objective().series();
    double ceiling = f.value(t) + f.rounding(t);
    return firstFeasible(t, SNAPS, ceiling)
        .or(() -> firstFeasible(t, WIDE_SNAPS, Double.POSITIVE_INFINITY));
  }

  private Optional<Witness> firstFeasible(double[] t, double[] snaps, double ceiling) {
    for (double snap : snaps) {
      double[] x = userPoint(t, snap);
      if (Double.isFinite(Vectors.maxAbs(x))) {
        double[] at = landscape.frame().toFrame(x);
        if ((snap == 0 || landscape.objective().series().value(at) <= ceiling)
            && isFeasible(x, at)) {
          return Optional.of(witness(x, at)).filter(witness -> Double.isFinite(witness.value()));
        }
      }
    }
    return Optional.empty();
  }

  private double[] userPoint(double[] t, double snap) {
    double[] x = new double[t.length];
    for (int j = 0; j < t.length; j++) {
      BigFraction exact = landscape.frame().coordinate(j, t[j]);
      boolean tiny = Math.abs(Rationals.toDouble(exact)) < snap * widths[j];
      x[j] = Rationals.toDouble(domain.ranges().get(j).clamp(tiny ? BigFraction.ZERO : exact));
    }
    return x;
  }

  private boolean isFeasible(double[] x, double[] t) {
    for (int k = 0; k < constraints.size(); k++) {
      Series g = landscape.constraints().get(k);
      double value = g.value(t);
      double noise = 4 * g.rounding(t);
      if (k < landscape.inequalities() && value > noise) {
        continue;
      }
      if (!(Math.abs(landscape.violation(k, value)) <= noise + explained(g, x, t))
          || !holdsNextTo(k, x, t)) {
        return false;
      }
    }
    return true;
  }

  /** What a few units in the last place of x change in a series. */
  private double explained(Series series, double[] x, double[] t) {
    double[] gradient = series.jet(t).gradient();
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += Math.abs(gradient[j]) * 2 * Math.ulp(x[j]) / widths[j];
    }
    return sum;
  }

  private boolean holdsNextTo(int k, double[] x, double[] t) {
    double[] slope = landscape.constraints().get(k).jet(t).gradient();
    return holdsNextTo(
        constraints.get(k),
        k >= landscape.inequalities(),
        name -> {
          int j = domain.variables().indexOf(name);
          return new Coordinate(x[j], widths[j], slope[j], domain.ranges().get(j));
        });
  }

  /**
   * One coordinate of a point, with its half-width, a constraint's slope along it, and its bounds.
   */
  public record Coordinate(double x, double width, double slope, Bounds range) {}

  /** How far a coordinate may move and keep its eight digits. */
  public static double nextTo(double x, double width) {
    return NEXT_TO * Math.max(Math.abs(x), Math.min(1, width));
  }

  /** Whether a constraint holds, in exact arithmetic, at a point or next to it. */
  public static boolean holdsNextTo(
      Polynomial g, boolean equation, Function<String, Coordinate> point) {
    int sign = signAt(g, point, at -> Rationals.exactly(at.x));
    if (sign == 0 || (sign > 0 && !equation)) {
      return true;
    }
    // Each coordinate moves the way that helps, as far as it may.
    int beyond =
        signAt(
            g,
            point,
            at -> {
              double moved = at.x - sign * Math.signum(at.slope) * nextTo(at.x, at.width);
              return at.range.clamp(Rationals.exactly(Double.isFinite(moved) ? moved : at.x));
            });
    if (beyond != sign) {
      return true;
    }
    int atShort = signAt(g, point, at -> at.range.clamp(Rationals.of(new BigDecimal(at.x, SHORT))));
    return atShort == 0 || (atShort > 0 && !equation);
  }

  private static int signAt(
      Polynomial g, Function<String, Coordinate> point, Function<Coordinate, BigFraction> value) {
    Map<String, BigFraction> values = new HashMap<>();
    g.variables().forEach(name -> values.put(name, value.apply(point.apply(name))));
    return g.evaluate(values).signum();
  }

  private Witness witness(double[] x, double[] t) {
    Objective f = landscape.objective();
    double value = f.value(t);
    double noise = f.scale() * f.series().rounding(t) + 2 * Math.ulp(f.offset());
    if (noise > 1e-10 * Math.max(1, Math.abs(value))) {
      value = Rationals.toDouble(exactly(f.polynomial(), j -> Rationals.exactly(x[j])));
    }
    return new Witness(x, value, 4 * noise + f.scale() * explained(f.series(), x, t));
  }

  private BigFraction exactly(Polynomial polynomial, IntFunction<BigFraction> coordinate) {
    Map<String, BigFraction> point = new HashMap<>();
    for (int j = 0; j < widths.length; j++) {
      point.put(domain.variables().get(j), coordinate.apply(j));
    }
    return polynomial.evaluate(point);
  }
}
