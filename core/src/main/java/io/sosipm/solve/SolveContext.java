package io.sosipm.solve;

import io.sosipm.checkpoint.Checkpoints;
import io.sosipm.checkpoint.FormSignature;
import io.sosipm.conditions.Conditions;
import io.sosipm.conic.ConicProgram;
import io.sosipm.conic.Scales;
import io.sosipm.conic.Shape;
import io.sosipm.exact.Rationals;
import io.sosipm.frames.Framing;
import io.sosipm.hessian.EnginePlan;
import io.sosipm.hessian.HessianEngine;
import io.sosipm.hessian.WideFootprint;
import io.sosipm.ipm.ConicSolution;
import io.sosipm.ipm.Goal;
import io.sosipm.ipm.Iteration;
import io.sosipm.ipm.Monitor;
import io.sosipm.ipm.Outcome;
import io.sosipm.ipm.PrimalDual;
import io.sosipm.ipm.Snapshot;
import io.sosipm.ipm.SparseSolve;
import io.sosipm.ipm.UpdateCounts;
import io.sosipm.ipm.WideSolution;
import io.sosipm.ipm.WideSolve;
import io.sosipm.judge.Judge;
import io.sosipm.linalg.Reals;
import io.sosipm.presolve.PresolveMemory;
import io.sosipm.presolve.Presolved;
import io.sosipm.relax.CoefficientSpaces;
import io.sosipm.relax.Relaxation;
import io.sosipm.relax.WideRelaxation;
import io.sosipm.rounding.Trial;
import io.sosipm.syntax.Interruption;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** What all the solves for one problem share: the method, the engine, the limits and the clock. */
public final class SolveContext {
  private static final String LOCAL = "local";

  /**
   * Where an iteration costs more flops than this, solves are not repeated for a few more digits.
   */
  private static final double DEAR = 2e10;

  /**
   * The last iterate with at least this error is still far enough inside to start a similar solve.
   */
  private static final double MIDWAY = 1e-4;

  private static final int SIDE_ITERATIONS = 200;

  /** A finished solve, and a state from its middle if the method offers one. */
  record Solved(ConicSolution solution, Optional<Snapshot> midway) {}

  private final Brief brief;
  private final Stopwatch stopwatch;
  private Consumer<String> notes;
  private Optional<Shape> shape = Optional.empty();
  private String engine = LOCAL;

  /** Where a run went that began without a Hessian; no plan shows that. */
  private String handedTo = LOCAL;

  private UpdateCounts updates = UpdateCounts.NONE;
  private int iterations;
  private Relaxation.Rows rows = Relaxation.Rows.VALUES;
  private Optional<Outcome> stop = Optional.empty();

  /** Starts a problem; remarks for the user go to {@code notes}. */
  public SolveContext(Brief brief, Stopwatch stopwatch, Consumer<String> notes) {
    this.brief = brief;
    this.stopwatch = stopwatch;
    this.notes = notes;
  }

  Brief brief() {
    return brief;
  }

  void note(String text) {
    notes.accept(text);
  }

  /** Does work whose remarks go elsewhere, since they are about one step of many. */
  <T> T noting(Consumer<String> listener, Supplier<T> work) {
    Consumer<String> heard = notes;
    notes = listener;
    try {
      return work.get();
    } finally {
      notes = heard;
    }
  }

  /**
   * Does work outside the method's iterations, which a limit may end by {@link
   * Interruption.Stopped}.
   */
  <T> T timed(String phase, Supplier<T> work) {
    return stopwatch.timed(
        phase, () -> Interruption.watching(() -> poll().isPresent(), System::nanoTime, work));
  }

  void during(String phase, Runnable work) {
    timed(
        phase,
        () -> {
          work.run();
          return phase;
        });
  }

  /** Does work that a verdict needs to be told, whatever the limits say. */
  <T> T finishing(String phase, Supplier<T> work) {
    return stopwatch.timed(phase, work);
  }

  /** The largest error with which a cost of this size is still solved. */
  double margin(double cost) {
    return Judge.margin(brief.tolerance(), cost);
  }

  /** How far above a bound of this size a feasible point may be for a climb to end. */
  double gap(double cost) {
    return Math.max(margin(cost), brief.gap() * Math.max(1, Math.abs(cost)));
  }

  /** The margin for points in doubles, which may then be polished. */
  double visibleMargin(double cost) {
    return Judge.margin(
        plannedBits() > Reals.DOUBLE_BITS ? Math.max(brief.tolerance(), 1e-11) : brief.tolerance(),
        cost);
  }

  /** Reduces conditions for the arithmetic that is tried first. */
  Presolved presolve(Conditions conditions, Framing framing) {
    return presolve(conditions, framing, PresolveMemory.NONE);
  }

