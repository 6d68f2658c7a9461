package io.sosipm.hessian;

import io.sosipm.linalg.NumericalException;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * What every engine does about a pivot that is not positive: factor again with a larger relative
 * shift of the diagonal. The shift is kept, since later iterations are no better conditioned.
 */
public final class ShiftLadder {
  /** A few roundings of the diagonal: harmless, and it spares most second attempts. */
  public static final double LEAST = 1e-15;

  private static final double GREATEST = 1e-5;

  private double shift = LEAST;

  /** The first factor that {@code attempt} gives, from the present shift upwards. */
  public <T> T climb(DoubleFunction<Optional<T>> attempt) {
    for (; shift < GREATEST; shift *= 10) {
      Optional<T> factor = attempt.apply(shift);
      if (factor.isPresent()) {
        return factor.get();
      }
    }
    throw new NumericalException("the Hessian is not positive definite");
  }
}
