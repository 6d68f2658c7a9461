package io.sosipm.relax.standard;

import io.sosipm.basis.PointBasis;
import io.sosipm.conic.Block;
import io.sosipm.conic.ConicProgram;
import io.sosipm.conic.FreeColumns;
import io.sosipm.conic.RowMap;
import io.sosipm.conic.Scales;
import io.sosipm.conic.WeightedCone;
import io.sosipm.conic.WeightedSquares;
import io.sosipm.exact.Exponents;
import io.sosipm.linalg.Lu;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.PivotedQr;
import io.sosipm.linalg.Vectors;
import io.sosipm.model.ConicProblem;
import io.sosipm.model.InputException;
import io.sosipm.relax.sdpa.CoefficientBlock;
import io.sosipm.relax.sdpa.SdpaExport;
import io.sosipm.relax.sdpa.SparseSeries;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * A {@link ConicProblem} as the methods want it: values at points, orthonormal P_i, orthonormal
 * rows, and b and c of size one.
 */
public final class StandardForm {
  /** Setting up takes a U×U matrix on the driver. */
  private static final int MAX_POINTS = 20_000;

  /** A weight's values at the points, and the degree of the polynomials that it squares. */
  private record Weight(double[] values, int degree) {}

  private final ConicProblem problem;
  private final Coordinates coordinates;
  private final List<Weight> weights;
  private final WeightedCone cone;
  private final IndependentRows rows;
  private final double[] c;
  private final double primalScale;
  private final double dualScale;

  /**
   * Converts a problem.
   *
   * @throws InputException if its points are not unisolvent, or its numbers overflow
   */
  public StandardForm(ConicProblem problem) {
    this.problem = problem;
    int u = problem.c().length;
    if (u > MAX_POINTS) {
      throw new InputException(
          "the problem is too large: in standard form U is limited to " + MAX_POINTS);
    }
    coordinates = Coordinates.of(problem);
    weights =
        problem.weights().isEmpty()
            ? List.of(new Weight(Vectors.filled(u, 1), problem.order()))
            : problem.weights().stream().map(this::atPoints).toList();
    cone = new WeightedCone(u, weights.stream().map(this::squares).toList());
    Matrix transposed = coordinates.functionals(Matrix.ofColumns(u, List.of(problem.a())));
    size(transposed.data());
    rows = new IndependentRows(transposed, problem.b(), span());
    c = onValues(problem.c());
    primalScale = size(rows.b());
    dualScale = size(c);
    size(new double[] {costScale()});
  }

  /** The largest entry, or 1 for zeros. */
  private static double size(double[] vector) {
    double largest = Vectors.maxAbs(vector);
    if (!(largest < 1e300)) {
      throw new InputException("the numbers of this problem overflow double precision; scale them");
    }
    return largest < Double.MIN_NORMAL ? 1 : largest;
  }

  private Weight atPoints(ConicProblem.Weight weight) {
    double[] vector = weight.values().stream().mapToDouble(Double::doubleValue).toArray();
    double[] values = coordinates.values(vector);
    Vectors.scale(values, 1 / size(values));
    // A weight that vanishes at a point must not turn negative there by rounding.
    double noise = problem.isMonomial() ? 1e-15 : 0;
    Arrays.setAll(values, u -> Math.abs(values[u]) < noise ? 0 : values[u]);
    return new Weight(values, weight.degree());
  }

  /** The same cone with the weight sign(f), and an orthonormal basis of diag(√|f|) P. */
  private WeightedSquares squares(Weight weight) {
    double[] roots = Arrays.stream(weight.values).map(f -> Math.sqrt(Math.abs(f))).toArray();
    PivotedQr qr =
        new PivotedQr(coordinates.chebyshev(coordinates.exponents(weight.degree)).scaleRows(roots));
    return new WeightedSquares(
        Arrays.stream(weight.values).map(Math::signum).toArray(),
        new PointBasis.Tabulated(qr.orthogonalColumns(0, qr.rank(1e-14)).transposed()));
  }

  /**
   * The span of the cone, unless that is the whole space; the rows must be independent on it. It is
   * found from as many random products f (P a)(P b) as there are points.
   */
  private Optional<Matrix> span() {
    if (weights.stream()
        .anyMatch(
            w -> w.degree == problem.order() && Arrays.stream(w.values).allMatch(f -> f != 0))) {
      return Optional.empty();
    }
    int u = cone.points();
    SplittableRandom random = new SplittableRandom(0);
    Matrix sums = Matrix.zeros(u, u);
    for (WeightedSquares term : cone.terms()) {
      double[] left = randomValues(term, random).scaleRows(term.weight()).data();
      double[] right = randomValues(term, random).data();
      Arrays.setAll(sums.data(), k -> sums.data()[k] + left[k] * right[k]);
    }
    PivotedQr qr = new PivotedQr(sums);
    int rank = qr.rank(1e-12);
    return rank < u ? Optional.of(qr.orthogonalColumns(0, rank)) : Optional.empty();
  }

