package io.sosipm.locate.sparse;

import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.Rationals;
import io.sosipm.exact.SparseTerms;
import io.sosipm.linalg.Vectors;
import io.sosipm.linalg.sparse.Elements;
import io.sosipm.linalg.sparse.Eliminated;
import io.sosipm.linalg.sparse.FrontTree;
import io.sosipm.linalg.sparse.FrontalFactor;
import io.sosipm.linalg.sparse.Panels;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * A minimisation as a sparse local method sees it, in the t of a frame. Its constraints are the
 * domain's inequalities, then the bounds, and then its equations.
 */
final class Terrain {
  /**
   * A constraint in more variables than this is a border of the Newton system, and no dense
   * element.
   */
  private static final int LONGEST = 48;

  private final FramedSet set;
  private final Polynomial polynomial;
  private final int[] powerStarts;
  private final TermSum objective;
  private final double offset;
  private final double scale;
  private final List<TermSum> constraints = new ArrayList<>();
  private final List<TermSum> boundWeights;
  private final int inequalities;
  private final Map<Long, Integer> pairNumbers = new HashMap<>();
  private final List<int[]> pairs = new ArrayList<>();
  private final FrontTree tree;

  /** Lays out an objective on a set, where it has these terms. */
  Terrain(FramedSet set, Polynomial polynomial, SparseTerms terms) {
    this.set = set;
    this.polynomial = polynomial;
    Map<Monomial, BigFraction> varying = new HashMap<>();
    IntStream.range(0, terms.size()).forEach(k -> varying.put(terms.element(k), terms.exact(k)));
    BigFraction constant = varying.remove(Monomial.ONE);
    offset = constant == null ? 0 : Rationals.toDouble(constant);
    SparseTerms f = new SparseTerms(varying);
    scale = Math.scalb(1.0, f.exponent());
    List<SparseTerms> all =
        new ArrayList<>(
            set.weights()
                .subList(
                    set.weights().size() - set.domain().inequalities().size(),
                    set.weights().size()));
    for (int j = 0; j < set.size(); j++) {
      Polynomial x = Polynomial.variable(set.frame().variables().get(j));
      Bounds range = set.isFixed(j) ? Bounds.ALL : set.domain().ranges().get(j);
      range.low().ifPresent(a -> all.add(set.pull(x.minus(Polynomial.constant(a)))));
      range.high().ifPresent(b -> all.add(set.pull(Polynomial.constant(b).minus(x))));
    }
    inequalities = all.size();
    all.addAll(set.equations());
    powerStarts = powerStarts(Stream.of(List.of(f), all, set.weights()).flatMap(List::stream));
    objective = new TermSum(f, powerStarts, this::pairNumber);
    all.forEach(each -> constraints.add(new TermSum(each, powerStarts, this::pairNumber)));
    boundWeights =
        set.weights().subList(1, set.weights().size() - set.domain().inequalities().size()).stream()
            .map(weight -> new TermSum(weight, powerStarts, this::pairNumber))
            .toList();
    tree = plan();
  }

  private int[] powerStarts(Stream<SparseTerms> all) {
    int[] starts = new int[set.size() + 1];
    all.flatMap(each -> each.elements().stream())
        .forEach(
            element -> {
              for (int k = 0; k < element.size(); k++) {
                starts[element.variable(k) + 1] =
                    Math.max(starts[element.variable(k) + 1], element.exponent(k));
              }
            });
    for (int j = 0; j < set.size(); j++) {
      starts[j + 1] += starts[j] + 1;
    }
    return starts;
  }

  private int pairNumber(int first, int second) {
    return pairNumbers.computeIfAbsent(
        first + (long) set.size() * second,
        key -> {
          pairs.add(new int[] {first, second});
          return pairs.size() - 1;
        });
  }

  /**
   * The elements are the variables, the pairs, and for each constraint its gradient's square or its
   * border.
   */
  private FrontTree plan() {
    List<int[]> elements = new ArrayList<>();
    IntStream.range(0, set.size()).forEach(j -> elements.add(new int[] {j}));
    elements.addAll(pairs);
    int size = set.size();
    for (TermSum constraint : constraints) {
      if (constraint.variables().length > LONGEST) {
        int border = size++;
        Arrays.stream(constraint.variables()).forEach(j -> elements.add(new int[] {j, border}));
      } else if (constraint.variables().length > 1) {
        elements.add(constraint.variables());
      }
    }
    return FrontTree.of(set.size(), size, elements, 1);
  }

  /** The matrix Σ weight ∇² + Σ stiffness ∇c ∇cᵀ at one point, to be factored with any shift. */
  final class Curvature {
    private final List<double[]> numbers = new ArrayList<>();