  Presolved presolve(Conditions conditions, Framing framing, PresolveMemory memory) {
    return plannedBits() > Reals.DOUBLE_BITS
        ? presolveWide(conditions, framing)
        : new Presolved(conditions, framing, memory);
  }

  static Presolved presolveWide(Conditions conditions, Framing framing) {
    return Presolved.wide(conditions, framing.moved(Reframing::uncollapsed));
  }

  /** Plans for rows of this kind from now on. */
  void planFor(Relaxation.Rows kind) {
    rows = kind;
  }

  /** The kind of rows for presolved conditions: that which was planned for, if it suits them. */
  Relaxation.Rows rowsFor(Presolved presolved) {
    return rows == Relaxation.Rows.COEFFICIENTS
            && presolved.inequalities().stream()
                .allMatch(
                    each ->
                        CoefficientSpaces.suits(
                            each.skeleton(), presolved.framing().frame(each.condition())))
        ? rows
        : Relaxation.Rows.VALUES;
  }

  /** The same, unless they would need a factor that was not planned for, and cannot be had. */
  Optional<Relaxation.Rows> affordableRows(Presolved presolved) {
    return Optional.of(rowsFor(presolved))
        .filter(kind -> kind == rows || brief.chooser().plan(presolved.shape()).fits());
  }

  /** What a standard form of these sizes needs. */
  EnginePlan plan(Shape sizes) {
    Precision precision = brief.precision();
    return precision.startsWide(brief.tolerance())
        ? brief.chooser().plan(new WideFootprint(sizes, precision.likely(brief.tolerance())))
        : rows == Relaxation.Rows.COEFFICIENTS
            ? brief.forming().plan(sizes)
            : brief.chooser().plan(brief.engineShape().apply(sizes));
  }

  /** Whether a solve in wide arithmetic is allowed, and takes no more than seconds. */
  boolean widensCheaply(Shape sizes) {
    WideFootprint needs = new WideFootprint(sizes, brief.precision().likely(brief.tolerance()));
    return brief.precision().mayWiden()
        && needs.flopsPerIteration() <= DEAR
        && needs.seconds() < brief.precision().secondsLeft().getAsDouble();
  }

  boolean isDear(Shape sizes) {
    return !sizes.blocks().isEmpty() && plan(sizes).flopsPerIteration() > DEAR;
  }

  /**
   * Notes a standard form's sizes, and refuses it if it cannot fit. Call it before building one.
   */
  void admit(Shape sizes) {
    describe(sizes).requireFit();
  }

  /** Notes a standard form's sizes and its engine. */
  public EnginePlan describe(Shape sizes) {
    return describe(sizes, plan(sizes));
  }

  EnginePlan describe(Shape sizes, EnginePlan plan) {
    shape = Optional.of(sizes);
    engine = plan.engine();
    return plan;
  }

  /** Solves by the user's method, within what is left of the limits, with log and checkpoints. */
  Solved solve(ConicProgram program, Scales scales, Goal.Units units) {
    if (program.blocks().isEmpty()) {
      return new Solved(ConicSolution.withoutCones(0), Optional.empty());
    }
    HessianEngine chosen =
        stopwatch.timed(
            "engine", () -> engineFor(program, brief.engineShape(), name -> handedTo = name));
    engine = chosen.name();
    Watch watch = new Watch(units, !brief.paced());
    ConicSolution solution =
        brief
            .method()
            .solve(
                program,
                chosen,
                new Goal(brief.tolerance(), brief.iterationsLeft().applyAsInt(iterations), units),
                saved(watch, store -> store.next(program, scales, chosen, watch)));
    return new Solved(counted(solution), watch.midway);
  }

  private Monitor saved(Monitor plain, Function<Checkpoints, Monitor> stage) {
    return brief.checkpoints().map(stage).orElse(plain);
  }

  private ConicSolution counted(ConicSolution solution) {
    iterations += solution.iterations();
    updates = updates.plus(solution.updates());
    stop = solution.outcome().stoppedShort() ? Optional.of(solution.outcome()) : stop;
    return solution;
  }

  /** Runs a sparse solve, with log and checkpoints unless it is a side problem. */
  ConicSolution solveSparse(SparseSolve solve, Goal.Units units, boolean aside) {
    if (aside) {
      return timed(
          "proof",
          () ->
              solve.run(
                  new Goal(Math.min(1e-8, brief.tolerance()), SIDE_ITERATIONS, Goal.Units.SAME),
                  quiet()));
    }
    Monitor watch = new Watch(units, false);
    return counted(
        solve.run(
            new Goal(brief.tolerance(), brief.iterationsLeft().applyAsInt(iterations), units),
            saved(watch, store -> store.nextSparse(FormSignature.of(solve.program()), watch))));
  }

