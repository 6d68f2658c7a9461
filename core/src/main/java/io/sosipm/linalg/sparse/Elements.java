package io.sosipm.linalg.sparse;

import java.io.Serializable;

/** What the elements of a sparse matrix are, apart from the numbers that change. */
@FunctionalInterface
public interface Elements extends Serializable {
  /** Elements whose numbers are their own entries, column by column. */
  Elements DENSE =
      (element, numbers, places, front, order) -> {
        for (int j = 0; j < places.length; j++) {
          for (int i = j; i < places.length; i++) {
            front[cell(places[i], places[j], order)] += numbers[i + j * places.length];
          }
        }
      };

  /** Adds an element to a front, in which its indices have these places. */
  void addTo(int element, double[] numbers, int[] places, double[] front, int order);

  /** Where a front keeps the entry of two places. */
  static int cell(int first, int second, int order) {
    return first > second ? first + second * order : second + first * order;
  }
}
