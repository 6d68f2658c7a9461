package io.sosipm.hessian.implicit;

import io.sosipm.conic.CoefficientCone;
import io.sosipm.hessian.ImplicitFootprint;
import io.sosipm.linalg.Lu;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.Partition;
import io.sosipm.linalg.UpperProducts;
import io.sosipm.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A block's Λ, Λ* and H at a scaling W_i = G_i G_iᵀ, through the sparse maps of its coefficients.
 * It holds a few matrices of order L.
 */
public final class ImplicitHessian {
  /**
   * A first base is improved up to so many times, until its bulk spans less than this logarithm.
   */
  private static final int SETTLING = 4;

  private static final double SETTLED = 1.5;

  private final CoefficientCone cone;
  private final ParityPattern pattern;
  private final List<TermMaps> maps;
  private @Nullable Incidence incidence;
  private List<Matrix> roots = List.of();
  private List<Matrix> transposedRoots = List.of();
  private List<Matrix> scalings = List.of();

  /** The roots of the last bases, which follow the scalings one iteration behind. */
  private List<ParityBlocks> bases = List.of();

  /** Finds how the cone's base falls apart. */
  public ImplicitHessian(CoefficientCone cone) {
    this.cone = cone;
    pattern = ParityPattern.of(cone);
    maps = cone.grams().stream().map(TermMaps::new).toList();
  }

  /** Sets the G_i. It comes before the maps below. */
  public void setScaling(List<Matrix> next) {
    roots = next;
    transposedRoots = next.stream().map(Matrix::transposed).toList();
    scalings = List.of();
  }

  /** G_iᵀ Λ_i(y) G_i, exactly symmetric. */
  public List<Matrix> lambda(double[] y) {
    return IntStream.range(0, roots.size())
        .mapToObj(i -> maps.get(i).lambda(roots.get(i), y))
        .toList();
  }

  /** Λ*(G X Gᵀ). */
  public double[] adjoint(List<Matrix> x) {
    double[] sum = new double[cone.rows()];
    for (int i = 0; i < x.size(); i++) {
      maps.get(i).addAdjoint(transposedRoots.get(i), x.get(i), sum);
    }
    return sum;
  }

  /** The same for X_i = diag(d_i), with no d negative. */
  public double[] adjointOfDiagonals(List<double[]> d) {
    double[] sum = new double[cone.rows()];
    for (int i = 0; i < d.size(); i++) {
      double[] halves = Arrays.stream(d.get(i)).map(Math::sqrt).toArray();
      Matrix x = UpperProducts.gram(transposedRoots.get(i).copy().scaleRows(halves));
      cone.grams().get(i).addAdjoint(x, sum);
    }
    return sum;
  }

  /** H y. */
  public double[] times(double[] y) {
    if (scalings.isEmpty()) {
      scalings = transposedRoots.stream().map(g -> UpperProducts.gram(g).mirrorUpper()).toList();
    }
    return TermMaps.hessianTimes(maps, scalings, y);
  }

  /**
   * A preconditioner for the present scaling.
   *
   * @param mostColumns the highest rank that the memory allows
   */
  public Preconditioner precondition(double mostColumns) {
    List<Spectrum> spectra =
        Parallel.map(pattern.terms().length, 10 * sumOfSizes(3), this::spectrum);
    bases = spectra.stream().map(Spectrum::nextRoot).toList();
    incidence = incidence == null ? Incidence.of(pattern) : incidence;
    List<int[]> outliers = Outliers.of(spectra, mostColumns);
    return new Preconditioner(
        maps,
        pattern,
        incidence,
        IntStream.range(0, spectra.size())
            .mapToObj(i -> Surrogate.of(spectra.get(i), outliers.get(i)))
            .toList());
  }

  /** An earlier scaling, by its roots, as seen from the present one. */
  public NearScaling seenFromHere(List<Matrix> earlier) {
    return new NearScaling(
        maps,
        IntStream.range(0, roots.size()).toArray(),
        Parallel.map(
            roots.size(),
            5 * sumOfSizes(3),
            i ->
                Lu.of(roots.get(i))
                    .orElseThrow(() -> new NumericalException("a scaling is singular"))
                    .solve(earlier.get(i))
                    .timesTranspose(earlier.get(i))));
  }

  private Spectrum spectrum(int index) {
    Matrix g = roots.get(pattern.terms()[index]);
    Partition classes = pattern.elements().get(index);
    if (!bases.isEmpty() && classes.count() > 1) {
      return Spectrum.of(bases.get(index), g);
    }
    Spectrum spectrum = Spectrum.of(Spectrum.blocksOf(classes, g), g);
    for (int round = 0;
        round < SETTLING
            && spectrum.distance(spectrum.size() / 10) + spectrum.distance(spectrum.size() * 9 / 10)
                > SETTLED;
        round++) {
      spectrum = Spectrum.of(spectrum.nextRoot(), g);
    }
    return spectrum;
  }

  /**
   * About the least Σ ‖X_i‖² in the scaled basis with Λ*(X) = b, if the scaling is block diagonal.
   */
  public double leastSquares(double[] b) {
    List<ParityBlocks> own =
        IntStream.range(0, pattern.terms().length)
            .mapToObj(
                i ->
                    Spectrum.blocksOf(pattern.elements().get(i), roots.get(pattern.terms()[i]))
                        .map(root -> root * root, Matrix::timesOwnTranspose))
            .toList();
    return Vectors.dot(b, new BaseFactor(pattern, own).solve(b));
  }

  /**
   * The flops of a step of conjugate gradients, with its sparse work at what that costs in time.
   */
  public double stepFlops() {
    double entries =
        cone.grams().stream().mapToDouble(gram -> gram.products().values().length).sum();
    return ImplicitFootprint.stepFlops(
        sumOfSizes(3), entries + pattern.sumOfSizes(2) / 12, cone.grams().size());
  }

  /** The flops to sum the base and to factor it. */
  public double baseFlops() {
    return ImplicitFootprint.GATHER_FLOPS * pattern.gathers() + pattern.sumOfSizes(3);
  }

  /** The bytes of the base. */
  public double baseBytes() {
    return 3.0 * Double.BYTES * pattern.sumOfSizes(2);
  }

  private double sumOfSizes(int power) {
    return cone.grams().stream().mapToDouble(gram -> Math.pow(gram.size(), power)).sum();
  }
}