  private Matrix randomValues(WeightedSquares term, SplittableRandom random) {
    int u = cone.points();
    double[] entries = random.doubles((long) term.size() * u, -1, 1).toArray();
    return term.basis().at(0, u).transposeTimes(new Matrix(term.size(), u, entries));
  }

  /** The problem as it was given. */
  public ConicProblem problem() {
    return problem;
  }

  /** The cone, on the values. */
  public WeightedCone cone() {
    return cone;
  }

  /** The rank of A. */
  public int rank() {
    return rows.rank();
  }

  /** The program. */
  public ConicProgram program() {
    return program(Vectors.scaled(c, 1 / dualScale));
  }

  /** With no row at all, a spare scalar is fixed at 1, so that there is a Hessian. */
  private ConicProgram program(double[] cost) {
    int u = cone.points();
    Block block;
    if (rank() > 0) {
      double[] b = Vectors.scale(rows.b(), 1 / primalScale);
      block = new Block(cone, new RowMap.Dense(rows.a()), FreeColumns.none(rank()), b, cost);
    } else {
      Matrix spare = Matrix.zeros(1, u + 1);
      spare.set(0, u, 1);
      block =
          new Block(
              WeightedCone.product(List.of(cone, WeightedCone.scalar())),
              new RowMap.Dense(spare),
              FreeColumns.none(1),
              new double[] {1},
              Arrays.copyOf(cost, u + 1));
    }
    return new ConicProgram(List.of(block), new double[0]);
  }

  /** The program without its cost. */
  public ConicProgram feasibilityProgram() {
    return program(new double[c.length]);
  }

  /** The distance of some values from those with A x = 0. */
  public double rowSpaceNorm(double[] values) {
    return Vectors.norm(rows.a().times(values));
  }

  /** The user's cost is this multiple of the program's. */
  public double costScale() {
    return primalScale * dualScale;
  }

  /** What the program's numbers were divided by. */
  public Scales scales() {
    return new Scales(new double[] {primalScale}, costScale());
  }

  /** A y with bᵀy = 1 and Aᵀy = 0 on the cone, if the equations contradict each other. */
  public Optional<double[]> contradiction() {
    return rows.contradiction();
  }

  /** The user's x for the program's. */
  public double[] primal(double[] x) {
    return coordinates.vector(Vectors.scale(Arrays.copyOf(x, cone.points()), primalScale));
  }

  /** The user's y for the program's. */
  public double[] dual(double[] y) {
    return rows.multipliers(Vectors.scale(Arrays.copyOf(y, rank()), dualScale));
  }

  /** A linear function of the user's x, as one of its values. */
  public double[] onValues(double[] functional) {
    return coordinates.functionals(Matrix.ofColumn(functional)).data();
  }

  /** The size to expect of each entry of the user's x, relative to the others. */
  public double[] units() {
    return coordinates.units();
  }

  /** The size that b gives the values of x, or 1 if b = 0. */
  public double primalSize() {
    return primalScale;
  }

  /** Writes the equivalent semidefinite program. */
  public void exportSdpa(Writer out) {
    if (contradiction().isPresent()) {
      SdpaExport.writeInfeasible("the equations contradict each other", out);
      return;
    }
    Exponents grid = coordinates.exponents(2 * problem.order());
    Lu interpolation = Lu.of(coordinates.chebyshev(grid)).orElseThrow();
    List<CoefficientBlock.Squares> squares =
        weights.stream()
            .map(
                weight ->
                    CoefficientBlock.Squares.of(
                        SparseSeries.of(
                            grid, interpolation.solve(Matrix.ofColumn(weight.values)).data()),
                        coordinates.exponents(weight.degree).asList()))
            .toList();
    // At points, nothing keeps a weight times its squares within degree 2d.
    int degree = grid.degree();
    for (int i = 0; i < weights.size(); i++) {
      degree = Math.max(degree, squares.get(i).weight().degree() + 2 * weights.get(i).degree);
    }
    Exponents reached = coordinates.exponents(degree);
    Matrix v = coordinates.chebyshev(reached);
    CoefficientBlock block =
        CoefficientBlock.withRows(
            reached,
            rows.a().times(v),
            Matrix.zeros(rank(), 0),
            Vectors.scale(rows.b(), 1 / primalScale),
            Vectors.scale(v.transposeTimes(c), 1 / dualScale),
            squares);
    SdpaExport.write(List.of(block), new double[0], 0, costScale(), out);
  }
}
