package io.sosipm.ipm;

import static org.assertj.core.api.Assertions.assertThat;

import io.sosipm.linalg.Matrix;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminationTest {
  /** The best iterate just misses the tolerance, and then the primal residual only grows. */
  @ParameterizedTest
  @CsvSource({"true, 2e-8, 1", "false, 2e-8, 6", "true, 1e-4, 6"})
  void aRunThatLeavesThePathEndsAtItsBestIterate(boolean early, double best, int further) {
    Termination termination =
        new Termination(
            form(early, false),
            new Goal(1e-8, 100, Goal.Units.SAME),
            new RunState.Origin(List.of(), 1, 1, 1));
    assertThat(termination.check(measured(0, best))).isEmpty();
    for (int k = 1; k < further; k++) {
      assertThat(termination.check(measured(k, 5 * k * best))).isEmpty();
    }
    Termination.Measured last = measured(further, 5 * further * best);
    assertThat(termination.check(last)).contains(Outcome.STALLED);
    assertThat(termination.reported(Outcome.STALLED, last).error()).isEqualTo(best);
  }

  /** The form says that no step is worth its cost. */
  @ParameterizedTest
  @CsvSource({"5e-8, true", "5e-7, false"})
  void anExhaustedFormEndsARunOnlyNearTheTolerance(double primal, boolean ends) {
    Termination termination =
        new Termination(
            form(false, true),
            new Goal(1e-8, 100, Goal.Units.SAME),
            new RunState.Origin(List.of(), 1, 1, 1));

    assertThat(termination.check(measured(0, primal)).isPresent()).isEqualTo(ends);
  }

  private static Termination.Measured measured(int number, double primal) {
    double share = 1e-10 / Math.pow(10, number);
    Iterate point = new Iterate(List.of(), Matrix.zeros(0, 1), 1, share, share);
    Iteration line =
        new Iteration(number, 1, 1, share, primal, 0, share, 1, Iteration.Update.REBUILD, 0);
    return new Termination.Measured(point, List.of(), line, share, primal, primal);
  }

  private static OpenForm form(boolean early, boolean exhausted) {
    return new PlainForm(new double[0]) {
      @Override
      public boolean givesUpEarly() {
        return early;
      }

      @Override
      public boolean isExhausted(Iterate point) {
        return exhausted;
      }

      @Override
      public List<OpenBlock> blocks() {
        return List.of();
      }

      @Override
      public StartingPoint start() {
        throw new UnsupportedOperationException();
      }

      @Override
      public int repeats() {
        return 0;
      }

      @Override
      public LinearSystem system(Iterate point) {
        throw new UnsupportedOperationException();
      }

      @Override
      public boolean sharpen() {
        return false;
      }
    };
  }
}
