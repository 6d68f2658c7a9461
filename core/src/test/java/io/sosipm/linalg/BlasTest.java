package io.sosipm.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The calls that pass offsets, which the versions of netlib check in different ways. */
class BlasTest {
  private static final int ROWS = 5;
  private static final int INNER = 4;

  /** Small whole numbers, so that every product is exact. */
  private static Matrix whole(int rows, int columns) {
    return new Matrix(
        rows, columns, new Random(rows).ints(rows * columns, -9, 10).asDoubleStream().toArray());
  }

  private static double entryOfProduct(Matrix a, Matrix b, int i, int j) {
    double sum = 0;
    for (int k = 0; k < a.columns(); k++) {
      sum += a.get(i, k) * b.get(k, j);
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void everyRangeOfColumnsIsMultipliedAndNoOther(boolean transA, boolean transB) {
    Matrix a = whole(ROWS, INNER);
    for (int columns = 1; columns <= 6; columns++) {
      Matrix b = whole(INNER, columns);
      for (int from = 0; from <= columns; from++) {
        for (int to = from; to <= columns; to++) {
          Matrix c = whole(ROWS, columns);
          Matrix expected = c.copy();
          for (int entry = from * ROWS; entry < to * ROWS; entry++) {
            expected.data()[entry] += 2 * entryOfProduct(a, b, entry % ROWS, entry / ROWS);
          }
          Matrix left = transA ? a.transposed() : a;
          Blas.gemmColumns(2, left, transA, transB ? b.transposed() : b, transB, 1, c, from, to);
          assertThat(c.add(-1, expected).maxAbs()).isZero();
        }
      }
    }
  }

  /** The orders lie on both sides of those from which the library is called. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 6, 7, 8, 9, 20})
  void triangularProductsReadOnlyLowerTriangles(int order) {
    Matrix stored = whole(order, order);
    Matrix lower = stored.copy().clearUpper();
    Matrix a = whole(order + 1, order).rowRange(0, order);
    Matrix product = a.copy();
    Blas.multiplyLeft(stored, false, product.data(), order);
    assertThat(product.add(-1, lower.times(a)).maxAbs()).isZero();

    Matrix expected = lower.transposeTimes(a.copy().mirrorLower().times(lower));
    Blas.congruence(stored, a);
    assertThat(a.mirrorLower().add(-1, expected).maxAbs()).isZero();
  }

  @Test
  void innerProductsReachTheLastColumn() {
    Matrix a = whole(ROWS, INNER);
    Matrix b = whole(INNER, 6);
    double[] out = new double[2 * ROWS];
    Blas.innerProducts(a.transposed(), b.data(), 4, 6, out);
    for (int entry = 0; entry < out.length; entry++) {
      assertThat(out[entry] - entryOfProduct(a, b, entry % ROWS, 4 + entry / ROWS)).isZero();
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "expected.netlib", matches = ".+")
  void theRunOnSparksNetlibReallyHasIt() {
    for (Class<?> type : new Class<?>[] {BLAS.class, LAPACK.class}) {
      assertThat(type.getProtectionDomain().getCodeSource().getLocation().getPath())
          .endsWith("-" + System.getProperty("expected.netlib") + ".jar");
    }
  }
}
