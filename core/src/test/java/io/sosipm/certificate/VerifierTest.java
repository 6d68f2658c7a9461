package io.sosipm.certificate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sosipm.Certificates;
import io.sosipm.format.ProblemReader;
import io.sosipm.model.InputException;
import io.sosipm.model.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The samples were worked out on paper, so these tests do not depend on the solver. */
class VerifierTest {
  private static final String CUBIC = "variables x\nminimize x^3 - 3x\nsubject to\n0 <= x <= 2\n";
  private static final String APART =
      "variables x, y\nminimize y\nsubject to\nx^2 + y^2 == 1\nx >= 2\n";
  private static final String TANGENT =
      "variables x\nunknown p(x) degree 1\nmaximize p(1)\nsubject to\np(0) == -1\np <= x^2\n";

  private static final String BOUND = sample("bound");
  private static final String EMPTY = sample("empty");
  private static final String PROGRAM = sample("program");

  @Test
  void provesABoundAndStatesIt() {
    Certificates.Verdict verdict = Certificates.verify(problem(CUBIC), BOUND);
    assertThat(verdict.exitCode()).isZero();
    assertThat(verdict.message())
        .contains("x^3 - 3*x >= -2", "for all real x", "(1) x >= 0", "(2) -x + 2 >= 0");
  }

  @Test
  void provesAnUpperBoundOfAMaximisation() {
    String problem = CUBIC.replace("minimize x^3 - 3x", "maximize 3x - x^3");
    assertThat(proved(problem, changed(BOUND, "\"-2\"", "2"))).contains("<= 2");
    assertThat(rejected(problem, BOUND)).contains("differ");
  }

  @Test
  void provesAnEmptySetAndAProgram() {
    assertThat(proved(APART, EMPTY)).contains("the set is empty");
    assertThat(proved(TANGENT, PROGRAM)).contains("p = 2*x - 1", "the maximum is at least 1");
  }

  @Test
  void rejectsARaisedBoundHoweverSlightly() {
    String raised = "\"-1." + "9".repeat(400) + "\"";
    assertThat(rejected(CUBIC, changed(BOUND, "\"-2\"", raised))).contains("differ, by 1.0e-400");
    assertThat(rejected(TANGENT, changed(PROGRAM, "\"bound\": \"1\"", "\"bound\": \"1.001\"")))
        .contains("does not reach its bound");
  }

  @Test
  void rejectsAChangedCoefficient() {
    assertThat(rejected(CUBIC, changed(BOUND, "5/2", "2.50000000000000000001"))).contains("differ");
    assertThat(rejected(APART, changed(EMPTY, "-1/3", "-0.3333333333"))).contains("differ");
    assertThat(rejected(TANGENT, changed(PROGRAM, "[\"2\"", "[\"3\""))).contains("differ");
  }

  @Test
  void rejectsAnIndefiniteMatrixThoughTheIdentityHolds() {
    String raised = changed(changed(BOUND, "\"-2\"", "\"-1.99\""), "[\"1/8\"],", "[\"0.115\"],");
    assertThat(rejected(CUBIC, raised)).contains("Gram matrix 1 is not positive semidefinite");
  }

  @Test
  void rejectsWeightsThatAreNotProductsOfStatedInequalities() {
    assertThat(rejected(CUBIC, changed(BOUND, "[1, 2]", "[1, 3]"))).contains("constraint 3");
    assertThat(rejected(CUBIC, changed(BOUND, "[1, 2]", "[0, 2]"))).contains("constraint 0");
    assertThat(rejected(CUBIC, changed(BOUND, "[1, 2]", "[1, 1]"))).contains("differ");
    assertThat(rejected(APART, changed(EMPTY, "\"weight\": [2]", "\"weight\": [1]")))
        .contains("as an inequality");
  }

  @Test
  void takesOnlyOppositeInequalitiesForAnEquation() {
    String circle = APART.replace("== 1", ">= 1");
    String pair = changed(EMPTY, "\"equation\": [1]", "\"equation\": [1, 3]");
    assertThat(rejected(circle, EMPTY)).contains("as an equation");
    assertThat(proved(circle + "2x^2 + 2y^2 <= 2\n", pair)).contains("empty");
    assertThat(rejected(circle + "x^2 + y^2 <= 9\n", pair)).contains("not opposite");
    assertThat(rejected(circle + "x^2 + y^2 >= 1\n", pair)).contains("not opposite");
    assertThat(rejected(circle + "0 >= 0\n", pair)).contains("not opposite");
  }

