package io.sosipm.spark.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sosipm.Result;
import io.sosipm.Solver;
import io.sosipm.model.Problem;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SparkFrontEngineTest {
  @Test
  void cliquesThatAreEliminatedInTasksGiveTheLocalBound() {
    Problem chain = Solver.read(Path.of("../examples/chain.sos"));
    Result local = new Solver().solve(chain);
    Result onSpark;
    try (TestContext context = new TestContext("local[2]")) {
      onSpark =
          new Solver()
              .withEngine(SparkChooser.on(SparkChooser.Mode.SPARK, context.spark()))
              .solve(chain);
      assertThat(context.spark().sc().dagScheduler().numTotalJobs())
          .isGreaterThanOrEqualTo(onSpark.iterations());
    }
    assertThat(onSpark.engine()).isEqualTo("spark");
    assertThat(onSpark.proved()).isTrue();
    assertThat(onSpark.bound().orElseThrow()).isCloseTo(local.bound().orElseThrow(), within(1e-5));
  }
}
