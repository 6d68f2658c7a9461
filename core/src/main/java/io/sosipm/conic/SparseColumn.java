package io.sosipm.conic;

import java.io.Serializable;
import java.util.SortedMap;

/** A column of F, by its nonzero entries in ascending rows. */
public record SparseColumn(int[] rows, double[] values) implements Serializable {
  /** The column with these entries. */
  public static SparseColumn of(SortedMap<Integer, Double> entries) {
    return new SparseColumn(
        entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
        entries.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  public double dot(double[] y) {
    double sum = 0;
    for (int k = 0; k < rows.length; k++) {
      sum += values[k] * y[rows[k]];
    }
    return sum;
  }

  public void addTo(double[] sum, double factor) {
    for (int k = 0; k < rows.length; k++) {
      sum[rows[k]] += factor * values[k];
    }
  }
}
