package io.sosipm.judge;

import static org.assertj.core.api.Assertions.assertThat;

import io.sosipm.conditions.Domain;
import io.sosipm.conditions.Enclosure;
import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.MonomialTable;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Vectors;
import io.sosipm.model.Constraint;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Identities that miss, for the claim 1 + x² + y² + c x y in the variables' own units. */
class SparseFloorTest {
  private static final List<String> NAMES = List.of("x", "y");

  private static Floor floor(String claim, double room, String... set) {
    Domain domain =
        Domain.of(
            NAMES,
            Arrays.stream(set)
                .map(g -> Constraint.atLeast(Polynomial.parse(g), Polynomial.ZERO))
                .toList());
    List<Bounds> box = Enclosure.of(domain).orElseThrow();
    BlockPattern.Support support = new BlockPattern.Support(0, Monomial.upTo(new int[] {0, 1}, 1));
    SparseIdentity.Squares squares =
        new SparseIdentity.Squares(
            support, Matrix.identity(3).scale(Math.sqrt(1 - room)), Vectors.filled(3, room));
    FramedSet framed = new FramedSet(domain, box, Frame.unit(NAMES), Basis.MONOMIAL);
    return SparseFloor.of(
        Polynomial.parse(claim),
        domain,
        box,
        new SparseIdentity(framed, 0, List.of(squares), List.of()));
  }

  @Test
  void roomCoversACrossTermUpToTwiceItself() {
    assertThat(floor("1 + x^2 + y^2 + 0.99*x*y", 0.5).onSet()).isBetween(0.49, 0.5);
    assertThat(floor("1 + x^2 + y^2 + 1.01*x*y", 0.5).holds()).isFalse();
  }

  @Test
  void aLinearTermIsPaidForByTheConstant() {
    assertThat(floor("1 + x^2 + y^2 + x/2", 0.5).onSet()).isBetween(0.249, 0.25);
  }

  @Test
  void aTermThatNoSquareReachesNeedsABox() {
    String claim = "1 + x^2 + y^2 - x^3/10^9";
    assertThat(floor(claim, 0.5).onSet()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(floor(claim, 0.5, "10^6 - x^2 - y^2").onSet()).isBetween(-0.501, -0.5);
  }

  /** The two products have the same 64-bit key. */
  @Test
  void monomialsAreNotToldApartByTheirKeysAlone() {
    int[] ones = {1, 1, 1, 1};
    Monomial first = Monomial.of(new int[] {630, 800, 1373, 1967}, ones);
    Monomial second = Monomial.of(new int[] {417, 1397, 1934, 1979}, ones);
    assertThat(first.key()).isEqualTo(second.key());
    MonomialTable table = new MonomialTable(Basis.MONOMIAL);
    assertThat(List.of(table.add(first), table.add(second), table.add(first)))
        .containsExactly(1, 2, 1);
    assertThat(table.product(Monomial.power(417, 1), second.over(Monomial.power(417, 1))))
        .containsExactly(2);
  }
}
