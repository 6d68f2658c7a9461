package io.sosipm.ipm;

import io.sosipm.ipm.Termination.Measured;
import io.sosipm.linalg.NumericalException;
import java.util.Optional;
import java.util.function.Consumer;

/** The loop of {@link PrimalDual}, in any arithmetic. */
final class PrimalDualRun {

  private static final double LEAST_STEP = 1e-4;

  /** While this share of the residuals is left, the factor is accurate enough as it is. */
  private static final double REFINE_BELOW = 1e-3;

  private record Step(Iterate point, double length, Iteration.Update update, int rank, int steps) {}

  /** Why a run ended, the iterate to report, and where the run stood. */
  record Ending(Outcome outcome, Measured reported, RunState state) {}

  private final OpenForm form;
  private final Monitor monitor;
  private final Consumer<Measured> observer;

  PrimalDualRun(OpenForm form, Monitor monitor) {
    this(form, monitor, measured -> {});
  }

  /** A run that shows each iterate to an observer. */
  PrimalDualRun(OpenForm form, Monitor monitor, Consumer<Measured> observer) {
    this.form = form;
    this.monitor = monitor;
    this.observer = observer;
  }

  /** Runs from a checkpoint, or else from an earlier run's end, or else from the start. */
  Ending solve(Goal goal, Optional<RunState> earlier) {
    RunState state =
        monitor
            .resume()
            .flatMap(snapshot -> RunState.restore(form, snapshot))
            .or(() -> earlier)
            .orElseGet(() -> monitor.timed("start", this::start))
            .adopted(form);
    Termination termination = new Termination(form, goal, state.origin());
    Step step = new Step(state.point(), 0, Iteration.Update.NONE, 0, 0);
    while (true) {
      Residuals residuals = residuals(state);
      Measured measured =
          termination.measure(
              state.number(),
              step.point,
              residuals,
              step.length,
              new Termination.Work(step.update, step.rank, step.steps));
      observer.accept(measured);
      monitor.iterated(measured.iteration(), state::snapshot);
      Optional<Outcome> verdict =
          state.verdict().or(() -> termination.check(measured)).or(monitor::stopRequested);
      if (verdict.isPresent()) {
        return finish(verdict.get(), termination.reported(verdict.get(), measured), state);
      }
      Optional<Step> next = tryStep(state, residuals);
      if (next.isEmpty()) {
        Outcome outcome =
            monitor
                .stopRequested()
                .orElse(
                    state.number() == 0
                        ? Outcome.NUMERICAL_FAILURE
                        : termination.withoutProgress(measured));
        return finish(outcome, termination.reported(outcome, measured), state);
      }
      step = next.get();
      state = state.next(step.point, step.update);
    }
  }

  private RunState start() {
    StartingPoint start = form.start();
    Iterate point = start.point();
    Residuals first = Residuals.of(form, point, start.dualFeasible());
    RunState.Origin origin =
        new RunState.Origin(
            start.dualFeasible(),
            point.kappa(),
            first.largestPrimal(),
            first.largestDual() / Math.sqrt(point.mu()));
    return new RunState(point, origin, 0, UpdateCounts.NONE, Optional.empty());
  }

  private Residuals residuals(RunState state) {
    return monitor.timed(
        "products", () -> Residuals.of(form, state.point(), state.origin().dualFeasible()));
  }

  private Optional<Step> tryStep(RunState state, Residuals residuals) {
    try {
      return step(state, residuals);
    } catch (NumericalException failure) {
      return form.sharpen() ? again(state) : Optional.empty();
    }
  }

  private Optional<Step> again(RunState state) {
    RunState sharper = state.adopted(form);
    return tryStep(sharper, residuals(sharper));
  }

  private Optional<Step> step(RunState state, Residuals residuals) {
    Iterate point = state.point();
    LinearSystem system = monitor.timed("hessian", () -> form.system(point));
    NewtonSystem newton =
        monitor.timed(
            "directions", () -> new NewtonSystem(form.blocks(), point, residuals, system));
    Correctors correctors = new Correctors(form.repeats(), form.isDegenerate(), monitor);
    Direction direction = correctors.direction(newton, point);
    double expected =
        state.origin().primal() * point.share() * Math.max(0.02, 1 - direction.share());
    if (system.repairs().isPresent()) {
      boolean accurate =
          monitor.timed(
              "refinement",
              () -> Refinement.repair(form.blocks(), system, residuals, direction, expected));
      // Where an earlier factor lacks the digits, a new one has fewer still.
      if (!accurate && system.update() != Iteration.Update.SKIPPED && form.sharpen()) {
        return again(state);
      }
    } else if (!form.isWide() && point.share() < REFINE_BELOW) {
      // A wide system has bits to spare, or it would have asked for more.
      double gapTerm = newton.gapTerm(direction);
      boolean accurate =
          monitor.timed(
              "refinement",
              () -> Refinement.apply(form.blocks(), system, residuals, direction, expected));
      // Refinement leaves θ alone, which is right only if it hardly changes θ's equation.
      accurate &= Math.abs(newton.gapTerm(direction) - gapTerm) <= 0.05 * point.complementarity();
      if (!accurate && form.sharpen()) {
        return again(state);
      }
    }
    return monitor.timed(
        "scaling", () -> advance(point, direction, correctors.length(direction, point), system));
  }

  /** The reach is an estimate, so a step that leaves the cone is shortened. */
  private Optional<Step> advance(
      Iterate point, Direction direction, double longest, LinearSystem hessian) {
    for (double length = longest; length > LEAST_STEP; length *= 0.8) {
      Optional<Iterate> next = point.advance(direction, length);
      if (next.isPresent()) {
        return Optional.of(
            new Step(next.get(), length, hessian.update(), hessian.rank(), hessian.steps()));
      }
    }
    return Optional.empty();
  }

  private Ending finish(Outcome outcome, Measured reported, RunState state) {
    monitor.finished(outcome, () -> state.ended(outcome, reported.point()).snapshot());
    return new Ending(outcome, reported, state);
  }
}
