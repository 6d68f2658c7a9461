package io.sosipm.locate.sparse;

import io.sosipm.linalg.Vectors;
import io.sosipm.syntax.Interruption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A local minimum by Newton's method on an augmented Lagrangian. An inequality g ≥ 0 has a slack s
 * with a barrier, and the s that minimises −μ log s − λ(g − s) + ρ(g − s)²/2 is put in, which
 * leaves a smooth function of the point alone. So a start need not be feasible, and the set need
 * not have an interior.
 */
final class SparseDescent {
  private static final int MOST_ROUNDS = 40;
  private static final int STEPS_PER_ROUND = 40;
  private static final int RESTORATIONS = 8;
  private static final double FIRST_BARRIER = 1e-5;
  private static final double LAST_BARRIER = 1e-17;
  private static final double MOST_PENALTY = 1e10;
  private static final double LEAST_SHIFT = 1e-13;

  /** In half-widths; a point beyond this has run away. */
  static final double ENDLESS = 1e7;

  private final Terrain terrain;
  private final int count;
  private final double[] multipliers;
  private double[] t;
  private double penalty;
  private double barrier = FIRST_BARRIER;
  private double shift;
  private int stepsLeft;

  /**
   * The merit at a point, with each constraint's value, its next multiplier, its stiffness and what
   * it misses its slack by.
   */
  private record Merit(
      Powers at,
      double value,
      double[] values,
      double[] multipliers,
      double[] stiffness,
      double miss) {}

  /** Where a descent has ended, and after how many steps. */
  record End(double[] t, int steps) {}

  private SparseDescent(
      Terrain terrain, double[] start, double[] multipliers, double penalty, int steps) {
    this.terrain = terrain;
    this.penalty = penalty;
    t = start.clone();
    count = terrain.constraints().size();
    this.multipliers = multipliers;
    stepsLeft = steps;
  }

  /** Where at most so many steps lead from a start, with these first λ and ρ. */
  static End from(
      Terrain terrain, double[] start, double[] multipliers, double penalty, int steps) {
    SparseDescent descent = new SparseDescent(terrain, start, multipliers, penalty, steps);
    if (descent.count == 0) {
      descent.minimise(steps, 0);
    } else {
      descent.rounds();
      descent.restore();
    }
    return new End(descent.t, steps - descent.stepsLeft);
  }

