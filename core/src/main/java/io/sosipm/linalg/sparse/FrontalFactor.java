package io.sosipm.linalg.sparse;

import io.sosipm.linalg.FrontKernels;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.Vectors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A sparse factor L Σ Lᵀ. */
public final class FrontalFactor {
  /** An entry of the factor is worth so many flops in a solve, which waits for memory. */
  private static final double ENTRY_FLOPS = 60;

  private final FrontTree tree;
  private final List<Eliminated> parts;
  private final Eliminated top;
  private final double entries;
  private final int largest;

  /** Eliminates the top of a tree, after its parts. */
  public FrontalFactor(
      FrontTree tree, List<Eliminated> parts, Elements elements, Eliminated.Values values) {
    this.tree = tree;
    this.parts = parts;
    Map<Integer, double[]> updates = new HashMap<>();
    parts.forEach(part -> updates.putAll(part.updates()));
    top = Eliminated.of(tree, tree.top(), elements, values, updates);
    entries = tree.entries();
    largest = tree.largest();
  }

  /** Eliminates the parts of a tree on this JVM's cores. */
  public static List<Eliminated> parts(
      FrontTree tree, Elements elements, Eliminated.Values values) {
    return Parallel.map(
        tree.parts().size(),
        tree.flops() + 4 * ENTRY_FLOPS * tree.entries(),
        k -> Eliminated.of(tree, tree.parts().get(k), elements, values, Map.of()));
  }

  /** Whether no positive pivot had to be replaced. */
  public boolean isDefinite() {
    return top.definite() && parts.stream().allMatch(Eliminated::definite);
  }

  /** K⁻¹ b, in a new array. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    // Parts share the indices of the top, so each gathers its changes to them apart.
    List<double[]> changes =
        Parallel.map(
            parts.size(),
            ENTRY_FLOPS * entries,
            k -> forward(tree.parts().get(k), parts.get(k), x));
    changes.forEach(change -> Vectors.add(x, 1, change));
    forward(tree.top(), top, x);
    backward(tree.top(), top, x);
    Parallel.forEach(
        parts.size(), ENTRY_FLOPS * entries, k -> backward(tree.parts().get(k), parts.get(k), x));
    return x;
  }

  /** Solves for these fronts' pivots in x, and returns what that changes in the other entries. */
  private double[] forward(int[] fronts, Eliminated done, double[] x) {
    double[] change = new double[x.length];
    double[] own = new double[largest];
    for (int k = 0; k < fronts.length; k++) {
      Front front = tree.fronts().get(fronts[k]);
      int[] indices = front.indices();
      int pivots = front.pivots();
      for (int i = 0; i < indices.length; i++) {
        own[i] = change[indices[i]] + (i < pivots ? x[indices[i]] : 0);
      }
      FrontKernels.forward(done.panels()[k], indices.length, pivots, own);
      for (int i = 0; i < indices.length; i++) {
        change[indices[i]] = i < pivots ? 0 : own[i];
      }
      for (int i = 0; i < pivots; i++) {
        x[indices[i]] = i < front.positive() ? own[i] : -own[i];
      }
    }
    return change;
  }

  private void backward(int[] fronts, Eliminated done, double[] x) {
    double[] own = new double[largest];
    for (int k = fronts.length - 1; k >= 0; k--) {
      Front front = tree.fronts().get(fronts[k]);
      int[] indices = front.indices();
      for (int i = 0; i < indices.length; i++) {
        own[i] = x[indices[i]];
      }
      FrontKernels.backward(done.panels()[k], indices.length, front.pivots(), own);
      for (int i = 0; i < front.pivots(); i++) {
        x[indices[i]] = own[i];
      }
    }
  }
}
