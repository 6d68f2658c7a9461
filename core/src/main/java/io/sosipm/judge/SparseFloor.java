package io.sosipm.judge;

import io.sosipm.conditions.Domain;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.MonomialTable;
import io.sosipm.exact.SparseTerms;
import io.sosipm.linalg.Matrix;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import java.util.Arrays;
import java.util.List;

/**
 * The {@link Floor} of a claim with a {@link SparseIdentity}. Each term r of the residual is
 * bounded in one of two ways: by its largest value in a box, or, if it is a product v_a v_b of two
 * elements with the rooms ρ_a and ρ_b, by
 *
 * <pre>|r v_a v_b| ≤ s (ρ_a v_a² + ρ_b v_b²),  s = |r| / (2 √(ρ_a ρ_b)).</pre>
 *
 * <p>The shares s of each element but the constant must add up to no more than 1.
 */
final class SparseFloor {
  private final SparseIdentity identity;
  private final FramedSet set;
  private final MonomialTable table;
  private final Totals residual;

  /** The elements of the plain blocks, with the sum of each one's rooms. */
  private final MonomialTable elements = new MonomialTable(Basis.MONOMIAL);

  private final Totals rooms = new Totals(0);

  private SparseFloor(SparseIdentity identity) {
    this.identity = identity;
    set = identity.set();
    table = new MonomialTable(set.basis());
    residual = new Totals(identity.squares().size());
  }

  static Floor of(
      Polynomial claim, Domain domain, List<Bounds> enclosure, SparseIdentity identity) {
    FramedSet set = identity.set();
    if (!set.domain().equals(domain)
        || !set.box().equals(enclosure)
        || !identity.squares().stream()
            .allMatch(term -> Arrays.stream(term.room()).allMatch(room -> room >= 0))) {
      return Floor.UNKNOWN;
    }
    SparseFloor floor = new SparseFloor(identity);
    SparseTerms p = set.pull(claim);
    for (int k = 0; k < p.size(); k++) {
      floor.residual.addRounded(
          floor.table.add(p.element(k)), p.rounded(k), p.exponent() - identity.exponent());
    }
    identity.squares().forEach(floor::subtract);
    identity.multiples().forEach(floor::subtract);
    int[] pairs = floor.pairs();
    return Floor.inBoxes(
        set.frame(),
        set.basis(),
        enclosure,
        growth -> Math.max(floor.within(growth, pairs, true), floor.within(growth, pairs, false)));
  }

  private void subtract(SparseIdentity.Squares term) {
    List<Monomial> v = term.support().elements();

    Matrix gram = term.root().timesOwnTranspose();
    double[] errors = Totals.gramErrors(gram, term.root());
    for (int a = 0; a < v.size(); a++) {
      if (term.room()[a] > 0) {
        subtract(set.weight(term.support(), a, a), v.get(a), v.get(a), term.room()[a], 0);
        if (term.support().isPlain()) {
          rooms.add(elements.add(v.get(a)), term.room()[a], 0);
        }
      }
      for (int b = 0; b <= a; b++) {
        int times = a == b ? 1 : 2;
        subtract(
            set.weight(term.support(), a, b),
            v.get(a),
            v.get(b),
            times * gram.get(a, b),
            times * errors[a] * errors[b]);
      }
    }
  }

  private void subtract(SparseIdentity.Multiple term) {
    SparseTerms h = set.equations().get(term.support().constraint());
    for (int a = 0; a < term.support().size(); a++) {
      subtract(h, term.support().elements().get(a), Monomial.ONE, term.coefficients()[a], 0);
    }
  }

  private void subtract(SparseTerms g, Monomial a, Monomial b, double value, double error) {
    table.multiply(
        g,
        a,
        b,
        (number, term, share) ->
            residual.add(
                number,
                -g.rounded(term) * value * share,
                Totals.productError(g.rounded(term), value, error) * share));
  }

  /**
   * For each term, the two elements with the most room whose product it is; −1 if there are none.
   */
  private int[] pairs() {
    int[] pairs = new int[2 * table.size()];
    Arrays.fill(pairs, -1);
    for (SparseIdentity.Squares term : identity.squares()) {
      if (!term.support().isPlain() || set.basis() != Basis.MONOMIAL || !(term.room()[0] > 0)) {
        continue;
      }
      int[] own = term.support().elements().stream().mapToInt(elements::add).toArray();
      for (int i = 0; i < own.length; i++) {
        for (int j = 0; j <= i; j++) {
          int at = 2 * table.product(elements.get(own[i]), elements.get(own[j]))[0];
          if (pairs[at] < 0 || room(own[i], own[j]) > room(pairs[at], pairs[at + 1])) {
            pairs[at] = own[i];
            pairs[at + 1] = own[j];
          }
        }
      }
    }
    return pairs;
  }

  /** At most √(ρ_a ρ_b), but for rounding. */
  private double room(int a, int b) {
    return Math.sqrt(Math.max(0, rooms.least(a))) * Math.sqrt(Math.max(0, rooms.least(b)));
  }

  /** The floor where no element of degree k in a variable exceeds its growth to the k. */
  private double within(double[] growth, int[] pairs, boolean boxFirst) {
    double[] shares = new double[elements.size()];
    double sum = 0;
    for (int i = 1; i < table.size(); i++) {
      double size = residual.size(i);
      double inBox = size;
      Monomial element = table.get(i);
      for (int k = 0; k < element.size() && size != 0; k++) {
        double rho = growth[element.variable(k)];
        inBox *= rho == 1 ? 1 : Math.pow(rho, element.exponent(k));
      }
      if (size == 0 || pairs[2 * i] < 0 || (boxFirst && inBox < Double.POSITIVE_INFINITY)) {
        sum += inBox;
      } else {
        double share = size / (2 * room(pairs[2 * i], pairs[2 * i + 1])) + Double.MIN_NORMAL;
        shares[pairs[2 * i]] += share;
        shares[pairs[2 * i + 1]] += share;
      }
    }
    if (!Arrays.stream(shares).skip(1).allMatch(share -> Floor.UP * share <= 1)) {
      return Double.NEGATIVE_INFINITY;
    }
    double room = Math.max(0, rooms.least(0));
    double floor =
        Math.nextDown(
            Math.nextDown(residual.least(0) + room) - Floor.UP * (sum + shares[0] * room));
    return Floor.scaled(floor, identity.exponent());
  }
}
