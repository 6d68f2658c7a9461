package io.sosipm.relax.sparse;

import io.sosipm.conic.SparseColumn;
import io.sosipm.linalg.Vectors;
import io.sosipm.linalg.sparse.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Eliminates free variables whose columns are short, which merges rows and makes no fill. A column
 * in two rows adds a multiple of one to the other. A column in one row moves that row into the
 * cost. So the level of a minimisation and equations such as x² = 1 never reach the Newton system.
 */
final class RowMerger {
  /** A sum this far below its terms has cancelled. */
  private static final double CANCELLED = 1e-13;

  private final int cost;

  /**
   * A forest: each row has been added to its parent, times its factor. The cost is the last row,
   * and a root.
   */
  private final int[] parent;

  private final double[] factor;
  private final IntList eliminated = new IntList();
  private final List<SparseColumn> columns;

  /** Eliminates what it can of some columns with their costs. */
  RowMerger(int rows, List<SparseColumn> columns, double[] costs) {
    this.columns = columns;
    cost = rows;
    parent = IntStream.rangeClosed(0, rows).toArray();
    factor = Vectors.filled(rows + 1, 1);
    for (int j = 0; j < columns.size(); j++) {
      if (columns.get(j).rows().length <= 2 && eliminate(columns.get(j), costs[j])) {
        eliminated.add(j);
      }
    }
  }

  private boolean eliminate(SparseColumn column, double price) {
    int[] rows = column.rows();
    if (rows.length == 0 || (rows.length == 2 && target(rows[0]) == target(rows[1]))) {
      return false;
    }
    SortedMap<Integer, Double> entries = merged(column, price);
    int pivot = -1;
    double value = 0;
    for (Map.Entry<Integer, Double> entry : entries.headMap(cost).entrySet()) {
      if (Math.abs(entry.getValue()) >= Math.abs(value)) {
        pivot = entry.getKey();
        value = entry.getValue();
      }
    }
    if (pivot < 0
        || entries.size() > 2
        || entries.headMap(cost).size()
            < Arrays.stream(rows).filter(row -> target(row) != cost).count()) {
      return false;
    }
    entries.remove(pivot);
    parent[pivot] = entries.isEmpty() ? cost : entries.firstKey();
    factor[pivot] = -entries.getOrDefault(parent[pivot], 0.0) / value;
    return true;
  }

  /** The row that a row has become part of. */
  int target(int row) {
    if (parent[parent[row]] != parent[row]) {
      IntList path = new IntList();
      for (int at = row; parent[parent[at]] != parent[at]; at = parent[at]) {
        path.add(at);
      }
      for (int k = path.size() - 1; k >= 0; k--) {
        int at = path.get(k);
        factor[at] *= factor[parent[at]];
        parent[at] = parent[parent[at]];
      }
    }
    return parent[row];
  }

  /** What it was multiplied by. */
  double factor(int row) {
    return target(row) == row ? 1 : factor[row];
  }

  /** A column in the rows that are left, with its cost in the last. */
  SortedMap<Integer, Double> merged(SparseColumn column, double price) {
    SortedMap<Integer, Double> entries = new TreeMap<>(Map.of(cost, price));
    Map<Integer, Double> sizes = new HashMap<>(Map.of(cost, Math.abs(price)));
    for (int k = 0; k < column.rows().length; k++) {
      double value = factor(column.rows()[k]) * column.values()[k];
      entries.merge(target(column.rows()[k]), value, Double::sum);
      sizes.merge(target(column.rows()[k]), Math.abs(value), Double::sum);
    }
    entries
        .entrySet()
        .removeIf(
            entry ->
                Math.abs(entry.getValue()) <= CANCELLED * sizes.getOrDefault(entry.getKey(), 0.0));
    return entries;
  }

  /** The places of the columns that are gone. */
  int[] eliminated() {
    return eliminated.toArray();
  }

  /**
   * Finds their variables from what the rest leaves of each row. They are the edges of a forest, so
   * there is always a row that only one of them is still in.
   */
  void substitute(double[] rest, double[] z) {
    int[] degree = new int[cost];
    int[] last = new int[cost];
    for (int j : eliminated()) {
      for (int row : columns.get(j).rows()) {
        degree[row]++;
        last[row] ^= j;
      }
    }
    for (int start = 0; start < cost; start++) {
      for (int row = start; degree[row] == 1 && parent[row] != row; ) {
        int j = last[row];
        SparseColumn column = columns.get(j);
        int own = column.rows()[0] == row ? 0 : 1;
        z[j] = rest[row] / column.values()[own];
        column.addTo(rest, -z[j]);
        for (int each : column.rows()) {
          degree[each]--;
          last[each] ^= j;
        }
        row = column.rows()[column.rows().length - 1 - own];
      }
    }
  }
}
