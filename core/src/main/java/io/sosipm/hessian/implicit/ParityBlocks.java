package io.sosipm.hessian.implicit;

import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A matrix with a square block for each class of a partition, and zeros between classes. */
record ParityBlocks(Partition classes, List<Matrix> blocks) {
  static ParityBlocks of(Partition classes, IntFunction<Matrix> block) {
    return new ParityBlocks(classes, IntStream.range(0, classes.count()).mapToObj(block).toList());
  }

  /** The same with each block changed; single numbers, which most blocks are, go without BLAS. */
  ParityBlocks map(DoubleUnaryOperator number, UnaryOperator<Matrix> change) {
    return of(
        classes,
        c ->
            classes.size(c) == 1
                ? Matrix.ofColumn(new double[] {number.applyAsDouble(blocks.get(c).get(0, 0))})
                : change.apply(blocks.get(c)));
  }

  /** This × X. */
  Matrix times(Matrix x) {
    double[] factors = new double[x.rows()];
    Arrays.setAll(factors, i -> blocks.get(classes.classOf()[i]).get(0, 0));
    Matrix result = x.copy().scaleRows(factors);
    for (int c = 0; c < classes.count(); c++) {
      int[] members = classes.members()[c];
      if (members.length > 1) {
        Matrix part = blocks.get(c).times(x.selectRows(members));
        for (int j = 0; j < x.columns(); j++) {
          for (int i = 0; i < members.length; i++) {
            result.set(members[i], j, part.get(i, j));
          }
        }
      }
    }
    return result;
  }
}
