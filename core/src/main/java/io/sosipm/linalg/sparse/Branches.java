package io.sosipm.linalg.sparse;

import io.sosipm.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * An elimination tree whose small steps are merged, and whose branches are dealt out to parts.
 *
 * @param steps in postorder
 * @param span the cost of the longest part and of the top together
 */
record Branches(List<MinimumDegree.Step> steps, List<int[]> parts, int[] top, double span) {
  /** In nanoseconds: below this, no second order is sought. */
  private static final double WORTH_CUTTING = 3e6;

  /** A tree that is a path has no branches, until the indices that join its pieces come last. */
  static Branches of(int count, List<int[]> elements, int parts) {
    Branches plain = dealt(count, elements, new BitSet(), parts);
    double[] costs = costs(plain.steps, elements);
    double total = Vectors.sum(costs);
    if (parts < 2 || total < WORTH_CUTTING || plain.span < 1.3 * total / parts) {
      return plain;
    }
    int[] piece = new int[count];
    BitSet shared = new BitSet();
    double done = 0;
    for (int s = 0; s < costs.length; s++) {
      int here = 1 + (int) (parts * (done + costs[s] / 2) / total);
      done += costs[s];
      for (int element : plain.steps.get(s).elements().toArray()) {
        for (int index : elements.get(element)) {
          if (piece[index] != 0 && piece[index] != here) {
            shared.set(index);
          }
          piece[index] = here;
        }
      }
    }
    Branches cut = dealt(count, elements, shared, parts);
    return cut.span < 0.9 * plain.span ? cut : plain;
  }

  private static Branches dealt(int count, List<int[]> elements, BitSet late, int parts) {
    List<MinimumDegree.Step> steps =
        postorder(merged(MinimumDegree.steps(count, elements, late), late));
    double[] own = costs(steps, elements);
    double[] below = own.clone();
    int[] first = IntStream.range(0, own.length).toArray();
    int[] parent = parents(steps);
    int root = own.length - 1;
    for (int s = 0; s < root; s++) {
      below[parent[s]] += below[s];
      first[parent[s]] = Math.min(first[parent[s]], first[s]);
    }
    BitSet top = top(steps, own, below, parts);
    List<Integer> branches = new ArrayList<>();
    for (int s = 0; s < root; s++) {
      if (!top.get(s) && top.get(parent[s])) {
        branches.add(s);
      }
    }
    branches.sort(Comparator.comparingDouble(s -> -below[s]));
    IntList[] dealt = IntList.several(Math.min(parts, branches.size()));
    double[] loads = new double[dealt.length];
    for (int branch : branches) {
      int least = 0;
      for (int k = 1; k < loads.length; k++) {
        least = loads[k] < loads[least] ? k : least;
      }
      loads[least] += below[branch];
      IntStream.rangeClosed(first[branch], branch).forEach(dealt[least]::add);
    }
    return new Branches(
        steps,
        Arrays.stream(dealt).map(IntList::toArray).toList(),
        top.stream().toArray(),
        Vectors.maxAbs(loads) + top.stream().mapToDouble(s -> own[s]).sum());
  }

  /** Takes the root off the heaviest branch, again and again, and keeps what was best. */
  private static BitSet top(
      List<MinimumDegree.Step> steps, double[] own, double[] below, int parts) {
    int root = own.length - 1;
    PriorityQueue<Integer> branches =
        new PriorityQueue<>(Comparator.comparingDouble(s -> -below[s]));
    branches.add(root);
    IntList taken = new IntList();
    double spent = 0;
    double least = Double.POSITIVE_INFINITY;
    int best = 0;
    for (Integer s = branches.poll(); s != null && spent < least; s = branches.poll()) {
      taken.add(s);
      spent += own[s];
      Arrays.stream(steps.get(s).children().toArray()).forEach(branches::add);
      Integer heaviest = branches.peek();
      double span =
          spent + Math.max(heaviest == null ? 0 : below[heaviest], (below[root] - spent) / parts);
      if (span < 0.99 * least) {
        least = span;
        best = taken.size();
      }
    }
    BitSet top = new BitSet();
    IntStream.range(0, best).map(taken::get).forEach(top::set);
    return top;
  }

  private static double[] costs(List<MinimumDegree.Step> steps, List<int[]> elements) {
    double[] costs = new double[steps.size()];
    for (int s = 0; s < costs.length; s++) {
      MinimumDegree.Step step = steps.get(s);
      costs[s] = Front.cost(step.pivots().size(), step.rest().length);
      for (int k = 0; k < step.elements().size(); k++) {
        double order = elements.get(step.elements().get(k)).length;
        costs[s] += 100 + 4 * order * order;
      }
    }
    return costs;
  }

  static int[] parents(List<MinimumDegree.Step> steps) {
    int[] parent = new int[steps.size()];
    for (int s = 0; s < parent.length; s++) {
      for (int k = 0; k < steps.get(s).children().size(); k++) {
        parent[steps.get(s).children().get(k)] = s;
      }
    }
    return parent;
  }

  /** A step takes in each child with which it costs less than the two do apart. */
  private static List<MinimumDegree.Step> merged(List<MinimumDegree.Step> steps, BitSet late) {
    for (MinimumDegree.Step step : steps.subList(0, steps.size() - 1)) {
      int[] children = step.children().toArray();
      step.children().truncate(0);
      for (int index : children) {
        MinimumDegree.Step child = steps.get(index);
        int pivots = step.pivots().size();
        int rest = step.rest().length;
        if (late.get(child.pivots().get(0)) == late.get(step.pivots().get(0))
            && Front.cost(pivots + child.pivots().size(), rest)
                <= Front.cost(pivots, rest)
                    + Front.cost(child.pivots().size(), child.rest().length)) {
          step.pivots().addAll(child.pivots());
          step.elements().addAll(child.elements());
          step.children().addAll(child.children());
        } else {
          step.children().add(index);
        }
      }
    }
    return steps;
  }

  /** The steps that hang from the root, so that each branch is a range. */
  private static List<MinimumDegree.Step> postorder(List<MinimumDegree.Step> steps) {
    List<MinimumDegree.Step> ordered = new ArrayList<>();
    int[] visited = new int[steps.size()];
    IntList path = new IntList();
    path.add(steps.size() - 1);
    while (path.size() > 0) {
      int s = path.get(path.size() - 1);
      IntList children = steps.get(s).children();
      if (visited[s] < children.size()) {
        path.add(children.get(visited[s]++));
        continue;
      }
      path.truncate(path.size() - 1);
      if (path.size() > 0) {
        int parent = path.get(path.size() - 1);
        steps.get(parent).children().set(visited[parent] - 1, ordered.size());
      }
      ordered.add(steps.get(s));
    }
    return ordered;
  }
}
