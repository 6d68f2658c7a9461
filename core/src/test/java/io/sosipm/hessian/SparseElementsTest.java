package io.sosipm.hessian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sosipm.conic.GramRows;
import io.sosipm.linalg.Matrix;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseElementsTest {
  /** The sizes reach each way of summing a column: by entries, by loops, and by dgemm. */
  @ParameterizedTest
  @CsvSource({"1, 5, 5", "2, 40, 21", "6, 30, 3", "11, 400, 20", "30, 200, 2"})
  void aColumnIsTheAdjointOfAScaledRow(int size, int rows, int termsOfWeight) {
    Random random = new Random(size);
    GramRows.Builder builder = new GramRows.Builder();
    for (int b = 0; b < size; b++) {
      for (int a = 0; a <= b; a++) {
        for (int k = 0; k < termsOfWeight; k++) {
          builder.add(random.nextInt(rows), a + b * size, random.nextGaussian());
        }
      }
    }
    GramRows gram = builder.build(size);
    Matrix t = new Matrix(size, size, random.doubles(size * size).toArray()).timesOwnTranspose();
    SparseElements elements = new SparseElements(List.of(gram), List.of());
    int[] all = IntStream.range(0, gram.rows().length).toArray();
    for (int column : all) {
      double[] unit = new double[rows];
      unit[gram.rows()[column]] = 1;
      double[] expected = new double[rows];
      gram.addAdjoint(t.times(gram.lambda(unit)).times(t), expected);
      double[] found = new double[all.length];
      elements.column(0, t.data(), column, all, column, found);
      for (int k = column; k < all.length; k++) {
        assertThat(found[k]).isCloseTo(expected[gram.rows()[k]], within(1e-10));
      }
    }
  }
}
