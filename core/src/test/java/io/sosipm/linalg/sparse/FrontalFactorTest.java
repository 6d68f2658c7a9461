package io.sosipm.linalg.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import io.sosipm.linalg.FrontKernels;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrontalFactorTest {
  /** Definite elements along a band, and constraints: some on a few rows, and one on all. */
  @ParameterizedTest
  @CsvSource({
    "1, 30, 3, 1, 99",
    "2, 400, 5, 2, 99",
    "3, 900, 40, 4, 999",
    "4, 500, 230, 2, 999",
    "5, 30, 3, 1, 0",
    "6, 900, 40, 4, 45",
    "7, 500, 230, 2, 100"
  })
  void itSolvesAQuasidefiniteSystem(int seed, int rows, int width, int parts, int widest) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = rows + 6;
    List<int[]> elements = new ArrayList<>();
    List<double[]> numbers = new ArrayList<>();
    for (int first = 0; first < rows; first += 1 + width / 3) {
      int[] indices = IntStream.range(first, Math.min(rows, first + width)).toArray();
      Matrix root =
          new Matrix(
              indices.length,
              indices.length,
              random.doubles((long) indices.length * indices.length, -1, 1).toArray());
      elements.add(indices);
      numbers.add(root.timesOwnTranspose().add(1, Matrix.identity(indices.length)).data());
    }
    for (int k = 0; k < rows + 10; k++) {
      elements.add(
          k < rows ? new int[] {k, rows} : new int[] {random.nextInt(rows), rows + 1 + k % 5});
      double value = random.nextDouble(0.5, 1);
      numbers.add(new double[] {0, value, value, 0});
    }
    FrontTree tree = FrontTree.of(rows, size, elements, parts).splitAbove(widest);
    assertThat(tree.large().isEmpty()).isEqualTo(seed <= 4);
    Eliminated.Values values =
        new Eliminated.Values(numbers.toArray(new double[0][]), Vectors.filled(size, 1e-30));
    Panels panels = new Panels(tree);
    // What another matrix has left in the arrays must not matter.
    FrontalFactor.parts(
        panels, Elements.DENSE, new Eliminated.Values(values.numbers(), Vectors.filled(size, 3)));
    FrontalFactor factor =
        new FrontalFactor(
            panels,
            FrontalFactor.parts(panels, Elements.DENSE, values),
            Elements.DENSE,
            values,
            (index, assembly, floors) -> WholeFront.of(assembly));
    double[] right = random.doubles(size, -1, 1).toArray();
    double[] x = factor.solve(right);
    for (int e = 0; e < elements.size(); e++) {
      int[] indices = elements.get(e);
      double[] image =
          new Matrix(indices.length, indices.length, numbers.get(e))
              .times(Vectors.selected(x, indices));
      IntStream.range(0, indices.length).forEach(i -> right[indices[i]] -= image[i]);
    }
    assertThat(factor.isDefinite()).isTrue();
    assertThat(Vectors.maxAbs(right)).isLessThan(1e-9);
  }

  /** A large front that is written out after all, through {@link Assembly#block}. */
  private record WholeFront(double[] entries, int order, int pivots)
      implements LargeFronts.Columns {
    static WholeFront of(Assembly assembly) {
      int order = assembly.front().order();
      int[] all = IntStream.range(0, order).toArray();
      double[] entries =
          Arrays.copyOf(
              assembly.block(Elements.DENSE, all, all).data(), FrontKernels.length(order, order));
      FrontKernels.eliminate(entries, order, 0, assembly.front().pivots(), 1, new double[order]);
      return new WholeFront(entries, order, assembly.front().pivots());
    }

    @Override
    public double[] update() {
      return IntStream.range(pivots, order)
          .boxed()
          .flatMapToDouble(j -> Arrays.stream(entries, j * order + j, (j + 1) * order))
          .toArray();
    }

    @Override
    public double[] forward(double[] x) {
      FrontKernels.forward(entries, order, pivots, x);
      return x;
    }

    @Override
    public double[] backward(double[] x) {
      FrontKernels.backward(entries, order, pivots, x);
      return x;
    }
  }

  @Test
  void aChordalGraphKeepsItsCliques() {
    List<int[]> band = IntStream.range(0, 50).mapToObj(k -> new int[] {k, k + 1, k + 2}).toList();
    assertThat(MinimumDegree.cliques(52, band)).containsExactlyInAnyOrderElementsOf(band);
  }

  @Test
  void aRingIsCutIntoTriangles() {
    List<int[]> ring = IntStream.range(0, 40).mapToObj(k -> new int[] {k, (k + 1) % 40}).toList();
    assertThat(MinimumDegree.cliques(40, ring)).hasSize(38).allMatch(clique -> clique.length == 3);
  }
}
