package io.sosipm;

import io.sosipm.checkpoint.Checkpoints;
import io.sosipm.conditions.SearchedNumber;
import io.sosipm.hessian.EnginePlan;
import io.sosipm.ipm.Goal;
import io.sosipm.ipm.Iteration;
import io.sosipm.ipm.Outcome;
import io.sosipm.ipm.UpdateCounts;
import io.sosipm.judge.Verdict;
import io.sosipm.linalg.Blas;
import io.sosipm.linalg.Reals;
import io.sosipm.model.ConicProblem;
import io.sosipm.model.InputException;
import io.sosipm.model.Minimization;
import io.sosipm.model.Problem;
import io.sosipm.model.Program;
import io.sosipm.solve.Brief;
import io.sosipm.solve.Forming;
import io.sosipm.solve.Journey;
import io.sosipm.solve.NumberSearch;
import io.sosipm.solve.Precision;
import io.sosipm.solve.Preview;
import io.sosipm.solve.SolveContext;
import io.sosipm.solve.StandardFormRoad;
import io.sosipm.solve.Stopwatch;
import io.sosipm.syntax.Interruption;
import java.io.Writer;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;

/**
 * One problem's translation: from the public settings to the road, and from its findings to a
 * result.
 */
final class Dispatch {
  private final Problem problem;
  private final Settings settings;
  private final Solver.Parts parts;
  private final Stopwatch stopwatch;
  private final ResultBuilder result;
  private final History history = new History();
  private final SolveContext context;

  Dispatch(Solver.Parts parts, Problem problem, Stopwatch stopwatch) {
    this.parts = parts;
    this.problem = problem;
    this.stopwatch = stopwatch;
    settings = parts.settings();
    result = Result.builder(problem.name()).method(settings.method()).blas(Blas.library());
    if (problem instanceof Minimization minimization) {
      result.notes(minimization.notes()).variables(minimization.variables());
    } else if (problem instanceof Program program) {
      result.notes(program.notes()).variables(program.variables());
    } else {
      result.order(((ConicProblem) problem).order());
    }
    context = new SolveContext(brief(), stopwatch, result::addNote);
  }

  private Brief brief() {
    Optional<Checkpoints> checkpoints =
        parts
            .checkpoints()
            .map(
                store ->
                    new Checkpoints(
                        new StoredFiles(store),
                        ProblemDigest.of(problem, settings),
                        settings.checkpointInterval(),
                        result::addNote,
                        System::nanoTime));
    boolean barrier = settings.method() == Method.BARRIER;
    Brief.Evidence asked = settings.certificate() ? Brief.Evidence.NUMERICAL : Brief.Evidence.NONE;
    return new Brief(
        settings.tolerance(),
        settings.order(),
        settings.autoOrder(),
        settings.maxOrder(),
        settings.exact() ? Brief.Evidence.EXACT : asked,
        Methods.of(settings),
        checkpoints,
        barrier,
        shape -> Methods.shape(settings, shape),
        iterationsLeft(Methods.iterationLimit(settings)),
        barrier ? parts.chooser().forBarrier() : parts.chooser(),
        this::stopRequested,
        this::report,
        new Precision(
            bits(),
            iterationsLeft(settings.maxIterations().orElse(Methods.WIDE_ITERATIONS)),
            this::secondsLeft,
            parts.log()),
        new Forming(
            Methods.forming(settings), parts.chooser(), barrier ? Optional.empty() : checkpoints),
        Methods.thinning(settings),
        settings.gap().orElse(0));
  }

  /** The user's limit covers all solves together, and a method's own limit each one. */
  private IntUnaryOperator iterationsLeft(int limit) {
    return made -> limit - (settings.maxIterations().isPresent() ? made : 0);
  }

  private OptionalInt bits() {
    if (settings.method() != Method.BARRIER && !(problem instanceof ConicProblem)) {
      return settings.precision().stream().map(Precision::usable).findFirst();
    }
    if (Precision.asksForMore(settings.precision(), settings.tolerance())) {
      result.addNote(
          (problem instanceof ConicProblem
                  ? "A problem in standard form is given in doubles, and solved in them"
                  : "The barrier method works in doubles only")
              + ", which may not reach this tolerance or precision.");
    }
    return OptionalInt.of(Reals.DOUBLE_BITS);
  }

