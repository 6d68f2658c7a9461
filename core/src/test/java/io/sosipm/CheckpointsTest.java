package io.sosipm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sosipm.checkpoint.Checkpoints;
import io.sosipm.conic.Block;
import io.sosipm.conic.ConicProgram;
import io.sosipm.conic.FreeColumns;
import io.sosipm.conic.RowMap;
import io.sosipm.conic.Scales;
import io.sosipm.conic.WeightedCone;
import io.sosipm.format.ProblemReader;
import io.sosipm.hessian.LocalEngine;
import io.sosipm.ipm.Iteration;
import io.sosipm.ipm.Monitor;
import io.sosipm.ipm.Snapshot;
import io.sosipm.model.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The storage of checkpoints, under a method that only counts and that dies without notice. */
class CheckpointsTest {
  private static final Problem SQUARE = problem("variables x\nminimize x^2");
  private static final Problem QUARTIC = problem("variables x\nminimize x^4");
  private static final Settings EVERY_ITERATION =
      Settings.builder().checkpointInterval(Duration.ZERO).build();

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();
  private long nanos;
  private int saves;

  @Test
  void resumesFromTheNewestOfTwoGenerations() throws IOException {
    assertThat(countTo(5, checkpoints(SQUARE), 1)).isZero();

    assertThat(files()).hasSize(2);
    assertThat(countTo(5, checkpoints(SQUARE), 1)).isEqualTo(5);
  }

  @Test
  void aDamagedCheckpointFallsBackAndNeverDisplacesTheGoodOne() throws IOException {
    countTo(5, checkpoints(SQUARE), 1);
    Files.write(files().get(0), new byte[3]);
    assertThat(countTo(5, checkpoints(SQUARE), 1)).isEqualTo(4);
    assertThat(notes).anyMatch(note -> note.contains("damaged"));

    Files.write(files().get(0), new byte[3]);
    assertThat(countTo(5, checkpoints(SQUARE), 1)).isEqualTo(4);
  }

  @Test
  void aCrashBetweenTheRenamesLeavesTheGenerationBefore() throws IOException {
    countTo(5, checkpoints(SQUARE), 1);
    Files.delete(files().get(0));

    assertThat(countTo(5, checkpoints(SQUARE), 1)).isEqualTo(4);
  }

  @Test
  void problemsAndStagesKeepApart() {
    Checkpoints first = checkpoints(SQUARE);
    countTo(5, first, 1);
    countTo(3, first, 2);
    assertThat(countTo(9, checkpoints(QUARTIC), 1)).isZero();

    Checkpoints again = checkpoints(SQUARE);
    assertThat(countTo(5, again, 1)).isEqualTo(5);
    assertThat(countTo(3, again, 2)).isEqualTo(3);
  }

  @Test
  void anotherProblemsFileUnderThisNameIsNeitherUsedNorOverwritten() throws IOException {
    countTo(1, checkpoints(QUARTIC), 1);
    byte[] foreign = Files.readAllBytes(files().get(0));
    Files.delete(files().get(0));
    countTo(1, checkpoints(SQUARE), 1);
    Files.write(files().get(0), foreign);

    assertThat(countTo(5, checkpoints(SQUARE), 1)).isZero();
    assertThat(files()).singleElement().satisfies(f -> assertThat(f).hasBinaryContent(foreign));
    assertThat(notes).anyMatch(note -> note.contains("belongs to another problem"));
  }

  @Test
  void theStandardFormMayDifferByRoundingOnly() {
    countTo(5, checkpoints(SQUARE), 1);

    assertThat(countTo(5, checkpoints(SQUARE), 1 + 1e-14)).isEqualTo(5);
    assertThat(countTo(5, checkpoints(SQUARE), 1 + 1e-7)).isZero();
  }

