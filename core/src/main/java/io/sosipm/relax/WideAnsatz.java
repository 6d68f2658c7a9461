package io.sosipm.relax;

import io.sosipm.conic.WideBlock;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.hessian.WidePanels;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.Reals;
import io.sosipm.linalg.wide.Dyadic;
import io.sosipm.linalg.wide.WideCholesky;
import io.sosipm.linalg.wide.WideMatrix;
import io.sosipm.linalg.wide.WidePivots;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import io.sosipm.presolve.Skeleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A {@link Skeleton} in wide arithmetic, on the points of a frame. Its σ_i square orthonormal
 * combinations of the skeleton's own basis. What it picks, it picks once, and it then gives the
 * same cone at any number of bits.
 *
 * <p>With equations, A is some rows of the projector that removes their ideal. Without, the points
 * that the certificates do not need are left out, and A is the identity.
 */
public final class WideAnsatz {
  /** Evaluating in the Chebyshev basis, and the recurrence for it, lose up to so many bits. */
  private static final int GUARD = 48;

  private static final int FIRST_BITS = 168;

  /**
   * Making a basis orthonormal takes every weight to be at least this share of its largest value.
   */
  private static final double LEAST_WEIGHT = 1e-9;

  /**
   * One σ_i. The cone's weight is g_i / 2^exponent.
   *
   * @param kept the places in its support of the elements that it squares; the others add nothing
   *     modulo the ideal
   */
  public record Squares(Skeleton.Squares term, int exponent, int[] kept) {}

  private final Skeleton skeleton;
  private final Frame frame;
  private final WidePoints points;

  /** Each point's row is multiplied by the square of this. */
  private final WideMatrix emphasis;

  private final int spread;
  private final List<Squares> squares = new ArrayList<>();

  /** For each σ_i, the combinations W of its elements that the cone squares. */
  private final List<WideMatrix> mixtures = new ArrayList<>();

  private final Map<Integer, int[]> idealBases = new HashMap<>();
  private final Map<Object, List<List<Term>>> converted = new HashMap<>();
  private int[] rows = new int[0];
  private int lostBits;

  WideAnsatz(Skeleton skeleton, Frame frame, WidePoints points) {
    this.skeleton = skeleton;
    this.frame = frame;
    this.points = points;
    double[] logSizes = points.logSizes();
    emphasis = WideMatrix.zeros(points.count(), 1, Reals.DOUBLE_BITS);
    for (int u = 0; u < logSizes.length; u++) {
      emphasis.set(u, 0, Dyadic.powerOfTwo((int) Math.round(-logSizes[u] / 2)));
    }
    DoubleSummaryStatistics range = Arrays.stream(logSizes).summaryStatistics();
    spread = (int) (range.getMax() - range.getMin());
    for (int bits = FIRST_BITS + spread; !pick(Math.min(WideMatrix.MOST_BITS, bits)); bits *= 2) {
      if (bits >= WideMatrix.MOST_BITS) {
        throw new NumericalException(
            "the ranks of a relaxation do not show in " + WideMatrix.MOST_BITS + " bits");
      }
    }
  }

  private boolean pick(int bits) {
    squares.clear();
    mixtures.clear();
    idealBases.clear();
    try {
      for (Skeleton.Squares term : skeleton.squares()) {
        WideMatrix weight = weight(term, bits);
        Squares own =
            new Squares(term, (int) Math.ceil(weight.log2OfLargest()), kept(term, weight, bits));
        squares.add(own);
        mixtures.add(mixture(own, bits));
      }
      rows = IntStream.range(0, points.count()).toArray();
      if (skeleton.rows() < points.count()) {
        WideMatrix none = WideMatrix.zeros(rows.length, 0, bits);
        WideBlock whole =
            new WideBlock(
                terms(rows, bits),
                hasIdeal() ? projector(rows, bits) : null,
                new int[0],
                none,
                none);
        rows =
            WidePivots.exactly(
                new WidePanels(
                        whole, whole.terms().stream().map(WideBlock.Squares::identity).toList())
                    .hessian()
                    .mirrorLower(),
                skeleton.rows());
      }
      return true;
    } catch (NumericalException tooFewBits) {
      return false;
    }
  }

  /** The elements p for which g p stands furthest out of the ideal. */
  private int[] kept(Skeleton.Squares term, WideMatrix weight, int bits) {
    if (term.size() == term.support().size()) {
      return IntStream.range(0, term.size()).toArray();
    }
    WideMatrix outside = elements(term.support(), bits).scaleRows(weight);
    WideMatrix ideal =
        ideal(term.weight().degree() + skeleton.domain().grading().degree(term.support()), bits);
    outside.add(-1, ideal.transposeTimes(ideal.times(outside)));
    return WidePivots.exactly(outside.transposeTimes(outside), term.size());
  }

