package io.sosipm.conic;

import io.sosipm.basis.PointBasis;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A {@link SparseProgram} at points, for a method that knows only those. A Gram matrix is given by
 * its values pᵀXp at p = e_a and p = e_a + e_b.
 */
public final class PointForm {
  private PointForm() {}

  /** Its sizes, before anything is allocated. */
  public static Shape shape(SparseProgram program) {
    List<Integer> sizes = program.grams().stream().map(GramRows::size).toList();
    int free = program.free().size();
    return new Shape(
        List.of(
            new Shape.OfBlock(
                sizes.stream().mapToInt(size -> place(size, 0)).sum(),
                program.rows(),
                true,
                sizes,
                free)),
        free);
  }

  /** The program, as one block with the same rows and the same Gram matrices. */
  public static ConicProgram of(SparseProgram program) {
    WeightedCone cone =
        WeightedCone.product(program.grams().stream().map(gram -> cone(gram.size())).toList());
    int rows = program.rows();
    Matrix a = Matrix.zeros(rows + 1, cone.points());
    int first = 0;
    for (GramRows gram : program.grams()) {
      for (int r = 0; r < gram.rows().length; r++) {
        for (int k = gram.starts()[r]; k < gram.starts()[r + 1]; k++) {
          addEntry(a, gram.rows()[r], first, gram.firsts()[k], gram.seconds()[k], gram.values()[k]);
        }
      }
      first += place(gram.size(), 0);
    }
    List<double[]> columns = new ArrayList<>();
    for (SparseColumn column : program.free()) {
      columns.add(new double[rows]);
      column.addTo(columns.get(columns.size() - 1), 1);
    }
    FreeColumns free =
        new FreeColumns(
            IntStream.range(0, columns.size()).toArray(), Matrix.ofColumns(rows, columns));
    return new ConicProgram(
        List.of(
            new Block(
                cone,
                new RowMap.Dense(a.rowRange(0, rows)),
                free,
                program.b(),
                a.rowRange(rows, rows + 1).data())),
        program.freeCost());
  }

  private static int place(int a, int b) {
    return Math.max(a, b) * (Math.max(a, b) + 1) / 2 + Math.min(a, b);
  }

  /** X_ab + X_ba is the value at e_a + e_b, less those at e_a and e_b. */
  private static void addEntry(Matrix rows, int row, int first, int a, int b, double value) {
    int[] places =
        a == b ? new int[] {place(a, a)} : new int[] {place(a, b), place(a, a), place(b, b)};
    for (int k = 0; k < places.length; k++) {
      int column = first + places[k];
      rows.set(row, column, rows.get(row, column) + (a == b ? 2 : k == 0 ? 1 : -1) * value);
    }
  }

  private static WeightedCone cone(int size) {
    int points = place(size, 0);
    Matrix transposed = Matrix.zeros(size, points);
    double[] identity = new double[points];
    for (int a = 0; a < size; a++) {
      identity[place(a, a)] = 1;
      for (int b = 0; b <= a; b++) {
        transposed.set(a, place(a, b), 1);
        transposed.set(b, place(a, b), 1);
      }
    }
    return new WeightedCone(
        points,
        List.of(
            new WeightedSquares(Vectors.filled(points, 1), new PointBasis.Tabulated(transposed))),
        identity);
  }
}
