package io.sosipm.linalg.sparse;

import io.sosipm.linalg.FrontKernels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The outcome of a list of fronts.
 *
 * @param panels each front's columns of L
 * @param updates what each front leaves for a parent outside the list, as a packed lower triangle
 * @param definite whether each positive pivot was so
 */
public record Eliminated(double[][] panels, Map<Integer, double[]> updates, boolean definite)
    implements Serializable {

  /** A constraint that depends on others has a pivot of about this share of its diagonal. */
  private static final double DEPENDENT = 1e-14;

  /**
   * The numbers of one factorisation.
   *
   * @param numbers those of each element
   * @param floors for each index, a pivot that is no more than rounding
   */
  public record Values(double[][] numbers, double[] floors) implements Serializable {
    /** Without the numbers that some fronts do not need. */
    public Values of(FrontTree tree, int[] fronts) {
      double[][] own = new double[numbers.length][];
      Arrays.fill(own, new double[0]);
      Arrays.stream(fronts)
          .flatMap(s -> Arrays.stream(tree.fronts().get(s).elements()))
          .forEach(e -> own[e] = numbers[e]);
      return new Values(own, floors);
    }
  }

  /**
   * Builds and eliminates fronts in turn. It takes the updates that they need out of {@code below}.
   */
  public static Eliminated of(
      Panels into, int[] fronts, Elements elements, Values values, Map<Integer, double[]> below) {
    FrontTree tree = into.tree();
    int largest = 0;
    int largestWithRest = 0;
    for (int index : fronts) {
      Front front = tree.fronts().get(index);
      largest = Math.max(largest, front.order());
      largestWithRest =
          Math.max(largestWithRest, front.pivots() < front.order() ? front.order() : 0);
    }
    double[] shared = new double[FrontKernels.length(largestWithRest, largestWithRest)];
    double[] floors = new double[largest];
    double[][] panels = new double[fronts.length][];
    Map<Integer, double[]> updates = new HashMap<>();
    boolean definite = true;
    for (int k = 0; k < fronts.length; k++) {
      Front front = tree.fronts().get(fronts[k]);
      int order = front.order();
      panels[k] = into.of(fronts[k]);
      double[] work = front.pivots() < order ? shared : panels[k];
      Arrays.fill(work, 0, order * order, 0);
      for (int child : front.children()) {
        updates.computeIfAbsent(child, below::remove);
      }
      Assembly.of(front, values.numbers, updates).addTo(elements, work);
      definite &= eliminate(front, work, values.floors, floors);
      if (front.pivots() < order) {
        System.arraycopy(work, 0, panels[k], 0, panels[k].length);
      }
      updates.put(fronts[k], packed(work, order, front.pivots()));
    }
    return new Eliminated(panels, updates, definite);
  }

  private static boolean eliminate(Front front, double[] work, double[] byIndex, double[] floors) {
    int order = front.order();
    for (int j = 0; j < front.positive(); j++) {
      floors[j] = byIndex[front.indices()[j]];
    }
    boolean definite = FrontKernels.eliminate(work, order, 0, front.positive(), 1, floors);
    for (int j = front.positive(); j < front.pivots(); j++) {
      floors[j] = Math.max(byIndex[front.indices()[j]], -DEPENDENT * work[j * order + j]);
    }
    FrontKernels.eliminate(work, order, front.positive(), front.pivots(), -1, floors);
    return definite;
  }

  private static double[] packed(double[] front, int order, int from) {
    double[] update = new double[(int) ((order - from) * (order - from + 1L) / 2)];
    int at = 0;
    for (int j = from; j < order; j++) {
      System.arraycopy(front, j * order + j, update, at, order - j);
      at += order - j;
    }
    return update;
  }
}
