package io.sosipm.hessian;

import io.sosipm.conic.Shape;
import java.util.Locale;

/** The bytes and flops of a program whose Hessian is never formed, before anything is allocated. */
public record ImplicitFootprint(Shape shape) {
  /**
   * The steps of conjugate gradients in a usual iteration; each of the first few weights after one
   * adds as many.
   */
  private static final double USUAL_STEPS = 15;

  private static final int COSTLY_WEIGHTS = 4;

  /** The rest of an iteration, in steps. */
  public static final double OTHER_WORK = 12;

  /**
   * What L³, a sparse entry, and the calls for a term cost in a step, as flops of a large dgemm.
   */
  private static final double CUBE_FLOPS = 10;

  private static final double ENTRY_FLOPS = 4000;
  private static final double TERM_FLOPS = 5e5;

  /** The same for an entry of the update's core, whose triangular solves wait for memory. */
  public static final double CORE_FLOPS = 80;

  /** The same for a product in the sum of the base. */
  public static final double GATHER_FLOPS = 100;

  /**
   * The iterate, directions, spectrum, surrogate and work space; the sparse maps; a core of rank 3
   * L, twice.
   */
  private static final double MATRICES_PER_TERM = 36 + 4 + 18;

  /** Vectors, and the exact data with their copies in the presolve and the judge. */
  private static final double BYTES_PER_ROW = 4000;

  private static final double BASE_BYTES = 32 << 20;

  /** The work of one step, for ΣL³, so many sparse entries and so many terms. */
  public static double stepFlops(double cubes, double entries, int terms) {
    return CUBE_FLOPS * cubes + ENTRY_FLOPS * entries + TERM_FLOPS * terms;
  }

  /** The work of a usual iteration. Each free variable takes a solve with the preconditioner. */
  public double flopsPerIteration() {
    double sum = 0;
    for (Shape.OfBlock block : shape.blocks()) {
      double entries = block.sumOfSizes(2) / 2;
      double steps =
          USUAL_STEPS * Math.max(1, Math.min(COSTLY_WEIGHTS + 1, block.sizes().size() - 1));
      sum +=
          (steps + OTHER_WORK) * stepFlops(block.sumOfSizes(3), entries, block.sizes().size())
              + block.free() * (ENTRY_FLOPS * entries + 6.0 * block.rows() * block.free());
    }
    return sum;
  }

  /**
   * What a high order adds to that work: so many more sparse entries, and so many products for the
   * base.
   */
  public static double addedFlops(double entries, double gathers) {
    return (USUAL_STEPS + OTHER_WORK) * ENTRY_FLOPS * entries + GATHER_FLOPS * gathers;
  }

  /** The least heap that serves. */
  public double bytes() {
    double sum = BASE_BYTES + 3.0 * Double.BYTES * shape.freeCount() * shape.freeCount();
    for (Shape.OfBlock block : shape.blocks()) {
      sum +=
          Double.BYTES
                  * (MATRICES_PER_TERM * block.sumOfSizes(2)
                      + (6.0 * block.free() + block.sizes().size()) * block.points())
              + BYTES_PER_ROW * block.points();
    }
    return sum;
  }

  /**
   * The highest rank of an update within a heap: its core is held once in full and once as a
   * factor.
   */
  public double mostColumns(long heapBytes) {
    double spare = Math.max(0, Footprint.USABLE * heapBytes - bytes()) / shape.blocks().size();
    return Math.min(
        46_000,
        Math.sqrt(spare / (2 * Double.BYTES) + 9.5 * shape.largestSize() * shape.largestSize()));
  }

  /** What the program needs on the driver. */
  public EnginePlan plan(long heapBytes) {
    boolean fits = bytes() <= Footprint.USABLE * heapBytes;
    return new EnginePlan(
        "local",
        (long) bytes(),
        0,
        0,
        flopsPerIteration(),
        fits,
        fits
            ? "the Hessian is not formed; if the relaxation is tight, "
                + LocalChooser.outlook(flopsPerIteration())
            : String.format(
                Locale.ROOT,
                "with U = %,d, even a Hessian that is never formed needs %s, and the heap is %s: %slower the order",
                shape.points(),
                Footprint.inWords(bytes()),
                Footprint.inWords((double) heapBytes),
                more()));
  }

  private String more() {
    HeapOption heap = HeapOption.holding(bytes());
    return heap.isObtainable()
        ? "pass --driver-memory "
            + heap
            + " (-Xmx"
            + heap
            + " in a Java program)"
            + heap.caveat()
            + ", or "
        : "";
  }
}
