package io.sosipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sosipm.model.Problem;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Patterns beside the dense relaxation. The property {@code sosipm.sparseProblems} asks for more
 * seeds.
 */
class RandomSparseTest {
  private static final int SEEDS = Integer.getInteger("sosipm.sparseProblems", 21);

  static IntStream seeds() {
    return IntStream.range(0, SEEDS);
  }

  static IntStream fewSeeds() {
    return IntStream.range(0, SEEDS / 7).map(k -> 100 + 3 * k);
  }

  private static Result solve(Problem problem, Sparsity sparsity, boolean exact) {
    return new Solver(Settings.builder().sparsity(sparsity).exact(exact).build()).solve(problem);
  }

  private static double margin(double bound) {
    return 2e-5 * Math.max(1, Math.abs(bound));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noPatternPassesTheDenseBoundAndSignsLoseNothing(int seed) {
    RandomSparseProblem random = RandomSparseProblem.of(seed, 4 + seed % 3);
    double dense = solve(random.problem(), Sparsity.NONE, false).bound().orElseThrow();
    for (Sparsity sparsity : List.of(Sparsity.SIGNS, Sparsity.CLIQUES, Sparsity.TERMS)) {
      Result result = solve(random.problem(), sparsity, true);
      String label = sparsity + "\n" + random.text() + "\n" + result.message() + result.notes();
      assertThat(result.status()).as(label).isEqualTo(Status.SOLVED);
      assertThat(result.sparsity().orElseThrow().used()).isEqualTo(sparsity);
      double bound = result.bound().orElseThrow();
      assertThat(bound).as(label).isLessThan(dense + margin(dense));
      if (sparsity == Sparsity.SIGNS || result.tight()) {
        assertThat(bound).as(label).isCloseTo(dense, within(margin(dense)));
      }
      assertThat(result.proved()).as(label).isTrue();
      assertThat(Certificates.verify(random.problem(), result.certificate().orElseThrow()).proved())
          .as(label)
          .isTrue();
      assertThat(result.exactBound().orElseThrow().doubleValue())
          .as(label)
          .isCloseTo(bound, within(margin(bound)));
    }
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void autoGivesTheDenseBound(int seed) {
    RandomSparseProblem random = RandomSparseProblem.of(seed, 13);
    Result dense = solve(random.problem(), Sparsity.NONE, false);
    Result auto = solve(random.problem(), Sparsity.AUTO, false);
    assertThat(auto.status()).as(random.text()).isEqualTo(Status.SOLVED);
    assertThat(auto.proved() || !dense.proved()).isTrue();
    double bound = dense.bound().orElseThrow();
    assertThat(auto.bound().orElseThrow())
        .as(random.text())
        .isCloseTo(bound, within(margin(bound)));
  }
}
