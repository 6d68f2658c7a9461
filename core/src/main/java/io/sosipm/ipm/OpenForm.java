package io.sosipm.ipm;

import io.sosipm.linalg.Reals;
import java.util.List;

/**
 * A standard form in some arithmetic, as the default method sees it.
 *
 * <p>Only y, z, the G_i and the Newton system are in that arithmetic. All that lives in the scaled
 * basis is well conditioned, and stays in doubles: an error of 2⁻⁵³ there moves X and S by as much
 * relative to themselves, in every direction, so it can neither leave the cone nor disturb the gap.
 */
interface OpenForm {

  int bits();

  List<? extends OpenBlock> blocks();

  Reals freeCost();

  /** The constant in both costs, as a new 1×1 matrix. */
  Reals costOffset();

  StartingPoint start();

  /**
   * Whether it has so many terms that some are always degenerate, which calls for centred steps and
   * less patience.
   */
  default boolean isDegenerate() {
    return false;
  }

  /** Whether a run near its end should stop once its primal residual has left the path. */
  default boolean givesUpEarly() {
    return isDegenerate();
  }

  /** Whether a step from this point would be dear, and is unlikely to gain anything. */
  default boolean isExhausted(Iterate point) {
    return false;
  }

  /** How often a corrector is worth repeating. */
  int repeats();

  /**
   * The Newton system at the iterate whose scaling the blocks have.
   *
   * @throws NumericalException if it cannot be solved well enough
   */
  LinearSystem system(Iterate point);

  /** The same at the last iterate of a run, which may have had no more bits to go on with. */
  default LinearSystem lastSystem(Iterate point) {
    return system(point);
  }

  /**
   * Solves more accurately from now on, and tells whether it can. Numbers from before must then be
   * {@linkplain #adopt adopted}.
   */
  boolean sharpen();

  /** The same numbers in the present arithmetic. */
  Reals adopt(Reals numbers);

  /** One of a snapshot's matrices, in the present arithmetic. */
  Reals read(Snapshot snapshot, String name, int rows, int columns);

  default boolean isWide() {
    return bits() > Reals.DOUBLE_BITS;
  }
}
