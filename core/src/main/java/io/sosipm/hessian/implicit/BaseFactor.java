package io.sosipm.hessian.implicit;

import io.sosipm.conic.CoefficientCone;
import io.sosipm.linalg.Blas;
import io.sosipm.linalg.Cholesky;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.Partition;
import io.sosipm.linalg.SparseRows;
import io.sosipm.linalg.Vectors;
import io.sosipm.syntax.Interruption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The inverse of H₀, the Hessian at block-diagonal scalings, as R Rᵀ with R upper triangular in
 * each class of rows.
 */
final class BaseFactor {
  /** From this size on, a class is worth two calls of BLAS, each of which takes a global lock. */
  private static final int NATIVE_SIZE = 96;

  private final Partition rows;
  private final double solveFlops;

  /** R for the rows that are alone in their class, and zero for the others. */
  private final double[] scales;

  private final List<SmallClasses> small;
  private final int[] large;
  private final Matrix[] roots;

  BaseFactor(ParityPattern pattern, List<ParityBlocks> bases) {
    rows = pattern.rows();

    scales = new double[rows.classOf().length];
    int[] larger = IntStream.range(0, rows.count()).filter(c -> rows.size(c) > 1).toArray();
    roots = new Matrix[rows.count()];
    Arrays.stream(larger).forEach(c -> roots[c] = Matrix.zeros(rows.size(c), rows.size(c)));
    for (int i = 0; i < bases.size(); i++) {
      for (int second = 0; second < bases.get(i).blocks().size(); second++) {
        addPairs(pattern.grams().get(i).products(), bases.get(i), second);
      }
    }
    for (int row = 0; row < scales.length; row++) {
      scales[row] = scales[row] > 0 ? 1 / Math.sqrt(scales[row]) : 0;
    }
    List<Matrix> inverted =
        Parallel.map(larger.length, pattern.sumOfSizes(3), k -> inverseRoot(root(larger[k])));
    for (int k = 0; k < larger.length; k++) {
      roots[larger[k]] = inverted.get(k);
    }
    large = Arrays.stream(larger).filter(c -> rows.size(c) >= NATIVE_SIZE).toArray();
    solveFlops = 30 * Arrays.stream(large).mapToDouble(c -> roots[c].data().length).sum();
    small =
        Arrays.stream(larger)
            .filter(c -> rows.size(c) < NATIVE_SIZE)
            .boxed()
            .collect(Collectors.groupingBy(rows::size))
            .values()
            .stream()
            .map(
                alike ->
                    new SmallClasses(
                        alike.stream().map(c -> rows.members()[c]).toList(),
                        alike.stream().map(this::root).toList()))
            .toList();
  }

  private static Matrix inverseRoot(Matrix block) {
    return Cholesky.of(block)
        .or(() -> Cholesky.withRidge(block))
        .orElseThrow(() -> new NumericalException("the Hessian's base is not definite"))
        .inverseRoot();
  }

  /** Adds what a class of elements gives together with itself, and with each class before it. */
  private void addPairs(SparseRows products, ParityBlocks base, int second) {
    int[] right = base.classes().members()[second];
    for (int first = 0; first <= second; first++) {
      int[] left = base.classes().members()[first];
      int entry = CoefficientCone.Gram.entry(left[0], right[0]);
      double factor = first == second ? 1 : 2;
      boolean lone = left.length == 1 && right.length == 1 && products.length(entry) == 1;
      int row = lone ? products.columns()[products.starts()[entry]] : 0;
      if (lone && rows.size(rows.classOf()[row]) == 1) {
        double value = products.values()[products.starts()[entry]];
        scales[row] +=
            factor
                * value
                * value
                * base.blocks().get(first).get(0, 0)
                * base.blocks().get(second).get(0, 0);
      } else {
        new Reach(products, left, right)
            .add(factor, base.blocks().get(first), base.blocks().get(second));
      }
    }
  }

  /** The entries of the products of two classes, each with its two elements' places there. */
  private final class Reach {
    private final int[] lefts;
    private final int[] rights;
    private final int[] places;
    private final double[] values;
    private int row;

    Reach(SparseRows products, int[] left, int[] right) {
      int count = 0;
      for (int b : right) {
        for (int a : left) {
          count += products.length(CoefficientCone.Gram.entry(a, b));
        }
      }
      lefts = new int[count];
      rights = new int[count];
      places = new int[count];
      values = new double[count];
      for (int b = 0; b < right.length; b++) {
        for (int a = 0; a < left.length; a++) {
          int entry = CoefficientCone.Gram.entry(left[a], right[b]);
          for (int k = products.starts()[entry]; k < products.starts()[entry + 1]; k++) {
            row = products.columns()[k];
            lefts[--count] = a;
            rights[count] = b;
            places[count] = rows.place()[row];
            values[count] = products.values()[k];
          }
        }
      }
    }

    /** Adds factor × A (W_left ⊗ W_right) Aᵀ. */
    void add(double factor, Matrix left, Matrix right) {
      int size = rows.size(rows.classOf()[row]);
      double[] block = size == 1 ? scales : root(rows.classOf()[row]).data();
      for (int from = 0, to = 0; from < values.length; from = to) {
        Interruption.tick();
        while (to < values.length && lefts[to] == lefts[from] && rights[to] == rights[from]) {
          to++;
        }
        if (to - from > 1 && values.length > size && size > 1) {
          // The entries of one product differ only by a factor in what they add.
          double[] column = new double[size];
          addColumn(column, 0, factor, left, right, from);
          spread(column, from, to, block);
        } else {
          for (int k = from; k < to; k++) {
            addColumn(
                block, size == 1 ? row : places[k] * size, factor * values[k], left, right, k);
          }
        }
      }
    }

    private void addColumn(
        double[] block, int at, double factor, Matrix leftBase, Matrix rightBase, int entry) {
      double[] left = leftBase.data();
      double[] right = rightBase.data();
      int leftAt = lefts[entry] * leftBase.rows();
      int rightAt = rights[entry] * rightBase.rows();
      for (int i = 0; i < values.length; i++) {
        block[at + places[i]] +=
            factor * values[i] * left[leftAt + lefts[i]] * right[rightAt + rights[i]];
      }
    }

    private void spread(double[] column, int from, int to, double[] block) {
      for (int k = from; k < to; k++) {
        int at = places[k] * column.length;
        double value = values[k];
        for (int i = 0; i < column.length; i++) {
          block[at + i] += value * column[i];
        }
      }
    }
  }

  /** R for a class of several rows. */
  Matrix root(int index) {
    return roots[index];
  }

  /** R for a row that is alone in its class. */
  double scale(int row) {
    return scales[row];
  }

  /** H₀⁻¹ r. */
  double[] solve(double[] right) {
    double[] result = new double[right.length];
    for (int row = 0; row < result.length; row++) {
      result[row] = scales[row] * scales[row] * right[row];
    }
    small.forEach(classes -> classes.solve(right, result));
    Parallel.forEach(large.length, solveFlops, k -> solveClass(large[k], right, result));
    return result;
  }

  private void solveClass(int index, double[] right, double[] result) {
    double[] own = Vectors.selected(right, rows.members()[index]);
    Blas.multiplyByUpperGram(roots[index], own);
    Vectors.place(result, rows.members()[index], own);
  }
}
