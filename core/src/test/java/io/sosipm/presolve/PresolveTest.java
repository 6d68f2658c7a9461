package io.sosipm.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import io.sosipm.conditions.Conditions;
import io.sosipm.conditions.Domain;
import io.sosipm.conditions.Enclosure;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.format.ProblemReader;
import io.sosipm.frames.FirstFraming;
import io.sosipm.frames.Region;
import io.sosipm.model.Minimization;
import io.sosipm.poly.Polynomial;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalInt;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PresolveTest {
  private static Minimization problem(String objective, String constraints) {
    String text =
        "variables x, y\nminimize "
            + objective
            + (constraints.isEmpty() ? "" : "\nsubject to\n")
            + constraints.replace(';', '\n');
    return (Minimization) ProblemReader.read("test.sos", text.getBytes(StandardCharsets.UTF_8));
  }

  private static Domain domain(String constraints) {
    Minimization problem = problem("0", constraints);
    return Domain.of(problem.variables(), problem.constraints());
  }

  private static Presolved relax(String objective, String constraints, int order) {
    Conditions conditions = Conditions.of(problem(objective, constraints), OptionalInt.of(order));
    return new Presolved(conditions, FirstFraming.of(conditions));
  }

  @ParameterizedTest
  @CsvSource({
    "x^2 + y^2 <= 1, true",
    "(x - 3)^2 + 2*y^2 == 1; x^3*y >= 0, true",
    "x^2 + 9*x*y + y^2 <= 0; x >= 0, true",
    "x^2 + y^2 >= 1, false",
    "x^2 - y^2 <= 1, false",
    "x^2 + y <= 1, false"
  })
  void aBoundOnAnEllipsoidNeedsNoPruning(String constraints, boolean skipped) {
    Domain domain = domain(constraints);
    Pruning.Supports supports =
        Pruning.of(
            domain,
            3,
            Frame.unit(domain.variables()),
            alpha -> Exponents.degreeOf(alpha) == 0 ? Pruning.Sign.FREE : Pruning.Sign.ZERO);

    assertThat(domain.opposesEverySquare()).isEqualTo(skipped);
    assertThat(supports.drops().isEmpty() && supports.reached().size() == 28).isEqualTo(skipped);
  }

  @Test
  void theTightestBoundsBecomeOneWeightAndOppositesAnEquation() {
    Domain domain = domain("x >= -5; 2*x >= 2; x <= 3; x*y >= 1; 3*x*y <= 3; 1 <= 2");
    assertThat(domain.weights())
        .containsExactly(Polynomial.ONE, Polynomial.parse("(x - 1)*(3 - x)"));
    assertThat(domain.equations()).containsExactly(Polynomial.parse("x*y - 1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x + y >= 1; x - y >= -3; 2*x + y <= 8; y >= 0  | -1  | 4   | 1e-9
          (x - 1000)^2 + y^2 <= 1e-4                     | 999.99 | 1000.01 | 1e-6
          x^2 + y^2 <= 4; -1e9 <= x <= 1e9               | -2  | 2   | 1e-5
          (x + y)^2 + (y - 3)^2 <= 2                     | -5  | -1  | 1e-5
          x^4 + y^4 == 16e24                             | -2e6 | 2e6 | 10
          x^2 + y^2 <= 1 + x*y*(x - y)/4 - x^4 - y^4     | -0.78 | 0.78 | 0.1
          """)
  void theRegionHoldsTheDomainClosely(String constraints, double low, double high, double slack) {
    Bounds range = Region.of(domain(constraints), List.of()).ranges().get(0);
    assertThat(range.low().orElseThrow().doubleValue()).isBetween(low - slack, low);
    assertThat(range.high().orElseThrow().doubleValue()).isBetween(high, high + slack);
  }

  @ParameterizedTest
  @CsvSource({
    "x*y >= 1; x >= 0",
    "(x + y)^2 <= 1",
    "y >= x^2",
    "x + y <= 1; x - y <= 1",
    "x^4 + y^4 <= 3*x^2*y^2"
  })
  void anUnboundedDomainIsNotEnclosed(String constraints) {
    assertThat(Region.of(domain(constraints), List.of()).ranges())
        .anyMatch(range -> !range.isFinite());
    assertThat(Enclosure.of(domain(constraints)).orElseThrow())
        .anyMatch(range -> !range.isFinite());
  }

  @Test
  void theFrameOfAFreeProblemFollowsAShiftAndAStretch() {
    Frame frame =
        relax("((x - 1000)/1e6)^4 - ((x - 1000)/1e6)^2 + (y + 1/3)^2", "", 2).framing().frame();
    assertThat(frame.centre()).containsExactly(new BigFraction(1000), new BigFraction(-1, 3));
    assertThat(frame.halfWidth().get(0).doubleValue()).isBetween(0.5e6, 2e6);
  }

  @Test
  void pruningLeavesHalfTheNewtonPolytope() {
    Presolved presolved = relax("x^4*y^2 + x^2*y^4 + x^2*y^2 + 1", "", 5);
    assertThat(presolved.contradiction()).isEmpty();
    assertThat(presolved.inequalities().get(0).skeleton().squares().get(0).support().asList())
        .containsExactly(new int[] {0, 0}, new int[] {1, 1}, new int[] {2, 1}, new int[] {1, 2});
    assertThat(presolved.inequalities().get(0).skeleton().rows()).isEqualTo(10);
  }

  @Test
  void equationsLeaveTheDimensionsOfTheQuotient() {
    Skeleton circle =
        relax("x", "x^2 + y^2 == 1; (x^2 + y^2 - 1)*(x + 2) == 0", 3)
            .inequalities()
            .get(0)
            .skeleton();
    assertThat(circle.rows()).isEqualTo(13);
    assertThat(circle.squares()).extracting(Skeleton.Squares::size).containsExactly(7);
    Skeleton corners =
        relax("x", "x^2 == x; y^2 == y; 0 <= x <= 1; y >= 0", 2).inequalities().get(0).skeleton();
    assertThat(corners.rows()).isEqualTo(4);
    assertThat(corners.squares()).extracting(Skeleton.Squares::size).containsExactly(4, 2);
  }
}
