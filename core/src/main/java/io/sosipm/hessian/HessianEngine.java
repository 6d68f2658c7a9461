package io.sosipm.hessian;

import io.sosipm.conic.Block;
import io.sosipm.conic.CoefficientCone;
import java.util.Optional;

/** Where everything of size U×L, U×U or m×m lives: in this JVM, or on a cluster. */
public interface HessianEngine {
  /** The name that a result reports. */
  String name();

  /** Takes over the large matrices of one block, until the result is closed. */
  BlockHessian open(Block block);

  /** The Hessian of a cone in its own coefficients, if this engine can form that at a fair cost. */
  default Optional<SummedHessian> sum(CoefficientCone cone) {
    return Optional.empty();
  }

  /** How many times as fast as this JVM it would factor; zero if it must not be opened. */
  default double pace() {
    return 1;
  }

  /** Whether an engine of this {@link #pace}, which need not be chosen yet, is the local one. */
  static boolean isThisJvm(double pace) {
    return pace == 1;
  }
}
