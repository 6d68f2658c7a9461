package io.sosipm.batch;

import io.sosipm.Progress;
import java.util.Locale;
import java.util.function.Consumer;

/** The iteration log. Past the first few dozen iterations of a solve, it has a line a second. */
final class IterationLog implements Consumer<Progress> {
  private static final int ALWAYS_SHOWN = 60;
  private static final String HEADING =
      " iter     primal cost       dual cost      gap   primal     dual       mu   step  hessian "
          + "            seconds";

  private final Consumer<String> lines;
  private int lastIteration = Integer.MAX_VALUE;
  private double lastShown;

  IterationLog(Consumer<String> lines) {
    this.lines = lines;
  }

  @Override
  public void accept(Progress progress) {
    boolean newSolve = progress.iteration() <= lastIteration;
    lastIteration = progress.iteration();
    if (newSolve) {
      lines.accept(HEADING);
    }
    if (newSolve || progress.iteration() <= ALWAYS_SHOWN || progress.seconds() >= lastShown + 1) {
      lastShown = progress.seconds();
      lines.accept(line(progress));
    }
  }

  private static String line(Progress p) {
    String update =
        switch (p.update()) {
          case SKIPPED -> p.steps() > 0 ? "kept, " + p.steps() + " cg" : "-";
          case LOW_RANK -> "rank " + p.rank() + (p.steps() > 0 ? ", " + p.steps() + " cg" : "");
          case REBUILD -> "rebuild";
        };
    return String.format(
            Locale.ROOT,
            "%5d %15.8e %15.8e %8.1e %8.1e %8.1e %8.1e %6.3f  %-18s %8.2f",
            p.iteration(),
            p.primalCost(),
            p.dualCost(),
            p.gap(),
            p.primalResidual(),
            p.dualResidual(),
            p.mu(),
            p.step(),
            update,
            p.seconds())
        .replace("NaN", "  -");
  }
}
