package io.sosipm.spark.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sosipm.Result;
import io.sosipm.Settings;
import io.sosipm.Solver;
import io.sosipm.Sparsity;
import io.sosipm.format.ProblemReader;
import io.sosipm.hessian.LocalChooser;
import io.sosipm.hessian.ShiftLadder;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.Vectors;
import io.sosipm.linalg.sparse.Assembly;
import io.sosipm.linalg.sparse.Elements;
import io.sosipm.linalg.sparse.Front;
import io.sosipm.model.Problem;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkFrontEngineTest {
  private static TestContext context;

  @BeforeAll
  static void start() {
    context = new TestContext("local[4]");
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  @Test
  void cliquesThatAreEliminatedInTasksGiveTheLocalBound() {
    assertLocalBound(Solver.read(Path.of("../examples/chain.sos")), Map.of(), 1);
  }

  @Test
  void distributedCliquesGiveTheLocalBound() {
    Map<String, String> always =
        Map.of("spark.sosipm.distribute", "always", "spark.sosipm.blockSize", "60");
    assertLocalBound(twoCliques(5, 2), always, 10);
  }

  @ParameterizedTest
  @CsvSource({"CLIQUES, 1e-8", "NONE, 1e-20"})
  void sparseAndWideJobsKeepTheCallersName(Sparsity sparsity, double tolerance) {
    Settings settings =
        Settings.builder().sparsity(sparsity).tolerance(tolerance).maxIterations(1).build();
    Solver solver =
        new Solver(settings).withEngine(SparkChooser.on(SparkChooser.Mode.SPARK, context.spark()));
    String chain =
        """
        variables x[1..%d]
        minimize sum(x[i]^4 - x[i]^3/i - x[i]*x[i+1] + x[i+1]^4, i in 1..%<d-1)
        """;
    byte[] text =
        chain.formatted(sparsity == Sparsity.NONE ? 2 : 40).getBytes(StandardCharsets.UTF_8);
    context.spark().setJobDescription("mine");
    assertThat(context.jobsOf(() -> solver.solve("chain.sos", text))).isPositive();
    assertThat(context.spark().getLocalProperty("spark.job.description")).isEqualTo("mine");
  }

  private static void assertLocalBound(
      Problem problem, Map<String, String> conf, int jobsPerIteration) {
    Solver solver = new Solver(Settings.builder().sparsity(Sparsity.CLIQUES).build());
    Result local = solver.solve(problem);
    int before = context.spark().sc().dagScheduler().numTotalJobs();
    Result onSpark =
        solver
            .withEngine(new SparkChooser(SparkChooser.Mode.SPARK, conf, context::spark))
            .solve(problem);
    assertThat(context.spark().sc().dagScheduler().numTotalJobs() - before)
        .isGreaterThanOrEqualTo(jobsPerIteration * onSpark.iterations());
    assertThat(onSpark.engine()).isEqualTo("spark");
    assertThat(onSpark.proved()).isTrue();
    assertThat(onSpark.bound().orElseThrow()).isCloseTo(local.bound().orElseThrow(), within(1e-5));
    assertThat(context.cachedRdds()).isZero();
  }

  /** A ball and a sphere of so many variables each, which share some. */
  private static Problem twoCliques(int size, int shared) {
    String text =
        """
        let k = %d
        let s = k - %d
        variables x[1..k+s]
        minimize sum(x[i]^4 - x[i]^3/i - x[i]*x[i+1], i in 1..k+s-1)
        subject to
          sum(x[i]^2, i in 1..k) <= 2
          sum(x[i]^2, i in s+1..s+k) == 1
        """;
    return ProblemReader.read(
        "two.sos", text.formatted(size, shared).getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void aCliqueThatNoHeapHoldsIsPlannedForTheDistributedFactor() {
    Solver solver = new Solver(Settings.builder().sparsity(Sparsity.CLIQUES).build());
    Map<String, String> conf =
        Map.of(
            "spark.master", "yarn", "spark.executor.instances", "4", "spark.executor.memory", "1g");
    Function<SparkChooser.Mode, Result> plan =
        mode ->
            solver
                .withEngine(
                    new SparkChooser(
                        mode,
                        conf,
                        () -> {
                          throw new AssertionError("a plan starts nothing");
                        },
                        new LocalChooser(640 << 20, false)))
                .plan(twoCliques(20, 3));
    assertThat(plan.apply(SparkChooser.Mode.LOCAL).plan().orElseThrow().fits()).isFalse();
    Result auto = plan.apply(SparkChooser.Mode.AUTO);
    assertThat(auto.engine()).isEqualTo("spark");
    assertThat(auto.plan().orElseThrow().fits()).isTrue();
    assertThat(auto.plan().orElseThrow().blockSize()).isPositive();
  }

  /** Each of the 40 cliques leaves a triangle on 1,820 rows, and no two on the same ones. */
  @ParameterizedTest
  @CsvSource({"LOCAL", "SPARK"})
  void theUpdatesThatWaitForTheTopArePlannedFor(SparkChooser.Mode mode) {
    String star =
        """
        variables x[1..14], y[1..5, 7..14]
        minimize sum(x[i]^4 - x[i]^3/i, i in 1..14) + sum(y[i, j]^3, i in 1..5, j in 7..14)
        subject to
          each i in 1..5, j in 7..14: dot(x, x) - x[i]^2 - x[j]^2 + y[i, j]^2 <= 1
        """;
    Result planned =
        new Solver(Settings.builder().sparsity(Sparsity.CLIQUES).build())
            .withEngine(
                new SparkChooser(
                    mode,
                    Map.of(
                        "spark.master",
                        "yarn",
                        "spark.executor.instances",
                        "16",
                        "spark.executor.memory",
                        "8g"),
                    context::spark,
                    new LocalChooser(16L << 30, false)))
            .plan(ProblemReader.read("star.sos", star.getBytes(StandardCharsets.UTF_8)));
    double columns = 560.0 * 2380;
    double update = 1820.0 * 1821 / 2;
    assertThat((double) planned.plan().orElseThrow().driverBytes())
        .isGreaterThan(Double.BYTES * 40 * (columns + update));
  }

  /**
   * The pivots end inside a tile, at its end, and with the front; bands have five tiles of three.
   */
  @ParameterizedTest
  @CsvSource({"37, 17, 1", "37, 17, 2", "40, 15, 2", "20, 1, 1", "19, 18, 2", "22, 22, 2"})
  void aFrontLeavesItsSchurComplementAndSurvivesALoss(int order, int pivots, int columns) {
    SplittableRandom random = new SplittableRandom(order);
    Matrix k =
        new Matrix(order, order, random.doubles((long) order * order, -1, 1).toArray())
            .timesOwnTranspose()
            .add(1, Matrix.identity(order));
    Cluster cluster = new Cluster(context.spark());
    try (Held user = cluster.join();
        DistributedFront front = eliminate(cluster, k, pivots, columns)) {
      double[] x = random.doubles(order, -1, 1).toArray();
      double[] half = front.forward(k.times(x));
      // L⁻¹ K x ends in S times the end of x.
      for (int i = pivots; i < order; i++) {
        double product = 0;
        for (int j = pivots; j < order; j++) {
          product += front.update()[Assembly.packed(i - pivots, j - pivots, order - pivots)] * x[j];
        }
        assertThat(half[i]).isCloseTo(product, within(1e-10));
        half[i] = x[i];
      }
      context.lose("L, panel 0");
      assertThat(front.backward(half)).containsExactly(x, within(1e-10));
    }
    assertThat(context.cachedRdds()).isZero();
  }

  @Test
  void aFrontThatIsNotDefiniteFails() {
    Cluster cluster = new Cluster(context.spark());
    try (Held user = cluster.join()) {
      assertThatThrownBy(() -> eliminate(cluster, Matrix.identity(4).scale(-1), 2, 1))
          .isInstanceOf(NumericalException.class);
    }
    assertThat(context.cachedRdds()).isZero();
  }

  /** Half of K is an element, and half is a child's update with its places in reverse. */
  private static DistributedFront eliminate(Cluster cluster, Matrix k, int pivots, int columns) {
    int order = k.rows();
    int[] all = IntStream.range(0, order).toArray();
    int[] reversed = IntStream.range(0, order).map(i -> order - 1 - i).toArray();
    double[] update =
        IntStream.range(0, order)
            .boxed()
            .flatMapToDouble(
                j ->
                    IntStream.range(j, order).mapToDouble(i -> k.get(reversed[i], reversed[j]) / 2))
            .toArray();
    Front front =
        new Front(
            all, pivots, 0, new int[1], new int[][] {all}, new int[1], new int[][] {reversed});
    Assembly assembly =
        new Assembly(front, new double[][] {k.copy().scale(0.5).data()}, new double[][] {update});
    return new DistributedFront(
        cluster,
        TestContext.onGrid(columns),
        new Shipped.Inline<>(Elements.DENSE),
        new FrontTiles.Source(assembly, Vectors.filled(pivots, 1e-15)),
        new ShiftLadder());
  }
}
