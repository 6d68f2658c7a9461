package io.sosipm.batch;

import static org.assertj.core.api.Assertions.assertThat;

import io.sosipm.Cancellation;
import io.sosipm.Settings;
import io.sosipm.Status;
import io.sosipm.format.ProblemFile;
import io.sosipm.hessian.EngineChooser;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobTest {
  @ParameterizedTest
  @CsvSource({"true, INTERRUPTED, 3", "false, ERROR, 1"})
  void aClusterThatEndsAfterASignalIsNoFailure(boolean signalled, Status status, int exitCode) {
    Cancellation cancellation = new Cancellation();
    EngineChooser ending =
        shape -> {
          if (signalled) {
            cancellation.cancel();
          }
          throw new IllegalStateException("SparkContext has been shutdown");
        };
    Request request =
        new Request(
            Settings.builder().build(), new TreeMap<>(), false, true, true, null, null, null, null);
    Job job = new Job(ProblemFile.at(Path.of("../examples/camel.sos"), Map.of()), request, null);

    Answer answer = job.answer(ending, cancellation, line -> {});

    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.exitCode()).isEqualTo(exitCode);
    assertThat(answer.json()).contains("has been shutdown");
    assertThat(answer.isFinal()).isFalse();
  }
}
