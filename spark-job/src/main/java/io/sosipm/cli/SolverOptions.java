package io.sosipm.cli;

import io.sosipm.HessianPolicy;
import io.sosipm.Method;
import io.sosipm.Schedule;
import io.sosipm.Settings;
import io.sosipm.Sparsity;
import io.sosipm.model.InputException;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that become {@link Settings}. */
final class SolverOptions {
  @Option(
      names = "--order",
      paramLabel = "D|auto",
      description = "Certificates of degree at most 2D; auto climbs until the bound is tight.")
  private @Nullable String order;

  @Option(names = "--max-order", paramLabel = "D", description = "Where --order auto gives up.")
  private @Nullable Integer maxOrder;

  @Option(
      names = "--gap",
      paramLabel = "G",
      description =
          "With --order auto: stop once the bound is within G of a feasible point, relatively.")
  private @Nullable Double gap;

  @Option(names = "--sparsity", description = "auto (default), none, signs, cliques or terms.")
  private Sparsity sparsity = Sparsity.AUTO;

  @Option(names = "--method", description = "primal-dual (default) or barrier.")
  private Method method = Method.PRIMAL_DUAL;

  @Option(names = "--schedule", description = "For barrier: adaptive (default) or paper.")
  private Schedule schedule = Schedule.ADAPTIVE;

  @Option(names = "--hessian", description = "auto (default), implicit, maintain or rebuild.")
  private HessianPolicy hessian = HessianPolicy.AUTO;

  @Option(names = "--tolerance", paramLabel = "E", description = "1e-8, or 1e-5 for barrier.")
  private @Nullable Double tolerance;

  @Option(
      names = "--precision",
      paramLabel = "auto|BITS",
      description = "auto (default) widens when doubles fail; 53 never does; at most 2048.")
  private @Nullable String precision;

  @Option(names = "--max-iterations", paramLabel = "N", description = "Stop after N iterations.")
  private @Nullable Integer maxIterations;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop a problem after so long.")
  private @Nullable Double timeLimit;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "SECONDS",
      description = "Time between checkpoints; by default, saving takes 5%% of the run.")
  private @Nullable Double checkpointInterval;

  @Option(
      names = "--radius",
      paramLabel = "R",
      description = "For barrier: a bound on the 1-norm of x; estimated if left out.")
  private @Nullable Double radius;

  @Option(
      names = "--epsilon-n",
      paramLabel = "E",
      description = "For the paper's schedule: the bound on the Newton decrement (0.01).")
  private @Nullable Double epsilonN;

  @Option(
      names = "--epsilon-s",
      paramLabel = "E",
      description = "For the paper's schedule: the slack's allowed error (0.009).")
  private @Nullable Double epsilonS;

  @Option(names = "--exact", description = "Prove the result in rational numbers.")
  private boolean exact;

  @Option(
      names = {"--dual-moments", "--moments"},
      description = "Report each constraint's dual moments.")
  private boolean dualMoments;

  Settings settings(boolean certificate) {
    Settings.Builder settings = Settings.builder().method(method).schedule(schedule);
    settings
        .sparsity(sparsity)
        .hessian(hessian)
        .certificate(certificate)
        .exact(exact)
        .dualMoments(dualMoments);
    apply("--order", order, text -> autoOr(text, settings::autoOrder, settings::order));
    apply(
        "--precision",
        precision,
        text -> autoOr(text, settings::autoPrecision, settings::precision));
    apply("--gap", gap, settings::gap);
    apply("--max-order", maxOrder, settings::maxOrder);
    apply("--tolerance", tolerance, settings::tolerance);
    apply("--max-iterations", maxIterations, settings::maxIterations);
    apply("--time-limit", timeLimit, seconds -> settings.timeLimit(duration(seconds)));
    apply(
        "--checkpoint-interval", checkpointInterval, s -> settings.checkpointInterval(duration(s)));
    apply("--radius", radius, settings::radius);
    apply("--epsilon-n", epsilonN, settings::epsilonN);
    apply("--epsilon-s", epsilonS, settings::epsilonS);
    try {
      return settings.build();
    } catch (IllegalArgumentException e) {
      throw new InputException("the options do not go together: " + e.getMessage(), e);
    }
  }

  private static <T> void apply(String option, @Nullable T value, Consumer<T> setter) {
    try {
      if (value != null) {
        setter.accept(value);
      }
    } catch (IllegalArgumentException e) {
      throw new InputException(option + ": " + e.getMessage(), e);
    }
  }

  private static void autoOr(String text, Runnable auto, IntConsumer number) {
    if (text.equalsIgnoreCase("auto")) {
      auto.run();
    } else if (text.matches("-?[0-9]{1,9}")) {
      number.accept(Integer.parseInt(text));
    } else {
      throw new IllegalArgumentException("expected a whole number or auto, but found " + text);
    }
  }

  private static Duration duration(double seconds) {
    if (!(seconds >= 0)) {
      throw new IllegalArgumentException("expected seconds, 0 or more, but found " + seconds);
    }
    return Duration.ofNanos((long) (seconds * 1e9));
  }
}
