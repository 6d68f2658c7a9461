package io.sosipm;

import static io.sosipm.poly.Polynomial.parse;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sosipm.conditions.Domain;
import io.sosipm.exact.Frame;
import io.sosipm.frames.Region;
import io.sosipm.model.Constraint;
import io.sosipm.model.InputException;
import io.sosipm.model.Program;
import io.sosipm.model.Requirement;
import io.sosipm.model.Unknown;
import io.sosipm.poly.Polynomial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramsTest {
  /** Each file ends in "# expect: STATUS [BOUND]". */
  private static final Path FOLDER = Path.of("src/test/resources/programs");

  private static final String EXPECT = "# expect: ";

  static List<Path> programs() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files.sorted().toList();
    }
  }

  private static Result solve(String lines, Settings.Builder settings) {
    return new Solver(settings.build()).solve("p.sos", lines.replace('|', '\n').getBytes(UTF_8));
  }

  private static Result solveFile(String name, Settings.Builder settings) {
    return new Solver(settings.build()).solve(FOLDER.resolve(name + ".sos"));
  }

  private static void assertBound(Result result, double bound, double tolerance) {
    assertThat(result.status()).as(result.message()).isEqualTo(Status.SOLVED);
    assertThat(result.bound().orElseThrow())
        .isCloseTo(bound, within(tolerance * Math.max(1, Math.abs(bound))));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void knownAnswers(Path file) throws IOException {
    String text = Files.readString(file);
    String[] expected =
        text.substring(text.indexOf(EXPECT) + EXPECT.length()).strip().split(" ", -1);
    Program program = (Program) Solver.read(file);
    Result result = new Solver().solve(program);
    assertThat(result.status().label()).as(result.message()).isEqualTo(expected[0]);
    if (result.status() == Status.SOLVED) {
      assertBound(result, Double.parseDouble(expected[1]), 1e-6);
    } else {
      assertThat(result.bound()).isEmpty();
    }
    if (result.status() != Status.INFEASIBLE) {
      Map<String, Polynomial> pasted = new HashMap<>();
      result.unknowns().forEach((name, value) -> pasted.put(name, parse(value.toString())));
      double size = Math.max(1, Math.abs(result.bound().orElse(0)));
      program.requirements().forEach(each -> assertHoldsAtRandomPoints(each, pasted, size));
    }
  }

  /** Sets with equations have no random points; their bounds are checked all the same. */
  private static void assertHoldsAtRandomPoints(
      Requirement requirement, Map<String, Polynomial> unknowns, double size) {
    Polynomial stated = requirement.expression().evaluate(unknowns);
    if (requirement.kind() == Constraint.Kind.ZERO && requirement.domain().isEmpty()) {
      assertThat(stated).as(requirement.label()).isEqualTo(Polynomial.ZERO);
    }
    Stream<String> ofSet =
        requirement.domain().stream().flatMap(c -> c.polynomial().variables().stream());
    List<String> variables = Stream.concat(stated.variables().stream(), ofSet).distinct().toList();
    Frame frame = Region.of(Domain.of(variables, requirement.domain()), List.of(stated)).frame();
    Random random = new Random(1);
    for (int sample = 0; sample < 40; sample++) {
      Map<String, BigFraction> point = new HashMap<>();
      for (int j = 0; j < variables.size(); j++) {
        point.put(variables.get(j), frame.coordinate(j, random.nextInt(-64, 65) / 64.0));
      }
      if (requirement.domain().stream().allMatch(constraint -> holds(constraint, point))) {
        assertThat(stated.evaluate(point).doubleValue())
            .as("%s at %s", requirement.label(), point)
            .isGreaterThan(-1e-6 * size);
      }
    }
  }

  private static boolean holds(Constraint constraint, Map<String, BigFraction> point) {
    int sign = constraint.polynomial().evaluate(point).signum();
    return sign == 0 || (sign > 0 && constraint.kind() == Constraint.Kind.NONNEGATIVE);
  }

  /** At a loose tolerance, a frame that holds only the origin gives a bound near 0. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-4, 1e-5})
  void aLimitCycleBeyondTheFrameIsNotOverlooked(double tolerance) {
    Result result = solveFile("far-limit-cycle-average", Settings.builder().tolerance(tolerance));
    assertBound(result, 400, 100 * tolerance);
  }

  @ParameterizedTest
  @CsvSource({"1000, 1", "0, 1e6", "-3e-4, 1e-6", "7e8, 1e6"})
  void shiftsAndStretchesLeaveTheBound(String shift, String stretch) {
    String text =
        """
        variables x, y, z
        unknown upper
        unknown V(x, y, z) degree 4
        let a = (x - SHIFT)/STRETCH
        let b = (y + SHIFT)/STRETCH
        let c = z - SHIFT
        minimize upper
        subject to
          b^2 + STRETCH*(diff(V, x)*10*(b - a) + diff(V, y)*(28*a - b - a*c)) +
            diff(V, z)*(a*b - 8/3*c) <= upper
        """;
    String moved = text.replace("SHIFT", shift).replace("STRETCH", stretch);
    double plain = solveFile("lorenz-mean-y2-degree-4", Settings.builder()).bound().orElseThrow();
    assertBound(solve(moved, Settings.builder()), plain, 1e-6);
  }

  /** None has a solution, but each has unknowns that miss by very little beside its data. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x^6 + x^2 >= a for -1000 <= x <= 1000|a >= 1",
        "x^6 + x^2 >= a for -1000 <= x <= 1000|a >= 1|minimize a",
        "x^4/1e12 + (x - 3)^2 >= a|a >= 1/100",
        "a*(x - y)^2 + x^2 - y^2 >= 0",
        "a*(x - 2*y)^2 + x^2 - 4*y^2 >= 0",
        "a*(x + y - 1)^2 + x + y - 1 >= 0",
        "let u = x + y + 1|let v = x - y|maximize a|u^4*v^2 + u^2*v^4 - 3*u^2*v^2 >= a"
      })
  void aNearMissIsNotSolved(String constraints) {
    assertThat(solve("variables x, y|unknown a|s.t.|" + constraints, Settings.builder()).status())
        .isIn(Status.INFEASIBLE, Status.INACCURATE);
  }

  @Test
  void dualMomentsAreTheExtremalMeasure() {
    // Cantelli's bound is attained by the mass 9/10 at -1/3 and 1/10 at 3.
    List<DualMoments> duals =
        solveFile("cantelli", Settings.builder().dualMoments(true)).dualMoments();
    assertThat(duals).extracting(DualMoments::constraint).containsExactly("line 6", "line 7");
    for (int k = 0; k <= 2; k++) {
      String power = parse("x").pow(k).toString();
      assertThat(duals.get(0).moments().get(power))
          .isCloseTo(0.9 * Math.pow(-1.0 / 3, k), within(1e-5));
      assertThat(duals.get(1).moments().get(power)).isCloseTo(0.1 * Math.pow(3, k), within(1e-5));
    }
  }

  @Test
  void highMomentsAreOfChebyshevPolynomialsOnTheSet() {
    String text = "variables x|unknown g|maximize g|s.t.|x + 1 >= g for 1 <= x <= 5|order 7";
    Map<String, Double> moments =
        solve(text, Settings.builder().dualMoments(true)).dualMoments().get(0).moments();
    assertThat(moments).hasSize(15);
    moments.forEach(
        (basis, moment) ->
            assertThat(moment)
                .isCloseTo(
                    parse(basis).evaluate(Map.of("x", BigFraction.ONE)).doubleValue(),
                    within(1e-5)));
  }

  @Test
  void theOrderIsStatedOrClimbed() {
    String pentagon =
        "variables a, b, c, d, e|unknown g|minimize g|s.t.|(5 - a*b - b*c - c*d - d*e - e*a)/2 <= g"
            + " for a^2 == 1, b^2 == 1, c^2 == 1, d^2 == 1, e^2 == 1";
    assertBound(solve(pentagon, Settings.builder()), 2.5 * (1 + Math.cos(Math.PI / 5)), 1e-6);
    assertBound(solve(pentagon, Settings.builder().order(2)), 4, 1e-6);
    Result climbed = solve(pentagon, Settings.builder().autoOrder());
    assertBound(climbed, 4, 1e-6);
    assertThat(climbed.order()).hasValue(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "unknown p(x) degree 6|s.t.|p >= 0|order 2; line 4: order 2 is too low",
        "unknown p(x, y, z) degree 2000|s.t.|p >= 0; too large",
        "unknown a|s.t.|a >= (x*y*z)^2000; too large",
        "unknown a|s.t.|a >= 1e400*x^2 for 0 <= x <= 1; double precision"
      })
  void whatCannotBeSolvedIsRefused(String text, String cause) {
    assertThatThrownBy(() -> solve("variables x, y, z|" + text, Settings.builder()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({"kissing-number-8, 240", "absolute-value, 0.125", "lyapunov-local, 0"})
  void theBarrierMethodSolvesProgramsToo(String name, double bound) {
    assertBound(solveFile(name, Settings.builder().method(Method.BARRIER)), bound, 1e-4);
  }

  @Test
  void aLimitGivesTheBestIterate() {
    Result result = solveFile("kissing-number-8", Settings.builder().maxIterations(3));
    assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(result.iterations()).isEqualTo(3);
    assertThat(result.unknowns()).hasSize(6);
  }

  @Test
  void aPlanHasTheSizesOfTheSolve() {
    for (String name : List.of("pendulum-lyapunov", "linear")) {
      Result plan = new Solver().plan(Solver.read(FOLDER.resolve(name + ".sos")));
      assertThat(plan.sizes()).isPresent().isEqualTo(solveFile(name, Settings.builder()).sizes());
    }
    assertThat(new Solver().plan(Solver.read(FOLDER.resolve("identities-only.sos"))).status())
        .isEqualTo(Status.PLANNED);
  }

  @Test
  void solvesInParallelThreadsDoNotMeet() {
    Solver solver = new Solver();
    List<Constraint> interval = Constraint.between(-1, parse("x"), 1);
    IntStream.rangeClosed(2, 9)
        .parallel()
        .forEach(
            degree -> {
              Unknown p = Unknown.polynomial("p", degree, "x");
              Program markov =
                  Program.builder()
                      .maximize(p.diff("x").substitute(Map.of("x", Polynomial.ONE)))
                      .subjectTo(p.atMost(1).on(interval), p.atLeast(-1).on(interval))
                      .build();
              assertBound(solver.solve(markov), degree * degree, 1e-6);
            });
  }
}
