package io.sosipm.relax;

import io.sosipm.basis.ChebyshevBasis;
import io.sosipm.basis.Grid;
import io.sosipm.conic.RowMap;
import io.sosipm.conic.Shape;
import io.sosipm.conic.WeightedCone;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.RoundedTerms;
import io.sosipm.frames.Scaled;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.PivotedQr;
import io.sosipm.linalg.Vectors;
import io.sosipm.model.InputException;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.presolve.Skeleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Orthonormal bases, in a frame, of the spaces whose dimensions a {@link Skeleton} has found. */
final class Subspaces implements Spaces {
  /** A direction this much smaller than the largest is mostly rounding. */
  private static final double LEAST_PIVOT = 1e-12;

  private final Skeleton skeleton;
  private final Frame frame;
  private final Grid grid;
  private final Map<Integer, PivotedQr> ideals = new HashMap<>();
  private boolean faithful = true;

  Subspaces(Skeleton skeleton, Frame frame, Grid grid) {
    this.skeleton = skeleton;
    this.frame = frame;
    this.grid = grid;
    boolean identity = skeleton.rows() == grid.size();
    Shape.OfBlock shape = skeleton.shape(0);
    int width =
        shape.storesRows() ? grid.size() : Math.max(shape.reflections(), shape.sizes().get(0));
    if (!identity && (long) grid.size() * width > Integer.MAX_VALUE) {
      throw new InputException(
          "the problem is too large: with these equations or this pruned basis, U is limited to "
              + String.format(Locale.ROOT, "%,d", Math.max(46_340, Integer.MAX_VALUE / width))
              + ", and here it is "
              + grid.size());
    }
  }

  @Override
  public Split split(Skeleton.Squares squares, double[] weight) {
    Exponents support = squares.support();
    Optional<Matrix> monomials =
        support.isLowerSet() ? Optional.empty() : Optional.of(monomials(support));
    if (squares.size() == support.size()) {
      return new Split(monomials, Matrix.zeros(0, 0));
    }
    // Keep the directions in which g p stands furthest out of the ideal.
    int degree = squares.weight().degree() + skeleton.domain().grading().degree(support);
    Matrix ideal = ideal(degree).orthogonalColumns(0, skeleton.idealRank(degree));
    Matrix outside = values(support).scaleRows(weight);
    outside.add(-1, ideal.times(ideal.transposeTimes(outside)));
    PivotedQr qr = new PivotedQr(outside.transposed());
    Matrix kept = qr.orthogonalColumns(0, squares.size());
    Matrix idle = qr.orthogonalColumns(squares.size(), support.size());
    return new Split(
        Optional.of(monomials.map(w -> w.times(kept)).orElse(kept)),
        monomials.map(w -> w.times(idle)).orElse(idle));
  }

  @Override
  public RowMap rows(List<Ansatz.Squares> squares, WeightedCone cone) {
    return rows();
  }

  /** An m×U matrix whose orthonormal rows vanish on the ideal and span what the squares reach. */
  RowMap rows() {
    if (skeleton.rows() == grid.size()) {
      return new RowMap.Identity(grid.size());
    }
    return skeleton.shape(0).storesRows()
        ? new RowMap.Dense(storedRows())
        : new RowMap.Reflected(ideal(2 * skeleton.order()).orthogonal(), skeleton.rows());
  }

  private Matrix storedRows() {
    int degree = 2 * skeleton.order();
    PivotedQr ideal = ideal(degree);
    if (skeleton.spansGrid()) {
      return ideal.orthogonalColumns(skeleton.idealRank(degree), grid.size()).transposed();
    }
    List<double[]> generators = new ArrayList<>();
    for (Skeleton.Squares squares : skeleton.squares()) {
      addMultiples(squares.weight(), squares.support().doubled(), generators);
    }
    Matrix reached = Matrix.ofColumns(grid.size(), generators);
    Matrix inside = ideal.orthogonalColumns(0, skeleton.idealRank(degree));
    reached.add(-1, inside.times(inside.transposeTimes(reached)));
    return ofRank(reached, skeleton.rows()).orthogonalColumns(0, skeleton.rows()).transposed();
  }

  @Override
  public boolean isFaithful() {
    return faithful;
  }

  private PivotedQr ofRank(Matrix generators, int rank) {
    PivotedQr qr = new PivotedQr(generators);
    faithful &= qr.rank(LEAST_PIVOT) >= rank;
    return qr;
  }

  private PivotedQr ideal(int degree) {
    return ideals.computeIfAbsent(
        degree,
        key -> {
          List<double[]> generators = new ArrayList<>();
          for (Polynomial equation : skeleton.domain().equations()) {
            if (equation.degree() <= degree) {
              addMultiples(
                  equation,
                  skeleton.domain().grading().terms(degree - equation.degree()),
                  generators);
            }
          }
          return ofRank(Matrix.ofColumns(grid.size(), generators), skeleton.idealRank(degree));
        });
  }

  private void addMultiples(Polynomial factor, Exponents support, List<double[]> generators) {
    Matrix products = values(support).scaleRows(grid.values(Scaled.of(frame, factor).series()));
    for (int k = 0; k < products.columns(); k++) {
      double[] column = products.column(k);
      generators.add(Vectors.scale(column, 1 / Math.max(Double.MIN_NORMAL, Vectors.norm(column))));
    }
  }

  /** A basis of a support's span, at the points: one column each. */
  private Matrix values(Exponents support) {
    Matrix closure = grid.basis(support.closure()).at(0, grid.size());
    return support.isLowerSet() ? closure.transposed() : closure.transposeTimes(monomials(support));
  }

  /** An orthonormal basis of the origin's monomials, in the frame's basis on their closure. */
  private Matrix monomials(Exponents support) {
    Exponents closure = support.closure();
    Matrix coefficients = Matrix.zeros(closure.size(), support.size());
    for (int k = 0; k < support.size(); k++) {
      Polynomial monomial = skeleton.origin().push(frame.element(Basis.MONOMIAL, support.get(k)));
      RoundedTerms terms = RoundedTerms.of(frame, Basis.CHEBYSHEV, monomial);
      for (int i = 0; i < terms.coefficients().length; i++) {
        int[] alpha = terms.exponents().get(i);
        coefficients.set(
            closure.indexOf(alpha),
            k,
            terms.coefficients()[i] / ChebyshevBasis.normalisation(alpha));
      }
    }
    return new PivotedQr(coefficients).orthogonalColumns(0, support.size());
  }
}
