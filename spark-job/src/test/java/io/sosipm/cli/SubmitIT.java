package io.sosipm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** submit.sh and the packaged jar. */
class SubmitIT {
  private static final List<String> EXECUTOR_PROCESS =
      List.of("--master", "local-cluster[1,2,1024]");

  @TempDir Path folder;

  @Test
  void runsFromAnyFolderWithoutALocaleAndWithoutSparksNoise() throws Exception {
    Problems.well(folder.resolve("my files/a well.sos"), 2);

    Run run =
        Submission.run(
            folder, Map.of("LC_ALL", "C"), "solve", "my files/a well.sos", "--json", "-q");

    assertThat(run.err()).isEmpty();
    assertThat(run.exitCode()).isZero();
    assertThat(run.bound()).isCloseTo(2, within(1e-6));
  }

  @Test
  void theDriversOptionsReachItsJvmThroughSparksLauncher() throws Exception {
    Path problem = Problems.waves(folder.resolve("waves.sos"), 30);
    List<String> driver =
        List.of("--driver-memory=512m", "--driver-java-options", "-Dsosipm.blas=/no/libblas.so");

    Run run =
        Submission.run(folder, Map.of(), driver, "solve", problem, "--json", "--engine=local");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.statuses()).containsExactly("error");
    assertThat(run.err())
        .contains("warning: no native BLAS", "/no/libblas.so: cannot open")
        .containsPattern("heap is (49|51)\\d MiB");
  }

  /** The environment with a Spark for YARN whose spark-submit only prints its arguments. */
  private Map<String, String> echoingYarn() throws IOException {
    Path submit =
        Problems.write(
            folder.resolve("spark/bin/spark-submit"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    assertThat(submit.toFile().setExecutable(true)).isTrue();
    Problems.write(
        folder.resolve("spark/conf/spark-defaults.conf"),
        "spark.master yarn\nspark.driver.memory=9g");
    return Map.of("SPARK_HOME", folder.resolve("spark").toString());
  }

  @Test
  void dataAreCarriedToARemoteDriverFromTheProblemsFolderOnly() throws Exception {
    Path data = Problems.write(folder.resolve("own/in/my data.csv"), "4.5\n");
    Path file =
        Problems.write(
            folder.resolve("own/a.sos"),
            "# data E = \"none.csv\"\r\ndata D = \"in/my data.csv\" # \"a\"\r\nminimize D\r\n");
    List<String> command = List.of("--deploy-mode", "cluster", "solve", "own/a.sos");

    assertThat(Submission.run(folder, echoingYarn(), command).out().lines())
        .containsSequence("--files", "own/a.sos," + data.toRealPath())
        .contains("spark.sosipm.data=my data.csv");

    // A driver finds them as links side by side, and nothing at the folder that they came from.
    Path container = Files.createDirectory(folder.resolve("container"));
    Files.createSymbolicLink(container.resolve("a.sos"), file);
    Files.createSymbolicLink(container.resolve("my data.csv"), data);
    List<String> settings =
        List.of(
            "--conf",
            "spark.sosipm.directory=" + folder.resolve("gone"),
            "--conf",
            "spark.sosipm.data=my data.csv");
    assertThat(
            Submission.run(container, Map.of(), settings, "solve", "own/a.sos", "--json").bound())
        .isEqualTo(4.5);

    Files.delete(data);
    Files.createSymbolicLink(data, Problems.write(folder.resolve("other.csv"), "1\n"));
    Run refused = Submission.run(folder, echoingYarn(), command);
    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err()).contains("not in or below the problem's folder");
  }

  @Test
  void thePartsOfAListAreCarriedToo() throws Exception {
    Path inner = Problems.write(folder.resolve("own/in/more.nsv"), "b.json\0");
    Path part = Problems.write(folder.resolve("own/in/b.json"), "{}");
    Problems.write(folder.resolve("own/all.nsv"), "in/more.nsv");
    List<String> command = List.of("--deploy-mode", "cluster", "solve", "own/all.nsv");

    assertThat(Submission.run(folder, echoingYarn(), command).out().lines())
        .containsSequence("--files", "own/all.nsv," + inner.toRealPath() + "," + part.toRealPath())
        .contains("spark.sosipm.data=more.nsv/b.json");
  }

  @Test
  void anInstalledSparkKeepsItsDefaultsAndCarriesFilesToARemoteDriver() throws Exception {
    Problems.well(folder.resolve("a well.sos"), 2);
    Map<String, String> installed = echoingYarn();

    Run run =
        Submission.run(
            folder,
            installed,
            "--name",
            "solve",
            "--deploy-mode",
            "cluster",
            "solve",
            "a well.sos");

    assertThat(run.out().lines())
        .containsSequence("--name", "solve")
        .containsSequence("--files", "a well.sos")
        .contains(
            "spark.dynamicAllocation.enabled=false",
            "spark.sosipm.directory=" + folder.toRealPath())
        .noneMatch(
            word -> word.startsWith("spark.master") || word.startsWith("spark.driver.memory"))
        .endsWith("solve", "a well.sos");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--order 3",
        "--conf nokey",
        "--master local[x]",
        "--driver-memory lots",
        "--deploy-mode cluster",
        "--name"
      })
  void aMistakeInSparksOptionsGetsOneLine(String options) throws Exception {
    Run run = Submission.run(folder, Map.of(), List.of(options.split(" ")), "solve", "a.sos");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).startsWith("sosipm: ").hasLineCount(1);
  }

  @Test
  void theExitCodeIsLeftInAFileForSchedulers() throws Exception {
    Path problem = Problems.well(folder.resolve("well.sos"), 2);
    Path code = folder.resolve("out/exit-code");
    String setting = "--conf=spark.sosipm.exitCodeFile=";

    Run stopped =
        Submission.run(folder, Map.of(), setting + code, "solve", problem, "--max-iterations=1");
    assertThat(stopped.exitCode()).isEqualTo(3);
    assertThat(code).hasContent("3");

    Submission.run(folder, Map.of(), setting + code.toUri(), "solve", problem, "--no-such-option");
    assertThat(code).hasContent("2");

    Run slip = Submission.run(folder, Map.of(), setting + problem, "solve", problem);
    assertThat(slip.exitCode()).isEqualTo(2);
    assertThat(slip.err()).contains("holds something else").hasLineCount(1);
    assertThat(problem).content().startsWith("variables");
  }

  @Test
  void theSmallProblemsOfABatchAreSolvedOneToATask() throws Exception {
    solveBatchInTasks(Map.of());
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "SOSIPM_SPARK_35", matches = ".+")
  void theSameJarRunsOnSpark35() throws Exception {
    Map<String, String> spark35 = Map.of("SPARK_HOME", System.getenv("SOSIPM_SPARK_35"));
    assertThat(solveBatchInTasks(spark35)).contains("\"Spark Version\":\"3.5.");

    Path problem = Problems.waves(folder.resolve("waves.sos"), 2);
    List<String> distributed =
        List.of("--conf", "spark.sosipm.distribute=always", "--conf", "spark.sosipm.blockSize=20");
    Run run =
        Submission.run(
            folder,
            spark35,
            EXECUTOR_PROCESS,
            distributed,
            "solve",
            problem,
            "--json",
            "--engine=spark");

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.result().get("engine").asText()).isEqualTo("spark");
    assertThat(run.bound()).isCloseTo(-3, within(1e-6));
  }

  @Test
  void everyLibraryInTheJarIsListedWithItsLicence() throws IOException {
    List<String> listed =
        Pattern.compile("`([\\w/-]+/)`")
            .matcher(Files.readString(Path.of("../THIRD-PARTY.md")))
            .results()
            .map(place -> place.group(1))
            .toList();
    try (JarFile jar = new JarFile(System.getProperty("sosipm.jar"))) {
      assertThat(jar.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName))
          .filteredOn(name -> !name.startsWith("io/sosipm/") || name.contains("/shaded/"))
          .isNotEmpty()
          .filteredOn(
              name ->
                  listed.stream().noneMatch(name::startsWith) || name.contains("libjniopenblas"))
          .isEmpty();
    }
  }

  /** Returns Spark's event log. */
  private String solveBatchInTasks(Map<String, String> environment) throws Exception {
    for (int minimum = 1; minimum <= 3; minimum++) {
      Problems.well(folder.resolve("in/well" + minimum + ".sos"), minimum);
    }
    Path events = Files.createDirectory(folder.resolve("events"));
    List<String> logged =
        List.of(
            "--conf=spark.eventLog.enabled=true",
            "--conf=spark.eventLog.compress=false",
            "--conf=spark.eventLog.rolling.enabled=false",
            "--conf=spark.eventLog.dir=" + events);
    String output = "file:" + folder.resolve("out");

    Run run =
        Submission.run(
            folder,
            environment,
            EXECUTOR_PROCESS,
            logged,
            "solve",
            "in",
            "--json",
            "--output",
            output);

    assertThat(run.statuses()).as(run.err()).containsExactly("solved", "solved", "solved");
    assertThat(run.results().get(2).get("bound").asDouble()).isCloseTo(3, within(1e-6));
    assertThat(run.err()).doesNotContain("solving");
    assertThat(run.out()).doesNotContain("\"blas\":\"java\"", "could not be written");
    assertThat(folder.resolve("out/well3/result.json")).exists();
    String log =
        Files.readString(
            events.toFile().listFiles((in, name) -> name.startsWith("app"))[0].toPath());
    assertThat(log).contains("solve well1", "solve well2", "solve well3");
    assertThat(log.lines().filter(line -> line.contains("SparkListenerTaskEnd")))
        .hasSize(3)
        .allMatch(line -> line.contains("\"Executor ID\":\"0\""));
    return log;
  }
}
