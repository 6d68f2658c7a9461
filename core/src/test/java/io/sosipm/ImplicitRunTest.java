package io.sosipm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sosipm.certificate.CertificateReader;
import io.sosipm.certificate.Verifier;
import io.sosipm.conic.Block;
import io.sosipm.conic.Shape;
import io.sosipm.exact.Exponents;
import io.sosipm.format.ProblemReader;
import io.sosipm.hessian.BlockHessian;
import io.sosipm.hessian.EngineChooser;
import io.sosipm.hessian.HessianEngine;
import io.sosipm.hessian.LocalEngine;
import io.sosipm.model.Problem;
import java.nio.file.Path;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that never form the Hessian give the answers of those that do. */
class ImplicitRunTest {
  private static final String PROGRAM =
      "variables x[1..3]; unknown a; unknown p(x) degree 2; maximize a + p(0, 0, 0); s.t.; sum(x[i]^4 - i*x[i], i in 1..3) >= a + p for dot(x, x) <= 2; -1 <= p <= 1 for -1 <= x <= 1; a <= 7";

  /** As a cluster does, it factors only at points. */
  private static final HessianEngine AT_POINTS =
      new HessianEngine() {
        @Override
        public String name() {
          return "spark";
        }

        @Override
        public BlockHessian open(Block block) {
          return new LocalEngine().open(block);
        }
      };

  private static Problem problem(String text) {
    return ProblemReader.read("t.sos", text.replace(';', '\n').getBytes(UTF_8));
  }

  /** A dense polynomial in the x[i] - shift, with seeded coefficients. */
  private static Problem dense(int n, int degree, String shift, String set) {
    SplittableRandom random = new SplittableRandom(n + set.length());
    StringJoiner objective = new StringJoiner(" + ");
    for (int[] alpha : Exponents.total(n, degree).asList()) {
      StringBuilder term = new StringBuilder("(" + random.nextInt(-99, 100) + "/100)");
      IntStream.range(0, n)
          .filter(j -> alpha[j] > 0)
          .forEach(j -> term.append("*(x[" + (j + 1) + "] - " + shift + ")^" + alpha[j]));
      objective.add(term);
    }
    return problem("let n = " + n + "; variables x[1..n]; minimize " + objective + "; s.t.;" + set);
  }

  private static Solver solver(HessianPolicy policy) {
    return new Solver(Settings.builder().hessian(policy).build());
  }

  private static void assertAgree(Result implicit, Result formed) {
    assertThat(implicit.status()).as(implicit.message()).isEqualTo(formed.status());
    assertThat(implicit.proved()).isTrue();
    if (formed.status() == Status.SOLVED) {
      double bound = formed.bound().orElseThrow();
      assertThat(implicit.bound().orElseThrow())
          .isCloseTo(bound, within(1e-6 * Math.max(1, Math.abs(bound))));
      assertThat(implicit.tight()).isEqualTo(formed.tight());
    }
  }

