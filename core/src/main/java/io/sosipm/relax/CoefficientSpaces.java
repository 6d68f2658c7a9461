package io.sosipm.relax;

import io.sosipm.basis.ChebyshevBasis;
import io.sosipm.basis.Grid;
import io.sosipm.basis.NormalForm;
import io.sosipm.basis.PointBasis;
import io.sosipm.conic.CoefficientCone;
import io.sosipm.conic.RowMap;
import io.sosipm.conic.Shape;
import io.sosipm.conic.WeightedCone;
import io.sosipm.conic.WeightedSquares;
import io.sosipm.exact.BasisProducts;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.RoundedTerms;
import io.sosipm.frames.Scaled;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.SparseRows;
import io.sosipm.linalg.Vectors;
import io.sosipm.poly.Basis;
import io.sosipm.presolve.Rules;
import io.sosipm.presolve.Skeleton;
import io.sosipm.syntax.Interruption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * A skeleton's spaces in normal forms: each σ_i squares the elements that no rule rewrites, and the
 * rows are their coefficients. It needs no dense A and no decomposition.
 */
public final class CoefficientSpaces implements Spaces {
  /** Up to this order, monomials are well enough conditioned, and their products are sparser. */
  static final int POWERS_UP_TO = 4;

  private final Skeleton skeleton;
  private final Frame frame;
  private final Grid grid;
  private final Rules rules;
  private final Basis basis;
  private final Rewriting rewriting;

  CoefficientSpaces(Skeleton skeleton, Frame frame, Grid grid) {
    this.skeleton = skeleton;
    this.frame = frame;
    this.grid = grid;
    rules = Rules.of(skeleton.domain()).orElseThrow();
    basis = basis(skeleton);
    rewriting = new Rewriting(rules, frame, basis, grid.exponents());
  }

  private static Basis basis(Skeleton skeleton) {
    return skeleton.order() <= POWERS_UP_TO ? Basis.MONOMIAL : skeleton.basis();
  }

  /** Whether normal forms have just the dimensions that the skeleton has found. */
  public static boolean suits(Skeleton skeleton, Frame box) {
    Frame frame = skeleton.frameFor(box);
    Optional<Rules> rules =
        Rules.of(skeleton.domain()).filter(found -> Rewriting.isTame(found, frame));
    if (rules.isEmpty()
        || skeleton.squares().stream()
            .anyMatch(term -> rules.get().standard(term.support()).size() != term.size())) {
      return false;
    }
    if (rules.get().list().isEmpty()) {
      return skeleton.spansGrid() || reached(skeleton, frame) == skeleton.rows();
    }
    return isTotal(skeleton.grid())
        && skeleton.squares().stream().allMatch(term -> isTotal(term.support()))
        && rules.get().standard(skeleton.grid()).size() == skeleton.rows();
  }

  private static boolean isTotal(Exponents set) {
    return Exponents.count(set.variables(), set.degree()).intValue() == set.size();
  }

  /** The number of elements in the products of pruned supports. */
  private static int reached(Skeleton skeleton, Frame frame) {
    Rewriting none = new Rewriting(new Rules(List.of()), frame, basis(skeleton), skeleton.grid());
    BitSet reached = new BitSet();
    for (Skeleton.Squares term : skeleton.squares()) {
      RoundedTerms weight = RoundedTerms.of(frame, basis(skeleton), term.weight());
      Arrays.stream(
              products(term.support(), weight, 1, basis(skeleton), skeleton.grid(), none).columns())
          .forEach(reached::set);
    }
    return reached.cardinality();
  }

  @Override
  public Split split(Skeleton.Squares squares, double[] weight) {
    Exponents support = squares.support();
    Exponents closure = support.closure();
    NormalForm plain = NormalForm.plain(new Grid(closure), basis == Basis.MONOMIAL);
    double[] norms =
        closure.asList().stream()
            .mapToDouble(alpha -> 1 / ChebyshevBasis.normalisation(alpha))
            .toArray();
    List<double[]> used = new ArrayList<>();
    List<double[]> idle = new ArrayList<>();
    for (int[] alpha : support.asList()) {
      double[] element = new double[closure.size()];
      element[closure.indexOf(alpha)] = 1;
      boolean standard = rules.dividing(alpha).isEmpty();
      if (!standard) {
        rewriting
            .expansion(grid.exponents().indexOf(alpha))
            .forEach(
                (lower, value) ->
                    element[closure.indexOfKey(grid.exponents().key(lower))] -= value);
      }
      (standard ? used : idle).add(plain.expand(element));
    }
    return new Split(
        Optional.of(Matrix.ofColumns(closure.size(), used).scaleRows(norms)),
        Matrix.ofColumns(closure.size(), idle).scaleRows(norms));
  }

  @Override
  public RowMap rows(List<Ansatz.Squares> squares, WeightedCone cone) {
    Exponents all = grid.exponents();
    List<CoefficientCone.Gram> grams = new ArrayList<>();
    BitSet reached = new BitSet();
    for (Skeleton.Squares term : skeleton.squares()) {
      Exponents elements = rules.standard(term.support());
      RoundedTerms weight = RoundedTerms.of(frame, basis, term.weight());
      SparseRows products =
          products(
              elements,
              weight,
              Math.scalb(squares.get(grams.size()).weightScale(), weight.exponent()),
              basis,
              all,
              rewriting);
      for (int element : products.columns()) {
        reached.set(element);
      }
      grams.add(CoefficientCone.Gram.of(products, parities(elements), isEven(products, all)));
    }
    NormalForm form =
        new NormalForm(
            grid, basis == Basis.MONOMIAL, rewriting.rewrites(), reached.stream().toArray());
    int[] rowOf = new int[all.size()];
    for (int row = 0; row < form.size(); row++) {
      rowOf[form.elements()[row]] = row;
    }
    for (CoefficientCone.Gram gram : grams) {
      int[] columns = gram.products().columns();
      Arrays.setAll(columns, k -> rowOf[columns[k]]);
    }
    return new RowMap.Normal(
        form,
        new CoefficientCone(
            form.size(),
            grams,
            dualGuess(form),
            twinShape(skeleton, frame),
            () -> twin(squares, cone, form)));
  }