  private WideMatrix mixture(Squares own, int bits) {
    WideMatrix basis =
        elements(own.term().support(), bits).selectColumns(own.kept()).scaleRows(emphasis);
    double[] masses =
        weight(own.term(), bits).scale(Dyadic.powerOfTwo(-own.exponent())).rounded().data();
    Arrays.setAll(masses, u -> Math.max(LEAST_WEIGHT, Math.abs(masses[u])) / masses.length);
    WideCholesky factor =
        factor(basis.copy().scaleRows(WideMatrix.ofColumn(masses)).lowerOfTransposeTimes(basis));
    return factor.backward(WideMatrix.of(Matrix.identity(basis.columns())));
  }

  /** W is exact by definition, so a product must not cut its small entries at its own length. */
  private WideMatrix mixtureIn(int term, int bits) {
    return mixtures.get(term).withBits(Math.max(mixtures.get(term).bits(), bits));
  }

  private WideCholesky factor(WideMatrix gram) {
    WideCholesky factor =
        WideCholesky.of(gram)
            .filter(found -> found.lostBits() + GUARD < gram.bits())
            .orElseThrow(
                () ->
                    new NumericalException(
                        "a basis is not independent in " + gram.bits() + " bits"));
    lostBits = Math.max(lostBits, (int) factor.lostBits());
    return factor;
  }

  private boolean hasIdeal() {
    return skeleton.idealRank(2 * skeleton.order()) > 0;
  }

  /** Orthonormal rows that span the multiples of the equations up to a degree. */
  private WideMatrix ideal(int degree, int bits) {
    WideMatrix all = WideMatrix.zeros(points.count(), 0, bits);
    for (Polynomial equation : skeleton.domain().equations()) {
      if (equation.degree() <= degree) {
        WideMatrix h = values(equation, () -> List.of(equation), bits);
        h.scale(Dyadic.powerOfTwo(-(int) h.log2OfLargest()));
        WideMatrix multiples =
            points
                .chebyshev(skeleton.domain().grading().terms(degree - equation.degree()), bits)
                .scaleRows(h);
        all =
            WideMatrix.zeros(all.rows(), all.columns() + multiples.columns(), bits)
                .setBlock(0, 0, all)
                .setBlock(0, all.columns(), multiples);
      }
    }
    WideMatrix gram = all.lowerOfTransposeTimes(all).mirrorLower();
    int rank = skeleton.idealRank(degree);
    int[] basis =
        idealBases.computeIfAbsent(
            degree,
            key ->
                rank == gram.rows()
                    ? IntStream.range(0, rank).toArray()
                    : WidePivots.exactly(gram, rank));
    return factor(gram.selectRows(basis).selectColumns(basis))
        .forward(all.selectColumns(basis).transposed());
  }

  private WideMatrix projector(int[] chosen, int bits) {
    WideMatrix ideal = ideal(2 * skeleton.order(), bits);
    return ideal
        .selectColumns(chosen)
        .transposeTimes(ideal)
        .scale(-1)
        .add(1, Matrix.identity(points.count()).selectRows(chosen));
  }

  private WideMatrix weight(Skeleton.Squares term, int bits) {
    return values(term.weight(), () -> List.of(term.weight()), bits);
  }

  /** A column for each of these elements of the skeleton's basis. */
  private WideMatrix elements(Exponents support, int bits) {
    return elements(
        skeleton.basis() == Basis.CHEBYSHEV ? frame : skeleton.frameFor(frame),
        skeleton.basis(),
        support,
        bits);
  }

  private WideMatrix elements(Frame own, Basis basis, Exponents support, int bits) {
    return basis == Basis.CHEBYSHEV && own.equals(frame)
        ? points.chebyshev(support, bits)
        : values(
            List.of(own, basis, support),
            () ->
                support.asList().stream()
                    .map(alpha -> own.push(own.element(basis, alpha)))
                    .toList(),
            bits);
  }

  /** The values of polynomials in the user's variables, whose terms are kept under a key. */
  private WideMatrix values(Object key, Supplier<List<Polynomial>> polynomials, int bits) {
    return points.values(
        converted.computeIfAbsent(
            key,
            same ->
                polynomials.get().stream()
                    .map(p -> frame.pull(p).terms(frame.variables(), Basis.CHEBYSHEV))
                    .toList()),
        bits);
  }