  @Test
  void rejectsACertificateForAnotherProblem() {
    assertThat(rejected(CUBIC.replace("3x", "4x"), BOUND)).contains("differ");
    assertThat(rejected(CUBIC.replace("0 <=", "-3 <="), BOUND)).contains("differ");
    assertThat(rejected(CUBIC.replace("x", "y"), BOUND)).contains("differ");
    assertThat(rejected(TANGENT, BOUND)).contains("another kind of problem");
    assertThat(rejected(CUBIC, PROGRAM)).contains("another kind of problem");
  }

  @Test
  void holdsAProgramToAllThatItStates() {
    assertThat(rejected(TANGENT.replace("== -1", "== -2"), PROGRAM)).contains("line 5", "differ");
    assertThat(rejected(TANGENT.replace("p <= x^2", "x^2 == p"), PROGRAM)).contains("an equation");
    assertThat(rejected(TANGENT + "p >= 5\n", PROGRAM)).contains("needs 3 identities");
    assertThat(rejected(TANGENT.replace("degree 1", "degree 0"), PROGRAM)).contains("declaration");
    assertThat(rejected(TANGENT, changed(PROGRAM, "\"p\"", "\"q\""))).contains("no value for");
    assertThat(rejected(TANGENT, PROGRAM.replaceFirst("\"x\"", "\"y\""))).contains("declaration");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version": 1       | "version": 4        | 3  | version 1 to 3 only
          sosipm-certificate | other               | 1  | not a certificate
          "kind": "bound"    | "kind": "best"      | 5  | one of bound, empty, program
          "bound": "-2",     | ''                  | 1  | no "bound"
          "-2"               | "-2/0"              | 7  | expected a number
          "-2"               | "NaN"               | 7  | expected a number
          "-2"               | "1e999999999"       | 7  | beyond the limit
          "exact": true      | "bound": 0          | 7  | given twice
          "halfWidth": ["1"] | "halfWidth": ["0"]  | 12 | must be positive
          "centre": ["1"]    | "centre": []        | 12 | needs a centre
          ["1/4", "5/2"]     | ["1/4"]             | 18 | row 2
          [[1]]              | [[1], [0]]          | 27 | needs a row
          [[1]]              | [[-1]]              | 26 | whole number
          [[1]]              | [[1, 0]]            | 26 | one exponent
          [[1]]              | [[2000000000]]      | 26 | above the limit
          [1, 2]             | ["x - 5"]           | 25 | expected a number
          "multiples": []    | "multiples": [}     | 32 | not JSON
          """)
  void refusesAMalformedFileWithItsLine(String from, String to, int line, String cause) {
    assertThatThrownBy(
            () -> Certificates.verify(problem(CUBIC), "c.json", changed(BOUND, from, to)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("c.json:" + line + ":")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesEveryTruncationAndAcceptsOtherLineEnds() {
    Problem problem = problem(CUBIC);
    for (int end = 0; end < BOUND.strip().length(); end++) {
      String cut = BOUND.substring(0, end);
      assertThatThrownBy(() -> Certificates.verify(problem, cut))
          .isInstanceOf(InputException.class);
    }
    assertThat(proved(CUBIC, "\uFEFF" + BOUND.replace("\n", "\r\n"))).contains(">= -2");
  }

  @Test
  void writesTheIdentityForAComputerAlgebraSystem() {
    assertThat(Certificates.identity(problem(CUBIC), BOUND).orElseThrow())
        .contains("expands to 0", "(-3*x + x^3) - (-2) - (", " - (x)*(2 - x)*(1/2*(-1 + x)^2)");
  }

  private static String proved(String problem, String certificate) {
    Certificates.Verdict verdict = Certificates.verify(problem(problem), certificate);
    assertThat(verdict.proved()).as(verdict.message()).isTrue();
    return verdict.message();
  }

  private static String rejected(String problem, String certificate) {
    Certificates.Verdict verdict = Certificates.verify(problem(problem), certificate);
    assertThat(verdict.exitCode()).as(verdict.message()).isEqualTo(3);
    return verdict.message();
  }

  private static String changed(String text, String from, String to) {
    assertThat(text).contains(from);
    return text.replace(from, to);
  }

  private static Problem problem(String text) {
    return ProblemReader.read("test.sos", text.getBytes(UTF_8));
  }

  private static String sample(String kind) {
    try (InputStream in =
        VerifierTest.class.getResourceAsStream("/certificates/" + kind + "-v1.json")) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
