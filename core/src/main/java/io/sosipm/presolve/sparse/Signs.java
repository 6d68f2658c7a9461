package io.sosipm.presolve.sparse;

import io.sosipm.conditions.sparse.Expansion;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.SparseTerms;
import io.sosipm.linalg.sparse.IntList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * The changes of sign that leave a part as it is: the null space over GF(2) of its exponents. An
 * equation may turn into its negative, and so may rows of a matrix, which count as further
 * variables. Each variable has a signature, whose bits say which of 64 such changes flip it.
 * Elements with different signatures need not share a Gram matrix.
 */
public final class Signs {
  /**
   * The first so many bits are independent changes, if there are as many; the others are random
   * ones.
   */
  private static final int GENERATORS = 6;

  private final long[] signatures;
  private int rank;

  private Signs(int variables) {
    signatures = new long[variables];
  }

  /** No symmetry at all. */
  static Signs none(FramedSet set) {
    return new Signs(set.size() + set.matrices().stream().mapToInt(matrix -> matrix.length).sum());
  }

  /** The symmetries of a part. */
  public static Signs of(Expansion.Part part) {
    FramedSet set = part.set();
    Set<Monomial> even = new LinkedHashSet<>(part.elements());
    set.weights().forEach(g -> even.addAll(g.elements()));
    for (SparseTerms h : set.equations()) {
      h.elements().forEach(element -> even.add(element.times(h.lead())));
    }
    int count = set.size();
    for (SparseTerms[][] matrix : set.matrices()) {
      for (int a = 0; a < matrix.length; a++) {
        for (int b = 0; b <= a; b++) {
          Monomial marks = Monomial.power(count + a, 1).times(Monomial.power(count + b, 1));
          matrix[a][b].elements().forEach(element -> even.add(element.times(marks)));
        }
      }
      even.add(Monomial.power(count, 1));
      count += matrix.length;
    }
    List<int[]> rows = new ArrayList<>();
    even.forEach(element -> rows.add(oddVariables(element)));
    rows.sort(Comparator.comparingInt(row -> row.length));
    int[][] byLast = new int[count][0];
    int pivots = 0;
    for (int k = 0; k < rows.size() && pivots < byLast.length; k++) {
      int[] rest = rows.get(k);
      while (rest.length > 0 && byLast[rest[rest.length - 1]].length > 0) {
        int last = rest[rest.length - 1];
        int[] pivot = byLast[last];
        byLast[last] = isSimpler(rest, pivot) ? rest : pivot;
        rest = difference(rest, pivot);
      }
      if (rest.length > 0) {
        byLast[rest[rest.length - 1]] = rest;
        pivots++;
      }
    }
    Signs signs = new Signs(count);
    signs.solve(byLast, set);
    return signs;
  }

  /** Keeping the simpler row as the pivot shortens later reductions along a chain. */
  private static boolean isSimpler(int[] row, int[] other) {
    return row.length < other.length || (row.length == other.length && row[0] < other[0]);
  }

  private void solve(int[][] byLast, FramedSet set) {
    SplittableRandom random = new SplittableRandom(1);
    for (int j = 0; j < signatures.length; j++) {
      if (byLast[j].length == 0 && !set.isFixed(j)) {
        signatures[j] = (random.nextLong() << GENERATORS) | (rank < GENERATORS ? 1L << rank : 0);
        rank++;
      }
      for (int k = 0; k < byLast[j].length - 1; k++) {
        signatures[j] ^= signatures[byLast[j][k]];
      }
    }
  }

  private static int[] oddVariables(Monomial element) {
    IntList odd = new IntList();
    for (int k = 0; k < element.size(); k++) {
      if (element.exponent(k) % 2 == 1) {
        odd.add(element.variable(k));
      }
    }
    return odd.toArray();
  }

  private static int[] difference(int[] a, int[] b) {
    IntList either = new IntList();
    for (int i = 0, j = 0; i < a.length || j < b.length; ) {
      if (j == b.length || (i < a.length && a[i] < b[j])) {
        either.add(a[i++]);
      } else if (i == a.length || b[j] < a[i]) {
        either.add(b[j++]);
      } else {
        i++;
        j++;
      }
    }
    return either.toArray();
  }

  /** The number of independent changes. */
  public int rank() {
    return rank;
  }

  /** The same, up to 64, of what they do to some variables. */
  int rankOn(int[] variables) {
    long[] byLeadingBit = new long[Long.SIZE];
    int count = 0;
    for (int variable : variables) {
      long rest = signatures[variable];
      while (rest != 0 && byLeadingBit[Long.numberOfLeadingZeros(rest)] != 0) {
        rest ^= byLeadingBit[Long.numberOfLeadingZeros(rest)];
      }
      if (rest != 0) {
        byLeadingBit[Long.numberOfLeadingZeros(rest)] = rest;
        count++;
      }
    }
    return count;
  }

  /** Whether some change flips a variable. */
  public boolean flips(int variable) {
    return signatures[variable] != 0;
  }

  /** Zero for an element that no change flips. */
  long of(Monomial element) {
    long signature = 0;
    for (int k = 0; k < element.size(); k++) {
      signature ^= element.exponent(k) % 2 == 1 ? signatures[element.variable(k)] : 0;
    }
    return signature;
  }

  /** Elements by their signatures. */
  Collection<List<Monomial>> classes(List<Monomial> elements) {
    Map<Long, List<Monomial>> classes = new LinkedHashMap<>();
    for (Monomial element : elements) {
      classes.computeIfAbsent(of(element), key -> new ArrayList<>()).add(element);
    }
    return classes.values();
  }

  /** A point of the frame, and then its mirror images under the first few changes. */
  public List<double[]> images(double[] t) {
    List<double[]> images = new ArrayList<>();
    for (int change = 0; change < 1 << Math.min(rank, GENERATORS); change++) {
      double[] image = t.clone();
      for (int j = 0; j < t.length; j++) {
        image[j] = Long.bitCount(signatures[j] & change) % 2 == 1 ? 0.0 - t[j] : t[j];
      }
      images.add(image);
    }
    return images;
  }
}
