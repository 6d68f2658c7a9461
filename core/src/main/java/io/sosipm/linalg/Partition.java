package io.sosipm.linalg;

import java.util.Arrays;

/**
 * Indices in classes.
 *
 * @param classOf each index's class
 * @param place each index's place among its class's members
 */
public record Partition(int[] classOf, int[] place, int[][] members) {
  /** The classes of equal labels, which lie below the number of indices. */
  public static Partition of(int[] labels) {
    int[] numbers = new int[labels.length];
    int[] sizes = new int[labels.length];
    int[] classOf = new int[labels.length];
    int[] place = new int[labels.length];
    int count = 0;
    for (int i = 0; i < labels.length; i++) {
      if (numbers[labels[i]] == 0) {
        numbers[labels[i]] = ++count;
      }
      classOf[i] = numbers[labels[i]] - 1;
      place[i] = sizes[classOf[i]]++;
    }
    int[][] members = new int[count][];
    Arrays.setAll(members, c -> new int[sizes[c]]);
    for (int i = 0; i < labels.length; i++) {
      members[classOf[i]][place[i]] = i;
    }
    return new Partition(classOf, place, members);
  }

  /** The number of classes. */
  public int count() {
    return members.length;
  }

  /** The number of members of a class. */
  public int size(int index) {
    return members[index].length;
  }
}
