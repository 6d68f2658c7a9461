package io.sosipm.rounding;

import io.sosipm.linalg.Cholesky;
import io.sosipm.linalg.DisjointSets;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Partition;
import io.sosipm.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The factor of Mᵀ W M for a sparse M and a diagonal W, with a ridge. Columns that no chain of rows
 * links are factored apart: the multiples of x² = 1, for one, keep to their parities.
 */
record NormalFactor(Partition columns, List<Cholesky> factors) {
  /** The parts are dense, and together no larger than one with so many rows. */
  private static final int MOST_ROWS = 16_000;

  /** One entry in a row of M. */
  record Entry(int column, double value) {}

  /** Empty if the parts are too large, or one has no factor. */
  static Optional<NormalFactor> of(List<List<Entry>> rows, int count, IntToDoubleFunction weight) {
    DisjointSets linked = new DisjointSets(count);
    rows.forEach(row -> row.forEach(entry -> linked.join(row.get(0).column, entry.column)));
    Partition columns = linked.partition();
    if (Arrays.stream(columns.members()).mapToDouble(part -> Math.pow(part.length, 2)).sum()
        > Math.pow(MOST_ROWS, 2)) {
      return Optional.empty();
    }
    List<Matrix> parts =
        Arrays.stream(columns.members())
            .map(part -> Matrix.zeros(part.length, part.length))
            .toList();
    for (int row = 0; row < rows.size(); row++) {
      double factor = weight.applyAsDouble(row);
      for (Entry a : rows.get(row)) {
        Matrix part = parts.get(columns.classOf()[a.column]);
        int offset = columns.place()[a.column] * part.rows();
        for (Entry b : rows.get(row)) {
          part.data()[offset + columns.place()[b.column]] += factor * a.value * b.value;
        }
      }
    }
    List<Cholesky> factors = new ArrayList<>();
    parts.forEach(part -> Cholesky.withRidge(part).ifPresent(factors::add));
    return factors.size() < parts.size()
        ? Optional.empty()
        : Optional.of(new NormalFactor(columns, factors));
  }

  double[] solve(double[] right) {
    double[] solution = new double[right.length];
    for (int k = 0; k < factors.size(); k++) {
      int[] members = columns.members()[k];
      Vectors.place(solution, members, factors.get(k).solve(Vectors.selected(right, members)));
    }
    return solution;
  }
}
