package io.sosipm.presolve;

import io.sosipm.conditions.Domain;
import io.sosipm.conic.RowMap;
import io.sosipm.conic.Shape;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Grading;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The exact skeleton of a certificate Σ g_i σ_i + Σ h_j q_j on a domain: supports, and the ranks of
 * all its spaces. It does not depend on a frame, and has nothing of size U×L.
 *
 * <p>Free multipliers q_j would leave the dual with no interior. So the equations' ideal is taken
 * out of each σ_i's basis, and the identity is stated modulo the ideal.
 */
public final class Skeleton {

  /**
   * One σ_i.
   *
   * @param index its weight's place among the domain's
   * @param size L_i: the size of the support, less the polynomials p with g_i p in the ideal
   */
  public record Squares(int index, Polynomial weight, Exponents support, int size) {}

  private final Domain domain;
  private final int order;
  private final Frame origin;
  private final Exponents grid;
  private final Exponents ambient;
  private final List<Squares> squares = new ArrayList<>();
  private final Map<Integer, ModularSpan> ideals = new HashMap<>();
  private final ModularSpan range;
  private final boolean spansGrid;

  /** The layout of these supports. Weights with nothing left to multiply are dropped. */
  public Skeleton(Domain domain, int order, Pruning.Supports supports) {
    this.domain = domain;
    this.order = order;
    origin = supports.origin();
    Exponents closure = supports.reached().closure();
    grid = closure.size() > 0 ? closure : Exponents.total(origin.size(), 0);
    ambient = domain.equations().isEmpty() ? grid : domain.grading().terms(2 * order);
    List<Polynomial> weights = domain.weights();
    for (int i = 0; i < weights.size(); i++) {
      Exponents support = supports.supports().get(i);
      int size =
          domain.equations().isEmpty() || support.size() == 0
              ? support.size()
              : ideal(weights.get(i).degree() + domain.grading().degree(support))
                  .copy()
                  .addMultiples(residues(weights.get(i)), support);
      if (size > 0) {
        squares.add(new Squares(i, weights.get(i), support, size));
      }
    }
    range = ideal(2 * order).copy();
    boolean full =
        domain.grading().countRoots(order).intValue() == supports.supports().get(0).size();
    if (!full) {
      squares.forEach(term -> range.addMultiples(residues(term.weight), term.support.doubled()));
    }
    spansGrid = full || range.rank() == grid.size();
  }

  /** The sizes before pruning and equations, which only shrink them, in no time at all. */
  public static Shape.OfBlock fullShape(Domain domain, int order, int free) {
    Grading grading = domain.grading();
    int points = grading.countTerms(2L * order).intValueExact();
    List<Integer> sizes =
        domain.weights().stream()
            .map(weight -> grading.countRoots((2L * order - weight.degree()) / 2).intValueExact())
            .toList();
    boolean dense = !domain.equations().isEmpty();
    return new Shape.OfBlock(
        points, points, dense, sizes, free, reflections(domain, order, points));
  }

  /** One for each multiple of an equation, if A is best kept as those; otherwise none. */
  private static int reflections(Domain domain, int order, int points) {
    long multiples =
        domain.equations().stream()
            .filter(equation -> equation.degree() <= 2 * order)
            .map(equation -> domain.grading().countTerms(2L * order - equation.degree()))
            .mapToLong(BigInteger::longValue)
            .sum();
    return RowMap.Reflected.pays(points, multiples) ? (int) multiples : 0;
  }

  /** The multiples of the equations up to a degree. */
  private ModularSpan ideal(int degree) {
    return ideals.computeIfAbsent(
        degree,
        key -> {
          ModularSpan span = new ModularSpan(ambient);
          for (Polynomial equation : domain.equations()) {
            if (equation.degree() <= degree) {
              span.addMultiples(
                  residues(equation), domain.grading().terms(degree - equation.degree()));
            }
          }
          return span;
        });
  }

  private ModularSpan.Residues residues(Polynomial polynomial) {
    return ModularSpan.Residues.of(origin.monomials(polynomial));
  }

  /** The domain. */
  public Domain domain() {
    return domain;
  }

  /** d. */
  public int order() {
    return order;
  }

  /** The frame in whose monomials the supports are stated. */
  public Frame origin() {
    return origin;
  }

  /** The lower set of the interpolation points. */
  public Exponents grid() {
    return grid;
  }

  /** The σ_i; none if the only certificate is zero. */
  public List<Squares> squares() {
    return List.copyOf(squares);
  }

  /** The dimension of the multiples of the equations up to a degree. */
  public int idealRank(int degree) {
    return ideal(degree).rank();
  }

  /** Whether every polynomial on the grid is a difference of two certificates. */
  public boolean spansGrid() {
    return spansGrid;
  }

  /** Whether no support has gaps, so that Chebyshev polynomials in any frame span it too. */
  public boolean isGapless() {
    return squares.stream().allMatch(term -> term.support().isLowerSet());
  }

  /** The basis in which its supports can be taken in any box. */
  public Basis basis() {
    return isGapless() ? Basis.CHEBYSHEV : Basis.MONOMIAL;
  }

  /** The frame of that basis for a box: supports with gaps are tied to their origin. */
  public Frame frameFor(Frame box) {
    return isGapless() ? box : box.about(origin.centre());
  }

  /** m: the dimension of the span of the certificates, modulo the ideal. */
  public int rows() {
    return (spansGrid ? grid.size() : range.rank()) - idealRank(2 * order);
  }

  /** Whether 1 is in the ideal, so that the equations have no solution, not even a complex one. */
  public boolean equationsContradict() {
    return !domain.equations().isEmpty()
        && !ideal(2 * order).copy().add(residues(Polynomial.ONE), 0);
  }

  /** Whether a polynomial is a difference of two certificates, as it must be to have one. */
  public boolean spans(Polynomial polynomial) {
    ModularSpan.Residues residues = residues(polynomial);
    for (long key : residues.keys()) {
      if (grid.indexOfKey(key) < 0) {
        return false;
      }
    }
    return spansGrid || !range.copy().add(residues, 0);
  }

  /** The sizes of the block, with this many columns of F. */
  public Shape.OfBlock shape(int free) {
    return new Shape.OfBlock(
        grid.size(),
        rows(),
        rows() < grid.size(),
        squares.stream().map(Squares::size).toList(),
        free,
        spansGrid ? reflections(domain, order, grid.size()) : 0);
  }
}
