package io.sosipm.solve;

import io.sosipm.checkpoint.Checkpoints;
import io.sosipm.conic.Shape;
import io.sosipm.hessian.EngineChooser;
import io.sosipm.ipm.Goal;
import io.sosipm.ipm.InteriorPointMethod;
import io.sosipm.ipm.Iteration;
import io.sosipm.ipm.Outcome;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * How one problem is to be solved.
 *
 * @param order the order that overrides the problem's own
 * @param climb whether the order rises from the lowest, up to {@code maxOrder}
 * @param gap where a climb ends, relative to max(1, |bound|)
 * @param checkpoints where the iterates of logged solves are saved
 * @param paced whether the method is the barrier method, whose solves are too long to repeat freely
 * @param engineShape the sizes that the method hands to the engine, from those of a standard form
 * @param iterationsLeft the limit for the next solve, from the iterations made so far
 * @param stop why no more work should start, if the caller or the clock says so
 */
public record Brief(
    double tolerance,
    OptionalInt order,
    boolean climb,
    OptionalInt maxOrder,
    Evidence evidence,
    InteriorPointMethod method,
    Optional<Checkpoints> checkpoints,
    boolean paced,
    UnaryOperator<Shape> engineShape,
    IntUnaryOperator iterationsLeft,
    EngineChooser chooser,
    Supplier<Optional<Outcome>> stop,
    BiConsumer<Iteration, Goal.Units> listener,
    Precision precision,
    Forming forming,
    Thinning thinning,
    double gap) {
  /** The certificate that is asked for. */
  public enum Evidence {
    NONE,
    NUMERICAL,
    EXACT
  }
}
