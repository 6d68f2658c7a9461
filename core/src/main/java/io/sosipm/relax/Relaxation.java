package io.sosipm.relax;

import io.sosipm.conditions.Condition;
import io.sosipm.conic.Block;
import io.sosipm.conic.ConicProgram;
import io.sosipm.conic.FreeColumns;
import io.sosipm.conic.Scales;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.LinearForm;
import io.sosipm.exact.Rationals;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.Vectors;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import io.sosipm.presolve.Inequality;
import io.sosipm.presolve.Presolved;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;

/**
 * The standard form of presolved conditions, and the way back. An inequality e(z) ≥ 0 is the block
 * A x = A e(z)/scale, with x in its cone. The coefficients z are counted from an exact base, so
 * what that absorbs of the data costs no digits.
 */
public final class Relaxation {
  /** Coefficients this far below the largest are rounding noise. */
  private static final double NOISE = 1e-15;

  /**
   * One block, as its inequality sees it.
   *
   * @param scale the inequality's polynomial is scale times the block's x
   */
  public record Part(Condition condition, Ansatz ansatz, double scale) {}

  /** What the rows of the blocks are. */
  public enum Rows {
    /** Values at interpolation points, on which an engine builds the Hessian. */
    VALUES,
    /**
     * Coefficients, with which it need not be formed. Every skeleton must {@link
     * CoefficientSpaces#suits suit} them.
     */
    COEFFICIENTS
  }

  private final Presolved presolved;
  private final double quantile;
  private final Map<Integer, BigFraction> base;
  private final List<InequalityRows> rows;
  private final List<Part> parts = new ArrayList<>();
  private final double[] columnScales;
  private final FreeBasis basis;
  private final ConicProgram conic;
  private final double costScale;

  /** Rounds conditions to floating point, for a solution of the size that most of them suggest. */
  public static Relaxation of(Presolved presolved) {
    return of(presolved, Rows.VALUES, 0.5);
  }

  /**
   * Rounds conditions to floating point.
   *
   * @param quantile where they disagree on the solution's size, from 0 for the least that one of
   *     them suggests to 1 for the greatest
   */
  public static Relaxation of(Presolved presolved, Rows kind, double quantile) {
    Map<Integer, BigFraction> base = hasLevel(presolved) ? meanLevel(presolved, kind) : Map.of();
    List<InequalityRows> rows = new ArrayList<>();
    for (Inequality each : presolved.inequalities()) {
      rows.add(InequalityRows.of(presolved, each, kind, base));
    }
    return new Relaxation(presolved, quantile, base, rows);
  }

  private Relaxation(
      Presolved presolved,
      double quantile,
      Map<Integer, BigFraction> base,
      List<InequalityRows> rows) {
    this.presolved = presolved;
    this.quantile = quantile;
    this.base = base;
    this.rows = rows;
    List<FreeColumns> free = new ArrayList<>();
    for (InequalityRows each : rows) {
      free.add(new FreeColumns(each.free().indices(), each.free().columns().copy()));
    }
    int count = presolved.kept().size();
    boolean level = hasLevel(presolved);
    Equilibration scales =
        level
            ? Equilibration.uniform(rows.get(0).knownSize())
            : Equilibration.of(
                free, rows.stream().map(InequalityRows::b).toList(), count, quantile);
    columnScales = scales.columns();
    List<Block> blocks = new ArrayList<>();
    for (InequalityRows each : rows) {
      double scale = scales.blocks()[blocks.size()];
      FreeColumns own = free.get(blocks.size());
      own.columns().scaleColumns(Vectors.selected(columnScales, own.indices())).scale(-1 / scale);
      blocks.add(each.ansatz().block(own, Vectors.scale(each.b(), 1 / scale)));
      parts.add(new Part(each.inequality().condition(), each.ansatz(), scale));
    }
    basis = new FreeBasis(free, level ? 0 : count);
    double[] cost = InequalityRows.finite(basis.cost(costFactors()));
    costScale = Vectors.maxAbs(cost);
    conic = new ConicProgram(blocks, costScale > 0 ? Vectors.scale(cost, 1 / costScale) : cost);
  }

  /** A level alone has the units of its condition, and needs no balancing. */
  private static boolean hasLevel(Presolved presolved) {
    return presolved.conditions().isBound() && !presolved.inequalities().isEmpty();
  }

  /** The level that absorbs the constant coefficient. */
  private static Map<Integer, BigFraction> meanLevel(Presolved presolved, Rows kind) {
    Polynomial known = presolved.inequalities().get(0).polynomial().column(LinearForm.CONSTANT);
    for (Term term :
        known.terms(
            presolved.framing().frame().variables(),
            kind == Rows.VALUES ? Basis.CHEBYSHEV : known.basis())) {
      if (Exponents.degreeOf(term.exponents()) == 0) {
        return Map.of(0, term.coefficient());
      }
    }
    return Map.of();
  }

  private double[] costFactors() {
    double[] factors = new double[columnScales.length];
    for (int k = 0; k < factors.length && !presolved.objectiveIsLoose(); k++) {
      factors[k] =
          Rationals.toDouble(presolved.cost().get(presolved.kept().get(k))) * columnScales[k];
    }
    return factors;
  }

  /** The same, with the base moved to these values of the standard form's free variables. */
  public Relaxation from(double[] free) {
    Map<Integer, BigFraction> moved = coefficients(free);
    return new Relaxation(
        presolved, quantile, moved, rows.stream().map(each -> each.from(moved)).toList());
  }

  /** The exact stage that this was made from. */
  public Presolved presolved() {
    return presolved;
  }

  /** The standard form. Its cost is zero if the objective is loose. */
  public ConicProgram conic() {
    return conic;
  }

  /** The inequalities, in the order of the blocks. Those that hold anyway have no block. */
  public List<Part> parts() {
    return Collections.unmodifiableList(parts);
  }

  /** The conditions' cost is this, plus {@link #costScale} times the standard form's. */
  public double costOffset() {
    return Rationals.toDouble(presolved.cost().at(base));
  }

  /** See {@link #costOffset}. */
  public double costScale() {
    return costScale;
  }

  /** What the standard form's numbers were divided by. */
  public Scales scales() {
    return new Scales(
        parts.stream().mapToDouble(Part::scale).toArray(), costScale > 0 ? costScale : 1);
  }

  /**
   * The kept coefficients at the standard form's free variables, as short decimals from the base.
   */
  public Map<Integer, BigFraction> coefficients(double[] free) {
    double[] z = basis.coefficients(free);
    double noise = NOISE * Math.min(Vectors.maxAbs(z), Vectors.maxAbs(free));
    Map<Integer, BigFraction> values = new HashMap<>(base);
    for (int k = 0; k < z.length; k++) {
      if (!(Math.abs(z[k]) <= noise)) {
        double value = z[k] * columnScales[k];
        if (!Double.isFinite(value)) {
          throw new NumericalException("an unknown is beyond the range of double precision");
        }
        values.merge(presolved.kept().get(k), Rationals.shortest(value), BigFraction::add);
      }
    }
    return values;
  }
}