  /** A monitor that only passes on the limits. */
  Monitor quiet() {
    return quiet(Optional.empty());
  }

  /** What has kept some solves from an answer. */
  Outcome shortfall(List<? extends Trial> trials) {
    boolean broke =
        !trials.isEmpty()
            && trials.stream().allMatch(each -> each.outcome() == Outcome.NUMERICAL_FAILURE);
    return stop.orElse(broke ? Outcome.NUMERICAL_FAILURE : Outcome.STALLED);
  }

  private HessianEngine engineFor(
      ConicProgram program, UnaryOperator<Shape> sizes, Consumer<String> chosen) {
    return program.isInCoefficients()
        ? brief.forming().reserve(program.shape(), chosen)
        : brief.chooser().choose(sizes.apply(program.shape()));
  }

  /** Solves a side problem by the default method; it is not logged, counted or saved. */
  ConicSolution solveAside(ConicProgram program, double tolerance, Optional<Snapshot> start) {
    if (program.blocks().isEmpty()) {
      return ConicSolution.withoutCones(0);
    }
    Monitor monitor = quiet(start);
    return new PrimalDual()
        .solve(
            program,
            engineFor(program, UnaryOperator.identity(), name -> {}),
            new Goal(tolerance, SIDE_ITERATIONS, Goal.Units.SAME),
            monitor);
  }

  private Monitor quiet(Optional<Snapshot> start) {
    return new Monitor() {
      @Override
      public Optional<Snapshot> resume() {
        return start;
      }

      @Override
      public Optional<Outcome> stopRequested() {
        return poll();
      }
    };
  }

  /**
   * Takes a wide run on to a tolerance, with log and checkpoints unless it is a side problem.
   *
   * @param costTolerance for the cost in the user's units
   */
  WideSolution solveWide(
      WideRelaxation relaxation,
      WideSolve solve,
      double tolerance,
      double costTolerance,
      boolean aside) {
    double unit =
        relaxation.presolved().conditions().sign() * Rationals.toDouble(relaxation.costUnit());
    Goal.Units units = new Goal.Units(0, unit);
    int before = solve.iterations();
    int limit = before + brief.precision().iterationsLeft().applyAsInt(aside ? before : iterations);
    Monitor watch = new Watch(units, false);
    Monitor monitor =
        aside
            ? quiet()
            : saved(watch, store -> store.nextWide(FormSignature.of(solve.program()), watch));
    WideSolution solution =
        solve.run(
            new Goal(
                tolerance,
                limit,
                relaxation.hasCost() ? units : new Goal.Units(0, 0),
                costTolerance),
            monitor,
            relaxation.lostBits());
    if (!aside) {
      engine = solve.engine();
      iterations += solve.iterations() - before;
      updates = updates.plus(new UpdateCounts(0, 0, solve.iterations() - before));
      stop = solution.outcome().stoppedShort() ? Optional.of(solution.outcome()) : stop;
    }
    poll();
    return solution;
  }

  /** The bits with which a solve is likely to end, if doubles suffice where they are tried. */
  public int plannedBits() {
    return brief.precision().startsWide(brief.tolerance())
        ? brief.precision().likely(brief.tolerance())
        : Reals.DOUBLE_BITS;
  }

  Optional<Outcome> poll() {
    stop = stop.isPresent() ? stop : brief.stop().get();
    return stop;
  }

  /** The limit that has cut a solve short, if any. Nothing more is started then. */
  public Optional<Outcome> stop() {
    return stop;
  }

  /** The sizes that were last noted. */
  public Optional<Shape> shape() {
    return shape;
  }

  /** Where the Hessian lived. */
  public String engine() {
    return engine.equals(LOCAL) ? handedTo : engine;
  }

  /** What the logged iterations did to the Hessian. */
  public UpdateCounts updates() {
    return updates;
  }

  /** The number of logged iterations. */
  public int iterations() {
    return iterations;
  }

  private final class Watch implements Monitor {
    private final Goal.Units units;
    private final boolean keepsMidway;
    private Optional<Snapshot> midway = Optional.empty();

    Watch(Goal.Units units, boolean keepsMidway) {
      this.units = units;
      this.keepsMidway = keepsMidway;
    }

    @Override
    public void iterated(Iteration at, Supplier<Snapshot> state) {
      brief.listener().accept(at, units);
      if (keepsMidway && Math.max(at.gap(), at.primalResidual()) >= MIDWAY) {
        midway = Optional.of(state.get());
      }
    }

    @Override
    public Optional<Outcome> stopRequested() {
      return brief.stop().get();
    }

    @Override
    public <T> T timed(String phase, Supplier<T> work) {
      return stopwatch.timed(phase, work);
    }
  }
}
