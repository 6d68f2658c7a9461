package io.sosipm.linalg.sparse;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One dense step of a sparse factorisation.
 *
 * @param indices the positive pivots, then the negative ones, then those that it only updates
 * @param elements those that are added here, each with the places of its indices
 * @param children the fronts whose updates are added here, likewise
 */
public record Front(
    int[] indices,
    int positive,
    int negative,
    int[] elements,
    int[][] elementPlaces,
    int[] children,
    int[][] childPlaces)
    implements Serializable {

  /** One array holds no larger square. */
  public static final int WIDEST = 46_339;

  public int order() {
    return indices.length;
  }

  public int pivots() {
    return positive + negative;
  }

  /** Those of its columns of L. */
  public double entries() {
    return (double) pivots() * order();
  }

  /** The same without its negative pivots. */
  Front positivePart() {
    return new Front(indices, positive, 0, elements, elementPlaces, children, childPlaces);
  }

  /** What is left once the front of this number has taken {@link #positivePart}. */
  Front afterPositivePart(int child) {
    int[] rest = Arrays.copyOfRange(indices, positive, order());
    return new Front(
        rest,
        0,
        negative,
        new int[0],
        new int[0][],
        new int[] {child},
        new int[][] {IntStream.range(0, rest.length).toArray()});
  }

  /** The flops of so many pivots, which update so many other indices. */
  static double flops(double pivots, double rest) {
    return pivots * (pivots * pivots / 3 + rest * (pivots + rest));
  }

  /** About the nanoseconds that they take, with their share of the solves. */
  static double cost(double pivots, double rest) {
    double flops = flops(pivots, rest);
    return Math.min(0.4 * flops, 2000 + flops / 25)
        + (pivots + rest) * (0.8 * (pivots + rest) + 4 * pivots)
        + 400;
  }
}
