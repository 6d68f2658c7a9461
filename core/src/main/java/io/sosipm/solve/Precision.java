package io.sosipm.solve;

import io.sosipm.ipm.WideSolve;
import io.sosipm.linalg.Reals;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntUnaryOperator;

/**
 * What may be done in wide arithmetic.
 *
 * @param bits the arithmetic that the user asked for; if empty, it is chosen
 * @param iterationsLeft the limit for a wide solve, from the iterations made so far
 * @param secondsLeft what the time limit still allows
 * @param log hears why a wide solve starts or goes on, as it does
 */
public record Precision(
    OptionalInt bits,
    IntUnaryOperator iterationsLeft,
    DoubleSupplier secondsLeft,
    Consumer<String> log) {
  /** The most bits that a run has. */
  public static final int MOST_BITS = 2048;

  /** A tolerance below this is beyond doubles. */
  private static final double LEAST_IN_DOUBLES = 1e-14;

  private static final int FIRST_BITS = 120;

  /** Wide runs keep bits in reserve, so with fewer than these they would do worse than doubles. */
  private static final int LEAST_WIDE_BITS = 106;

  /** The bits that are used when so many are asked for. */
  public static int usable(int bits) {
    return bits > Reals.DOUBLE_BITS ? Math.max(LEAST_WIDE_BITS, bits) : bits;
  }

  /** Whether any solve may be wider than doubles. */
  boolean mayWiden() {
    return bits.orElse(MOST_BITS) > Reals.DOUBLE_BITS;
  }

  /** Whether doubles are not even tried. */
  boolean startsWide(double tolerance) {
    return asksForMore(bits, tolerance);
  }

  /** Whether these options ask for more than doubles. */
  public static boolean asksForMore(OptionalInt bits, double tolerance) {
    return bits.isPresent() ? bits.getAsInt() > Reals.DOUBLE_BITS : tolerance < LEAST_IN_DOUBLES;
  }

  /** The bits with which a wide run starts. */
  int first() {
    return bits.orElse(FIRST_BITS);
  }

  /** The bits with which it is likely to end: the Hessian's condition grows like 1/μ². */
  int likely(double tolerance) {
    return bits.orElse(
        Math.min(MOST_BITS, WideSolve.whole(96 - 2 * Math.log(tolerance) / Math.log(2))));
  }
}
