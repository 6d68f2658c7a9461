package io.sosipm.conditions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sosipm.exact.Bounds;
import io.sosipm.format.ProblemReader;
import io.sosipm.model.Minimization;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class EnclosureTest {
  private static List<Bounds> box(int n, String constraint) {
    String text =
        "let n = " + n + "\nvariables x[1..n]\nminimize sum(x)\nsubject to\n" + constraint;
    Minimization problem =
        (Minimization) ProblemReader.read("test.sos", text.getBytes(StandardCharsets.UTF_8));
    return Enclosure.of(Domain.of(problem.variables(), problem.constraints())).orElseThrow();
  }

  private static void assertAround(Bounds bounds, double middle, double radiusSquared) {
    assertThat(bounds.low().orElseThrow().doubleValue())
        .isCloseTo(middle - Math.sqrt(radiusSquared), within(1e-9));
    assertThat(bounds.high().orElseThrow().doubleValue())
        .isCloseTo(middle + Math.sqrt(radiusSquared), within(1e-9));
  }

  /** The inverse of the second difference has the diagonal i(n + 1 − i)/(n + 1). */
  @Test
  void aLongBandedEllipsoidGetsItsOwnBox() {
    int n = 1000;
    List<Bounds> box =
        box(n, "(x[1] - 1)^2 + (x[n] - n)^2 + sum((x[i+1] - x[i] - 1)^2, i in 1..n-1) <= 1");
    for (int i = 1; i <= n; i++) {
      assertAround(box.get(i - 1), i, i * (n + 1.0 - i) / (n + 1));
    }
  }

  /** The factor of a star fills in, if its hub is first. Here x = u + u₁ with u in a ball. */
  @Test
  void soDoesOneWhoseFactorFillsIn() {
    List<Bounds> box = box(7, "(x[1] - 3)^2 + sum((x[i] - x[1] - i)^2, i in 2..n) <= 4");
    assertAround(box.get(0), 3, 4);
    for (int i = 2; i <= 7; i++) {
      assertAround(box.get(i - 1), 3 + i, 8);
    }
  }

  @Test
  void anIndefiniteFormEnclosesNothing() {
    assertThat(box(5, "dot(x, x) + 1.2*sum(x[i]*x[i+1], i in 1..n-1) <= 1"))
        .allMatch(Bounds::isFree);
  }
}
