package io.sosipm.linalg.sparse;

import java.util.Arrays;

/** A list of ints that grows, without boxes. */
public final class IntList {
  private int[] items = new int[4];
  private int size;

  public int size() {
    return size;
  }

  public int get(int index) {
    return items[index];
  }

  public void set(int index, int item) {
    items[index] = item;
  }

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  public void addAll(IntList others) {
    for (int k = 0; k < others.size; k++) {
      add(others.items[k]);
    }
  }

  /** Keeps only so many of the first items. */
  public void truncate(int count) {
    size = count;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  /** So many empty lists. */
  public static IntList[] several(int count) {
    IntList[] lists = new IntList[count];
    Arrays.setAll(lists, k -> new IntList());
    return lists;
  }
}
