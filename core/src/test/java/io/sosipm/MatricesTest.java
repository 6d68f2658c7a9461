package io.sosipm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sosipm.format.ProblemReader;
import io.sosipm.model.Problem;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Matrix inequalities with known answers, and beside the same conditions as forms in extra
 * variables.
 */
class MatricesTest {
  private static final String DISC = "[1 + x, y; y, 1 - x] >> 0";

  private static Problem problem(String text) {
    return ProblemReader.read("matrix.sos", text.replace('|', '\n').getBytes(UTF_8));
  }

  private static Result proved(String text, Status status) {
    Result result = new Solver(Settings.builder().exact(true).build()).solve(problem(text));
    assertThat(result.status()).as(text + result.message() + result.notes()).isEqualTo(status);
    assertThat(result.proved()).as(text).isTrue();
    assertThat(result.exact()).as(text + result.notes()).contains(true);
    assertThat(Certificates.verify(problem(text), result.certificate().orElseThrow()).proved())
        .isTrue();
    assertThat(result.toJson()).doesNotContain("y#");
    return result;
  }

  private static void assertBound(Result result, double expected, double tolerance) {
    assertThat(result.bound().orElseThrow())
        .isCloseTo(expected, within(tolerance * Math.max(1, Math.abs(expected))));
  }

