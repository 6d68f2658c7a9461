package io.sosipm.linalg.sparse;

import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.UpperProducts;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A front before its elimination: the sum of its elements and of its children's updates.
 *
 * @param numbers those of each of the front's elements
 * @param updates a packed lower triangle for each of its children
 */
public record Assembly(Front front, double[][] numbers, double[][] updates)
    implements Serializable {
  /** The columns that one thread takes at a time. */
  private static final int RUN = 32;

  private static final double ENTRY_FLOPS = 60;

  /** Takes the children's updates out of the map. */
  static Assembly of(Front front, double[][] numbers, Map<Integer, double[]> updates) {
    double[][] own = new double[front.elements().length][];
    for (int e = 0; e < own.length; e++) {
      own[e] = numbers[front.elements()[e]];
    }
    double[][] below = new double[front.children().length][];
    for (int c = 0; c < below.length; c++) {
      below[c] = Objects.requireNonNull(updates.remove(front.children()[c]));
    }
    return new Assembly(front, own, below);
  }

  /** Adds all of it to the lower triangle of a square array. */
  void addTo(Elements elements, double[] square) {
    for (int e = 0; e < numbers.length; e++) {
      int index = e;
      int[] all = new int[front.elementPlaces()[e].length];
      for (int k = 0; k < all.length; k++) {
        all[k] = k;
      }
      inRuns(
          all.length, all.length, (from, to) -> addColumns(elements, index, all, from, to, square));
    }
    for (int c = 0; c < updates.length; c++) {
      addUpdate(updates[c], front.childPlaces()[c], square, front.order());
    }
  }

  private void addColumns(
      Elements elements, int index, int[] all, int from, int to, double[] square) {
    int[] places = front.elementPlaces()[index];
    int order = front.order();
    double[] column = new double[all.length];
    for (int j = from; j < to; j++) {
      elements.column(front.elements()[index], numbers[index], j, all, j, column);
      for (int i = j; i < all.length; i++) {
        square[Elements.cell(places[i], places[j], order)] += column[i];
      }
    }
  }

  private static void addUpdate(double[] update, int[] places, double[] square, int order) {
    int at = 0;
    for (int j = 0; j < places.length; j++) {
      int column = places[j];
      for (int i = j; i < places.length; i++) {
        square[Elements.cell(places[i], column, order)] += update[at++];
      }
    }
  }

  /** The entries at some places of the front. A place of −1 gives zeros. */
  public Matrix block(Elements elements, int[] rowPlaces, int[] columnPlaces) {
    Matrix block = Matrix.zeros(rowPlaces.length, columnPlaces.length);
    int[] rowOf = positions(rowPlaces);
    int[] columnOf = positions(columnPlaces);
    for (int e = 0; e < numbers.length; e++) {
      int element = front.elements()[e];
      double[] own = numbers[e];
      add(
          block,
          rowOf,
          columnOf,
          front.elementPlaces()[e],
          (column, rows, out) -> elements.column(element, own, column, rows, 0, out));
    }
    for (int c = 0; c < updates.length; c++) {
      double[] update = updates[c];
      int order = front.childPlaces()[c].length;
      add(
          block,
          rowOf,
          columnOf,
          front.childPlaces()[c],
          (column, rows, out) -> Arrays.setAll(out, k -> update[packed(rows[k], column, order)]));
    }
    return block;
  }

  /** Where a packed lower triangle keeps an entry. */
  public static int packed(int first, int second, int order) {
    long column = Math.min(first, second);
    return (int) (column * order - column * (column + 1) / 2 + Math.max(first, second));
  }

  private int[] positions(int[] places) {
    int[] positions = new int[front.order()];
    Arrays.fill(positions, -1);
    IntStream.range(0, places.length)
        .filter(k -> places[k] >= 0)
        .forEach(k -> positions[places[k]] = k);
    return positions;
  }

  /** Some entries of one column of an element or an update. */
  @FunctionalInterface
  private interface Summand {
    void column(int column, int[] rows, double[] out);
  }

  private static void add(
      Matrix block, int[] rowOf, int[] columnOf, int[] places, Summand summand) {
    int[] rows = IntStream.range(0, places.length).filter(k -> rowOf[places[k]] >= 0).toArray();
    int[] columns =
        IntStream.range(0, places.length).filter(k -> columnOf[places[k]] >= 0).toArray();
    inRuns(
        columns.length,
        rows.length,
        (from, to) -> {
          double[] column = new double[rows.length];
          for (int j = from; j < to && rows.length > 0; j++) {
            summand.column(columns[j], rows, column);
            int start = columnOf[places[columns[j]]] * block.rows();
            for (int i = 0; i < rows.length; i++) {
              block.data()[start + rowOf[places[rows[i]]]] += column[i];
            }
          }
        });
  }

  private static void inRuns(int columns, int rows, UpperProducts.Panel work) {
    if (rows <= 4 * RUN) {
      work.run(0, columns);
    } else {
      Parallel.forEach(
          (columns + RUN - 1) / RUN,
          ENTRY_FLOPS * columns * rows,
          k -> work.run(k * RUN, Math.min(columns, (k + 1) * RUN)));
    }
  }
}
