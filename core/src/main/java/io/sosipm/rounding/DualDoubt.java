package io.sosipm.rounding;

import io.sosipm.conditions.Conditions;
import io.sosipm.conditions.StatedData;

/**
 * What a dual point's distance from the dual cone could be worth to a solution far larger than the
 * one that was found.
 */
public final class DualDoubt {
  /** How many times as large the solutions are that this covers. */
  public static final double REACH = 1e4;

  private static final double TRACE = 1e-9;

  /** A least eigenvalue that no rounding of the data explains. */
  private static final double CLEAR = 1e-14;

  private static final int PLAIN_BITS = 30;

  /**
   * Whether it may lie on the boundary. There a slope below the rounding can lead to any gain at
   * all.
   */
  private final boolean plainData;

  /** The rule for some conditions, whose data may or may not have such digits. */
  public DualDoubt(Conditions conditions) {
    plainData = StatedData.longestDatum(conditions) <= PLAIN_BITS;
  }

  /**
   * That of one block, in the units of the standard form. It is infinite if the block is outside by
   * more than a trace of its own size.
   *
   * @param least the least eigenvalue of its slacks, beside the greatest
   * @param size the trace of its Gram matrices in the solution
   */
  public double of(double least, double greatest, double size) {
    return least >= (plainData ? -TRACE * greatest : CLEAR * Math.max(1, greatest))
        ? Math.max(0, -least) * REACH * Math.max(1, size)
        : Double.POSITIVE_INFINITY;
  }
}