  private static String randomMatrix(SplittableRandom random, int size, String... basis) {
    String[][] entries = new String[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        entries[a][b] =
            Arrays.stream(basis)
                .map(element -> "(" + random.nextInt(-9, 10) + ")*" + element)
                .collect(Collectors.joining(" + "));
        entries[b][a] = entries[a][b];
      }
    }
    return Arrays.stream(entries)
        .map(row -> String.join(", ", row))
        .collect(Collectors.joining("; ", "[", "]"));
  }

  /** In one variable, and on a circle, both relaxations are exact. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void aMatrixAgreesWithItsFormInExtraVariables(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = 2 + seed % 2;
    boolean circle = seed % 4 >= 2;
    String head =
        "variables x, w, y[1.."
            + size
            + "]|unknown a|let u = (x - "
            + random.nextInt(-50, 50)
            + ")/"
            + random.nextInt(1, 9)
            + "|let F = "
            + (circle
                ? randomMatrix(random, size, "1", "u", "w", "u*w")
                : randomMatrix(random, size, "1", "u", "u^2", "u^3"))
            + "|maximize a|subject to|";
    String set = circle ? " for u^2 + w^2 == 1" : " for -1 <= u <= 1";
    Result matrix = proved(head + "F >> a*I(" + size + ")" + set, Status.SOLVED);
    Result form = new Solver().solve(problem(head + "y'*F*y >= a*dot(y, y)" + set));
    assertBound(matrix, form.bound().orElseThrow(), 1e-6);
    assertThat(matrix.sizes().orElseThrow().points())
        .isEqualTo((circle ? 6 : 5) * size * (size + 1) / 2);
  }

  @Test
  void aProgramWithoutVariablesIsASemidefiniteProgram() {
    assertBound(
        proved(
            "unknown a|maximize a|subject to|[2, -1, 0; -1, 2, -1; 0, -1, 2] >> a*I(3)",
            Status.SOLVED),
        2 - Math.sqrt(2),
        1e-7);
    proved(
        "unknown P symmetric 2|let A = [1, 1; 0, -1]|subject to|P >> I(2)|A'*P + P*A << -I(2)",
        Status.INFEASIBLE);
    proved("unknown a|maximize a|subject to|[a, 1; 1, a] >> 0", Status.UNBOUNDED);
  }

  @Test
  void rowsMayHaveAnyUnitsAndDegrees() {
    assertBound(
        proved(
            "variables x|unknown a|maximize a|subject to|[10^8*(1 + x^8), a; a, 1/10^8] >> 0",
            Status.SOLVED),
        1,
        1e-6);
  }

  @Test
  void wideArithmeticGivesThirtyDigitsOnAHalfLine() {
    Result result =
        new Solver(Settings.builder().tolerance(1e-30).build())
            .solve(
                problem(
                    "variables x|unknown a|maximize a|subject to|[2 + x^14, 1; 1, 1 + x^13] >> a*I(2) for x >= 0"));
    BigDecimal exact =
        new BigDecimal(3)
            .subtract(new BigDecimal(5).sqrt(new MathContext(40)))
            .divide(new BigDecimal(2));
    assertThat(result.preciseBound().orElseThrow().subtract(exact).abs())
        .isLessThan(new BigDecimal("1e-27"));
  }

  @Test
  void aMatrixGivesASet() {
    Result result = proved("variables x, y|minimize 3*x + 4*y|subject to|" + DISC, Status.SOLVED);
    assertBound(result, -5, 1e-7);
    assertThat(result.minimizers()).hasSize(1);
    assertThat(result.minimizers().get(0).get(0)).isCloseTo(-0.6, within(1e-6));
    proved("variables x, y|minimize x|subject to|" + DISC + "|x + y >= 1.5", Status.INFEASIBLE);
    assertBound(
        proved(
            "variables x, y|unknown a|minimize a|subject to|[x, y; y, -x] << a*I(2) for " + DISC,
            Status.SOLVED),
        1,
        1e-6);
  }

  @Test
  void aProofOnAMatrixSetIsNoneOnALargerOne() {
    String text = "variables x, y|minimize 3*x + 4*y|subject to|" + DISC;
    String certificate = proved(text, Status.SOLVED).certificate().orElseThrow();
    assertThat(Certificates.verify(problem(text.replace("y; y", "y/2; y/2")), certificate).proved())
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "minimize 3*x + 4*y|subject to|x^2 <= 1|y^2 <= 1|" + DISC,
        "unknown a|maximize a|subject to|[3*x, 4; 4, -3*x] >> a*I(2) for -1 <= x <= 1"
      })
  void theBarrierMethodTakesMatricesToo(String text) {
    Result result =
        new Solver(Settings.builder().method(Method.BARRIER).build())
            .solve(problem("variables x, y|" + text));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertBound(result, -5, 1e-3);
  }

  @Test
  void aMatrixInManyVariablesHasCliques() {
    Result result =
        proved(
            "let n = 80|variables x[1..n]|unknown a|let s = sum(x[i]^4 + (x[i] - x[i+1])^2, i in 1..n-1) + x[n]^4|maximize a|subject to|"
                + "[2 + s, 1 + x[1]*x[2]/10; 1 + x[1]*x[2]/10, 2 + s] >> a*I(2)",
            Status.SOLVED);
    assertThat(result.sparsity().orElseThrow().largestClique()).isEqualTo(2);
    assertThat(result.bound().orElseThrow()).isBetween(0.998, 1.0);
  }

  /** Both sets are the unit disc. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "[1e8*(1 + x), y; y, 1e-8*(1 - x)]",
        "[1e-12, 1e-6*x, 1e-2*y; 1e-6*x, 1, 0; 1e-2*y, 0, 1e8]"
      })
  void aCongruenceLeavesTheBoundAsItIs(String matrix) {
    assertBound(
        proved("variables x, y|minimize 3*x + 4*y|subject to|" + matrix + " >> 0", Status.SOLVED),
        -5,
        1e-6);
  }

  @Test
  void aFarBoundStillClosesTheSet() {
    assertBound(
        proved("variables x, y|minimize -x|subject to|[1, x; x, y] >> 0|y <= 1e12", Status.SOLVED),
        -1e6,
        1e-6);
  }

  @Test
  void aFarBoundIsNotLeftOutOfARefutation() {
    Result result =
        new Solver()
            .solve(
                problem(
                    "variables x, y|unknown t|minimize t|subject to|y <= t for y <= 1e12, [1, x; x, 1] >> 0"));
    assertThat(result.status()).isIn(Status.SOLVED, Status.INACCURATE);
  }

  @Test
  void aSetMayHaveEquationsBesideItsMatrix() {
    assertBound(
        proved(
            "variables a, b, c, d, e, f|minimize 2*(a + d + f - b - e)|subject to|[a, b, c; b, d, e; c, e, f] >> 0|a + d + f == 1",
            Status.SOLVED),
        2 - Math.sqrt(2),
        1e-6);
  }

  /** The matrix says x ≤ 1, with an eigenvalue that is ten digits below its entries. */
  @Test
  void aHiddenEigenvalueIsNotOverlooked() {
    Result result =
        new Solver()
            .solve(
                problem(
                    "variables x|maximize x|subject to|[1e10 + 1, 1e10 + x; 1e10 + x, 1e10 + 1] >> 0|x in [-5, 5]"));
    assertThat(result.status() != Status.SOLVED || result.bound().orElseThrow() < 1.001)
        .as(result.toJson())
        .isTrue();
  }

  @Test
  void aNegativeDiagonalEmptiesTheSet() {
    Result result =
        new Solver().solve(problem("variables x, y|minimize y|subject to|[-1, y; y, x] >> 0"));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
  }
}
