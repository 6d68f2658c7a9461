package io.sosipm.batch;

import io.sosipm.Cancellation;
import io.sosipm.Method;
import io.sosipm.conic.Shape;
import io.sosipm.hessian.EngineChooser;
import io.sosipm.hessian.EnginePlan;
import io.sosipm.hessian.HessianEngine;
import io.sosipm.hessian.SparseHessian;
import io.sosipm.hessian.WideEngine;
import io.sosipm.hessian.WideFootprint;
import io.sosipm.linalg.Parallel;
import io.sosipm.model.InputException;
import io.sosipm.spark.engine.Envelope;
import io.sosipm.spark.engine.LazyContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Answers problems on one core each: in a Spark task or, under a local master, in a thread. A
 * problem's size is known only once it is relaxed, so each is tried, and handed back if it is
 * large.
 */
final class SmallJobs {
  /** About a second on one core. */
  private static final double MOST_FLOPS_PER_ITERATION = 3e10;

  private static final int MOST_FILE_BYTES = 4 << 20;
  private static final int MOST_JOBS_IN_FLIGHT = 256;

  private final LazyContext spark;
  private final Cancellation cancellation;

  SmallJobs(LazyContext spark, Cancellation cancellation) {
    this.spark = spark;
    this.cancellation = cancellation;
  }

  /** The number of threads that should call {@link #answer} at once. */
  int width() {
    return spark.isLocal() ? Deployment.localThreads() : MOST_JOBS_IN_FLIGHT;
  }

  /** The answer; empty if the problem is too large, or if its task did not finish. */
  Optional<Answer> answer(Job job) {
    if (job.source().size() > MOST_FILE_BYTES) {
      return Optional.empty();
    }
    return spark.isLocal() ? onOneCore(job, width(), cancellation, () -> {}) : inTask(job);
  }

  /** A Spark job for each problem lets its answer be saved as soon as it is there. */
  private Optional<Answer> inTask(Job job) {
    JavaSparkContext context = spark.get();
    context.setJobDescription("solve " + job.name());
    int sharers = Deployment.executorCores().orElse(0);
    JavaFutureAction<List<Envelope<Answer>>> task =
        context
            .parallelize(new ArrayList<>(List.of(new Envelope<>(job))), 1)
            .flatMap(
                shipped ->
                    onExecutor(shipped.content(), sharers).map(Envelope::new).stream().iterator())
            .collectAsync();
    try {
      return await(task).stream().findFirst().map(Envelope::content);
    } catch (ExecutionException | CancellationException lost) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  private <T> List<T> await(JavaFutureAction<List<T>> task)
      throws ExecutionException, InterruptedException {
    while (true) {
      try {
        return task.get(1, TimeUnit.SECONDS);
      } catch (TimeoutException stillRunning) {
        if (cancellation.isCancelled()) {
          task.cancel(false);
          return List.of();
        }
      }
    }
  }

  private static Optional<Answer> onExecutor(Job job, int sharers) {
    TaskContext task = TaskContext.get();
    Cancellation killed = new Cancellation();
    Runnable poll =
        () -> {
          if (task.isInterrupted()) {
            killed.cancel();
          }
        };
    return onOneCore(
        job, sharers > 0 ? sharers : Runtime.getRuntime().availableProcessors(), killed, poll);
  }

  private static Optional<Answer> onOneCore(
      Job job, int sharers, Cancellation cancellation, Runnable poll) {
    boolean barrier = job.request().settings().method() == Method.BARRIER;
    OnlySmall engines = new OnlySmall(barrier, Runtime.getRuntime().maxMemory() / sharers);
    Answer answer =
        Parallel.withThreads(1, () -> job.answer(engines, cancellation, line -> poll.run()));
    // A failure may come from sharing the memory, so the driver has the last word on it too.
    return engines.declined || answer.exitCode() == 1 ? Optional.empty() : Optional.of(answer);
  }

  /** The local engine, for what is worth no more than one core and its share of the heap. */
  private static final class OnlySmall implements EngineChooser {
    private final EngineChooser local;
    private final long bytes;
    private boolean declined;

    OnlySmall(boolean barrier, long bytes) {
      this.local = barrier ? EngineChooser.local().forBarrier() : EngineChooser.local();
      this.bytes = bytes;
    }

    @Override
    public HessianEngine choose(Shape shape) {
      plan(shape);
      return local.choose(shape);
    }

    @Override
    public WideEngine wide(WideFootprint needs) {
      admit(local.plan(needs));
      return local.wide(needs);
    }

    /** The solver plans before it builds anything, so a large problem leaves at no cost. */
    @Override
    public EnginePlan plan(Shape shape) {
      return admit(local.plan(shape));
    }

    @Override
    public EnginePlan plan(SparseHessian hessian) {
      return admit(local.plan(hessian));
    }

    private EnginePlan admit(EnginePlan plan) {
      if (!plan.fits()
          || plan.flopsPerIteration() > MOST_FLOPS_PER_ITERATION
          || plan.driverBytes() > bytes) {
        declined = true;
        throw new InputException("the problem is too large for one task");
      }
      return plan;
    }
  }
}
