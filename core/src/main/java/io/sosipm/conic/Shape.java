package io.sosipm.conic;

import java.util.List;

/** The sizes of a {@link ConicProgram}, which are known before anything large is allocated. */
public record Shape(List<OfBlock> blocks, int freeCount) {
  /**
   * One block's U, m, kind of A, the L_i, and its number of columns of F.
   *
   * @param denseRows whether A is other than the identity
   * @param reflections those of a {@link RowMap.Reflected}; none for any other A
   * @param entries the {@link RowMap#entries} of A
   */
  public record OfBlock(
      int points,
      int rows,
      boolean denseRows,
      List<Integer> sizes,
      int free,
      int reflections,
      long entries) {
    /** A block whose A is the identity, or is written out. */
    public OfBlock(int points, int rows, boolean denseRows, List<Integer> sizes, int free) {
      this(points, rows, denseRows, sizes, free, 0);
    }

    /** The same with so many columns of F. */
    public OfBlock withFree(int count) {
      return new OfBlock(points, rows, denseRows, sizes, count, reflections, entries);
    }

    /** A block whose A is not assembled from parts. */
    public OfBlock(
        int points, int rows, boolean denseRows, List<Integer> sizes, int free, int reflections) {
      this(
          points,
          rows,
          denseRows,
          sizes,
          free,
          reflections,
          (long) points * (denseRows && reflections == 0 ? rows : reflections));
    }

    /** A block whose A is what {@link AssembledRows#of} makes of parts with so many entries. */
    public static OfBlock assembled(
        int points, int rows, List<Integer> sizes, int free, long entries) {
      return points < RowMap.LEAST_POINTS
          ? new OfBlock(points, rows, true, sizes, free)
          : new OfBlock(points, rows, true, sizes, free, 0, entries);
    }

    /** Whether an engine must write A out to build the Hessian. */
    public boolean storesRows() {
      return denseRows && reflections == 0;
    }

    /** ΣL_i. */
    public long rank() {
      return sizes.stream().mapToLong(Integer::longValue).sum();
    }

    /** ΣL_i^power. */
    public double sumOfSizes(int power) {
      return sizes.stream().mapToDouble(size -> Math.pow(size, power)).sum();
    }

    /** The most flops that building and factoring this block's Hessian take. */
    public double rebuildFlops() {
      return (double) points * points * rank() + factorFlops();
    }

    /** The flops in the time of a solve, which waits for memory: 16 for each entry of H. */
    public double solveFlops() {
      return 16.0 * rows * rows;
    }

    /** The flops from the kernel to the factor. */
    public double factorFlops() {
      double u = points;
      double m = rows;
      return m * m * m / 3
          + (storesRows() ? m * u * (2 * u + m) : 2 * (u * u + m * m) * reflections);
    }
  }

  /** U, over all blocks. */
  public int points() {
    return blocks.stream().mapToInt(OfBlock::points).sum();
  }

  /** m, over all blocks. */
  public int rows() {
    return blocks.stream().mapToInt(OfBlock::rows).sum();
  }

  /** L, the largest L_i. */
  public int largestSize() {
    return blocks.stream().flatMap(block -> block.sizes().stream()).reduce(0, Math::max);
  }
}
