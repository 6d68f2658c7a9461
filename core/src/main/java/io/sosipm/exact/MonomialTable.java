package io.sosipm.exact;

import io.sosipm.poly.Basis;
import java.util.Arrays;

/**
 * Numbers the elements of a basis as they turn up, from 0 for the constant. It serves one thread.
 */
public final class MonomialTable {
  private final boolean chebyshev;
  private Monomial[] elements = new Monomial[32];
  private long[] keys = new long[128];

  /** Open addressing: a slot holds a number plus one. */
  private int[] slots = new int[128];

  private int size;

  /** A table in which elements multiply as those of this basis do. */
  public MonomialTable(Basis basis) {
    chebyshev = basis == Basis.CHEBYSHEV;
    add(Monomial.ONE);
  }

  public int size() {
    return size;
  }

  public Monomial get(int number) {
    return elements[number];
  }

  /**
   * The number of an element with this key, or −1. Keys may coincide, so no proof can rest on this.
   */
  public int find(long key) {
    return slots[probe(key, start(key))] - 1;
  }

  /** The number of an element, which may be new. */
  public int add(Monomial element) {
    return add(element, Monomial.ONE);
  }

  /** The same for the element with the sum of two elements' exponents. */
  private int add(Monomial a, Monomial b) {
    long key = a.key() + b.key();
    int slot = probe(key, start(key));
    for (; slots[slot] != 0; slot = probe(key, next(slot))) {
      if (elements[slots[slot] - 1].isProduct(a, b)) {
        return slots[slot] - 1;
      }
    }
    elements[size++] = a.times(b);
    slots[slot] = size;
    keys[slot] = key;
    if (size == elements.length) {
      grow();
    }
    return size - 1;
  }

  /**
   * The numbers of the elements whose mean a product is: one for monomials, and 2^k for Chebyshev
   * polynomials with k shared variables. The first has the sum of the exponents.
   */
  public int[] product(Monomial a, Monomial b) {
    int[] numbers = {add(a, b)};
    for (int k = 0; chebyshev && k < a.size(); k++) {
      int shared = Math.min(a.exponent(k), b.exponentOf(a.variable(k)));
      if (shared > 0) {
        Monomial drop = Monomial.power(a.variable(k), 2 * shared);
        int count = numbers.length;
        numbers = Arrays.copyOf(numbers, 2 * count);
        for (int i = 0; i < count; i++) {
          numbers[count + i] = add(get(numbers[i]).over(drop));
        }
      }
    }
    return numbers;
  }

  /** Takes the parts of a product. */
  @FunctionalInterface
  public interface Parts {
    /** An element has this share, a power of two, of the product with one of the factor's terms. */
    void accept(int number, int term, double share);
  }

  /** Multiplies out g a b. */
  public void multiply(SparseTerms g, Monomial a, Monomial b, Parts parts) {
    int[] inner = product(a, b);
    for (int number : inner) {
      for (int k = 0; k < g.size(); k++) {
        if (g.element(k).degree() == 0) {
          parts.accept(number, k, 1.0 / inner.length);
          continue;
        }
        int[] outer = product(g.element(k), get(number));
        for (int each : outer) {
          parts.accept(each, k, 1.0 / inner.length / outer.length);
        }
      }
    }
  }

  private int start(long key) {
    return (int) (key >>> 32) & (slots.length - 1);
  }

  private int next(int slot) {
    return (slot + 1) & (slots.length - 1);
  }

  /** The first slot from one on that is free or has a key. */
  private int probe(long key, int from) {
    int slot = from;
    while (slots[slot] != 0 && keys[slot] != key) {
      slot = next(slot);
    }
    return slot;
  }

  private void grow() {
    elements = Arrays.copyOf(elements, 2 * size);
    slots = new int[4 * elements.length];
    keys = new long[slots.length];
    for (int number = 0; number < size; number++) {
      int slot = start(elements[number].key());
      while (slots[slot] != 0) {
        slot = next(slot);
      }
      slots[slot] = number + 1;
      keys[slot] = elements[number].key();
    }
  }
}
