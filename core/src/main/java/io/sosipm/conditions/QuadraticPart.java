package io.sosipm.conditions;

import io.sosipm.exact.Rationals;
import io.sosipm.exact.SparseTerms;
import io.sosipm.syntax.Interruption;
import io.sosipm.syntax.Lehmer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hipparchus.fraction.BigFraction;

/** The matrix Q of g = c + 2bᵀx − xᵀQx, factored exactly as LDLᵀ at the cost of its nonzeros. */
final class QuadraticPart {
  /** Products of 64-bit words that may be spent: some seconds, and the same on every machine. */
  private static final long MOST_WORK = 100_000_000;

  /** The upper triangle: of Q at first, then of DLᵀ. */
  private final List<NavigableMap<Integer, BigFraction>> rows = new ArrayList<>();

  private long work;

  QuadraticPart(SparseTerms g, int size) {
    for (int i = 0; i < size; i++) {
      rows.add(new TreeMap<>());
    }
    for (int k = 0; k < g.size(); k++) {
      int[] at = g.element(k).variables();
      if (g.element(k).degree() == 2) {
        rows.get(at[0]).put(at[at.length - 1], g.exact(k).divide(-at.length));
      }
    }
  }

  /** Fills in Q⁻¹b and the diagonal of Q⁻¹, unless Q is not definite or that is too dear. */
  boolean invert(BigFraction[] b, BigFraction[] solution, BigFraction[] diagonal) {
    System.arraycopy(b, 0, solution, 0, b.length);
    if (!eliminate(solution)) {
      return false;
    }
    // Takahashi's recurrence puts Q⁻¹ in the places of the factor's nonzeros, from the last row up.
    for (int k = rows.size() - 1; k >= 0 && work <= MOST_WORK; k--) {
      BigFraction pivot = entry(k, k);
      Map<Integer, BigFraction> right = new TreeMap<>(rows.get(k).tailMap(k, false));
      for (int j : rows.get(k).descendingKeySet()) {
        BigFraction sum = j == k ? BigFraction.ONE : BigFraction.ZERO;
        for (Map.Entry<Integer, BigFraction> each : right.entrySet()) {
          sum = less(sum, each.getValue(), entry(each.getKey(), j));
        }
        rows.get(k).put(j, sum.divide(pivot));
      }
      for (Map.Entry<Integer, BigFraction> each : right.entrySet()) {
        solution[k] = less(solution[k], each.getValue(), solution[each.getKey()]);
      }
      solution[k] = solution[k].divide(pivot);
      diagonal[k] = entry(k, k);
    }
    return work <= MOST_WORK;
  }

  /** Elimination without exchanges, whose pivots are all positive just if Q is definite. */
  private boolean eliminate(BigFraction[] b) {
    for (int k = 0; k < rows.size(); k++) {
      BigFraction pivot = entry(k, k);
      if (pivot.signum() <= 0) {
        return false;
      }
      for (int i : rows.get(k).tailMap(k, false).keySet()) {
        if (work > MOST_WORK) {
          return false;
        }
        BigFraction factor = entry(k, i).divide(pivot);
        for (int j : rows.get(k).tailMap(i, true).keySet()) {
          rows.get(i).put(j, less(entry(i, j), factor, entry(k, j)));
        }
        b[i] = less(b[i], factor, b[k]);
      }
    }
    return true;
  }

  private BigFraction entry(int i, int j) {
    return rows.get(Math.min(i, j)).getOrDefault(Math.max(i, j), BigFraction.ZERO);
  }

  /** a − bc. */
  private BigFraction less(BigFraction a, BigFraction b, BigFraction c) {
    Interruption.tick();
    long words = 4L + (Rationals.length(b) + Rationals.length(c)) / Long.SIZE;
    work += words * words;
    return Lehmer.sum(a, Lehmer.product(b, c).negate());
  }
}