  private static boolean neverFormed(Result result) {
    return result.history().stream().anyMatch(step -> step.steps() > 0)
        && result.history().stream().noneMatch(step -> step.update() == Progress.Update.REBUILD);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          6 | 4  | 0    | dot(x, x) <= 1
          6 | 4  | 0    | dot(x, x) == 3
          6 | 4  | 0    | -1 <= x <= 1
          5 | 4  | 1000 | sum(i*(x[i] - 1000.1)^2, i in 1..n) <= 7
          5 | 4  | 3    | sum(i*(x[i] - 3.3)^2, i in 1..n) == 0.01
          6 | 4  | 0    | each i in 1..n: x[i]^2 == 1
          6 | 3  | 0    | each i in 1..n: x[i]^2 == x[i]
          6 | 4  | 0    | each i in 1..3: x[2*i - 1]^2 + x[2*i]^2 == 1
          5 | 4  | 0    | sum(x[i], i in 1..n) == 1; 0 <= x <= 1
          5 | 4  | 0    | dot(x, x) <= 1; x[1] + 2*x[2] >= 0.5
          5 | 4  | 0    | dot(x, x) == 2; x[1] + x[5] == 1; x[2] - x[5] == 0.2
          5 | 4  | 0    | dot(x, x) <= 1; x[1]*x[2] == 0
          5 | 4  | 0    | dot(x, x) == 1; x[1] == 0
          3 | 10 | 0    | dot(x, x) <= 1; x[3] == 0
          4 | 6  | 0    | dot(x, x) <= 1
          2 | 12 | 0    | dot(x, x) == 1
          2 | 12 | 0    | -1 <= x <= 1
          5 | 4  | 0    | dot(x, x) <= 1; x[1] + x[2] >= 3
          """)
  void eachKindOfSetGivesTheFormedAnswer(int n, int degree, String shift, String set) {
    Problem problem = dense(n, degree, shift, set);
    Result implicit = solver(HessianPolicy.IMPLICIT).solve(problem);

    assertAgree(implicit, solver(HessianPolicy.REBUILD).solve(problem));
    assertThat(neverFormed(implicit)).as("%s", implicit.notes()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PROGRAM,
        "variables x[1..5]; minimize sum((x[i]^2 - i)^2 + x[i], i in 1..5) + x[1]*x[2]*x[3]",
        "variables x, y; unknown V(x, y) degree 4; s.t.; V(0, 0) == 0; V >= x^2 + y^2; diff(V, x)*(y - x^3) - diff(V, y)*(x + y^3) <= 0",
        "variables x, y; unknown a; s.t.; a*(x^4 + y^4) - x^2*y^2 >= 0; a <= 0.4"
      })
  void soDoProgramsAndUnboundedSets(String text) {
    Result implicit = solver(HessianPolicy.IMPLICIT).solve(problem(text));

    assertAgree(implicit, solver(HessianPolicy.REBUILD).solve(problem(text)));
    assertThat(implicit.history()).anyMatch(step -> step.steps() > 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dot(x, x) == 1", "each i in 1..n: x[i]^2 == x[i]", "dot(x, x) <= 1"})
  void exactCertificatesVerify(String set) {
    Problem problem = dense(4, 4, "0", set);
    Result result =
        new Solver(Settings.builder().hessian(HessianPolicy.IMPLICIT).exact(true).build())
            .solve(problem);

    assertThat(result.exact()).contains(true);
    assertThat(
            Verifier.verify(
                problem, CertificateReader.read("c", result.certificate().orElseThrow())))
        .isNotEmpty();
  }

  /** The checkpoint keeps the rows, and the policy then asks for the factor. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -1 <= x <= 1                    | false
          -1 <= x <= 1                    | true
          dot(x, x) == 1                  | false
          dot(x, x) == 1                  | true
          each i in 1..n: x[i]^2 == x[i]  | false
          each i in 1..n: x[i]^2 == x[i]  | true
          """)
  void aRunIsHandedOverToTheFactorWhereItStands(
      String set, boolean atPoints, @TempDir Path folder) {
    Problem problem = dense(6, 4, "0", set);
    CheckpointStore store = CheckpointStore.inDirectory(folder);
    Result cut =
        new Solver(Settings.builder().hessian(HessianPolicy.IMPLICIT).maxIterations(4).build())
            .withCheckpoints(store)
            .solve(problem);
    Result resumed =
        solver(HessianPolicy.REBUILD)
            .withEngine(shape -> atPoints ? AT_POINTS : new LocalEngine())
            .withCheckpoints(store)
            .solve(problem);

    assertThat(neverFormed(cut)).isTrue();
    assertThat(resumed.history().get(0).iteration()).isEqualTo(4);
    assertThat(resumed.history().get(1).update()).isEqualTo(Progress.Update.REBUILD);
    assertAgree(resumed, solver(HessianPolicy.REBUILD).solve(problem));
  }

