package io.sosipm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sosipm.format.ProblemReader;
import io.sosipm.model.InputException;
import io.sosipm.model.Problem;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems that are far too large to be dense, with known answers. */
class SparsityTest {
  private static final String VARIABLES = "let n = 60;variables x[1..n];";
  private static final String ROSENBROCK = "sum(100*(x[i] - x[i-1]^2)^2 + (1 - x[i])^2, i in 2..n)";
  private static final String RING =
      "let n = 61;variables x[1..n];maximize (1 - x[n]*x[1])/2 + sum((1 - x[i]*x[i+1])/2, i in 1..n-1);"
          + "subject to;each i in 1..n: x[i]^2 == 1";
  private static final String ON_BALLS =
      VARIABLES
          + "minimize 1 + "
          + ROSENBROCK
          + ";subject to;each j in 1..3: sum(x[i]^2, i in 20*j-19..20*j) <= 1";

  private static Problem problem(String text) {
    return ProblemReader.read("sparse.sos", text.replace(';', '\n').getBytes(UTF_8));
  }

  private static Result solve(String text, Settings.Builder settings) {
    return new Solver(settings.build()).solve(problem(text));
  }

  /** Solves with an exact certificate, and checks that. */
  private static Result proved(String text, Status status) {
    Result result = solve(text, Settings.builder().exact(true));
    assertThat(result.status()).as(result.message() + result.notes()).isEqualTo(status);
    assertThat(result.proved()).as(result.message()).isTrue();
    assertThat(result.sparsity().orElseThrow().used()).isNotEqualTo(Sparsity.NONE);
    assertThat(result.exact()).as(result.notes().toString()).contains(true);
    assertThat(Certificates.verify(problem(text), result.certificate().orElseThrow()).proved())
        .isTrue();
    return result;
  }

  private static void assertBound(Result result, double expected) {
    assertThat(result.bound().orElseThrow())
        .isCloseTo(expected, within(1e-5 * Math.max(1, Math.abs(expected))));
  }

  @Test
  void aChainHasItsMinimiserAndTheMirrorImage() {
    Result result = proved(VARIABLES + "minimize 1 + " + ROSENBROCK, Status.SOLVED);
    assertBound(result, 1);
    assertThat(result.provedBound().orElseThrow()).isBetween(1 - 1e-5, 1.0);
    assertThat(result.sparsity().orElseThrow())
        .isEqualTo(new SparsityPattern(Sparsity.CLIQUES, 59, 2, 60, 6));
    assertThat(result.minimizers()).hasSize(2);
    assertThat(result.minimizers().get(0).get(0)).isCloseTo(-1, within(1e-6));
    assertThat(result.minimizers().get(1)).allMatch(x -> Math.abs(x - 1) < 1e-6);
    assertThat(result.toJson())
        .contains("\"sparsity\":{\"used\":\"cliques\",\"cliques\":59,\"largestClique\":2");
  }

