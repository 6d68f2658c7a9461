package io.sosipm.hessian.implicit;

import io.sosipm.linalg.Blas;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.Partition;
import io.sosipm.linalg.Scratch;
import io.sosipm.linalg.SparseRows;
import io.sosipm.linalg.UpperProducts;
import io.sosipm.linalg.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The sparse matrix Z with Zᵀy = Λ(y) Y: a column for each Gram element and each outlier of its
 * term. Those of the outliers above the base come first.
 */
final class Tangents {
  private static final int MOST_HALVED = 2048;

  private final List<TermMaps> maps;
  private final List<Surrogate> terms;
  private final Incidence incidence;

  /** Element a has the slots from starts[a] up to starts[a + 1], one for each outlier. */
  private final int[] starts;

  /** For each slot, Y's entry and Z's column. */
  private final double[] y;

  private final int[] columns;
  private int rising;

  Tangents(List<TermMaps> maps, Incidence incidence, List<Surrogate> terms) {
    this.maps = maps;
    this.terms = terms;
    this.incidence = incidence;
    starts = new int[incidence.elements() + 1];
    int element = 0;
    for (Surrogate term : terms) {
      rising += term.y().rows() * (int) Arrays.stream(term.falls()).filter(d -> d < 0).count();
      for (int a = 0; a < term.y().rows(); a++, element++) {
        starts[element + 1] = starts[element] + term.rank();
      }
    }
    y = Vectors.concatenated(terms.stream().map(term -> term.y().transposed().data()).toList());
    columns = new int[y.length];
    int slot = 0;
    int above = 0;
    int below = rising;
    for (Surrogate term : terms) {
      for (int k = 0; k < term.y().data().length; k++) {
        columns[slot++] = term.falls()[k % term.rank()] < 0 ? above++ : below++;
      }
    }
  }

  int count() {
    return columns.length;
  }

  /** The number of columns of the outliers above the base. */
  int rising() {
    return rising;
  }

  /** The column of one element of a term, and one of its outliers. */
  int column(int term, int element, int outlier) {
    return columns[starts[incidence.offsets()[term] + element] + outlier];
  }

  /** Zᵀ u. */
  double[] transposeTimes(double[] u) {
    double[] bySlot = new double[count()];
    for (int i = 0; i < terms.size(); i++) {
      if (terms.get(i).rank() > 0) {
        double[] own = maps.get(i).along(terms.get(i).y(), u).data();
        System.arraycopy(own, 0, bySlot, starts[incidence.offsets()[i]], own.length);
      }
    }
    double[] result = new double[count()];
    for (int slot = 0; slot < result.length; slot++) {
      result[columns[slot]] = bySlot[slot];
    }
    return result;
  }

  /**
   * Adds a multiple of a row of Z to an array, in which element a's slots begin at {@code
   * firstSlots[a]}.
   */
  private void addRow(
      int row, double factor, double[] out, int[] firstSlots, int offset, int stride) {
    SparseRows pairs = incidence.partners();
    for (int k = pairs.starts()[row]; k < pairs.starts()[row + 1]; k++) {
      int second = pairs.columns()[k];
      double value = factor * pairs.values()[k];
      int at = offset + stride * firstSlots[incidence.firsts()[k]];
      for (int slot = starts[second]; slot < starts[second + 1]; slot++, at += stride) {
        out[at] += value * y[slot];
      }
    }
  }

  /** Z n = Λ*(N Yᵀ + Y Nᵀ) / 2. */
  double[] times(double[] n) {
    double[] bySlot = Vectors.selected(n, columns);
    double[] result = new double[incidence.partners().rows()];
    for (int i = 0; i < terms.size(); i++) {
      Matrix along = terms.get(i).y();
      if (along.columns() > 0) {
        int first = starts[incidence.offsets()[i]];
        Matrix own =
            new Matrix(
                    terms.get(i).rank(),
                    along.rows(),
                    Arrays.copyOfRange(bySlot, first, first + along.data().length))
                .transposed()
                .scale(0.5);
        maps.get(i).addAdjointOfPair(own, along, result);
      }
    }
    return result;
  }

  /**
   * The lower triangle of −ZᵀH₀⁻¹Z, class by class. A small one is summed in two halves at once.
   */
  Matrix negatedGram(Partition rows, BaseFactor base) {
    int parts = count() <= MOST_HALVED ? 2 : 1;
    List<Matrix> sums =
        Parallel.map(
            parts, 100.0 * count() * count(), part -> negatedGram(rows, base, part, parts));
    return sums.stream().reduce((sum, other) -> sum.add(1, other)).orElseThrow().foldUpper();
  }

  private Matrix negatedGram(Partition rows, BaseFactor base, int first, int stride) {
    Matrix sum = Matrix.zeros(count(), count());
    Gathering gathering = new Gathering();
    for (int c = first; c < rows.count() && count() > 0; c += stride) {
      int[] members = rows.members()[c];
      int width = gathering.touch(members);
      if (members.length == 1) {
        gathering.subtractRow(members[0], base.scale(members[0]), width, sum);
      } else if (width > 0) {
        gathering.subtractClass(members, base.root(c), width, sum);
      }
    }
    return sum;
  }

  /** The columns of Z that one class of rows touches, side by side. */
  private final class Gathering {
    private final int[] firstSlots = new int[incidence.elements()];
    private final int[] seenBy = new int[incidence.elements()];
    private final int[] touched = new int[count()];
    private final double[] lone = new double[count()];

    int touch(int[] members) {
      int width = 0;
      for (int row : members) {
        for (int k = incidence.partners().starts()[row];
            k < incidence.partners().starts()[row + 1];
            k++) {
          int element = incidence.firsts()[k];
          if (seenBy[element] != members[0] + 1) {
            seenBy[element] = members[0] + 1;
            firstSlots[element] = width;
            for (int slot = starts[element]; slot < starts[element + 1]; slot++) {
              touched[width++] = columns[slot];
            }
          }
        }
      }
      return width;
    }

    void subtractRow(int row, double scale, int width, Matrix sum) {
      Arrays.fill(lone, 0, width, 0);
      addRow(row, scale, lone, firstSlots, 0, 1);
      for (int j = 0; j < width; j++) {
        subtract(sum.data(), j, lone[j], lone, 0);
      }
    }

    void subtractClass(int[] members, Matrix root, int width, Matrix sum) {
      Matrix z = Matrix.zeros(members.length, width);
      for (int i = 0; i < members.length; i++) {
        addRow(members[i], 1, z.data(), firstSlots, i, members.length);
      }
      Matrix scaled = root.transposeTimes(z);
      UpperProducts.forEachPanel(
          width,
          (members.length + 100.0) * width * width,
          (from, to) -> {
            double[] panel = Scratch.first(to * (to - from));
            Blas.leadingProducts(scaled, to, scaled.data(), from, to - from, panel, 0, to);
            for (int j = from; j < to; j++) {
              subtract(sum.data(), j, 1, panel, (j - from) * to);
            }
          });
    }

    /**
     * Subtracts a multiple of the products of one touched column with itself and those before it,
     * on either side of the diagonal.
     */
    private void subtract(double[] sum, int j, double factor, double[] products, int offset) {
      int column = touched[j] * touched.length;
      for (int i = 0; i <= j; i++) {
        sum[touched[i] + column] -= factor * products[offset + i];
      }
    }
  }
}
