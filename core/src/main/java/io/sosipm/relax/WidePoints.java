package io.sosipm.relax;

import io.sosipm.basis.Grid;
import io.sosipm.exact.Exponents;
import io.sosipm.frames.WideFraming;
import io.sosipm.linalg.Vectors;
import io.sosipm.linalg.wide.WideMatrix;
import io.sosipm.poly.Term;
import io.sosipm.presolve.Inequality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Interpolation points, whose doubles are taken as exact, and the values of polynomials there. */
final class WidePoints {
  private static final int CANDIDATES = 8;

  private final int count;
  private final double[] logSizes;
  private final List<WideMatrix> coordinates = new ArrayList<>();

  /**
   * For each variable, T_0, T_1, ... at the points, as far as they were asked for in the present
   * bits.
   */
  private final List<List<WideMatrix>> tables = new ArrayList<>();

  private int bits;

  private WidePoints(List<double[]> points, double[] logSizes) {
    this.logSizes = logSizes;
    count = points.size();
    for (int j = 0; j < points.get(0).length; j++) {
      int variable = j;
      coordinates.add(
          WideMatrix.ofColumn(points.stream().mapToDouble(point -> point[variable]).toArray()));
    }
  }

  /** The points for an inequality. */
  static WidePoints of(Inequality inequality) {
    Exponents exponents = inequality.skeleton().grid();
    int direction = WideFraming.direction(inequality.condition());
    int degree = inequality.condition().domain().grading().degree(exponents);
    Grid grid = new Grid(exponents);
    List<double[]> points = IntStream.range(0, grid.size()).mapToObj(grid::point).toList();
    double[] logSizes = new double[grid.size()];
    if (direction != 0 && degree > 0) {
      double[] nodes = onHalfLine(degree);
      for (int u = 0; u < logSizes.length; u++) {
        double t = nodes[exponents.get(u)[0]];
        points.get(u)[0] = direction * t;
        logSizes[u] = degree * (1 + t) / Math.log(2);
      }
    }
    return new WidePoints(points, logSizes);
  }

  /**
   * Leja's points for the weight exp(−d (1 ± t)), under which a polynomial of degree d is largest
   * within the frame. They crowd towards the end of the half-line, as the zeros of Laguerre's
   * polynomials do.
   */
  private static double[] onHalfLine(int degree) {
    double[] candidates = new double[CANDIDATES * degree + 1];
    Arrays.setAll(candidates, k -> -StrictMath.cos(Math.PI * k / (candidates.length - 1)));
    double[] scores = Arrays.stream(candidates).map(t -> -degree * (1 + t)).toArray();
    double[] chosen = new double[degree + 1];
    for (int i = 0; i < chosen.length; i++) {
      double best =
          candidates[
              IntStream.range(0, scores.length)
                  .boxed()
                  .max(Comparator.comparingDouble(k -> scores[k]))
                  .orElseThrow()];
      Arrays.setAll(scores, k -> scores[k] + StrictMath.log(Math.abs(candidates[k] - best)));
      chosen[i] = best;
    }
    return chosen;
  }

  /** log₂ of the size that a certificate is expected to have at each point. */
  double[] logSizes() {
    return logSizes;
  }

  int count() {
    return count;
  }

  /** A column for each of these Chebyshev polynomials. */
  WideMatrix chebyshev(Exponents elements, int wanted) {
    if (wanted != bits) {
      bits = wanted;
      tables.clear();
      coordinates.forEach(t -> tables.add(new ArrayList<>(List.of(ones(), t.withBits(bits)))));
    }
    WideMatrix values = WideMatrix.zeros(count, elements.size(), bits);
    for (int k = 0; k < elements.size(); k++) {
      WideMatrix product = null;
      int[] alpha = elements.get(k);
      for (int j = 0; j < alpha.length; j++) {
        if (alpha[j] > 0) {
          product =
              product == null
                  ? chebyshev(j, alpha[j])
                  : product.copy().scaleEntries(chebyshev(j, alpha[j]));
        }
      }
      values.setBlock(0, k, product == null ? ones() : product);
    }
    return values;
  }

  private WideMatrix chebyshev(int variable, int degree) {
    List<WideMatrix> table = tables.get(variable);
    for (int k = table.size(); k <= degree; k++) {
      table.add(
          table
              .get(k - 1)
              .copy()
              .scaleEntries(coordinates.get(variable))
              .scale(2)
              .add(-1, table.get(k - 2)));
    }
    return table.get(degree);
  }

  private WideMatrix ones() {
    return WideMatrix.ofColumn(Vectors.filled(count, 1)).withBits(bits);
  }

  /** A column for each polynomial, given by its Chebyshev terms. */
  WideMatrix values(List<List<Term>> polynomials, int wanted) {
    Exponents used =
        Exponents.of(
            coordinates.size(),
            polynomials.stream().flatMap(List::stream).map(Term::exponents).toList());
    WideMatrix coefficients = WideMatrix.zeros(used.size(), polynomials.size(), wanted);
    for (int k = 0; k < polynomials.size(); k++) {
      for (Term term : polynomials.get(k)) {
        coefficients.set(used.indexOf(term.exponents()), k, term.coefficient());
      }
    }
    return chebyshev(used, wanted).times(coefficients);
  }
}