  @Test
  void aRepairNearRoundingDoesNotSpoilThePrimalResidual() {
    Result result =
        new Solver(
                Settings.builder()
                    .hessian(HessianPolicy.IMPLICIT)
                    .sparsity(Sparsity.NONE)
                    .tolerance(1e-11)
                    .build())
            .solve(
                problem(
                    "variables x, y; minimize (4 - 2.1*x^2 + x^4/3)*x^2 + x*y + (4*y^2 - 4)*y^2; s.t.; x in [-3, 3]; y in [-2, 2]; order 3"));

    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.history())
        .as("a single run")
        .filteredOn(step -> step.iteration() == 0)
        .hasSize(1);
  }

  /** Degenerate and not tight. The bound is CSDP's, on the export. */
  @Test
  void aRunThatIsHandedOverKeepsItsDigits() {
    Result result =
        new Solver(Settings.builder().sparsity(Sparsity.NONE).build())
            .solve(
                problem(
                    "let n = 14; variables x[1..n]; minimize sum(x)^4/100 + sum(x)^2*(x[1] + x[2]*x[3])/5 + sum(mod(7*i*i, 11)*x[i]*x[mod(5*i, n) + 1]*x[mod(3*i, n) + 1], i in 1..n)/1000; s.t.; each i in 1..n: x[i]^2 == 1"));

    assertThat(result.history()).anyMatch(step -> step.update() == Progress.Update.REBUILD);
    assertThat(result.history())
        .as("a single run")
        .filteredOn(step -> step.iteration() == 0)
        .hasSize(1);
    assertThat(result.proved()).isTrue();
    assertThat(result.accuracy().orElseThrow()).isLessThan(1e-6);
    assertThat(result.bound().orElseThrow()).isCloseTo(6 - 489.9895542 * 0.020549972, within(2e-6));
  }

  /** The relaxation is not tight. The bound is CSDP's, on the export. */
  @Test
  void aDearFactorIsKeptWhileItServesAndItsEngineIsNamed() {
    Result result =
        new Solver(Settings.builder().sparsity(Sparsity.NONE).build())
            .withEngine(shape -> AT_POINTS)
            .solve(
                problem(
                    "let n = 19; variables x[1..n]; minimize sum(x)^2 + sum(mod(7*i, 11)*x[i]*x[mod(5*i, n) + 1], i in 1..n)/20; s.t.; each i in 1..n: x[i]^2 == 1; order 2"));

    assertThat(result.history())
        .anyMatch(step -> step.update() == Progress.Update.SKIPPED && step.steps() > 0);
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.proved()).isTrue();
    assertThat(result.bound().orElseThrow()).isCloseTo(19.5 - 2 * 11.577307, within(2e-6));
    assertThat(result.engine()).isEqualTo("spark");
  }

  @Test
  void aCheckpointOfAFormedRunGoesOnUnderAnyPolicy(@TempDir Path folder) {
    Problem problem = dense(5, 4, "0", "dot(x, x) <= 1");
    CheckpointStore store = CheckpointStore.inDirectory(folder);
    new Solver(Settings.builder().hessian(HessianPolicy.REBUILD).maxIterations(4).build())
        .withCheckpoints(store)
        .solve(problem);
    Result resumed = solver(HessianPolicy.IMPLICIT).withCheckpoints(store).solve(problem);

    assertThat(resumed.history().get(0).iteration()).isEqualTo(4);
    assertThat(resumed.proved()).isTrue();
  }

  @Test
  void autoTakesItWhereItPaysAndPlansForIt() {
    Problem large =
        problem(
            "variables x[1..30]; minimize sum(x[i]^4 + x[i], i in 1..30); s.t.; dot(x, x) <= 1");
    Settings.Builder dense = Settings.builder().sparsity(Sparsity.NONE);

    assertThat(neverFormed(new Solver().solve(dense(13, 4, "0", "dot(x, x) == 1")))).isTrue();
    assertThat(new Solver().solve(dense(4, 4, "0", "dot(x, x) == 1")).history())
        .allMatch(step -> step.steps() == 0);
    assertThat(new Solver(dense.build()).plan(large).plan().orElseThrow().driverBytes())
        .isLessThan(
            new Solver(dense.hessian(HessianPolicy.REBUILD).build())
                    .plan(large)
                    .plan()
                    .orElseThrow()
                    .driverBytes()
                / 10);
  }

  @ParameterizedTest
  @CsvSource({"4, 20, false", "5, 14, false", "8, 8, true", "12, 6, true"})
  void autoLeavesItAloneWhereTheOrderMakesItsBaseDear(int n, int degree, boolean implicit) {
    Problem problem =
        problem(
            "variables x[1..%d]; minimize x[1]^%d + sum(x); s.t.; dot(x, x) <= 1"
                .formatted(n, degree));
    var plan =
        new Solver(Settings.builder().sparsity(Sparsity.NONE).build())
            .plan(problem)
            .plan()
            .orElseThrow();

    assertThat(plan.advice().contains("not formed")).isEqualTo(implicit);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dot(x, x) + sum(x)^2 == 1    | false
          dot(x, x) == 1, sum(x) == 0  | false
          dot(x, x) == 1, x[1] == x[2] | true
          dot(x, x) + sum(x)^2 <= 1    | true
          dot(x, x) + x[1]*x[2] == 1   | true
          """)
  void besideAClusterAutoLeavesItAloneOnATurnedQuadric(String set, boolean implicit) {
    EngineChooser cluster =
        new EngineChooser() {
          @Override
          public HessianEngine choose(Shape shape) {
            return AT_POINTS;
          }

          @Override
          public double pace(Shape shape) {
            return 1.01;
          }
        };
    var plan =
        new Solver(Settings.builder().sparsity(Sparsity.NONE).build())
            .withEngine(cluster)
            .plan(problem("variables x[1..14]; minimize x[1]^4 + sum(x); s.t.;" + set))
            .plan()
            .orElseThrow();

    assertThat(plan.advice().contains("not formed")).isEqualTo(implicit);
  }

  @ParameterizedTest
  @CsvSource({"14, 2, true", "7, 3, false", "4, 6, false"})
  void inThisJvmOnlyALowOrderStaysInCoefficientsOnATurnedQuadric(int n, int order, boolean stays) {
    String text =
        "variables x[1..%d]; minimize x[1]^4 + sum(x); s.t.; dot(x, x) + 400*sum(x)^2 == 1; order %d";
    var plan =
        new Solver(Settings.builder().sparsity(Sparsity.NONE).build())
            .plan(problem(text.formatted(n, order)))
            .plan()
            .orElseThrow();

    assertThat(plan.advice().contains("not formed")).isEqualTo(stays);
  }

  /** One base of this problem takes minutes. */
  @Test
  void theTimeLimitEndsTheBase() {
    Result result =
        new Solver(
                Settings.builder()
                    .hessian(HessianPolicy.IMPLICIT)
                    .timeLimit(Duration.ofSeconds(1))
                    .build())
            .solve(problem("variables x; minimize T(1600, x) + x; s.t.; -1 <= x <= 1"));

    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(result.seconds()).isLessThan(30);
  }

  @Test
  void whatItCannotDoIsSaid() {
    Result tangled =
        solver(HessianPolicy.IMPLICIT).solve(dense(3, 4, "0", "dot(x, x) == 1; x[1]*x[3] == 0.1"));

    assertThat(tangled.proved()).isTrue();
    assertThat(tangled.notes()).anyMatch(note -> note.contains("formed after all"));
    assertThatThrownBy(
            () -> Settings.builder().hessian(HessianPolicy.IMPLICIT).method(Method.BARRIER).build())
        .hasMessageContaining("default method");
  }
}
