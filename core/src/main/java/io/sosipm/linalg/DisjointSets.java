package io.sosipm.linalg;

import java.util.stream.IntStream;

/** Indices in sets that are joined one pair at a time. Each starts in a set of its own. */
public final class DisjointSets {
  private final int[] parents;

  /** For the indices below a count. */
  public DisjointSets(int count) {
    parents = IntStream.range(0, count).toArray();
  }

  /** Joins the sets of two indices, under the root of the first. */
  public void join(int first, int second) {
    parents[root(second)] = root(first);
  }

  /** The index that stands for this one's set. */
  public int root(int index) {
    int at = index;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** The sets, in the order of their least members. */
  public Partition partition() {
    return Partition.of(IntStream.range(0, parents.length).map(this::root).toArray());
  }
}
