package io.sosipm.locate.sparse;

import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.Rationals;
import io.sosipm.exact.SparseFrame;
import io.sosipm.linalg.Vectors;
import io.sosipm.locate.PointCheck;
import io.sosipm.locate.Witness;
import io.sosipm.poly.Polynomial;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * The rule of {@link PointCheck} for a {@link Terrain}: each constraint must hold at a point with
 * the same eight digits.
 */
final class SparseCheck {
  /** Coordinates this small, in half-widths, are tried at zero. */
  private static final double[] SNAPS = {1e-14, 0, 1e-7, 1e-4};

  /** A value with more noise than this, relatively, is computed exactly. */
  private static final double NOISY = 1e-8;

  private final Terrain terrain;
  private final FramedSet set;
  private final double[] centres;
  private final double[] widths;
  private final double[] lows;
  private final double[] highs;
  private final Map<String, Integer> places;

  SparseCheck(Terrain terrain) {
    this.terrain = terrain;
    set = terrain.set();
    centres = set.frame().centre().stream().mapToDouble(Rationals::toDouble).toArray();
    widths = set.frame().halfWidth().stream().mapToDouble(Rationals::toDouble).toArray();
    lows =
        set.domain().ranges().stream()
            .mapToDouble(
                range -> range.low().map(Rationals::nearest).orElse(Double.NEGATIVE_INFINITY))
            .toArray();
    highs =
        set.domain().ranges().stream()
            .mapToDouble(
                range -> range.high().map(Rationals::nearest).orElse(Double.POSITIVE_INFINITY))
            .toArray();
    places = SparseFrame.places(set.frame().variables());
  }

  /** The user's point at or next to t, if it is feasible. */
  Optional<Witness> check(double[] t) {
    for (double snap : SNAPS) {
      double[] x = toUser(t);
      for (int j = 0; j < x.length; j++) {
        x[j] = clamp(j, Math.abs(x[j]) < snap * widths[j] ? 0 : x[j]);
      }
      if (Double.isFinite(Vectors.maxAbs(x)) && isFeasible(x)) {
        return Optional.of(witness(x)).filter(witness -> Double.isFinite(witness.value()));
      }
    }
    return Optional.empty();
  }

  double[] toUser(double[] t) {
    return IntStream.range(0, t.length)
        .mapToDouble(j -> centres[j] + (set.isFixed(j) ? 0 : widths[j] * t[j]))
        .toArray();
  }

  double[] toFrame(double[] x) {
    return IntStream.range(0, x.length).mapToDouble(j -> (x[j] - centres[j]) / widths[j]).toArray();
  }

  private double clamp(int variable, double x) {
    return Math.max(lows[variable], Math.min(highs[variable], x));
  }

  private boolean isFeasible(double[] x) {
    Powers at = terrain.at(toFrame(x));
    for (int k = 0; k < terrain.constraints().size(); k++) {
      TermSum g = terrain.constraints().get(k);
      double value = g.value(at);
      double noise = 4 * g.rounding(at);
      boolean equation = terrain.isEquation(k);
      Optional<Polynomial> stated = terrain.stated(k);
      if (stated.isEmpty() || (!equation && value > noise)) {
        continue;
      }
      double[] slope = g.gradient(at);
      noise += explained(g, slope, x);
      if (!(Math.abs(value) <= 4 * noise)) {
        return false;
      }
      // Eight digits are worth far more than the noise, unless the slope all but vanishes.
      boolean crosses =
          gain(g, slope, x, 1) > 1e4 * noise && (!equation || gain(g, slope, x, -1) > 1e4 * noise);
      if (!crosses
          && !PointCheck.holdsNextTo(
              stated.get(), equation, name -> coordinate(name, g, slope, x))) {
        return false;
      }
    }
    return true;
  }

  private PointCheck.Coordinate coordinate(String name, TermSum g, double[] slope, double[] x) {
    int j = Objects.requireNonNull(places.get(name));
    int own = Arrays.binarySearch(g.variables(), j);
    return new PointCheck.Coordinate(
        x[j],
        widths[j],
        own < 0 ? 0 : slope[own],
        set.isFixed(j) ? set.box().get(j) : set.domain().ranges().get(j));
  }

  /** What a few units in the last place of x change. */
  private double explained(TermSum g, double[] slope, double[] x) {
    double sum = 0;
    for (int i = 0; i < slope.length; i++) {
      int j = g.variables()[i];
      sum += Math.abs(slope[i]) * 2 * Math.max(Math.ulp(x[j]), Math.ulp(centres[j])) / widths[j];
    }
    return sum;
  }

  /**
   * To first order, how far a constraint can be moved up or down within eight digits and the
   * bounds.
   */
  private double gain(TermSum g, double[] slope, double[] x, int sign) {
    double sum = 0;
    for (int i = 0; i < slope.length; i++) {
      int j = g.variables()[i];
      double step = PointCheck.nextTo(x[j], widths[j]);
      if (Math.abs(slope[i]) > 1e-4) {
        sum +=
            Math.abs(slope[i] * (clamp(j, x[j] + sign * Math.signum(slope[i]) * step) - x[j]))
                / widths[j];
      }
    }
    return sum;
  }

  private Witness witness(double[] x) {
    Powers at = terrain.at(toFrame(x));
    double value = terrain.value(at);
    double noise = terrain.rounding(at);
    if (noise > NOISY * Math.max(1, Math.abs(value))) {
      Map<String, BigFraction> point = new HashMap<>();
      places.forEach((name, j) -> point.put(name, Rationals.exactly(x[j])));
      value = Rationals.toDouble(terrain.polynomial().evaluate(point));
    }
    return new Witness(
        x,
        value,
        4 * noise
            + terrain.scale()
                * explained(terrain.objective(), terrain.objective().gradient(at), x));
  }
}
