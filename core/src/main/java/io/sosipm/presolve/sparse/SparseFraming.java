package io.sosipm.presolve.sparse;

import io.sosipm.conditions.Condition;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.Rationals;
import io.sosipm.exact.SparseFrame;
import io.sosipm.exact.SparseTerms;
import io.sosipm.linalg.Vectors;
import io.sosipm.linalg.sparse.IntList;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.hipparchus.fraction.BigFraction;

/**
 * Chooses a frame for one condition in very many variables, at a cost that is about that of its
 * terms.
 */
public final class SparseFraming {
  /** From this order on, powers are too ill conditioned for a set that has a box. */
  public static final int CHEBYSHEV_ORDER = 5;

  /**
   * A range whose middle is within so many half-widths of zero keeps the user's origin, where that
   * matters.
   */
  private static final int NEAR = 3;

  /** In binary orders: a guessed half-width this near to 1 is taken to be 1. */
  private static final double SNAP = 2.5;

  private static final BigFraction HUGE = new BigFraction(100);
  private static final int SWEEPS = 30;

  private final Condition condition;
  private final List<Bounds> box;
  private final BigFraction[] centres;
  private final BigFraction[] widths;

  private SparseFraming(Condition condition, List<Bounds> box, Frame from) {
    this.condition = condition;
    this.box = box;
    centres = from.centre().toArray(new BigFraction[0]);
    widths = from.halfWidth().toArray(new BigFraction[0]);
  }

  /**
   * The first choice.
   *
   * @param box holds the set
   * @param keepsOrigin whether the terms are worth keeping as they are
   */
  public static FramedSet first(
      Condition condition, List<Bounds> box, int order, boolean keepsOrigin) {
    boolean chebyshev =
        !keepsOrigin && order >= CHEBYSHEV_ORDER && box.stream().allMatch(Bounds::isFinite);
    return of(condition, box, Bounds::isFinite, keepsOrigin, chebyshev);
  }

  /**
   * The choice if huge ranges were only a safeguard, and say nothing of where the variables live;
   * none if there are none.
   */
  public static Optional<FramedSet> withoutHugeRanges(Condition condition, List<Bounds> box) {
    Predicate<Bounds> telling =
        range ->
            range.isFinite()
                && range.high().orElseThrow().subtract(range.low().orElseThrow()).compareTo(HUGE)
                    < 0;
    return box.stream().anyMatch(range -> range.isFinite() && !telling.test(range))
        ? Optional.of(of(condition, box, telling, true, false))
        : Optional.empty();
  }

  private static FramedSet of(
      Condition condition,
      List<Bounds> box,
      Predicate<Bounds> covered,
      boolean keepsOrigin,
      boolean chebyshev) {
    SparseFraming framing = new SparseFraming(condition, box, Frame.unit(condition.variables()));
    BitSet open = new BitSet();
    for (int j = 0; j < box.size(); j++) {
      if (covered.test(box.get(j))) {
        framing.cover(j, keepsOrigin, chebyshev);
      } else {
        open.set(j);
        BigFraction nearest = box.get(j).clamp(BigFraction.ZERO);
        framing.centres[j] =
            Math.abs(Rationals.toDouble(nearest)) > NEAR ? nearest : BigFraction.ZERO;
      }
    }
    framing.balance(open, 0);
    return framing.set(chebyshev ? Basis.CHEBYSHEV : Basis.MONOMIAL);
  }

  /**
   * A frame around a point where the polynomial is about stationary, and no wider than an earlier
   * one.
   *
   * @param stays the variables that keep their centres
   */
  public static FramedSet around(
      Condition condition, FramedSet earlier, double[] t, IntPredicate stays) {
    SparseFraming framing = new SparseFraming(condition, earlier.box(), earlier.frame());
    BitSet moved = new BitSet();
    for (int j = 0; j < t.length; j++) {
      if (!earlier.isFixed(j)) {
        moved.set(j);
        if (!stays.test(j)) {
          framing.centres[j] =
              Rationals.rounded(
                  earlier.frame().coordinate(j, t[j]), Rationals.magnitude(framing.widths[j]) - 24);
        }
      }
    }
    framing.balance(moved, 2);
    for (int j = 0; j < t.length; j++) {
      BigFraction before = earlier.frame().halfWidth().get(j);
      BigFraction least =
          stays.test(j)
              ? before.multiply(nearPower(Rationals.exactly(Math.abs(t[j]) + 1e-9)))
              : BigFraction.ZERO;
      BigFraction most =
          earlier.box().get(j).isFinite() && framing.widths[j].compareTo(before) > 0
              ? before
              : framing.widths[j];
      framing.widths[j] = most.compareTo(least) > 0 ? most : least;
    }
    return framing.set(Basis.MONOMIAL);
  }

