package io.sosipm.locate.sparse;

import io.sosipm.exact.Monomial;
import io.sosipm.linalg.Vectors;
import io.sosipm.linalg.sparse.IntList;
import io.sosipm.poly.Basis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Draws points from the first and second moments of some cliques. It walks from clique to clique,
 * always to the one that has the most variables with a value. Each other variable is put one
 * deviation to either side of its mean, both as they would be for a Gaussian, given the values so
 * far.
 */
public final class Gluing {
  /** A variance below this share of the first one is noise, and is not conditioned on. */
  private static final double SPENT = 1e-4;

  private final int variables;
  private final List<int[]> walk = new ArrayList<>();
  private final double[] means;
  private final ToDoubleFunction<Monomial> moments;
  private final boolean chebyshev;

  /**
   * Prepares the walk.
   *
   * @param moments those of a measure of mass one, in a basis; NaN where they are not known
   */
  public Gluing(
      int variables, List<int[]> cliques, Basis basis, ToDoubleFunction<Monomial> moments) {
    this.variables = variables;
    this.moments = moments;
    chebyshev = basis == Basis.CHEBYSHEV;
    means =
        IntStream.range(0, variables)
            .mapToDouble(j -> moments.applyAsDouble(Monomial.power(j, 1)))
            .map(mean -> Double.isFinite(mean) ? mean : 0)
            .toArray();
    order(cliques);
  }

  /**
   * Maximum cardinality search. Each clique is listed with the variables that it inherits first.
   */
  private void order(List<int[]> cliques) {
    IntList[] ofVariable = IntList.several(variables);
    int[] shared = new int[cliques.size()];
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int c = 0; c < cliques.size(); c++) {
      for (int j : cliques.get(c)) {
        ofVariable[j].add(c);
      }
      queue.add((long) c);
    }
    BitSet seen = new BitSet();
    for (Long top = queue.poll(); top != null; top = queue.poll()) {
      int[] clique = cliques.get(top.intValue());
      int[] fresh = Arrays.stream(clique).filter(j -> !seen.get(j)).toArray();
      if (fresh.length > 0) {
        walk.add(
            IntStream.concat(Arrays.stream(clique).filter(seen::get), Arrays.stream(fresh))
                .toArray());
      }
      for (int j : fresh) {
        seen.set(j);
        for (int c : ofVariable[j].toArray()) {
          queue.add(((long) - ++shared[c] << 32) | c);
        }
      }
    }
  }

  /** The mean of each variable. */
  public double[] means() {
    return means.clone();
  }

  /** The covariance of two variables; zero where it is not known. */
  public double covariance(int first, int second) {
    double moment =
        moments.applyAsDouble(Monomial.power(first, 1).times(Monomial.power(second, 1)));
    moment = chebyshev && first == second ? (moment + 1) / 2 : moment;
    return Double.isFinite(moment) ? moment - means[first] * means[second] : 0;
  }

  /**
   * A point; a variable whose deviation is below some share of its first one, or of the frame,
   * stays at its mean.
   */
  public double[] draw(SplittableRandom random, double least) {
    double[] t = means.clone();
    BitSet set = new BitSet();
    for (int[] clique : walk) {
      int size = clique.length;
      double[] mean = Vectors.selected(means, clique);
      double[][] lower = new double[size][];
      for (int i = 0; i < size; i++) {
        lower[i] = new double[i + 1];
        for (int j = 0; j <= i; j++) {
          lower[i][j] = covariance(clique[i], clique[j]);
        }
      }
      double[] first = IntStream.range(0, size).mapToDouble(i -> lower[i][i]).toArray();
      for (int j = 0; j < size; j++) {
        double variance = lower[j][j];
        boolean matters = variance > Math.max(SPENT * first[j], 1e-9);
        if (!set.get(clique[j])) {
          boolean spread = matters && variance > least * least * first[j];
          t[clique[j]] =
              mean[j] + (spread ? (random.nextBoolean() ? 1 : -1) * Math.sqrt(variance) : 0);
          set.set(clique[j]);
        }
        for (int i = j + 1; matters && i < size; i++) {
          mean[i] += lower[i][j] / variance * (t[clique[j]] - mean[j]);
          for (int k = j + 1; k <= i; k++) {
            lower[i][k] -= lower[i][j] * lower[k][j] / variance;
          }
        }
      }
    }
    return t;
  }
}
