package io.sosipm.rounding;

import io.sosipm.exact.BasisProducts;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Grading;
import io.sosipm.exact.RoundedTerms;
import io.sosipm.judge.DiagonalMargin;
import io.sosipm.judge.FloatIdentity;
import io.sosipm.linalg.Cholesky;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.SymmetricEigen;
import io.sosipm.linalg.Vectors;
import io.sosipm.poly.Polynomial;
import io.sosipm.rounding.NormalFactor.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Moves what an identity misses into its multipliers and its plain Gram matrix, in floating point.
 */
final class Absorption {
  private static final int PASSES = 6;

  private final double[] residual;
  private final BasisProducts products;
  private final Grading grading;
  private FloatIdentity identity;

  Absorption(FloatIdentity identity, double[] residual) {
    this.identity = identity;
    grading = Grading.of(identity.frame().variables());
    this.residual = residual;
    products = new BasisProducts(identity.all(), identity.basis());
  }

  /** Whether the constant of what is still missed outweighs the rest, with some to spare. */
  boolean isPositive() {
    return grading.selectors() == 0
        ? 3 * residual[0] > 2 * Vectors.sumAbs(residual)
        : DiagonalMargin.of(identity, i -> 1.01 * Math.abs(residual[i]), i -> residual[i]) > 0;
  }

  /**
   * The identity with the multiples of the equations that leave the least. The constant counts for
   * little.
   */
  FloatIdentity intoMultiples(List<Polynomial> equations, int order) {
    List<Exponents> supports =
        equations.stream().map(h -> grading.terms(2 * order - h.degree())).toList();
    int count = supports.stream().mapToInt(Exponents::size).sum();
    if (count == 0) {
      return identity;
    }
    List<List<Entry>> rows = rows(equations, supports);
    Optional<NormalFactor> factor = NormalFactor.of(rows, count, this::importance);
    if (factor.isEmpty()) {
      return identity;
    }
    double[] q = leastSquares(rows, factor.get(), count);
    List<FloatIdentity.Multiple> multiples = new ArrayList<>();
    int offset = 0;
    for (Exponents support : supports) {
      multiples.add(
          new FloatIdentity.Multiple(
              multiples.size(), support, Arrays.copyOfRange(q, offset, offset + support.size())));
      offset += support.size();
    }
    identity = with(identity.squares(), multiples, 0);
    return identity;
  }

  /** The matrix whose columns are the equations' multiples, by rows. */
  private List<List<Entry>> rows(List<Polynomial> equations, List<Exponents> supports) {
    List<List<Entry>> rows =
        Stream.<List<Entry>>generate(ArrayList::new).limit(residual.length).toList();
    int column = 0;
    for (int e = 0; e < equations.size(); e++) {
      RoundedTerms h = RoundedTerms.of(identity.frame(), identity.basis(), equations.get(e));
      for (int[] alpha : supports.get(e).asList()) {
        for (int k = 0; k < h.coefficients().length; k++) {
          int count = products.multiply(h.exponents().get(k), alpha);
          for (int i = 0; i < count; i++) {
            rows.get(products.index(i)).add(new Entry(column, h.coefficients()[k] / count));
          }
        }
        column++;
      }
    }
    return rows;
  }

  /** The passes undo the bias of the ridge, which dependent multiples need. */
  private double[] leastSquares(List<List<Entry>> rows, NormalFactor factor, int count) {
    double[] q = new double[count];
    for (int pass = 0; pass < PASSES; pass++) {
      double[] right = new double[count];
      for (int row = 0; row < rows.size(); row++) {
        for (Entry entry : rows.get(row)) {
          right[entry.column()] += importance(row) * entry.value() * residual[row];
        }
      }
      double[] step = factor.solve(right);
      Vectors.add(q, 1, step);
      for (int row = 0; row < rows.size(); row++) {
        for (Entry entry : rows.get(row)) {
          residual[row] -= entry.value() * step[entry.column()];
        }
      }
    }
    return q;
  }

  /** A constant margin must stay in the constant, and not be spread over the other terms. */
  private double importance(int row) {
    return grading.degree(identity.all().get(row)) == 0 ? 1e-4 : 1;
  }

  /**
   * The identity with the rest in the plain Gram matrix, if that stays definite; half its room is
   * named.
   */
  Optional<FloatIdentity> intoSquares() {
    Exponents v = identity.plainSupport();
    if (v.size() == 0 || !Double.isFinite(Vectors.sumAbs(residual))) {
      return Optional.empty();
    }
    Matrix gram = identity.squares().get(0).root().timesOwnTranspose();
    spread(v, gram);
    double room = SymmetricEigen.valuesOf(gram)[0] / 2;
    if (!(room > 0)) {
      return Optional.empty();
    }
    return Cholesky.of(gram.addDiagonal(-room, Vectors.filled(v.size(), 1)))
        .map(
            factor -> {
              List<FloatIdentity.Squares> squares = new ArrayList<>(identity.squares());
              squares.set(0, new FloatIdentity.Squares(0, v, factor.lower()));
              return with(squares, identity.multiples(), room);
            });
  }

  /** From the top degree down, shares each coefficient among the products that it leads. */
  private void spread(Exponents v, Matrix gram) {
    int[] starts = new int[v.degree() + 2];
    for (int[] alpha : v.asList()) {
      starts[Exponents.degreeOf(alpha) + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    double[] weights = new double[residual.length];
    double[] shares = new double[residual.length];
    for (int degree = 2 * v.degree(); degree >= 0; degree--) {
      forEachPair(
          starts,
          degree,
          (a, b) -> {
            int count = products.multiply(v.get(a), v.get(b));
            weights[products.index(0)] += (a == b ? 1.0 : 2.0) / count / count;
            shares[products.index(0)] = residual[products.index(0)];
          });
      forEachPair(
          starts,
          degree,
          (a, b) -> {
            int count = products.multiply(v.get(a), v.get(b));
            double change = shares[products.index(0)] / weights[products.index(0)] / count;
            gram.set(a, b, gram.get(a, b) + change);
            for (int k = 0; k < count; k++) {
              residual[products.index(k)] -= (a == b ? 1 : 2) * change / count;
            }
          });
    }
  }

  private interface Pair {
    void visit(int a, int b);
  }

  /** The places in the lower triangle whose elements have this degree together. */
  private static void forEachPair(int[] starts, int degree, Pair pair) {
    for (int high = (degree + 1) / 2; high <= Math.min(degree, starts.length - 2); high++) {
      for (int a = starts[high]; a < starts[high + 1]; a++) {
        for (int b = starts[degree - high]; b < Math.min(a + 1, starts[degree - high + 1]); b++) {
          pair.visit(a, b);
        }
      }
    }
  }

  private FloatIdentity with(
      List<FloatIdentity.Squares> squares, List<FloatIdentity.Multiple> multiples, double room) {
    return new FloatIdentity(
        identity.frame(),
        identity.basis(),
        identity.all(),
        identity.exponent(),
        squares,
        multiples,
        room);
  }
}
