package io.sosipm.linalg.sparse;

import io.sosipm.linalg.FrontKernels;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A sparse factor L Σ Lᵀ. */
public final class FrontalFactor {
  /** An entry of the factor is worth so many flops in a solve, which waits for memory. */
  private static final double ENTRY_FLOPS = 60;

  /** Some fronts' columns of L. */
  private interface Stage {
    /** Solves for their pivots in x, and returns what that changes in the other entries. */
    double[] forward(double[] x);

    void backward(double[] x);
  }

  private final FrontTree tree;
  private final List<Stage> parts = new ArrayList<>();
  private final List<Stage> top = new ArrayList<>();
  private final double entries;
  private final int largest;
  private boolean definite = true;

  /** Eliminates the top of a tree, after its parts. */
  public FrontalFactor(
      Panels into,
      List<Eliminated> done,
      Elements elements,
      Eliminated.Values values,
      LargeFronts large) {
    tree = into.tree();
    entries = tree.entries();
    largest = tree.largest();
    Map<Integer, double[]> updates = new HashMap<>();
    for (Eliminated part : done) {
      parts.add(ordinary(tree.parts().get(parts.size()), part, updates));
    }
    int[] fronts = tree.top();
    for (int from = 0, to = 0; from < fronts.length; from = ++to) {
      while (to < fronts.length && fronts[to] < tree.ordinary()) {
        to++;
      }
      int[] run = Arrays.copyOfRange(fronts, from, to);
      top.add(ordinary(run, Eliminated.of(into, run, elements, values, updates), updates));
      if (to < fronts.length) {
        Front front = tree.fronts().get(fronts[to]);
        double[] floors =
            Vectors.selected(values.floors(), Arrays.copyOf(front.indices(), front.positive()));
        LargeFronts.Columns columns =
            large.eliminate(fronts[to], Assembly.of(front, values.numbers(), updates), floors);
        updates.put(fronts[to], columns.update());
        top.add(new Large(front, columns));
      }
    }
  }

  /** Factors a tree without large fronts, on this JVM's cores. */
  public static FrontalFactor of(Panels into, Elements elements, Eliminated.Values values) {
    return new FrontalFactor(
        into, parts(into, elements, values), elements, values, LargeFronts.NONE);
  }

  /** Eliminates the parts of a tree on this JVM's cores. */
  public static List<Eliminated> parts(Panels into, Elements elements, Eliminated.Values values) {
    FrontTree tree = into.tree();
    return Parallel.map(
        tree.parts().size(),
        tree.flops() + 4 * ENTRY_FLOPS * tree.entries(),
        k -> Eliminated.of(into, tree.parts().get(k), elements, values, new HashMap<>()));
  }

  private Stage ordinary(int[] fronts, Eliminated done, Map<Integer, double[]> updates) {
    definite &= done.definite();
    updates.putAll(done.updates());
    return new Ordinary(fronts, done.panels());
  }

  /** Whether no positive pivot had to be replaced. */
  public boolean isDefinite() {
    return definite;
  }

  /** K⁻¹ b, in a new array. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    // Parts share the indices of the top, so each gathers its changes to them apart.
    Parallel.map(parts.size(), ENTRY_FLOPS * entries, k -> parts.get(k).forward(x))
        .forEach(change -> Vectors.add(x, 1, change));
    top.forEach(stage -> Vectors.add(x, 1, stage.forward(x)));
    for (int k = top.size() - 1; k >= 0; k--) {
      top.get(k).backward(x);
    }
    Parallel.forEach(parts.size(), ENTRY_FLOPS * entries, k -> parts.get(k).backward(x));
    return x;
  }

  private final class Ordinary implements Stage {
    private final int[] fronts;
    private final double[][] panels;

    Ordinary(int[] fronts, double[][] panels) {
      this.fronts = fronts;
      this.panels = panels;
    }

    @Override
    public double[] forward(double[] x) {
      double[] change = new double[x.length];
      double[] own = new double[largest];
      for (int k = 0; k < fronts.length; k++) {
        Front front = tree.fronts().get(fronts[k]);
        int[] indices = front.indices();
        int pivots = front.pivots();
        for (int i = 0; i < indices.length; i++) {
          own[i] = change[indices[i]] + (i < pivots ? x[indices[i]] : 0);
        }
        FrontKernels.forward(panels[k], indices.length, pivots, own);
        for (int i = 0; i < indices.length; i++) {
          change[indices[i]] = i < pivots ? 0 : own[i];
        }
        for (int i = 0; i < pivots; i++) {
          x[indices[i]] = i < front.positive() ? own[i] : -own[i];
        }
      }
      return change;
    }

    @Override
    public void backward(double[] x) {
      double[] own = new double[largest];
      for (int k = fronts.length - 1; k >= 0; k--) {
        Front front = tree.fronts().get(fronts[k]);
        int[] indices = front.indices();
        for (int i = 0; i < indices.length; i++) {
          own[i] = x[indices[i]];
        }
        FrontKernels.backward(panels[k], indices.length, front.pivots(), own);
        for (int i = 0; i < front.pivots(); i++) {
          x[indices[i]] = own[i];
        }
      }
    }
  }

  private record Large(Front front, LargeFronts.Columns columns) implements Stage {
    @Override
    public double[] forward(double[] x) {
      double[] own = Vectors.selected(x, front.indices());
      Arrays.fill(own, front.pivots(), own.length, 0);
      double[] change = new double[x.length];
      double[] solved = columns.forward(own);
      for (int i = 0; i < solved.length; i++) {
        (i < front.pivots() ? x : change)[front.indices()[i]] = solved[i];
      }
      return change;
    }

    @Override
    public void backward(double[] x) {
      double[] solved = columns.backward(Vectors.selected(x, front.indices()));
      Vectors.place(x, Arrays.copyOf(front.indices(), front.pivots()), solved);
    }
  }
}
