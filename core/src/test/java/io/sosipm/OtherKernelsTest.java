package io.sosipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checkpoints at iteration 4, with the costs that their runs logged there. The first two were made
 * with OpenBLAS's Sandy Bridge kernels, and the last with Skylake-X's. The first is from the first
 * release, and has no portable arrays.
 */
class OtherKernelsTest {
  private static final Path STORED =
      Path.of("src/test/resources/io/sosipm/checkpoint/other-kernels");

  @ParameterizedTest
  @CsvSource({
    "../examples/power-flow.sos, 1.00996714, 1.00996953",
    "src/test/resources/minimizations/ball-and-sphere-quartic.sos, 0.717383731, 0.717687588",
    "src/test/resources/programs/star-region-of-attraction.sos, 1.17426883e-01, 9.87953463e-02"
  })
  void aRunGoesOnFromTheSameIterate(Path file, double primal, double dual, @TempDir Path folder)
      throws IOException {
    try (Stream<Path> stored = Files.list(STORED)) {
      for (Path each : stored.toList()) {
        Files.copy(each, folder.resolve(each.getFileName()));
      }
    }
    Result resumed = new Solver().withCheckpoints(CheckpointStore.inDirectory(folder)).solve(file);
    Progress first = resumed.history().get(0);

    assertThat(first.iteration()).isEqualTo(4);
    assertThat(first.primalCost()).isCloseTo(primal, within(1e-8));
    assertThat(first.dualCost()).isCloseTo(dual, within(1e-8));
    assertThat(resumed.status()).isEqualTo(Status.SOLVED);
    assertThat(resumed.bound().orElseThrow())
        .isCloseTo(new Solver().solve(file).bound().orElseThrow(), within(1e-7));
  }
}