  /** The normal forms of scale × weight × p_a p_b. */
  private static SparseRows products(
      Exponents elements,
      RoundedTerms weight,
      double scale,
      Basis basis,
      Exponents all,
      Rewriting rewriting) {
    SparseRows.Builder builder =
        new SparseRows.Builder(CoefficientCone.Gram.entry(0, elements.size()), all.size());
    BasisProducts pairs = new BasisProducts(all, basis);
    BasisProducts weighted = new BasisProducts(all, basis);
    long[] keys = weight.exponents().stream().mapToLong(Exponents::keyOf).toArray();
    double[] factors = Vectors.scaled(weight.coefficients(), scale);
    for (int b = 0; b < elements.size(); b++) {
      Interruption.poll();
      for (int a = 0; a <= b; a++) {
        if (basis == Basis.MONOMIAL) {
          for (int k = 0; k < keys.length; k++) {
            rewriting.add(
                all.indexOfKey(keys[k] + elements.key(a) + elements.key(b)), factors[k], builder);
          }
        } else {
          int count = pairs.multiply(elements.get(a), elements.get(b));
          for (int i = 0; i < count * keys.length; i++) {
            int parts =
                weighted.multiply(
                    all.get(pairs.index(i % count)), weight.exponents().get(i / count));
            for (int k = 0; k < parts; k++) {
              rewriting.add(weighted.index(k), factors[i / count] / count / parts, builder);
            }
          }
        }
        builder.endRow();
      }
    }
    return builder.build();
  }

  private static int[] parities(Exponents elements) {
    Map<Long, Integer> numbers = new HashMap<>();
    return elements.asList().stream()
        .mapToInt(alpha -> numbers.computeIfAbsent(parity(alpha), key -> numbers.size()))
        .toArray();
  }

  private static long parity(int[] alpha) {
    return Exponents.keyOf(Arrays.stream(alpha).map(k -> k % 2).toArray());
  }

  /** Whether the normal form of the weight, times the first square, has terms of one parity. */
  private static boolean isEven(SparseRows products, Exponents all) {
    int first = CoefficientCone.Gram.entry(0, 0);
    return IntStream.range(products.starts()[first], products.starts()[first + 1])
            .mapToLong(k -> parity(all.get(products.columns()[k])))
            .distinct()
            .count()
        <= 1;
  }

  private double[] dualGuess(NormalForm form) {
    Equilibrium measure = new Equilibrium(skeleton.domain(), frame);
    return Arrays.stream(form.elements())
        .mapToDouble(
            u -> basis == Basis.MONOMIAL ? measure.moment(grid.exponents().get(u)) : u == 0 ? 1 : 0)
        .toArray();
  }

  /** The sizes of the block that an engine would factor. */
  public static Shape.OfBlock twinShape(Skeleton skeleton, Frame frame) {
    Shape.OfBlock shape = skeleton.shape(0);
    return hasSignsOnly(skeleton, frame)
        ? new Shape.OfBlock(shape.rows(), shape.rows(), false, shape.sizes(), 0)
        : shape;
  }

  /**
   * The first two nodes are 1 and −1, so with no rules but t² = 1 the points of the normal forms
   * lie on the set.
   */
  private static boolean hasSignsOnly(Skeleton skeleton, Frame frame) {
    List<Rules.Rule> rules = Rules.of(skeleton.domain()).orElseThrow().list();
    return !rules.isEmpty()
        && rules.stream()
            .map(rule -> frame.pull(rule.equation()))
            .allMatch(
                h ->
                    h.degree() == 2
                        && h.variables().size() == 1
                        && IntStream.of(-1, 1)
                            .allMatch(
                                t ->
                                    h.evaluate(Map.of(h.variables().get(0), new BigFraction(t)))
                                            .signum()
                                        == 0));
  }

  private CoefficientCone.Twin twin(
      List<Ansatz.Squares> squares, WeightedCone cone, NormalForm form) {
    if (!hasSignsOnly(skeleton, frame)) {
      return new CoefficientCone.Twin(cone, new Subspaces(skeleton, frame, grid).rows(), form);
    }
    Grid corners = new Grid(rules.standard(grid.exponents()));
    List<WeightedSquares> terms = new ArrayList<>();
    for (Ansatz.Squares term : squares) {
      Scaled weight = Scaled.of(frame, term.weight());
      double[] values = corners.values(weight.series());
      Ansatz.normalise(values, Math.scalb(term.weightScale(), weight.exponent()));
      terms.add(
          new WeightedSquares(
              values,
              new PointBasis.Combined(
                  corners.basis(term.exponents()), term.combination().orElseThrow())));
    }
    return new CoefficientCone.Twin(
        new WeightedCone(corners.size(), terms),
        new RowMap.Identity(corners.size()),
        NormalForm.plain(corners, form.powers()));
  }

  @Override
  public boolean isFaithful() {
    return true;
  }
}
