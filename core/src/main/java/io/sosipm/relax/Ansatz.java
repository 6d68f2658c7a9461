package io.sosipm.relax;

import io.sosipm.basis.ChebyshevBasis;
import io.sosipm.basis.Grid;
import io.sosipm.basis.NormalForm;
import io.sosipm.basis.PointBasis;
import io.sosipm.conic.Block;
import io.sosipm.conic.FreeColumns;
import io.sosipm.conic.RowMap;
import io.sosipm.conic.WeightedCone;
import io.sosipm.conic.WeightedSquares;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Grading;
import io.sosipm.frames.Scaled;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Vectors;
import io.sosipm.poly.Polynomial;
import io.sosipm.presolve.Skeleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A {@link Skeleton} in floating point, on the points of a frame: the cone and the A of one block.
 * A polynomial p has a certificate if A x = A p for an x in the cone.
 */
public final class Ansatz {
  /**
   * One σ_i, and the way back from its Gram matrix.
   *
   * @param weight g_i in the user's variables
   * @param weightScale the cone's weight is weightScale × g_i
   * @param exponents the Chebyshev polynomials in t that the squared polynomials are made of
   * @param combination W, where the cone's P is their orthonormal basis times W
   * @param idle the same for the polynomials that were left out, as their squares vanish on the set
   */
  public record Squares(
      Polynomial weight,
      double weightScale,
      Exponents exponents,
      Optional<Matrix> combination,
      Matrix idle) {
    /**
     * For X = R Rᵀ: a column of coefficients of the T_α(t) for each polynomial that is squared.
     *
     * @param idleSize how much of the idle polynomials to add, which any certificate may have
     */
    public Matrix chebyshevCoefficients(Matrix gramRoot, double idleSize) {
      Matrix roots = combination.isPresent() ? combination.get().times(gramRoot) : gramRoot.copy();
      double[] norms = new double[exponents.size()];
      for (int k = 0; k < norms.length; k++) {
        norms[k] = ChebyshevBasis.normalisation(exponents.get(k));
      }
      boolean padded = idleSize > 0 && idle.columns() > 0;
      return (padded ? roots.beside(idle.copy().scale(idleSize)) : roots).scaleRows(norms);
    }
  }

  /** Points of a basis that are tabulated at a time. */
  private static final int PANEL = 2048;

  private final Skeleton skeleton;
  private final Frame frame;
  private final Grid grid;
  private final List<Squares> squares = new ArrayList<>();
  private final WeightedCone cone;
  private final RowMap a;
  private final boolean faithful;

  /** Puts the points in a frame. The layout has at least one σ_i. */
  public Ansatz(Skeleton skeleton, Frame frame) {
    this(skeleton, frame, grid -> new Subspaces(skeleton, frame, grid));
  }

  /**
   * The same with coefficients for rows, for a skeleton that {@link CoefficientSpaces#suits} them.
   */
  static Ansatz inCoefficients(Skeleton skeleton, Frame box) {
    Frame frame = skeleton.frameFor(box);
    return new Ansatz(skeleton, frame, grid -> new CoefficientSpaces(skeleton, frame, grid));
  }

  private Ansatz(Skeleton skeleton, Frame frame, Function<Grid, Spaces> choice) {
    this.skeleton = skeleton;
    this.frame = frame;
    grid = new Grid(skeleton.grid());
    Spaces subspaces = choice.apply(grid);
    IdentityHashMap<Exponents, PointBasis> shared = new IdentityHashMap<>();
    List<WeightedSquares> terms = new ArrayList<>();
    for (Skeleton.Squares term : skeleton.squares()) {
      Scaled scaled = Scaled.of(frame, term.weight());
      double[] weight = grid.values(scaled.series());
      double factor = 1 / Vectors.maxAbs(weight);
      normalise(weight, factor);
      Exponents closure = term.support().closure();
      PointBasis plain = shared.computeIfAbsent(closure, grid::basis);
      Spaces.Split split = subspaces.split(term, weight);
      Optional<Matrix> combination = split.used();
      terms.add(
          new WeightedSquares(
              weight,
              combination.<PointBasis>map(w -> new PointBasis.Combined(plain, w)).orElse(plain)));
      squares.add(
          new Squares(
              term.weight(),
              Math.scalb(factor, -scaled.exponent()),
              closure,
              combination,
              split.idle()));
    }
    cone = new WeightedCone(grid.size(), terms, grid.chebyshevMean());
    a = subspaces.rows(squares, cone);
    faithful = subspaces.isFaithful();
  }

