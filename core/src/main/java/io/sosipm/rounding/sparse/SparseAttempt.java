package io.sosipm.rounding.sparse;

import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.conic.SparseProgram;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Monomial;
import io.sosipm.ipm.ConicSolution;
import io.sosipm.ipm.Iteration;
import io.sosipm.ipm.Outcome;
import io.sosipm.judge.Proposal;
import io.sosipm.judge.SparseIdentity;
import io.sosipm.linalg.Cholesky;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.SymmetricEigen;
import io.sosipm.linalg.Vectors;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.relax.sparse.MergedProgram;
import io.sosipm.relax.sparse.SparseRelaxation;
import io.sosipm.rounding.DoubleTrial;
import io.sosipm.rounding.DualDoubt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** One solution of a sparse relaxation. Nothing here is checked. */
public final class SparseAttempt implements DoubleTrial {
  private final SparseRelaxation relaxation;
  private final ConicSolution solution;
  private final List<Matrix> roots;
  private final double[] z;
  private final double[] moments;

  /** Takes a solution back to the form before merging. */
  public SparseAttempt(SparseRelaxation relaxation, ConicSolution solution) {
    this.relaxation = relaxation;
    this.solution = solution;
    MergedProgram merged = relaxation.merged();
    ConicSolution.OfBlock block =
        solution.blocks().isEmpty()
            ? new ConicSolution.OfBlock(
                new double[0], new double[merged.program().rows()], List.of())
            : solution.blocks().get(0);
    roots = merged.roots(block.gramRoots());
    z = merged.variables(solution.z(), roots);
    moments = merged.moments(block.y(), solution.outcome() == Outcome.PRIMAL_INFEASIBLE ? 0 : 1);
  }

  public SparseRelaxation relaxation() {
    return relaxation;
  }

  @Override
  public ConicSolution solution() {
    return solution;
  }

  /** Whether it is a point, and no ray or failure. */
  public boolean hasIterate() {
    Outcome outcome = solution.outcome();
    return outcome != Outcome.PRIMAL_INFEASIBLE
        && outcome != Outcome.DUAL_INFEASIBLE
        && outcome != Outcome.NUMERICAL_FAILURE
        && Double.isFinite(Vectors.maxAbs(z) * relaxation.costScale());
  }

  /** The conditions' cost. */
  public double cost() {
    return relaxation.costOffset() + relaxation.costScale() * solution.measures().primalCost();
  }

  /** The same by the dual solution. */
  public double dualCost() {
    return relaxation.costOffset() + relaxation.costScale() * solution.measures().dualCost();
  }

  /**
   * That cost, less what the dual point's distance from its cone and its equations leaves in doubt.
   */
  public double cautiousDualCost(DualDoubt rule) {
    SparseProgram program = relaxation.merged().program();
    ConicSolution.OfBlock block = solution.blocks().get(0);
    double[] y = Arrays.copyOf(Vectors.scaled(block.y(), -1), program.rows() + 1);
    y[program.rows()] = 1;
    List<double[]> spectra =
        program.grams().stream().map(gram -> SymmetricEigen.valuesOf(gram.lambda(y))).toList();
    double doubt =
        rule.of(
            spectra.stream().mapToDouble(values -> values[0]).min().orElse(1),
            spectra.stream().mapToDouble(Vectors::maxAbs).max().orElse(1),
            block.gramRoots().stream().mapToDouble(root -> root.dot(root)).sum());
    for (int j = 0; j < program.free().size(); j++) {
      doubt +=
          DualDoubt.REACH
              * Math.max(1, Math.abs(solution.z()[j]))
              * Math.abs(program.freeCost()[j] + program.free().get(j).dot(y));
    }
    return dualCost() - relaxation.costScale() * doubt;
  }

  /** The method's idea of the error in that cost. */
  public double error() {
    return relaxation.costScale() * solution.costError();
  }

  /**
   * The dual functional of a part on an element, in the part's units; NaN if the pattern does not
   * reach that.
   */
  public double moment(SparseRelaxation.Layout layout, Monomial element) {
    int number = layout.reach().table().find(element.key());
    return number < 0 || number >= layout.rowOf().length || layout.rowOf()[number] < 0
        ? Double.NaN
        : moments[layout.rowOf()[number]];
  }

  /**
   * The unknowns with their sums of squares.
   *
   * @param withRoom whether the plain squares are to set aside what they can spare
   */
  public Proposal proposal(boolean withRoom) {
    Map<Integer, SparseIdentity> sums = new HashMap<>();
    for (SparseRelaxation.Layout layout : relaxation.layouts()) {
      sums.put(layout.reach().part().condition().index(), sums(layout, withRoom));
    }
    return new Proposal(unknowns(), sums, Map.of());
  }

