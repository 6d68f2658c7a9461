package io.sosipm.format;

import static io.sosipm.poly.Polynomial.parse;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sosipm.model.Angle;
import io.sosipm.model.Constraint;
import io.sosipm.model.Expression;
import io.sosipm.model.ExpressionMatrix;
import io.sosipm.model.InputException;
import io.sosipm.model.Minimization;
import io.sosipm.model.Problem;
import io.sosipm.model.Program;
import io.sosipm.model.Requirement;
import io.sosipm.model.Unknown;
import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.Selectors;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Matrix inequalities and symmetric unknowns. In the tables, "|" ends a line. */
class MatrixRelationsTest {
  private static Problem read(String lines) {
    return ProblemReader.read("a.sos", lines.replace('|', '\n').getBytes(UTF_8));
  }

  private static List<String> at(Program program, Map<String, Polynomial> values) {
    return program.requirements().stream()
        .map(each -> new Constraint(each.expression().evaluate(values), each.kind()).toString())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          [1, x; x, y] >> 0 @ [1, x; x, y] >> 0
          0 ⪯ [1, x; x, y] @ [1, x; x, y] >> 0
          [1, x; x, y]|  << 3*I(2) @ [2, -x; -x, -y + 3] >> 0
          [1, x; x, y] ⪰|I(2)|-x <= 1 @ [0, x; x, y - 1] >> 0 & x + 1 >= 0
          -I(2) << [0, x; x, 0] << I(2) @ [1, x; x, 1] >> 0 & [1, -x; -x, 1] >> 0
          [1, 0, x; 0, y, 0; x, 0, 2] >> 0 @ [1, x; x, 2] >> 0 & y >= 0
          [1, 0, x; 0, 2, y; x, y, 3] >> 0 @ [1, 0, x; 0, 2, y; x, y, 3] >> 0
          [0, 0, 0; 0, 1, x; 0, x, 0] >> 0 @ [1, x; x, 0] >> 0
          x*I(2) >> x*I(2) @ 0 >= 0
          x >> 2, y << x @ x - 2 >= 0 & x - y >= 0
          [T(40, x), y; y, T(30, x)] >> 0 @ [T(40, x), y; y, T(30, x)] >> 0
          each k in 1..2: [k, x; x, 1] >> 0 @ [1, x; x, 1] >> 0 & [2, x; x, 1] >> 0
          """)
  void aSetHasAConstraintForEachBlock(String written, String expected) {
    Minimization problem = (Minimization) read("variables x, y|min x|s.t. " + written);
    assertThat(problem.constraints())
        .map(Constraint::toString)
        .containsExactly(expected.split(" & ", -1));
    assertThat(problem.variables()).containsExactly("x", "y");
  }

  @Test
  void aMatrixStandsAsItsForm() {
    Minimization problem = (Minimization) read("variables x|min x|s.t. [1, x; x, 3] >> 0");
    Polynomial form =
        parse("1 + 2*x*y + 3*y^2").substitute(Map.of("y", Polynomial.variable(Selectors.of(2))));
    assertThat(problem.constraints())
        .containsExactly(new Constraint(form, Constraint.Kind.NONNEGATIVE));
  }

  @Test
  void constantsThatAreEqualButForTheirRoundingAreSymmetric() {
    Minimization problem =
        (Minimization) read("variables x|min x|s.t. [x, sqrt(2)*sqrt(3); sqrt(6), x] >> 0");
    assertThat(
            problem
                .constraints()
                .get(0)
                .matrix()
                .get(2, 1)
                .knownPart()
                .constantValue()
                .doubleValue())
        .isEqualTo(Math.sqrt(6));
  }

  @Test
  void aSymmetricUnknownHasItsUpperTriangleAsMembers() {
    Program program =
        (Program)
            read(
                "let n = 2|unknown P symmetric n|min P[2, 1] + trace(P)|s.t. I(2) << P << 9*I(2)|P[:, 1] >= 0");
    assertThat(program.unknowns()).map(Unknown::name).containsExactly("P[1,1]", "P[1,2]", "P[2,2]");
    assertThat(program.variables()).isEmpty();
    Map<String, Polynomial> values =
        Map.of("P[1,1]", parse("3"), "P[1,2]", parse("1"), "P[2,2]", parse("5"));
    assertThat(program.objective().evaluate(values)).isEqualTo(parse("9"));
    assertThat(at(program, values))
        .containsExactly("[2, 1; 1, 4] >> 0", "[6, -1; -1, 4] >> 0", "3 >= 0", "1 >= 0");
    assertThat(program.requirements()).map(Requirement::label).doesNotHaveDuplicates();
  }

  @Test
  void polynomialMatricesAreComparedByWhatTheyDo() {
    Program program =
        (Program)
            read(
                "variables x, y|unknown M(x, y) symmetric 2 degree 2|let J = [0, 1; x, 0]|s.t.|"
                    + "J'*M + M*J + diff(M, x)*y << 0|M(0, 2) >> 0|"
                    + "hessian(M[1, 2], [x, y]) >> 0 for [1, x; x, 1] >> 0, y >= 0|"
                    + "[1, diff(M[1, 1], x, 3); 0, 2] >> 0");
    Map<String, Polynomial> values =
        Map.of("M[1,1]", parse("x^2"), "M[1,2]", parse("x*y + 1"), "M[2,2]", parse("y"));
    assertThat(at(program, values))
        .containsExactly(
            "[-2*x^2*y - 2*x*y - 2*x, -x^2 - x*y - y^2; -x^2 - x*y - y^2, -2*x*y - 2] >> 0",
            "[0, 1; 1, 2] >> 0",
            "[0, 1; 1, 0] >> 0",
            "1 >= 0",
            "2 >= 0");
    assertThat(program.requirements().get(2).domain())
        .map(Constraint::toString)
        .containsExactly("[1, x; x, 1] >> 0", "y >= 0");
    assertThat(program.variables()).containsExactly("x", "y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          unknown a symmetric b @ a symmetric b
          unknown symmetric, a @ symmetric a
          unknown a symmetric(x) degree 1 @ a symmetric
          unknown P, Q symmetric 1, t @ P[1,1] Q[1,1] t
          unknown P[1..2] symmetric 1|s.t. P[2] >> P[1][1, 1] @ P[1][1,1] P[2][1,1]
          unknown M(x) symmetric rows([x, x]) in span(1, x^2)|s.t. M(1) >> 0 @ M[1,1] M[1,2] M[2,2]
          unknown p(x), M(x) degree 1, P symmetric 1 @ p M P[1,1]
          """)
  void theNewWordLeavesOldDeclarationsAlone(String written, String names) {
    Program program = (Program) read("variables x|" + written);
    assertThat(program.unknowns()).map(Unknown::name).containsExactly(names.split(" ", -1));
  }