  private List<WideBlock.Squares> terms(int[] at, int bits) {
    List<WideBlock.Squares> terms = new ArrayList<>();
    for (Squares own : squares) {
      WideMatrix weight =
          weight(own.term(), bits).scale(Dyadic.powerOfTwo(-own.exponent())).selectRows(at);
      double[] signs = new double[at.length];
      for (int u = 0; u < at.length; u++) {
        Dyadic value = weight.exact(u, 0);
        signs[u] = value.mantissa().signum();
        weight.set(u, 0, new Dyadic(value.mantissa().abs(), value.exponent()).sqrt(bits));
      }
      WideMatrix basis =
          elements(own.term().support(), bits).selectColumns(own.kept()).scaleRows(emphasis);
      terms.add(
          new WideBlock.Squares(
              signs,
              basis
                  .selectRows(at)
                  .scaleRows(weight)
                  .times(mixtureIn(terms.size(), bits))
                  .transposed()));
    }
    return terms;
  }

  /** The bits in which the set-up must work for its results to have so many. */
  private int working(int bits) {
    return Math.min(WideMatrix.MOST_BITS, bits + GUARD + lostBits());
  }

  /**
   * The block A x + F z = b.
   *
   * @param data the Chebyshev terms of each column of F, and then of b, before A is applied
   * @param units what each of those is multiplied by
   */
  WideBlock block(int[] indices, List<List<Term>> data, WideMatrix units, int bits) {
    int working = working(bits);
    WideMatrix a = hasIdeal() ? projector(rows, working) : null;
    WideMatrix values = emphasised(points.values(data, working).scaleColumns(units));
    WideMatrix both = (a == null ? values.selectRows(rows) : a.times(values)).withBits(bits);
    List<WideBlock.Squares> terms =
        terms(a == null ? rows : IntStream.range(0, points.count()).toArray(), working).stream()
            .map(term -> new WideBlock.Squares(term.signs(), term.basis().withBits(bits)))
            .toList();
    return new WideBlock(
        terms,
        a == null ? null : a.withBits(bits),
        indices,
        both.columnRange(0, indices.length),
        both.columnRange(indices.length, indices.length + 1));
  }

  /** The largest value at the points of each of some polynomials, as the block counts it. */
  double[] sizes(List<List<Term>> data) {
    WideMatrix values = emphasised(points.values(data, working(Reals.DOUBLE_BITS)));
    return IntStream.range(0, data.size())
        .mapToDouble(k -> Math.min(1e300, values.columnRange(k, k + 1).maxAbs()))
        .toArray();
  }

  private WideMatrix emphasised(WideMatrix atPoints) {
    return atPoints.scaleRows(emphasis).scaleRows(emphasis);
  }

  /**
   * A dual solution's values on the grid's elements: the Chebyshev polynomials of a frame, or
   * without one, those of the skeleton's basis.
   */
  WideMatrix moments(WideMatrix y, Optional<Frame> chebyshevIn) {
    int working = working(y.bits());
    WideMatrix s =
        hasIdeal()
            ? projector(rows, working).transposeTimes(y)
            : WideMatrix.zeros(points.count(), 1, working).addAt(rows, new int[1], 1, y);
    WideMatrix elements =
        chebyshevIn
            .map(other -> elements(other, Basis.CHEBYSHEV, skeleton.grid(), working))
            .orElseGet(() -> elements(skeleton.grid(), working));
    return elements.transposeTimes(emphasised(s)).scale(-1);
  }

  /** A term's Gram matrix on its elements, W X Wᵀ. */
  public WideMatrix gram(int term, WideMatrix x) {
    WideMatrix w = mixtureIn(term, working(x.bits()));
    return w.times(x).lowerOfTimesTranspose(w).mirrorLower().withBits(x.bits());
  }

  /** The coefficients on a term's elements of polynomials that are given in the cone's basis. */
  public WideMatrix onElements(int term, WideMatrix columns) {
    return mixtureIn(term, working(columns.bits()))
        .times(columns.withBits(working(columns.bits())));
  }

  /**
   * The bits that are lost on the way from the cone's equations to a certificate's coefficients.
   */
  int lostBits() {
    return Math.max(lostBits, spread);
  }

  public Skeleton skeleton() {
    return skeleton;
  }

  /** Where the points are. */
  public Frame frame() {
    return frame;
  }

  /** The σ_i, in the order of the cone's terms. */
  public List<Squares> squares() {
    return Collections.unmodifiableList(squares);
  }
}