  private void rounds() {
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0;
        round < MOST_ROUNDS && stepsLeft > 0 && Vectors.maxAbs(t) < ENDLESS;
        round++) {
      boolean settled = minimise(STEPS_PER_ROUND, barrier);
      Merit merit = merit(t);
      System.arraycopy(merit.multipliers, 0, multipliers, 0, count);
      if (barrier <= LAST_BARRIER && merit.miss < 1e-11) {
        return;
      }
      if (merit.miss > Math.max((settled ? 0.2 : 0.9) * before, 1e-12)) {
        penalty = Math.min(MOST_PENALTY, 10 * penalty);
      }
      before = merit.miss;
      barrier =
          settled
              ? Math.max(LAST_BARRIER, Math.min(barrier / 20, Math.pow(barrier, 1.3)))
              : barrier;
    }
  }

  private Merit merit(double[] point) {
    Powers at = terrain.at(point);
    double value = terrain.objective().value(at);
    double[] values = new double[count];
    double[] next = new double[count];
    double[] stiffness = new double[count];
    double largest = 0;
    for (int k = 0; k < count; k++) {
      values[k] = terrain.constraints().get(k).value(at);
      double miss = values[k];
      next[k] = multipliers[k] - penalty * miss;
      stiffness[k] = penalty;
      if (!terrain.isEquation(k)) {
        double z = -next[k] / penalty;
        double root = Math.sqrt(z * z + 4 * barrier / penalty);
        double slack = z > 0 ? (z + root) / 2 : 2 * barrier / penalty / (root - z);
        next[k] = barrier / slack;
        stiffness[k] = next[k] / root;
        miss = (multipliers[k] - next[k]) / penalty;
        value -= barrier * Math.log(slack);
      }
      value += miss * (penalty * miss / 2 - multipliers[k]);
      largest = Math.max(largest, Math.abs(miss));
    }
    return new Merit(at, value, values, next, stiffness, largest);
  }

  /** Takes Newton steps, and tells whether one promised less than some gain. */
  private boolean minimise(int steps, double enough) {
    Merit here = merit(t);
    double lastBlind = Double.POSITIVE_INFINITY;
    for (int step = 0; step < steps && stepsLeft-- > 0 && Vectors.maxAbs(t) < ENDLESS; step++) {
      Interruption.poll();
      double[] weights = Arrays.copyOf(Vectors.scaled(here.multipliers, -1), count + 1);
      weights[count] = 1;
      List<double[]> gradients = gradients(here.at);
      double[] downhill = downhill(weights, gradients, here.at);
      UnaryOperator<double[]> inverse =
          newton(terrain.new Curvature(here.at, weights, here.stiffness, gradients));
      double[] move = inverse.apply(downhill);
      double promise = Vectors.dot(move, downhill);
      double noise =
          terrain.objective().rounding(here.at)
              + 4 * Math.ulp(here.value)
              + 1e-16 * Vectors.sumAbs(here.multipliers);
      if (!(promise > Math.max(enough, noise))) {
        // The merit cannot judge such steps, so they are taken while they shrink.
        double length = Vectors.maxAbs(move);
        if (!(length < 0.9 * lastBlind)
            || !(merit(Vectors.plus(t, 1, move)).value <= here.value + 2 * noise)) {
          return true;
        }
        t = Vectors.plus(t, 1, move);
        if (enough > 0 || length < 1e-12) {
          return true;
        }
        lastBlind = length;
        here = merit(t);
        continue;
      }
      Optional<Merit> next =
          search(here, move, inverse.apply(bend(here, move, gradients)), promise);
      if (next.isEmpty()) {
        return true;
      }
      here = next.get();
    }
    return false;
  }

  private List<double[]> gradients(Powers at) {
    List<double[]> gradients = new ArrayList<>(count);
    for (TermSum constraint : terrain.constraints()) {
      gradients.add(constraint.gradient(at));
    }
    return gradients;
  }

  /** Minus the weighted sum of the gradients. */
  private double[] downhill(double[] weights, List<double[]> gradients, Powers at) {
    double[] sum = new double[t.length];
    for (int k = 0; k <= count; k++) {
      int[] variables =
          (k < count ? terrain.constraints().get(k) : terrain.objective()).variables();
      double[] gradient = k < count ? gradients.get(k) : terrain.objective().gradient(at);
      for (int i = 0; i < variables.length; i++) {
        sum[variables[i]] -= weights[k] * gradient[i];
      }
    }
    return sum;
  }

  /** The inverse with about the least shift that makes the matrix definite. */
  private UnaryOperator<double[]> newton(Terrain.Curvature curvature) {
    for (shift = shift < 1e-7 ? LEAST_SHIFT : shift / 10;
        shift < 1e100;
        shift = Math.max(1e-8, 6 * shift)) {
      Optional<UnaryOperator<double[]>> inverse = curvature.inverse(shift);
      if (inverse.isPresent()) {
        return inverse.get();
      }
    }
    shift = 0;
    return right -> new double[right.length];
  }

  /**
   * The force that takes back what a move does to the constraints in second order, so that a step
   * can follow them.
   */
  private double[] bend(Merit here, double[] move, List<double[]> gradients) {
    double length = firstLength(move);
    Powers there = terrain.at(Vectors.plus(t, length, move));
    double[] weights = new double[count + 1];
    for (int k = 0; k < count; k++) {
      TermSum constraint = terrain.constraints().get(k);
      double linear =
          length * Vectors.dot(gradients.get(k), Vectors.selected(move, constraint.variables()));
      weights[k] =
          here.stiffness[k]
              * (constraint.value(there) - here.values[k] - linear)
              / (length * length);
    }
    return downhill(weights, gradients, here.at);
  }

  private double firstLength(double[] move) {
    return Math.min(1, Math.max(1, Vectors.maxAbs(t)) / Vectors.maxAbs(move));
  }

  private Optional<Merit> search(Merit here, double[] move, double[] bend, double promise) {
    double first = firstLength(move);
    for (double length = first; length > 1e-12 * first; length *= 0.4) {
      double[] point = Vectors.add(Vectors.plus(t, length, move), length * length, bend);
      Merit there = merit(point);
      if (there.value < here.value - 1e-4 * length * promise) {
        t = point;
        return Optional.of(there);
      }
    }
    return Optional.empty();
  }

  /** Gauss-Newton steps onto the equations, and onto the inequalities that have been missed. */
  private void restore() {
    double[] held = new double[count];
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < RESTORATIONS; step++) {
      Powers at = terrain.at(t);
      double[] misses = new double[count + 1];
      double worst = 0;
      for (int k = 0; k < count; k++) {
        TermSum constraint = terrain.constraints().get(k);
        double value = constraint.value(at);
        held[k] = terrain.isEquation(k) || value < 1e-13 ? 1 : held[k];
        misses[k] = terrain.isEquation(k) ? value : Math.min(0, value);
        worst = Math.max(worst, Math.abs(misses[k]) - constraint.rounding(at) / 4);
      }
      if (!(worst > 0) || (worst < 1e-15 && worst > before / 2)) {
        return;
      }
      before = worst;
      List<double[]> gradients = gradients(at);
      terrain.new Curvature(at, new double[count + 1], held, gradients)
          .inverse(LEAST_SHIFT)
          .ifPresent(inverse -> Vectors.add(t, 1, inverse.apply(downhill(misses, gradients, at))));
    }
  }
}
