package io.sosipm.certificate;

import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Conditions;
import io.sosipm.conditions.Enclosure;
import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.conditions.sparse.Expansion;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.conditions.sparse.PatternReduction;
import io.sosipm.conditions.sparse.Reach;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Gram;
import io.sosipm.exact.LinearForm;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.Semidefinite;
import io.sosipm.exact.SparseTerms;
import io.sosipm.poly.Polynomial;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * Checks that some conditions have no certificates with given patterns. It takes the steps of
 * {@link PatternReduction}. Unless those end in a contradiction, the functionals must vanish on the
 * multiples, be nonnegative on the squares that are left, and add up to one negative number on the
 * conditions, whatever the unknowns are.
 */
final class PatternCheck {
  private final Reach reach;
  private final FramedSet set;
  private final Map<Integer, BigFraction> values = new HashMap<>();

  private PatternCheck(Reach reach, Polynomial functional) {
    this.reach = reach;
    set = reach.part().set();
    SparseTerms terms = set.terms(functional);
    for (int k = 0; k < terms.size(); k++) {
      values.put(reach.table().add(terms.element(k)), terms.exact(k));
    }
  }

  /** Throws {@link Rejection} unless there are none. */
  static void refute(Conditions conditions, Separation separation) {
    List<BlockPattern> patterns = separation.patterns().orElseThrow();
    if (patterns.size() != conditions.list().size() || !Expansion.suits(conditions)) {
      throw new Rejection("its patterns are not for the constraints of this problem");
    }
    SortedMap<Integer, FramedSet> sets = new TreeMap<>();
    for (Condition each : conditions.list()) {
      Enclosure.of(each.domain())
          .ifPresent(
              box ->
                  sets.put(
                      each.index(),
                      set(
                          each,
                          box,
                          separation.spaces().get(each.index()),
                          patterns.get(each.index()))));
    }
    PatternReduction reduction =
        new PatternReduction(
            new Expansion(conditions, sets), sets.keySet().stream().map(patterns::get).toList());
    if (reduction.contradiction().isPresent()) {
      return;
    }
    LinearForm sum = new LinearForm();
    for (Reach reach : reduction.reaches()) {
      PatternCheck check =
          new PatternCheck(reach, separation.steps().get(0).get(reach.part().condition().index()));
      check.checkSigns();
      check.values.forEach((row, value) -> sum.add(value, reach.form(row)));
    }
    LinearForm total = reduction.equations().reduce(sum);
    if (!total.isConstant() || total.get(LinearForm.CONSTANT).signum() >= 0) {
      throw new Rejection(
          "its functionals are not negative on the constraints for all values of the unknowns");
    }
  }

  private static FramedSet set(
      Condition condition, List<Bounds> box, Separation.Space space, BlockPattern pattern) {
    if (!space.frame().variables().equals(condition.variables())) {
      throw new Rejection(condition.label() + " is in other variables");
    }
    FramedSet set =
        new FramedSet(
            condition.domain(), Expansion.box(condition, box), space.frame(), space.basis());
    if (pattern.squares().stream().anyMatch(each -> !set.has(each))
        || pattern.multiples().stream()
            .anyMatch(each -> each.constraint() >= set.equations().size())) {
      throw new Rejection(
          "it names a weight or an equation that the set of "
              + condition.label()
              + " does not have");
    }
    return set;
  }

  private void checkSigns() {
    BlockPattern left = reach.left();
    for (BlockPattern.Support multiple : left.multiples()) {
      for (Monomial element : multiple.elements()) {
        if (on(set.equations().get(multiple.constraint()), element, Monomial.ONE).signum() != 0) {
          throw new Rejection("a functional is not zero on a multiple of an equation");
        }
      }
    }
    for (BlockPattern.Support block : left.squares()) {

      BigFraction[][] lower = new BigFraction[block.size()][];
      Arrays.setAll(
          lower,
          a ->
              IntStream.rangeClosed(0, a)
                  .mapToObj(
                      b ->
                          on(
                              set.weight(block, a, b),
                              block.elements().get(a),
                              block.elements().get(b)))
                  .toArray(BigFraction[]::new));
      if (!Semidefinite.holds(new Gram(lower))) {
        throw new Rejection(
            "a functional is negative on a square of " + reach.part().condition().label());
      }
    }
  }

  private BigFraction on(SparseTerms g, Monomial a, Monomial b) {
    return reach.product(g, a, b).at(values);
  }
}