  /** Those of one part. */
  public SparseIdentity sums(SparseRelaxation.Layout layout, boolean withRoom) {
    List<SparseIdentity.Squares> squares = new ArrayList<>();
    for (BlockPattern.Support block : layout.pattern().squares()) {
      Matrix root = roots.get(layout.firstGram() + squares.size());
      SparseIdentity.Squares whole =
          new SparseIdentity.Squares(block, root, new double[block.size()]);
      squares.add(withRoom && block.isPlain() ? withRoom(whole) : whole);
    }
    List<SparseIdentity.Multiple> multiples = new ArrayList<>();
    int column = layout.firstColumn();
    for (BlockPattern.Support multiple : layout.pattern().multiples()) {
      multiples.add(
          new SparseIdentity.Multiple(
              multiple, Arrays.copyOfRange(z, column, column + multiple.size())));
      column += multiple.size();
    }
    return new SparseIdentity(layout.set(), layout.exponent(), squares, multiples);
  }

  /**
   * The value at a point of each weight's σ, and then of each equation's q. At a minimiser they are
   * its multipliers.
   */
  public double[] multipliers(SparseRelaxation.Layout layout, double[] t) {
    FramedSet set = layout.set();
    SparseIdentity sums = sums(layout, false);
    double[] values = new double[set.weights().size() + set.equations().size()];
    for (SparseIdentity.Squares term : sums.squares()) {
      if (term.support().constraint() > 0 && !term.support().isForMatrix()) {
        double[] image = term.root().transposeTimes(valuesAt(term.support(), t, set.basis()));
        values[term.support().constraint()] += Vectors.dot(image, image);
      }
    }
    for (SparseIdentity.Multiple term : sums.multiples()) {
      values[set.weights().size() + term.support().constraint()] =
          Vectors.dot(term.coefficients(), valuesAt(term.support(), t, set.basis()));
    }
    return values;
  }

  private static double[] valuesAt(BlockPattern.Support support, double[] t, Basis basis) {
    double[] values = new double[support.size()];
    Arrays.setAll(values, a -> support.elements().get(a).valueAt(t, basis));
    return values;
  }

  /**
   * Sets aside most of what a Gram matrix can do without: the mean of the largest share of its
   * diagonal, which suits graded entries, and the largest multiple of the identity, which leaves
   * more to the small ones.
   */
  private static SparseIdentity.Squares withRoom(SparseIdentity.Squares whole) {
    Matrix gram = whole.root().timesOwnTranspose();
    double[] diagonal = gram.diagonalEntries();
    if (!Arrays.stream(diagonal)
        .allMatch(entry -> entry > Double.MIN_NORMAL && Double.isFinite(entry))) {
      return whole;
    }
    double[] scales = Arrays.stream(diagonal).map(entry -> 1 / Math.sqrt(entry)).toArray();
    double share = SymmetricEigen.valuesOf(gram.copy().scaleRows(scales).scaleColumns(scales))[0];
    double least = Math.max(0, SymmetricEigen.valuesOf(gram)[0] - 1e-15 * Vectors.sum(diagonal));
    double[] room = Arrays.stream(diagonal).map(entry -> 0.45 * (share * entry + least)).toArray();
    return Cholesky.of(gram.addDiagonal(-1, room))
        .filter(factor -> share > 0)
        .map(factor -> new SparseIdentity.Squares(whole.support(), factor.lower(), room))
        .orElse(whole);
  }

  @Override
  public boolean hasBlocks() {
    return !solution.blocks().isEmpty();
  }

  @Override
  public Iteration measures() {
    return solution.measures();
  }

  @Override
  public Map<String, Polynomial> unknowns() {
    return hasIterate() ? relaxation.unknowns(z) : Map.of();
  }

  @Override
  public List<Table> dualTables() {
    List<Table> tables = new ArrayList<>();
    for (SparseRelaxation.Layout layout : relaxation.layouts()) {
      Map<String, Double> values = new LinkedHashMap<>();
      IntStream.range(0, layout.rowOf().length)
          .filter(number -> layout.rowOf()[number] >= 0)
          .mapToObj(layout.reach().table()::get)
          .sorted()
          .forEach(
              element ->
                  values.put(
                      name(layout.set(), element),
                      Math.scalb(
                          relaxation.costScale() * moment(layout, element), -layout.exponent())));
      if (!values.isEmpty()) {
        tables.add(new Table(layout.reach().part().condition().label(), values));
      }
    }
    return tables;
  }

  /** An element as a problem file would have it. */
  private static String name(FramedSet set, Monomial element) {
    StringJoiner product = new StringJoiner("*").setEmptyValue("1");
    for (int k = 0; k < element.size(); k++) {
      Frame frame = set.frame();
      int j = element.variable(k);
      Polynomial x = Polynomial.variable(frame.variables().get(j));
      Polynomial t =
          x.minus(Polynomial.constant(frame.centre().get(j)))
              .times(frame.halfWidth().get(j).reciprocal());
      String base = t.equals(x) ? t.toString() : "(" + t + ")";
      int power = element.exponent(k);
      product.add(
          power == 1
              ? base
              : set.basis() == Basis.CHEBYSHEV
                  ? "T(" + power + ", " + t + ")"
                  : base + "^" + power);
    }
    return product.toString();
  }
}
