package io.sosipm.ipm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.sosipm.conditions.Conditions;
import io.sosipm.conic.Block;
import io.sosipm.conic.ConicProgram;
import io.sosipm.format.ProblemReader;
import io.sosipm.frames.CentredFraming;
import io.sosipm.hessian.BlockHessian;
import io.sosipm.hessian.HessianEngine;
import io.sosipm.linalg.NumericalException;
import io.sosipm.presolve.Presolved;
import io.sosipm.relax.Relaxation;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

/** Products of different variables in an equation make the base as large as the Hessian. */
class ImplicitFormTest {
  private static final Monitor STOPPED =
      new Monitor() {
        @Override
        public Optional<Outcome> stopRequested() {
          return Optional.of(Outcome.TIME_LIMIT);
        }
      };

  /** So slow that any base is cheaper than its factor. */
  private static final HessianEngine SLOW =
      new HessianEngine() {
        @Override
        public String name() {
          return "slow";
        }

        @Override
        public BlockHessian open(Block block) {
          throw new AssertionError("nothing is handed over");
        }

        @Override
        public double pace() {
          return 1e-6;
        }
      };

  private static ConicProgram turnedEllipsoid(int n) {
    String text =
        "variables x[1..%d]\nminimize (1 + sum(x)/3)^4 - x[1]^3\ns.t.\ndot(x, x) + sum(x)^2 == 1";
    Conditions conditions =
        Conditions.of(
            ProblemReader.read("t.sos", text.formatted(n).getBytes(UTF_8)), OptionalInt.empty());
    return Relaxation.of(
            new Presolved(conditions, CentredFraming.of(conditions)),
            Relaxation.Rows.COEFFICIENTS,
            0.5)
        .conic();
  }

  private static ImplicitForm form(ConicProgram program, long heap, Monitor monitor) {
    return new ImplicitForm(
        program,
        SLOW,
        block -> {
          throw new AssertionError("nothing is handed over");
        },
        heap,
        monitor);
  }

  @Test
  void theStartBuildsNoBaseThatDoesNotFit() {
    ConicProgram program = turnedEllipsoid(16);
    long rows = program.blocks().get(0).rows();
    long oneBase = Double.BYTES * rows * rows;
    ImplicitForm form = form(program, oneBase, Monitor.SILENT);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    long before = threads.getCurrentThreadAllocatedBytes();
    form.start();

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(oneBase / 2);
  }

  @Test
  void theStartIsAboutAsLargeWithoutABase() {
    ConicProgram program = turnedEllipsoid(6);
    double with = form(program, Long.MAX_VALUE, Monitor.SILENT).start().point().mu();

    assertThat(form(program, 1, Monitor.SILENT).start().point().mu()).isBetween(with / 4, with * 4);
  }

  @Test
  void aLimitThatPreventsTheHandOverBuildsNoBaseEither() {
    ImplicitForm form = form(turnedEllipsoid(6), 1, STOPPED);
    Iterate point = form.start().point();

    assertThatThrownBy(() -> form.system(point))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("before the hand-over");
  }
}