  @Test
  void twoMachinesWithDifferentFormsEachGoOnFromTheirOwn() {
    countTo(5, checkpoints(SQUARE), 1);
    assertThat(countTo(3, checkpoints(SQUARE), 2)).isZero();
    assertThat(notes).anyMatch(note -> note.contains("another relaxation"));

    assertThat(countTo(8, checkpoints(SQUARE), 1)).isEqualTo(5);
    assertThat(countTo(4, checkpoints(SQUARE), 2)).isEqualTo(3);
    assertThat(countTo(9, checkpoints(SQUARE), 1)).isEqualTo(8);
  }

  @Test
  void savingTakesOneTwentiethOfTheRunByDefault() {

    countTo(190, checkpoints(SQUARE, Settings.defaults()), 1);

    assertThat(saves).isEqualTo(10);
  }

  @Test
  void aStoreThatFailsCostsANoteAndNotTheSolve() throws IOException {
    folder = Files.createFile(folder.resolve("a file"));
    countTo(5, checkpoints(SQUARE), 1);

    assertThat(saves).isEqualTo(5);
    assertThat(notes).singleElement().asString().contains("could not be written");
  }

  @Test
  void theDigestCoversTheMathematicsAndNotTheLimits() {
    String program = "variables x\nunknown p(x) degree 2\nmaximize p(0)\nsubject to\n";
    Settings usual = Settings.defaults();
    assertThat(
            List.of(
                ProblemDigest.of(SQUARE, usual),
                ProblemDigest.of(problem("variables x\nmaximize x^2"), usual),
                ProblemDigest.of(problem("variables x\nminimize x^2 + 1e-30"), usual),
                ProblemDigest.of(problem("variables x\nminimize x^2\nsubject to\nx >= 1"), usual),
                ProblemDigest.of(problem(program + "p <= x^2"), usual),
                ProblemDigest.of(problem(program + "p <= x^2 for x >= 0"), usual),
                ProblemDigest.of(problem(program + "diff(p, x) <= x^2"), usual),
                ProblemDigest.of(SQUARE, Settings.builder().order(3).build()),
                ProblemDigest.of(SQUARE, Settings.builder().tolerance(1e-9).build()),
                ProblemDigest.of(SQUARE, Settings.builder().method(Method.BARRIER).build())))
        .doesNotHaveDuplicates();

    Settings limited = Settings.builder().maxIterations(3).timeLimit(Duration.ZERO).build();
    assertThat(ProblemDigest.of(problem("# again\nvariables x\nminimize x*x"), limited))
        .isEqualTo(ProblemDigest.of(SQUARE, usual));
  }

  private Checkpoints checkpoints(Problem problem) {
    return checkpoints(problem, EVERY_ITERATION);
  }

  private Checkpoints checkpoints(Problem problem, Settings settings) {
    return new Checkpoints(
        new StoredFiles(CheckpointStore.inDirectory(folder)),
        ProblemDigest.of(problem, settings),
        settings.checkpointInterval(),
        notes::add,
        () -> nanos);
  }

  /** Runs a stage in which an iteration and a save take 1 ns each, and returns where it began. */
  private int countTo(int last, Checkpoints checkpoints, double b) {
    Block block =
        new Block(
            WeightedCone.scalar(),
            new RowMap.Identity(1),
            FreeColumns.none(1),
            new double[] {b},
            new double[] {1});
    Monitor monitor =
        checkpoints.next(
            new ConicProgram(List.of(block), new double[0]),
            new Scales(new double[] {1}, 1),
            new LocalEngine(),
            Monitor.SILENT);
    int start = monitor.resume().map(Snapshot::iteration).orElse(0);
    for (int k = start + 1; k <= last; k++) {
      iterate(k, monitor);
    }
    return start;
  }

  private void iterate(int number, Monitor monitor) {
    nanos++;
    monitor.iterated(
        new Iteration(number, 0, 0, 0, 0, 0, 0, 0, Iteration.Update.REBUILD, 0),
        () -> {
          nanos++;
          saves++;
          return new Snapshot("counting", number, Map.of());
        });
  }

  /** The newest generation sorts first. */
  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static Problem problem(String text) {
    return ProblemReader.read("p.sos", text.getBytes(UTF_8));
  }
}