  @Test
  void aNumberIsSearchedForWithinAMatrix() {
    Program program =
        (Program)
            read(
                "variables x|unknown r|unknown P symmetric 2|s.t. r*P << I(2) for [r, x; x, 1] >> 0|max r");
    assertThat(program.searched().map(Unknown::name)).contains("r");
    Program step = program.at(new BigFraction(3));
    assertThat(at(step, Map.of("P[1,1]", parse("1"), "P[1,2]", parse("2"), "P[2,2]", parse("0"))))
        .containsExactly("[-2, -6; -6, 1] >> 0");
    assertThat(step.requirements().get(0).domain())
        .map(Constraint::toString)
        .containsExactly("[3, x; x, 1] >> 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          s.t. [1, x; 2*x, 1] >> 0 @ a.sos:3:21: the matrix is not symmetric: entry [1, 2] differs from entry [2, 1] by '-x'
          s.t. [0, 1; 2, 0]*P << 0 @ entry [1, 2] differs from entry [2, 1] in its terms with P[
          s.t. P >> 0|  for [1, x; 0, 1] >> 0 @ a.sos:4:20: the matrix is not symmetric
          s.t. [1, x, 0; x, 1, 0] >> 0 @ this is a 2 by 3 matrix: entry [1, 3] has no mirror image
          s.t. [1, x] >> 1 @ this is a vector of 2 entries: entry [2, 1] has no mirror image
          s.t. P >> I(3) @ only one has an entry [3, 1]
          s.t. P >> 1 @ write c*I(2)
          s.t. P >= 0 @ for eigenvalues, write >> or <<
          s.t. 0 << P >> 0 @ the relations of a chain must be alike
          s.t. x >= 0 for P >> 0 @ is in a 'for' set
          s.t. each i in 1..2, i >> 1: P >> 0 @ expected a condition such as i < j
          unknown Q symmetric 0 @ the size of a matrix is at least 1
          unknown Q symmetric 9999 @ the size is above the limit
          unknown M(x) symmetric 2 @ an unknown polynomial needs a degree
          unknown M(x) degree 2 symmetric 2 @ as in unknown M(x) symmetric 2 degree 4
          unknown P[2, 1] @ 'P[2,1]' is already declared
          """)
  void refusalsNameTheirCause(String written, String cause) {
    assertThatThrownBy(() -> read("variables x|unknown P symmetric 2|" + written))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void javaStatesTheSameProgram() {
    Program written =
        (Program)
            read(
                "variables x|unknown M(x) symmetric 2 degree 2|s.t. M >> I(2) for [1, x; x, 1] >> 0");
    Polynomial x = Polynomial.variable("x");
    ExpressionMatrix m =
        ExpressionMatrix.symmetric("M", 2, name -> Unknown.polynomial(name, 2, "x"));
    ExpressionMatrix g =
        ExpressionMatrix.of(2, 2, (i, j) -> Expression.of(i.equals(j) ? Polynomial.ONE : x));
    Program built =
        Program.builder()
            .subjectTo(
                m.minus(ExpressionMatrix.identity(2)).semidefiniteOn(Constraint.semidefinite(g)))
            .build();
    Map<String, Polynomial> values =
        Map.of("M[1,1]", x, "M[1,2]", parse("x^2"), "M[2,2]", parse("7"));
    assertThat(built.unknowns()).isEqualTo(written.unknowns());
    assertThat(built.variables()).containsExactly("x");
    assertThat(at(built, values)).isEqualTo(at(written, values));
    assertThat(built.requirements().get(0).domain())
        .isEqualTo(written.requirements().get(0).domain());
    assertThatThrownBy(() -> Constraint.semidefinite(m)).hasMessageContaining("M[1,1]");
  }

  @Test
  void theNamesOfSelectorsCannotBeDeclared() {
    String name = Selectors.of(2);
    List<Runnable> declarations =
        List.of(
            () -> Minimization.builder().variables(name).build(),
            () -> Minimization.builder().minimize(Polynomial.variable(name)).build(),
            () -> Minimization.builder().angles(Angle.named(name)).build(),
            () -> Program.builder().variables(List.of(name)).build(),
            () -> Unknown.scalar(name),
            () -> Unknown.polynomial("p", 2, name));
    for (Runnable each : declarations) {
      assertThatThrownBy(each::run)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("reserved");
    }
  }
}