  /** An earlier frame, with the variables that have no bounds stretched. */
  public static FramedSet stretched(Condition condition, FramedSet earlier, BigFraction factor) {
    SparseFraming framing = new SparseFraming(condition, earlier.box(), earlier.frame());
    Arrays.setAll(
        framing.widths,
        j ->
            earlier.box().get(j).isFinite()
                ? framing.widths[j]
                : framing.widths[j].multiply(factor));
    return framing.set(earlier.basis());
  }

  private FramedSet set(Basis basis) {
    return new FramedSet(condition.domain(), box, frame(), basis);
  }

  private Frame frame() {
    return new Frame(condition.variables(), List.of(centres), List.of(widths));
  }

  private void cover(int j, boolean keepsOrigin, boolean whole) {
    BigFraction low = box.get(j).low().orElseThrow();
    BigFraction half = box.get(j).high().orElseThrow().subtract(low).divide(2);
    BigFraction middle = low.add(half);
    if (half.signum() <= 0) {
      centres[j] = low;
      return;
    }
    int grain = Rationals.magnitude(half) - (whole ? 10 : 3);
    centres[j] =
        keepsOrigin && middle.abs().compareTo(half.multiply(NEAR)) <= 0
            ? BigFraction.ZERO
            : Rationals.rounded(middle, grain);
    BigFraction reach = half.add(middle.subtract(centres[j]).abs());
    BigFraction near = Rationals.rounded(reach, grain);
    widths[j] =
        !whole
            ? nearPower(reach)
            : near.compareTo(reach) >= 0 ? near : near.add(Rationals.powerOfTwo(grain));
  }

  private static BigFraction nearPower(BigFraction value) {
    return Rationals.powerOfTwo((int) Math.ceil(Rationals.log2(value) - 0.3));
  }

  /**
   * Gives some variables the half-widths at which the coefficients of each polynomial are most
   * alike, by least squares on their logarithms.
   *
   * @param lowest terms of a lower degree do not count
   */
  private void balance(BitSet free, int lowest) {
    if (free.isEmpty()) {
      return;
    }
    free.stream().forEach(j -> widths[j] = BigFraction.ONE);
    SparseFrame about = new SparseFrame(frame(), Basis.MONOMIAL, new BitSet());
    List<Monomial> elements = new ArrayList<>();
    IntList starts = new IntList();
    DoubleStream.Builder sizes = DoubleStream.builder();
    List<Polynomial> data = new ArrayList<>(List.of(condition.expression().knownPart()));
    data.addAll(condition.domain().polynomials());
    for (Polynomial polynomial : data) {
      SparseTerms terms = about.pull(polynomial);
      int least = starts.size() == 0 ? Math.max(1, lowest) : lowest;
      starts.add(elements.size());
      for (int k = 0; k < terms.size(); k++) {
        if (terms.element(k).degree() >= least) {
          elements.add(terms.element(k));
          sizes.add(Rationals.log2(terms.exact(k)));
        }
      }
    }
    starts.add(elements.size());
    double[] logarithms = fit(elements, sizes.build().toArray(), starts.toArray(), free);
    free.stream()
        .filter(j -> Math.abs(logarithms[j]) > SNAP)
        .forEach(j -> widths[j] = Rationals.powerOfTwo((int) Math.round(logarithms[j])));
  }

  /** Conjugate gradients, with a slight pull towards zero. */
  private double[] fit(List<Monomial> elements, double[] sizes, int[] starts, BitSet free) {
    double[] u = new double[widths.length];
    double[] rest = Vectors.scale(gradient(elements, sizes, starts, free, u), -1);
    double[] search = rest.clone();
    for (int sweep = 0; sweep < SWEEPS && Vectors.maxAbs(rest) > 1e-3; sweep++) {
      double[] image = gradient(elements, new double[sizes.length], starts, free, search);
      double before = Vectors.dot(rest, rest);
      double length = before / Vectors.dot(search, image);
      Vectors.add(u, length, search);
      Vectors.add(rest, -length, image);
      search = Vectors.plus(rest, Vectors.dot(rest, rest) / before, search);
    }
    return u;
  }

  private static double[] gradient(
      List<Monomial> elements, double[] sizes, int[] starts, BitSet free, double[] u) {
    double[] gradient = Vectors.scaled(u, 0.01);
    for (int p = 0; p + 1 < starts.length; p++) {
      double[] scaled = Arrays.copyOfRange(sizes, starts[p], starts[p + 1]);
      for (int k = 0; k < scaled.length; k++) {
        Monomial element = elements.get(starts[p] + k);
        for (int i = 0; i < element.size(); i++) {
          scaled[k] += element.exponent(i) * u[element.variable(i)];
        }
      }
      double mean = Vectors.sum(scaled) / scaled.length;
      for (int k = 0; k < scaled.length; k++) {
        Monomial element = elements.get(starts[p] + k);
        for (int i = 0; i < element.size(); i++) {
          gradient[element.variable(i)] +=
              free.get(element.variable(i)) ? element.exponent(i) * (scaled[k] - mean) : 0;
        }
      }
    }
    return gradient;
  }
}
