package io.sosipm.linalg.sparse;

import java.io.Serializable;

/** What the elements of a sparse matrix are, apart from the numbers that change. */
@FunctionalInterface
public interface Elements extends Serializable {
  /** Elements whose numbers are their own lower triangles, in square arrays by columns. */
  Elements DENSE =
      (element, numbers, column, rows, from, out) -> {
        int order = (int) Math.sqrt(numbers.length);
        for (int k = from; k < rows.length; k++) {
          out[k] = numbers[cell(rows[k], column, order)];
        }
      };

  /** Writes the element's entry (rows[k], column) to out[k], for each k from {@code from} on. */
  void column(int element, double[] numbers, int column, int[] rows, int from, double[] out);

  /** Where a lower triangle keeps the entry of two places. */
  static int cell(int first, int second, int order) {
    return first > second ? first + second * order : second + first * order;
  }
}