  private double secondsLeft() {
    return settings
        .timeLimit()
        .map(limit -> limit.getSeconds() + limit.getNano() / 1e9 - stopwatch.seconds())
        .orElse(Double.POSITIVE_INFINITY);
  }

  Result solve() {
    try {
      travel();
    } catch (Interruption.Stopped stopped) {
      Status status = Translation.status(Verdict.Kind.OPEN, context.stop().orElseThrow());
      result
          .status(status)
          .message(
              Explanation.cause(status)
                  + " The set-up had not ended. "
                  + Explanation.adviceOnLimit(status));
    }
    return finish();
  }

  private void travel() {
    if (problem instanceof ConicProblem conic) {
      new Translation(settings, result)
          .ofStandardForm(new StandardFormRoad(context, conic).solve());
    } else if (searched().isPresent()) {
      NumberSearch.Conclusion end = new NumberSearch(context, searched().get()).solve();
      new SearchTranslation(settings, result, searched().get(), context.stop()).of(end);
    } else {
      new Translation(settings, result).of(new Journey(context, problem).solve());
    }
  }

  private Optional<SearchedNumber> searched() {
    return problem instanceof Program program ? SearchedNumber.of(program) : Optional.empty();
  }

  Result plan() {
    EnginePlan plan =
        problem instanceof ConicProblem conic
            ? context.describe(new StandardFormRoad(context, conic).shape())
            : outline();
    result
        .precision(context.plannedBits())
        .status(Status.PLANNED)
        .message(
            plan.fits()
                ? "Nothing was solved; the problem fits."
                : "Nothing was solved, and the problem does not fit.")
        .plan(
            new Plan(
                plan.driverBytes(),
                plan.executorBytes(),
                plan.blockSize(),
                plan.flopsPerIteration(),
                plan.fits(),
                plan.advice()));
    return finish();
  }

  private EnginePlan outline() {
    Problem planned = searched().<Problem>map(SearchedNumber::typicalStep).orElse(problem);
    Preview.Outline outline = new Preview(context, planned).plan();
    result.order(outline.order()).sparsity(SparsityPattern.of(outline.structure()));
    return outline.plan();
  }

  void exportSdpa(Writer out) {
    if (searched().isPresent()) {
      String name = searched().get().number().name();
      throw new InputException(
          "the number "
              + name
              + " is searched for, so there is a semidefinite program for each of its values;"
              + " define it with 'let', and choose a value with --set");
    }
    if (problem instanceof ConicProblem conic) {
      new StandardFormRoad(context, conic).exportSdpa(out);
    } else {
      new Preview(context, problem).exportSdpa(out);
    }
  }

  private Optional<Outcome> stopRequested() {
    if (parts.cancellation().isCancelled() || Thread.currentThread().isInterrupted()) {
      return Optional.of(Outcome.INTERRUPTED);
    }
    return secondsLeft() <= 0 ? Optional.of(Outcome.TIME_LIMIT) : Optional.empty();
  }

  private void report(Iteration at, Goal.Units units) {
    Progress.Update update =
        switch (at.update()) {
          case NONE, SKIPPED -> Progress.Update.SKIPPED;
          case LOW_RANK -> Progress.Update.LOW_RANK;
          case REBUILD -> Progress.Update.REBUILD;
        };
    Progress progress =
        new Progress(
            at.number(),
            units.value(at.primalCost()),
            units.value(at.dualCost()),
            at.gap(),
            at.primalResidual(),
            at.dualResidual(),
            at.mu(),
            at.step(),
            update,
            at.rank(),
            stopwatch.seconds(),
            at.steps());
    history.add(progress);
    parts.listener().accept(progress);
  }

  private Result finish() {
    boolean polished = context.plannedBits() > Reals.DOUBLE_BITS;
    if (problem instanceof Minimization minimization) {
      Radians.restate(result, minimization.angles(), settings.tolerance(), polished);
    } else if (problem instanceof Program program) {
      Radians.restate(result, program.angles(), settings.tolerance(), polished);
    }
    context
        .shape()
        .ifPresent(shape -> result.sizes(shape.points(), shape.largestSize(), shape.rows()));
    UpdateCounts updates = context.updates();
    return result
        .engine(context.engine())
        .iterations(context.iterations())
        .updates(updates.skipped(), updates.lowRank(), updates.rebuilds())
        .history(history.toList())
        .times(stopwatch.phases())
        .seconds(stopwatch.seconds())
        .build();
  }
}
