package io.sosipm.report;

import static io.sosipm.poly.Polynomial.parse;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sosipm.format.ProblemReader;
import io.sosipm.model.Minimization;
import io.sosipm.model.Problem;
import io.sosipm.model.Program;
import io.sosipm.poly.Polynomial;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixPicturesTest {
  private static Problem read(String lines) {
    return ProblemReader.read("a.sos", lines.replace('|', '\n').getBytes(UTF_8));
  }

  private static Scene scene(Minimization problem) {
    return Scene.of(
        problem.variables(),
        problem.angles(),
        Windows.of(problem.variables(), problem.constraints(), List.of()),
        List.of(new Scene.Named("objective", problem.objective())),
        problem.constraints(),
        Optional.empty(),
        Scene.Marks.NONE);
  }

  @Test
  void aMatrixIsSampledByItsLeastEigenvalue() {
    Minimization disc =
        (Minimization) read("variables x, y|min x|s.t. [1, x, y; x, 1, 0; y, 0, 1] >> 0");
    Scene scene = scene(disc);
    Range window = scene.windows().get(0);
    assertThat(window.high()).as("a little more than the set").isBetween(1.0, 1.3);
    double[][] values = scene.over(disc.constraints().get(0).polynomial(), 5);
    assertThat(values[2][2]).isCloseTo(1, within(1e-12));
    assertThat(values[4][3])
        .isCloseTo(1 - Math.hypot(window.at(1), window.at(0.75)), within(1e-12));
    Scene slice = scene.slice(0);
    assertThat(slice.along(slice.set().get(0).polynomial(), new double[] {0})[0])
        .isCloseTo(1 + window.low(), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "variables x|let s = x",
        "variables x, y|let s = x*y",
        "variables x, y, z|let s = x + y + z",
        "variables x|angles a|let s = x*sin(a)"
      })
  void aProgramsPicturesShowNoSelectors(String start) {
    Program program =
        (Program)
            read(
                start
                    + "|unknown M(x) symmetric 2 degree 1|s.t. M(0) >> 0|M >> s*I(2) for [1, s; s, 1] >> 0");
    Map<String, Polynomial> values =
        Map.of("M[1,1]", parse("3 + x"), "M[1,2]", parse("x"), "M[2,2]", parse("4"));
    String page =
        Html.join(
                Pictures.ofUnknowns(program, values),
                Pictures.ofSlacks(program, values),
                Tables.problem(program, ""))
            .toString();
    assertThat(page)
        .contains(
            "The unknown M[1,2]",
            "The least eigenvalue of line",
            "outside the set",
            "a 2 by 2 matrix inequality for [1, ")
        .doesNotContain("y#", "NaN", "limit of");
  }
}
