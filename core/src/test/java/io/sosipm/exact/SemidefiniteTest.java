package io.sosipm.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class SemidefiniteTest {
  private final Random random = new Random(7);

  @Test
  void decidesTheBorderCases() {
    assertThat(holds(new long[][] {})).isTrue();
    assertThat(holds(new long[][] {{0}})).isTrue();
    assertThat(holds(new long[][] {{-1}})).isFalse();
    assertThat(holds(new long[][] {{0}, {1, 1000}})).isFalse();
    assertThat(holds(new long[][] {{0}, {0, 1}, {0, -1, 1}})).isTrue();
    assertThat(holds(new long[][] {{0}, {0, -1}})).isFalse();
    // All leading minors are nonnegative, which is not enough.
    assertThat(holds(new long[][] {{1}, {1, 1}, {1, 1, 0}})).isFalse();
  }

  @Test
  void seesANegativeEigenvalueFarBelowRounding() {
    for (int trial = 0; trial < 100; trial++) {
      int size = 2 + random.nextInt(8);
      BigInteger[][] singular = product(size, 1 + random.nextInt(size - 1), 100);
      assertThat(Semidefinite.holds(gram(singular))).isTrue();
      BigInteger[][] indefinite = shifted(singular, BigInteger.ONE.negate());
      assertThat(Semidefinite.holds(gram(indefinite))).isFalse();
    }
  }

  @Test
  void theFastWayProvesALargeAndNearlySingularMatrix() {
    BigInteger[][] a = shifted(product(101, 3, 30), BigInteger.ONE.shiftLeft(24));
    assertThat(Semidefinite.byDominance(a, 56)).isTrue();
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j <= i; j++) {
        a[i][j] = a[i][j].shiftLeft(7 * (i + j));
      }
    }
    assertThat(Semidefinite.byDominance(a, 56)).isTrue();
  }

  @Test
  void theFastWayNeverContradictsElimination() {
    int proved = 0;
    for (int trial = 0; trial < 2000; trial++) {
      BigInteger shift = new BigInteger(1 + random.nextInt(62), random);
      BigInteger[][] a = shifted(product(4, 2, 30), random.nextBoolean() ? shift : shift.negate());
      if (Semidefinite.byDominance(a, 56)) {
        proved++;
        assertThat(Semidefinite.byElimination(a)).isTrue();
      }
    }
    assertThat(proved).isBetween(500, 1100);
  }

  /** BBᵀ for a random B of this many columns and bits. */
  private BigInteger[][] product(int size, int rank, int bits) {
    BigInteger[][] b = new BigInteger[size][rank];
    BigInteger half = BigInteger.ONE.shiftLeft(bits - 1);
    for (BigInteger[] row : b) {
      Arrays.setAll(row, k -> new BigInteger(bits, random).subtract(half));
    }
    BigInteger[][] lower = new BigInteger[size][];
    for (int i = 0; i < size; i++) {
      lower[i] = new BigInteger[i + 1];
      Arrays.fill(lower[i], BigInteger.ZERO);
      for (int j = 0; j <= i; j++) {
        for (int k = 0; k < rank; k++) {
          lower[i][j] = lower[i][j].add(b[i][k].multiply(b[j][k]));
        }
      }
    }
    return lower;
  }

  private static BigInteger[][] shifted(BigInteger[][] lower, BigInteger shift) {
    for (int i = 0; i < lower.length; i++) {
      lower[i][i] = lower[i][i].add(shift);
    }
    return lower;
  }

  private static Gram gram(BigInteger[][] lower) {
    return new Gram(
        Arrays.stream(lower)
            .map(row -> Arrays.stream(row).map(BigFraction::new).toArray(BigFraction[]::new))
            .toArray(BigFraction[][]::new));
  }

  private static boolean holds(long[][] lower) {
    return Semidefinite.holds(
        gram(
            Arrays.stream(lower)
                .map(r -> Arrays.stream(r).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new))
                .toArray(BigInteger[][]::new)));
  }
}
