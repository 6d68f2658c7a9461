package io.sosipm.presolve;

import io.sosipm.conditions.Domain;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Grading;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Drops the monomials that no certificate can use. If a coefficient of the identity must be zero,
 * and only diagonal Gram entries reach it, all with one sign, then those entries are zero, and so
 * are their rows. Repeated, this finds the Newton polytope and its like for weights, and turns most
 * weakly infeasible relaxations into ones that are plainly so.
 */
public final class Pruning {
  /** What is known of one coefficient of the polynomial to be certified. */
  public enum Sign {
    /** It is zero. */
    ZERO,
    /** It is above zero. */
    POSITIVE,
    /** It is below zero. */
    NEGATIVE,
    /** It depends on an unknown. */
    FREE;

    /** The sign of a known coefficient, from its signum. */
    public static Sign of(int signum) {
      return signum == 0 ? ZERO : signum > 0 ? POSITIVE : NEGATIVE;
    }
  }

  /**
   * What is left. All exponents are of monomials in x − origin.
   *
   * @param origin the frame whose centre is the origin
   * @param supports for each of the domain's weights, the monomials that its squares may have
   * @param reached the monomials that squares or equations still reach; the others' coefficients
   *     must be zero
   * @param drops the coefficients that made monomials drop, in order
   * @param clash a known coefficient that cannot be matched, so that no certificate exists
   */
  public record Supports(
      Frame origin,
      List<Exponents> supports,
      Exponents reached,
      List<Cause> drops,
      Optional<Cause> clash) {
    /** ΣL_i. */
    public int rank() {
      return supports.stream().mapToInt(Exponents::size).sum();
    }
  }

  /**
   * A monomial whose coefficient, times a sign, is nonnegative in every certificate that is left.
   */
  public record Cause(int[] exponents, int sign) {}

  private record Weight(long[] keys, int[] signs, Exponents support, boolean[] dropped) {}

  private final Exponents all;
  private final List<Weight> weights = new ArrayList<>();
  private final List<Cause> drops = new ArrayList<>();
  private final int[] offDiagonal;
  private final int[] positive;
  private final int[] negative;

  private Pruning(Exponents all) {
    this.all = all;
    offDiagonal = new int[all.size()];
    positive = new int[all.size()];
    negative = new int[all.size()];
  }

  /** The full supports: degree ⌊(2d − deg g)/2⌋ for a weight g. */
  public static Supports none(Domain domain, int order) {
    Grading grading = domain.grading();
    Exponents full = grading.roots(order);
    List<Exponents> supports = new ArrayList<>();
    for (Polynomial weight : domain.weights()) {
      int degree = Math.floorDiv(2 * order - weight.degree(), 2);
      Exponents support = full.filter(k -> grading.degree(full.get(k)) <= degree);
      // Weights of one degree share the object, and through it their P.
      Exponents shared =
          supports.stream().filter(s -> s.size() == support.size()).findFirst().orElse(support);
      supports.add(shared);
    }
    return new Supports(
        Frame.unit(domain.variables()),
        supports,
        grading.terms(2 * order),
        List.of(),
        Optional.empty());
  }

  /**
   * Prunes the supports of a certificate.
   *
   * @param origin the monomials are those of this frame's t
   * @param target the sign of each of those monomials' coefficients in what is to be certified
   */
  public static Supports of(Domain domain, int order, Frame origin, Function<int[], Sign> target) {
    Supports full = none(domain, order);
    Pruning pruning = new Pruning(full.reached());
    List<Polynomial> weights = domain.weights();
    for (int i = 0; i < weights.size(); i++) {
      pruning.addWeight(origin.monomials(weights.get(i)), full.supports().get(i));
    }
    for (Polynomial equation : domain.equations()) {
      pruning.addEquation(
          origin.monomials(equation), domain.grading().terms(2 * order - equation.degree()));
    }
    Sign[] signs = new Sign[pruning.all.size()];
    Arrays.setAll(signs, k -> target.apply(pruning.all.get(k)));
    boolean changed = true;
    while (changed) {
      changed = pruning.dropZeroDiagonals(signs);
    }
    return pruning.result(origin, full, signs);
  }

  private void addWeight(List<Term> terms, Exponents support) {
    Weight weight =
        new Weight(
            terms.stream().mapToLong(term -> Exponents.keyOf(term.exponents())).toArray(),
            terms.stream().mapToInt(term -> term.coefficient().signum()).toArray(),
            support,
            new boolean[support.size()]);
    weights.add(weight);
    for (int k = 0; k < support.size(); k++) {
      count(weight, k, k, 1);
    }
  }

  /** A free multiplier reaches its monomials with either sign, like an off-diagonal entry. */
  private void addEquation(List<Term> terms, Exponents multipliers) {
    for (Term term : terms) {
      long key = Exponents.keyOf(term.exponents());
      for (int k = 0; k < multipliers.size(); k++) {
        offDiagonal[all.indexOfKey(key + multipliers.key(k))]++;
      }
    }
  }

  /** Counts in or out one monomial's square, and its products with the others below {@code end}. */
  private void count(Weight weight, int monomial, int end, int change) {
    for (int term = 0; term < weight.keys.length; term++) {
      long key = weight.keys[term] + weight.support.key(monomial);
      int square = all.indexOfKey(key + weight.support.key(monomial));
      (weight.signs[term] > 0 ? positive : negative)[square] += change;
      for (int other = 0; other < end; other++) {
        if (other != monomial && !weight.dropped[other]) {
          offDiagonal[all.indexOfKey(key + weight.support.key(other))] += change;
        }
      }
    }
  }

  private boolean dropZeroDiagonals(Sign[] signs) {
    boolean changed = false;
    for (Weight weight : weights) {
      for (int k = weight.support.size() - 1; k >= 0; k--) {
        int cause = weight.dropped[k] ? -1 : causeToVanish(weight, k, signs);
        if (cause >= 0) {
          drops.add(new Cause(all.get(cause), positive[cause] > 0 ? 1 : -1));
          count(weight, k, weight.support.size(), -1);
          weight.dropped[k] = true;
          changed = true;
        }
      }
    }
    return changed;
  }

  private int causeToVanish(Weight weight, int monomial, Sign[] signs) {
    for (long key : weight.keys) {
      int at = all.indexOfKey(key + 2 * weight.support.key(monomial));
      if (signs[at] == Sign.ZERO
          && offDiagonal[at] == 0
          && (positive[at] == 0 || negative[at] == 0)) {
        return at;
      }
    }
    return -1;
  }

  private Supports result(Frame origin, Supports full, Sign[] signs) {
    Optional<Cause> clash = Optional.empty();
    for (int k = 0; k < signs.length && clash.isEmpty(); k++) {
      boolean unmatched =
          signs[k] == Sign.POSITIVE
              ? positive[k] == 0
              : signs[k] == Sign.NEGATIVE && negative[k] == 0;
      if (offDiagonal[k] == 0 && unmatched) {
        clash = Optional.of(new Cause(all.get(k), signs[k] == Sign.POSITIVE ? -1 : 1));
      }
    }
    Supports pruned =
        new Supports(
            origin,
            weights.stream().map(weight -> weight.support.filter(k -> !weight.dropped[k])).toList(),
            all.filter(k -> offDiagonal[k] > 0 || positive[k] > 0 || negative[k] > 0),
            List.copyOf(drops),
            clash);
    return pruned.rank() < full.rank()
        ? pruned
        : new Supports(origin, full.supports(), pruned.reached, List.of(), clash);
  }
}
