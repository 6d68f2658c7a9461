package io.sosipm.hessian.implicit;

import io.sosipm.conic.CoefficientCone;
import io.sosipm.linalg.DisjointSets;
import io.sosipm.linalg.Partition;
import io.sosipm.linalg.SparseRows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the Hessian of a block-diagonal scaling falls apart. Products of two classes of Gram elements
 * reach one class of rows, and most of those classes are single rows.
 *
 * @param grams the terms that the preconditioner knows; a weight without symmetry would join all
 *     classes, and is left to conjugate gradients
 * @param terms their places in the cone
 * @param elements each one's classes
 */
record ParityPattern(
    List<CoefficientCone.Gram> grams, int[] terms, List<Partition> elements, Partition rows) {
  /** Up to this many rows a block is one class, and the preconditioner is its exact Hessian. */
  private static final int SMALL = 40;

  static ParityPattern of(CoefficientCone cone) {
    int[] all = IntStream.range(0, cone.grams().size()).toArray();
    int[] even =
        Arrays.stream(all)
            .filter(i -> i == 0 || cone.rows() <= SMALL || cone.grams().get(i).even())
            .toArray();
    BitSet reached = new BitSet();
    Arrays.stream(even)
        .forEach(
            i -> Arrays.stream(cone.grams().get(i).products().columns()).forEach(reached::set));
    int[] terms = reached.cardinality() == cone.rows() ? even : all;
    List<CoefficientCone.Gram> grams = Arrays.stream(terms).mapToObj(cone.grams()::get).toList();
    List<Partition> elements =
        grams.stream()
            .map(
                gram -> Partition.of(cone.rows() <= SMALL ? new int[gram.size()] : gram.parities()))
            .toList();
    DisjointSets rows = new DisjointSets(cone.rows());
    for (int i = 0; i < terms.length; i++) {
      int[][] members = elements.get(i).members();
      for (int second = 0; second < members.length; second++) {
        for (int first = 0; first <= second; first++) {
          join(rows, grams.get(i).products(), members[first], members[second]);
        }
      }
    }
    return new ParityPattern(grams, terms, elements, rows.partition());
  }

  private static void join(DisjointSets rows, SparseRows products, int[] first, int[] second) {
    int joined = -1;
    for (int b : second) {
      for (int a : first) {
        int entry = CoefficientCone.Gram.entry(a, b);
        for (int k = products.starts()[entry]; k < products.starts()[entry + 1]; k++) {
          joined = joined < 0 ? products.columns()[k] : joined;
          rows.join(joined, products.columns()[k]);
        }
      }
    }
  }

  /** The products that sum the base: each entry meets every pair from its two classes. */
  double gathers() {
    double sum = 0;
    for (int i = 0; i < terms.length; i++) {
      Partition classes = elements.get(i);
      SparseRows products = grams.get(i).products();
      for (int b = 0; b < classes.classOf().length; b++) {
        double right = classes.size(classes.classOf()[b]);
        for (int a = 0; a <= b; a++) {
          sum +=
              right
                  * classes.size(classes.classOf()[a])
                  * products.length(CoefficientCone.Gram.entry(a, b));
        }
      }
    }
    return sum;
  }

  /** Σ size^power over the classes of rows. */
  double sumOfSizes(int power) {
    double sum = 0;
    for (int[] members : rows.members()) {
      sum += members.length == 1 ? 1 : Math.pow(members.length, power);
    }
    return sum;
  }
}