    /**
     * Assembles it.
     *
     * @param weights those of the constraints' second derivatives, and last that of the objective's
     */
    Curvature(Powers at, double[] weights, double[] stiffness, List<double[]> gradients) {
      double[] diagonal = new double[set.size()];
      double[] byPair = new double[pairs.size()];
      List<double[]> squares = new ArrayList<>();
      for (int k = 0; k <= constraints.size(); k++) {
        if (weights[k] != 0) {
          (k < constraints.size() ? constraints.get(k) : objective)
              .addHessian(weights[k], at, diagonal, byPair);
        }
      }
      for (int k = 0; k < constraints.size(); k++) {
        double[] g = Vectors.scaled(gradients.get(k), Math.sqrt(stiffness[k]));
        if (g.length > LONGEST) {
          Arrays.stream(g).forEach(value -> squares.add(new double[] {0, value, 0, 0}));
        } else if (g.length > 1) {
          double[] square = new double[g.length * g.length];
          for (int j = 0; j < g.length; j++) {
            for (int i = j; i < g.length; i++) {
              square[i + j * g.length] = g[i] * g[j];
            }
          }
          squares.add(square);
        } else if (g.length == 1) {
          diagonal[constraints.get(k).variables()[0]] += g[0] * g[0];
        }
      }
      Arrays.stream(diagonal).forEach(value -> numbers.add(new double[] {value}));
      Arrays.stream(byPair).forEach(value -> numbers.add(new double[] {0, value, 0, 0}));
      numbers.addAll(squares);
    }

    /** Its inverse with a shift of the diagonal; none if that leaves it indefinite. */
    Optional<UnaryOperator<double[]>> inverse(double shift) {
      double[] floors = Vectors.filled(tree.size(), 1);
      Arrays.fill(floors, 0, set.size(), shift);
      Eliminated.Values values = new Eliminated.Values(numbers.toArray(new double[0][]), floors);
      FrontalFactor factor = FrontalFactor.of(new Panels(tree), Elements.DENSE, values);
      return factor.isDefinite()
          ? Optional.of(
              right -> Arrays.copyOf(factor.solve(Arrays.copyOf(right, tree.size())), set.size()))
          : Optional.empty();
    }
  }

  Powers at(double[] t) {
    return new Powers(powerStarts, set.basis() == Basis.CHEBYSHEV, t);
  }

  FramedSet set() {
    return set;
  }

  /** The objective as it was stated. */
  Polynomial polynomial() {
    return polynomial;
  }

  /** It has no constant term, and is in units of {@link #scale}. */
  TermSum objective() {
    return objective;
  }

  /** The objective in the user's units. */
  double value(Powers at) {
    return offset + scale * objective.value(at);
  }

  /** What rounding may change that by. */
  double rounding(Powers at) {
    return scale * objective.rounding(at) + Math.ulp(offset);
  }

  double scale() {
    return scale;
  }

  List<TermSum> constraints() {
    return constraints;
  }

  /**
   * The constraints' multipliers at a point, from those of the weights and the equations. Those of
   * a matrix start at zero.
   */
  double[] multipliers(double[] ofSet, double[] t) {
    double[] multipliers = new double[constraints.size()];
    int others = set.domain().inequalities().size();
    int firstEquation = ofSet.length - set.equations().size();
    System.arraycopy(
        ofSet, 1 + boundWeights.size(), multipliers, 0, firstEquation - 1 - boundWeights.size());
    System.arraycopy(ofSet, firstEquation, multipliers, inequalities, set.equations().size());
    Powers at = at(t);
    double[] push = new double[t.length];
    for (int i = 1; i < set.weights().size() - others; i++) {
      TermSum weight = boundWeights.get(i - 1);
      for (int j : weight.variables()) {
        push[j] = ofSet[i] * weight.gradient(at)[0];
      }
    }
    for (int k = others; k < inequalities; k++) {
      multipliers[k] =
          Math.max(0, push[constraints.get(k).variables()[0]] / constraints.get(k).gradient(at)[0]);
    }
    return multipliers;
  }

  boolean isEquation(int constraint) {
    return constraint >= inequalities;
  }

  /** A constraint as it was stated; none for a bound. */
  Optional<Polynomial> stated(int constraint) {
    List<Polynomial> others = set.domain().inequalities();
    return isEquation(constraint)
        ? Optional.of(set.domain().equations().get(constraint - inequalities))
        : constraint < others.size() ? Optional.of(others.get(constraint)) : Optional.empty();
  }

  /** About the flops of one Newton step. */
  double stepFlops() {
    return tree.flops()
        + 5000.0 * (set.size() + constraints.size())
        + 300.0 * (objective.size() + constraints.stream().mapToInt(TermSum::size).sum());
  }
}
