package io.sosipm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An {@code .nsv} file and its parts are one problem. */
class SdpbListsTest {
  @TempDir private Path folder;

  /** The greatest z₁ with height + x² − z₁ ≥ 0. */
  private Path list(int height) throws IOException {
    Problems.write(folder.resolve("in/objective.json"), "{\"objective\": [\"0\", \"1\"]}");
    Problems.write(
        folder.resolve("in/block.json"),
        "{\"PositiveMatrixWithPrefactorArray\": [{\"polynomials\": [[[["
            + height
            + ", 0, 1], [-1]]]]}]}");
    return Problems.write(folder.resolve("in/all.nsv"), "objective.json\0block.json\0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "file://"})
  void aStoredResultIsForTheParts(String scheme) throws IOException {
    String file = scheme + list(2);
    Path output = folder.resolve("out");
    assertThat(Run.of("solve", file, "--json", "--output", output).bound())
        .isCloseTo(2, within(1e-6));
    assertThat(Run.of("solve", file, "--output", output).err()).contains("skipped");
    list(3);
    assertThat(Run.of("solve", file, "--json", "--output", output).bound())
        .isCloseTo(3, within(1e-6));
  }

  @Test
  void aCheckpointIsForTheParts() throws IOException {
    Path saved = folder.resolve("saved");
    Run.of("solve", list(2), "--checkpoint", saved, "--max-iterations", 2);
    assertThat(Run.of("solve", list(3), "--checkpoint", saved).out()).doesNotContain("Resumed");
    assertThat(Run.of("solve", list(2), "--checkpoint", saved).out()).contains("Resumed");
  }

  @Test
  void aFolderStandsForTheListAndNotForItsParts() throws IOException {
    Run run = Run.of("solve", list(2).getParent());
    assertThat(run.exitCode()).isZero();
    assertThat(run.out() + run.err())
        .contains("all")
        .doesNotContain("block.json", "objective.json");
  }
}