  @ParameterizedTest
  @CsvSource({"1000, 1", "-30, 0.01", "0, 1000", "5, 0.001"})
  void aChainMayLieAnywhere(String centre, String width) {
    Result result =
        proved(
            VARIABLES
                + "let t = (x - "
                + centre
                + ")/"
                + width
                + ";minimize 2 + sum((t[i]^2 - 1)^2 + (t[i] - 1)^2, i in 1..n) + sum((t[i] - t[i-1])^2, i in 2..n)",
            Status.SOLVED);
    assertBound(result, 2);
    assertThat(result.minimizers()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x in [-1e9, 1e9]", "x in [-1e20, 1e20]"})
  void hugeBoundsCostNoDigits(String bounds) {
    assertBound(
        proved(
            VARIABLES
                + "minimize 1 + sum((x[i]^2 - 1)^2 + (x[i] - x[i+1])^2, i in 1..n-1);subject to;"
                + bounds,
            Status.SOLVED),
        1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-9*x[1]", "1e-14*x[1]", "1e-24*x[1]^2 + 1e-9*x[1]"})
  void aFaintSlopeIsNotTakenForAMinimum(String slope) {
    Result result =
        solve(
            VARIABLES + "minimize sum((x[i] - x[i+1])^2, i in 1..n-1) + " + slope + ";order 2",
            Settings.builder());
    assertThat(result.status() != Status.SOLVED || result.bound().orElseThrow() < -249_999)
        .as(result.toJson())
        .isTrue();
  }

  @Test
  void highDegreesInSmallCliquesKeepTheirDigits() {
    assertBound(
        proved(
            "let n = 8;variables x[1..n];minimize sum(T(12, x[i] - 3), i in 1..n) + sum((x[i] - x[i-1])^2, i in 2..n);subject to;2 <= x <= 4",
            Status.SOLVED),
        -8);
  }

  @Test
  void theOrderClimbsUntilTheBoundIsTightOrWithinTheGap() {
    Result tight = solve(RING, Settings.builder().autoOrder());
    assertBound(tight, 60);
    assertThat(tight.tight()).isTrue();
    Result near = solve(RING, Settings.builder().autoOrder().gap(0.05));
    assertThat(near.order()).hasValue(1);
    assertBound(near, 61 * (1 + Math.cos(Math.PI / 61)) / 2);
    assertThat(near.bestFeasible().orElseThrow().gap()).isBetween(0.9, 0.05 * 61);
  }

  @Test
  void aBoundThatMayHaveLostSomethingNamesItsPattern() {
    Result result = proved(ON_BALLS, Status.SOLVED);
    assertThat(result.tight()).isFalse();
    assertThat(result.bestFeasible().orElseThrow().gap()).isBetween(1e-3, 0.02);
    assertThat(result.message()).contains("'terms'").contains("--sparsity cliques");
    assertThat(result.certificate().orElseThrow())
        .contains("\"version\": 3")
        .contains("\"bounded\"");
  }

  @Test
  void aLongConstraintHasAConstantMultiplier() {
    Result result =
        proved(
            "let n = 200;variables x[1..n];minimize sum(x[i]*x[i-1], i in 2..n);subject to;dot(x, x) == 1",
            Status.SOLVED);
    assertBound(result, -Math.cos(Math.PI / 201));
    assertThat(result.sparsity().orElseThrow().largestClique()).isEqualTo(2);
    assertThat(result.tight()).isTrue();
  }

  @Test
  void aSimplexInManyVariablesIsABoundedSet() {
    Result result =
        proved(
            "let n = 200;variables x[1..n];minimize dot(x, x);subject to;x >= 0;sum(x) == 1",
            Status.SOLVED);
    assertBound(result, 1 / 200.0);
    assertThat(result.tight()).isTrue();
  }

  @Test
  void anEmptySetAndAnEndlessDescentAreProved() {
    proved(
        VARIABLES
            + "minimize "
            + ROSENBROCK
            + ";subject to;each i in 2..n: x[i]^2 + x[i-1]^2 <= 1;x[7]*x[8] >= 0.6",
        Status.INFEASIBLE);
    proved(
        VARIABLES + "minimize sum(x[i]^4, i in 1..n) - 2.1*sum(x[i]*x[i-1]^3, i in 2..n)",
        Status.UNBOUNDED);
  }

  @Test
  void aPatternWithoutACertificateIsNamed() {
    Result result =
        proved(
            "let n = 300;variables x[1..n];minimize sum(x[i]^4*x[i+1]^2 + x[i]^2*x[i+1]^4 - 3*x[i]^2*x[i+1]^2 + 1, i in 1..n-1)",
            Status.NO_CERTIFICATE);
    assertThat(result.message()).contains("with this pattern");
  }

  @Test
  void eachConstraintOfAProgramGetsItsPattern() {
    String level = VARIABLES + "unknown a;maximize a;subject to;1 + " + ROSENBROCK + " >= a";
    assertBound(proved(level, Status.SOLVED), 1);
    proved(
        VARIABLES + "unknown a;subject to;a >= 1.01;1 + " + ROSENBROCK + " >= a for -2 <= x <= 2",
        Status.NO_CERTIFICATE);
    proved(
        VARIABLES + "unknown a;maximize a;subject to;" + ROSENBROCK + " + a*(1 + x[3]^2) >= 0",
        Status.UNBOUNDED);
  }

  @Test
  void aFarOptimumIsNotTakenForANearOne() {
    String sum = "sum(x[i]^4, i in 1..3) + x[1]^2*x[2]^2 + 1";
    Result result =
        solve(
            "variables x[1..3];unknown g, h;maximize g + 1e-12*h;subject to;h >= 0;"
                + sum
                + " >= g;"
                + sum
                + " >= 1e-15*h",
            Settings.builder().sparsity(Sparsity.SIGNS));
    assertThat(result.status() != Status.SOLVED || result.bound().orElseThrow() > 1000)
        .as(result.toJson())
        .isTrue();
  }

  @Test
  void aNumberIsSearchedForInManyVariables() {
    Result result =
        solve(
            "let n = 40;variables x[1..n];unknown r;maximize r;subject to;sum(x[i]^4, i in 1..n) <= 10 for each i in 1..n: x[i]^2 <= r",
            Settings.builder());
    assertThat(result.proved()).isTrue();
    assertBound(result, 0.5);
  }

  @Test
  void aNetworkHasALyapunovFunctionOfItsParts() {
    Result result =
        proved(
            VARIABLES
                + "unknown c[1..n];let V = sum(c[i]*x[i]^2, i in 1..n);subject to;c >= 1;"
                + "sum(diff(V, x[i])*(x[mod(i, n) + 1]/2 - x[i] - x[i]^3 + x[i]*x[mod(i, n) + 1]/2), i in 1..n) <= -dot(x, x)/100",
            Status.SOLVED);
    assertThat(result.exactUnknowns()).hasSize(60);
  }

  @Test
  void autoGoesOnToTheDenseRelaxationWhereAPatternLoses() {
    String text =
        "let n = 13;variables x[1..n];minimize sum(x[i]*x[i+1]/i + x[i]*x[i+1]^3 - x[i]*x[i+1]^2 + x[i]/i, i in 1..n-1);subject to;dot(x, x) <= 3";
    double dense = solve(text, Settings.builder().sparsity(Sparsity.NONE)).bound().orElseThrow();
    assertThat(solve(text, Settings.builder().sparsity(Sparsity.TERMS)).bound().orElseThrow())
        .isLessThan(dense - 1e-3);
    assertBound(solve(text, Settings.builder()), dense);
  }

  /** The band is tight at order 1, and the triangle at its end only at order 2. */
  @Test
  void onlyTheCliquesThatNeedItAreRaised() {
    String text =
        "let n = 100;variables x[1..n], y[1..3];minimize y[1]*y[2] + y[2]*y[3] + y[1]*y[3] - y[1]*x[1]"
            + " - sum(x[i]*x[i+k], i in 1..n, k in 1..4, i + k <= n);"
            + "subject to;each i in 1..n: x[i]^2 == 1;each i in 1..3: y[i]^2 == 1";
    assertThat(solve(text, Settings.builder().order(1)).tight()).isFalse();
    Result climbed = solve(text, Settings.builder().autoOrder());
    assertBound(climbed, -2 - (99 + 98 + 97 + 96));
    assertThat(climbed.tight()).isTrue();
    Result level = new Solver(Settings.builder().order(2).build()).plan(problem(text));
    assertThat(climbed.sizes().orElseThrow().points())
        .isLessThan(level.sizes().orElseThrow().points() / 2);
  }

  @Test
  void aRunResumesFromItsCheckpoint(@TempDir Path folder) {
    Solver stopped =
        new Solver(Settings.builder().maxIterations(6).build())
            .withCheckpoints(CheckpointStore.inDirectory(folder));
    assertThat(stopped.solve(problem(ON_BALLS)).status()).isEqualTo(Status.ITERATION_LIMIT);
    Result resumed =
        new Solver().withCheckpoints(CheckpointStore.inDirectory(folder)).solve(problem(ON_BALLS));
    assertThat(resumed.notes()).anyMatch(note -> note.contains("at iteration 6"));
    assertThat(resumed.bound()).isEqualTo(new Solver().solve(problem(ON_BALLS)).bound());
  }

  @Test
  void aPlanAndAnExportHaveThePatternOfTheSolve() throws IOException {
    Result plan = new Solver().plan(problem(ON_BALLS));
    assertThat(plan.plan().orElseThrow().fits()).isTrue();
    assertThat(plan.sparsity()).isEqualTo(new Solver().solve(problem(ON_BALLS)).sparsity());
    StringWriter exported = new StringWriter();
    new Solver().exportSdpa(problem(ON_BALLS), exported);
    assertThat(exported.toString().lines().skip(1).findFirst())
        .contains(String.valueOf(plan.sizes().orElseThrow().rows()));
  }

  @Test
  void optionsThatNoPatternServesAreRefused() {
    assertThatThrownBy(
            () -> Settings.builder().sparsity(Sparsity.TERMS).method(Method.BARRIER).build())
        .hasMessageContaining("default method");
    assertThatThrownBy(() -> Settings.builder().gap(0.1).build())
        .hasMessageContaining("order auto");
    assertThatThrownBy(
            () ->
                solve(
                    "let n = 300;variables x[1..n];minimize " + ROSENBROCK,
                    Settings.builder().sparsity(Sparsity.NONE)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too large");
  }

  /** A ball's multiplier has entries whose products reach many terms that nothing else does. */
  @Test
  void anExportHasNoRowTwice() throws IOException {
    StringWriter exported = new StringWriter();
    new Solver(Settings.builder().sparsity(Sparsity.TERMS).build())
        .exportSdpa(
            problem(
                "let n = 20;variables x[1..n];minimize sum(((3 - 2*x[i])*x[i] - x[i-1] - 2*x[i+1] + 1)^2, i in 2..n-1);subject to;dot(x, x) <= 1"),
            exported);
    Map<String, String> places = new HashMap<>();
    exported
        .toString()
        .lines()
        .skip(5)
        .forEach(
            line ->
                places.merge(
                    line.split(" ")[0],
                    line.substring(line.indexOf(' '), line.lastIndexOf(' ')),
                    String::concat));
    assertThat(places.values()).hasSizeGreaterThan(100).doesNotHaveDuplicates();
  }
}
