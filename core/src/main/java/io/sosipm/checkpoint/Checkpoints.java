package io.sosipm.checkpoint;

import io.sosipm.conic.ConicProgram;
import io.sosipm.conic.Scales;
import io.sosipm.hessian.HessianEngine;
import io.sosipm.ipm.Iteration;
import io.sosipm.ipm.Monitor;
import io.sosipm.ipm.Outcome;
import io.sosipm.ipm.Snapshot;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The checkpoints of one problem. A problem may take several interior-point solves in turn, after
 * rescaling or at a higher order. Each is a stage with checkpoints of its own, and finished stages
 * keep theirs, so that a resumed run passes through them at once and reaches the same next stage.
 */
public final class Checkpoints {
  /** How the note on a resumed solve starts. */
  public static final String RESUMED = "Resumed from the checkpoint";

  /** Working this many times as long as the last save took keeps saving to 5% of the run. */
  private static final int WORK_PER_SAVE = 19;

  private static final String SPARSE = "s";

  private final CheckpointFiles store;
  private final String owner;
  private final Optional<Duration> interval;
  private final Consumer<String> notes;
  private final LongSupplier nanoClock;
  private int stages;
  private int sparseStages;

  /**
   * Keeps checkpoints in a folder.
   *
   * @param owner the digest of the problem and its settings
   * @param interval the time between saves; if empty, they take a twentieth of the run
   */
  public Checkpoints(
      CheckpointFiles store,
      String owner,
      Optional<Duration> interval,
      Consumer<String> notes,
      LongSupplier nanoClock) {
    this.store = store;
    this.owner = owner;
    this.interval = interval;
    this.notes = notes;
    this.nanoClock = nanoClock;
  }

  /**
   * The same monitor, which also saves and resumes a solve of this program as the next stage.
   *
   * @param engine is used only to open an old checkpoint from another kind of machine
   */
  public Monitor next(ConicProgram program, Scales scales, HessianEngine engine, Monitor monitor) {
    return stage(program.isInCoefficients(), StageForm.dense(program, scales, engine), monitor);
  }

  /** The same for a wide form. */
  public Monitor nextWide(FormSignature form, Monitor monitor) {
    return stage(false, StageForm.fixed(form), monitor);
  }

  private Monitor stage(boolean inCoefficients, StageForm form, Monitor monitor) {
    return new Stage(
        new Generations(store, owner, label(++stages, inCoefficients), form, notes), monitor);
  }

  /**
   * The same for a sparse form. Those are counted apart, so that they do not move the numbers of
   * dense ones.
   */
  public Monitor nextSparse(FormSignature form, Monitor monitor) {
    return new Stage(
        new Generations(store, owner, SPARSE + ++sparseStages, StageForm.fixed(form), notes),
        monitor);
  }

  /** Whether the run that saved these went on to a dense stage without a sparse one. */
  public boolean wentDense() {
    return nextIsInCoefficients().isPresent()
        && !Generations.exist(store, owner, SPARSE + (sparseStages + 1));
  }

  private static String label(int stage, boolean inCoefficients) {
    return (inCoefficients ? "c" : "") + stage;
  }

  /** Whether the next stage was saved with coefficients for rows, if it was saved at all. */
  public Optional<Boolean> nextIsInCoefficients() {
    return Stream.of(true, false)
        .filter(kind -> Generations.exist(store, owner, label(stages + 1, kind)))
        .findFirst();
  }

  private final class Stage implements Monitor {
    private final Generations files;
    private final Monitor inner;
    private long lastSave = nanoClock.getAsLong();
    private Duration pause = interval.orElse(Duration.ZERO);

    Stage(Generations files, Monitor inner) {
      this.files = files;
      this.inner = inner;
    }

    @Override
    public Optional<Snapshot> resume() {
      Optional<Snapshot> state = timed("checkpoint", files::load);
      if (state.isPresent()) {
        String solve = stages + sparseStages == 1 ? "" : " of solve " + (stages + sparseStages);
        notes.accept(RESUMED + " at iteration " + state.get().iteration() + solve + ".");
      }
      return state;
    }

    @Override
    public void iterated(Iteration iteration, Supplier<Snapshot> state) {
      boolean due = Duration.ofNanos(nanoClock.getAsLong() - lastSave).compareTo(pause) >= 0;
      if (due && iteration.update() != Iteration.Update.NONE) {
        save(state);
      }
      inner.iterated(iteration, state);
    }

    @Override
    public Optional<Outcome> stopRequested() {
      return inner.stopRequested();
    }

    @Override
    public void finished(Outcome outcome, Supplier<Snapshot> state) {
      if (outcome != Outcome.NUMERICAL_FAILURE) {
        save(state);
      }
      inner.finished(outcome, state);
    }

    @Override
    public <T> T timed(String phase, Supplier<T> work) {
      return inner.timed(phase, work);
    }

    private void save(Supplier<Snapshot> state) {
      long start = nanoClock.getAsLong();
      lastSave =
          timed(
              "checkpoint",
              () -> {
                files.save(state.get());
                return nanoClock.getAsLong();
              });
      pause = interval.orElse(Duration.ofNanos(WORK_PER_SAVE * (lastSave - start)));
    }
  }
}
