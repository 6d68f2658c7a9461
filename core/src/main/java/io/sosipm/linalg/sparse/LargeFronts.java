package io.sosipm.linalg.sparse;

/** Eliminates the fronts that are too large for one JVM. All their pivots are positive. */
@FunctionalInterface
public interface LargeFronts {
  /** For a tree that has none. */
  LargeFronts NONE =
      (index, assembly, floors) -> {
        throw new IllegalStateException("front " + index + " needs a distributed factor");
      };

  /** A front's columns of L, wherever they are. Vectors are by the front's places. */
  interface Columns {
    /** What the front leaves for its parent, as a packed lower triangle. */
    double[] update();

    /** L⁻¹ x. */
    double[] forward(double[] x);

    /** L⁻ᵀ x. */
    double[] backward(double[] x);
  }

  /**
   * Eliminates one front of the tree.
   *
   * @param floors for each pivot, a size that is no more than rounding
   * @throws io.sosipm.linalg.NumericalException if no small multiple of those makes the pivots
   *     positive
   */
  Columns eliminate(int index, Assembly assembly, double[] floors);
}
