package io.sosipm.linalg.sparse;

import io.sosipm.linalg.FrontKernels;

/**
 * The arrays for a tree's columns of L. A factor that is made in them ends the last one that was,
 * and spares the collector copying them anew in each iteration.
 */
public final class Panels {
  private final FrontTree tree;
  private final double[][] arrays;

  /** Allocates each array when it is first asked for. */
  public Panels(FrontTree tree) {
    this.tree = tree;
    arrays = new double[tree.fronts().size()][];
  }

  FrontTree tree() {
    return tree;
  }

  double[] of(int index) {
    if (arrays[index] == null) {
      Front front = tree.fronts().get(index);
      arrays[index] = new double[FrontKernels.length(front.order(), front.pivots())];
    }
    return arrays[index];
  }
}
