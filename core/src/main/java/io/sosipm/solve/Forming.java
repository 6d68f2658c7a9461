package io.sosipm.solve;

import io.sosipm.checkpoint.Checkpoints;
import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Conditions;
import io.sosipm.conic.Block;
import io.sosipm.conic.CoefficientCone;
import io.sosipm.conic.Shape;
import io.sosipm.hessian.BlockHessian;
import io.sosipm.hessian.EngineChooser;
import io.sosipm.hessian.EnginePlan;
import io.sosipm.hessian.Footprint;
import io.sosipm.hessian.HessianEngine;
import io.sosipm.hessian.ImplicitFootprint;
import io.sosipm.hessian.SummedHessian;
import io.sosipm.presolve.Rules;
import io.sosipm.relax.CoefficientWork;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Chooses whether the Hessian is formed: the rows of a relaxation, what those need, and the engine
 * behind them.
 *
 * @param checkpoints if the next solve has one, its rows are those that it was made for
 */
public record Forming(Policy policy, EngineChooser chooser, Optional<Checkpoints> checkpoints) {
  /** When the Hessian is formed. */
  public enum Policy {
    ALWAYS,
    NEVER,
    IF_CHEAPER
  }

  /** Below this many flops of a factor, the warm-up of other code costs more than it saves. */
  private static final double LEAST_FLOPS = 1e9;

  /** The gain that a minimisation must promise, since a hand-over loses some of it. */
  private static final double CAUTION = 1.3;

  /** Programs are rarely tight in the way that conjugate gradients like, so they must gain more. */
  private static final double PROGRAM_CAUTION = 10;

  /** Up to this order, the Hessian on a turned quadric is summed in coefficients. */
  private static final int TURNED_UP_TO = 2;

  /** Whether conditions of about these sizes are worth a try in coefficients. */
  boolean favoursCoefficients(Conditions conditions, Shape sizes) {
    if (conditions.list().stream()
        .anyMatch(
            each ->
                !each.isIdentity()
                    && !each.isVoid()
                    && (each.domain().grading().selectors() > 0
                        || Rules.of(each.domain()).isEmpty()))) {
      return false;
    }
    Optional<Boolean> stored = checkpoints.flatMap(Checkpoints::nextIsInCoefficients);
    if (stored.isPresent() || policy != Policy.IF_CHEAPER) {
      return stored.orElse(policy == Policy.NEVER);
    }
    double factor = new Footprint(sizes, false).flopsPerIteration();
    double implicit = new ImplicitFootprint(sizes).flopsPerIteration();
    double caution = conditions.isBound() ? CAUTION : PROGRAM_CAUTION;
    if (factor < LEAST_FLOPS || factor < implicit) {
      return false;
    }
    double pace = chooser.pace(sizes);
    return Double.isFinite(pace)
        && ((factor > caution * pace * (implicit + addedFlops(conditions))
                && !losesDigits(conditions, pace))
            || !chooser.plan(sizes).fits());
  }

  /**
   * On a turned quadric the run is handed over at once. A twin then loses digits that the run
   * needs, and so do the normal forms of a high order if the quadric is thin.
   */
  private static boolean losesDigits(Conditions conditions, double pace) {
    return conditions.list().stream()
        .filter(
            each -> !HessianEngine.isThisJvm(pace) || conditions.roughOrder(each) > TURNED_UP_TO)
        .map(Condition::domain)
        .anyMatch(
            set ->
                Rules.of(set)
                    .filter(rules -> rules.haveTurnedQuadric(set.variables()))
                    .isPresent());
  }

  private static double addedFlops(Conditions conditions) {
    return conditions.list().stream()
        .filter(each -> !each.isIdentity())
        .map(each -> CoefficientWork.of(each.domain(), conditions.roughOrder(each)))
        .mapToDouble(work -> ImplicitFootprint.addedFlops(work.entries(), work.gathers()))
        .sum();
  }

  /** What conditions of these sizes need in coefficients. */
  EnginePlan plan(Shape sizes) {
    return policy == Policy.ALWAYS
        ? chooser.plan(sizes)
        : chooser.plan(new ImplicitFootprint(sizes));
  }

  /** The engine to hand over to. It is chosen, and started, only when a Hessian is formed on it. */
  HessianEngine reserve(Shape sizes, Consumer<String> chosen) {
    return new HessianEngine() {
      private @Nullable HessianEngine engine;

      @Override
      public String name() {
        return engine == null ? "local" : engine.name();
      }

      @Override
      public BlockHessian open(Block block) {
        return engine().open(block);
      }

      @Override
      public Optional<SummedHessian> sum(CoefficientCone cone) {
        return engine().sum(cone);
      }

      private HessianEngine engine() {
        if (engine == null) {
          engine = chooser.choose(sizes);
          chosen.accept(engine.name());
        }
        return engine;
      }

      @Override
      public double pace() {
        return switch (policy) {
          case ALWAYS -> Double.POSITIVE_INFINITY;
          case NEVER -> 0;
          case IF_CHEAPER -> chooser.plan(sizes).fits() ? chooser.pace(sizes) : 0;
        };
      }
    };
  }
}