  /** A weight that vanishes at a point must not turn negative there by rounding. */
  static void normalise(double[] weight, double factor) {
    for (int u = 0; u < weight.length; u++) {
      weight[u] = Math.abs(weight[u] * factor) < 1e-14 ? 0 : weight[u] * factor;
    }
  }

  /** The exact skeleton. */
  public Skeleton skeleton() {
    return skeleton;
  }

  /** Where the points are. */
  public Frame frame() {
    return frame;
  }

  /** The points, in t. */
  public Grid grid() {
    return grid;
  }

  /** The σ_i, in the order of the cone's terms. */
  public List<Squares> squares() {
    return List.copyOf(squares);
  }

  /** The values at the points of 1 or, for a matrix, of the identity in the frame's units. */
  public double[] unitValues() {
    Grading grading = skeleton.domain().grading();
    double[] values = Vectors.filled(grid.size(), 1);
    for (int u = 0; u < values.length && grading.selectors() > 0; u++) {
      values[u] += Arrays.stream(grid.point(u)).skip(grading.plain()).map(t -> t * t).sum();
    }
    return values;
  }

  /** The rows of the certificate whose Gram matrices are all identities. */
  public double[] unitRows() {
    if (a instanceof RowMap.Normal normal) {
      double[] sum = new double[a.rows()];
      normal.cone().grams().forEach(gram -> gram.addAdjoint(Matrix.identity(gram.size()), sum));
      return sum;
    }
    double[] values = new double[grid.size()];
    for (WeightedSquares term : cone.terms()) {
      for (int from = 0; from < values.length; from += PANEL) {
        Matrix panel = term.basis().at(from, Math.min(values.length, from + PANEL));
        for (int u = 0; u < panel.columns(); u++) {
          double[] column = panel.column(u);
          values[from + u] += term.weight()[from + u] * Vectors.dot(column, column);
        }
      }
    }
    return rows(values);
  }

  /** For each σ_i, the matrix Pᵀ diag(f ∘ s) P of a dual solution y, with s = −Aᵀy. */
  public List<Matrix> slacks(double[] y) {
    if (a instanceof RowMap.Normal normal) {
      return normal.cone().grams().stream().map(gram -> gram.lambda(y).scale(-1)).toList();
    }
    double[] s = Vectors.scale(a.transposeTimes(y), -1);
    List<Matrix> slacks = new ArrayList<>();
    for (WeightedSquares term : cone.terms()) {
      Matrix lambda = Matrix.zeros(term.size(), term.size());
      for (int from = 0; from < s.length; from += PANEL) {
        double[] factors = new double[Math.min(PANEL, s.length - from)];
        for (int u = 0; u < factors.length; u++) {
          factors[u] = term.weight()[from + u] * s[from + u];
        }
        Matrix panel = term.basis().at(from, from + factors.length);
        lambda.add(1, panel.copy().scaleColumns(factors).timesTranspose(panel));
      }
      slacks.add(lambda.mirrorLower());
    }
    return slacks;
  }

  /** A p, for the values of p at the points. */
  public double[] rows(double[] values) {
    return a.times(values);
  }

  /** The coordinates of its rows, if those are coefficients. */
  Optional<NormalForm> normalForm() {
    return a instanceof RowMap.Normal normal ? Optional.of(normal.form()) : Optional.empty();
  }

  /** The block A x + F z = b, with no cost on x. */
  public Block block(FreeColumns free, double[] b) {
    return new Block(cone, a, free, b, new double[grid.size()]);
  }

  /**
   * The Chebyshev coefficients in t of what a certificate x misses, modulo the ideal, when it
   * should have these rows. Their absolute sum bounds the miss on the domain within the frame.
   */
  public double[] miss(double[] rows, double[] x) {
    if (a instanceof RowMap.Normal normal) {
      return normal.form().expand(Vectors.plus(rows, -1, x));
    }
    return faithful
        ? grid.coefficients(a.transposeTimes(Vectors.plus(rows, -1, a.times(x))))
        : Vectors.filled(grid.size(), Double.POSITIVE_INFINITY);
  }

  /** The Chebyshev moments in t of a dual solution, in the order of the grid's exponents. */
  public double[] moments(double[] y) {
    return Vectors.scale(
        a instanceof RowMap.Normal normal
            ? normal.form().moments(y)
            : grid.moments(a.transposeTimes(y)),
        -1);
  }
}
