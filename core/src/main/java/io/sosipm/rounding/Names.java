package io.sosipm.rounding;

import io.sosipm.certificate.Claim;
import io.sosipm.model.Constraint;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds the numbers by which a certificate names the weights and equations of a set. */
public final class Names {
  private final Map<Polynomial, Integer> inequalities = new HashMap<>();
  private final List<List<Integer>> equations = new ArrayList<>();
  private final Map<Polynomial, List<Integer>> byDirection = new HashMap<>();

  /** The linear inequalities, by their variables. */
  private final Map<List<String>, Map<Integer, Polynomial>> bounds = new HashMap<>();

  /** The names for these constraints. */
  public Names(List<Constraint> set) {
    for (int number = 1; number <= set.size(); number++) {
      Constraint constraint = set.get(number - 1);
      if (constraint.polynomial().isZero()) {
        continue;
      }
      Polynomial direction = direction(constraint.polynomial());
      if (constraint.kind() == Constraint.Kind.ZERO) {
        addEquation(direction, List.of(number));
      } else if (inequalities.putIfAbsent(direction, number) == null) {
        Integer opposite = inequalities.get(direction.negate());
        if (opposite != null) {
          addEquation(direction, List.of(opposite, number));
        }
        if (direction.degree() == 1) {
          bounds
              .computeIfAbsent(direction.variables(), key -> new TreeMap<>())
              .put(number, direction);
        }
      }
    }
  }

  private void addEquation(Polynomial direction, List<Integer> numbers) {
    equations.add(numbers);
    byDirection.putIfAbsent(direction, numbers);
    byDirection.putIfAbsent(direction.negate(), numbers);
  }

  /** Each equation, and each pair of opposite inequalities. */
  List<List<Integer>> equations() {
    return equations;
  }

  /** The one of those that a polynomial is a multiple of. */
  public List<Integer> equation(Polynomial h) {
    List<Integer> numbers = byDirection.get(direction(h));
    if (numbers == null) {
      throw new NoProof("an equation of the relaxation is not a stated one");
    }
    return numbers;
  }

  /** The inequalities of whose product the weight is a positive multiple. */
  public List<Integer> factors(Polynomial weight) {
    Polynomial direction = direction(weight);
    if (direction.equals(Polynomial.ONE)) {
      return List.of();
    }
    Integer single = inequalities.get(direction);
    if (single != null) {
      return List.of(single);
    }
    Map<Integer, Polynomial> own = bounds.getOrDefault(weight.variables(), Map.of());
    for (Map.Entry<Integer, Polynomial> first : own.entrySet()) {
      for (Map.Entry<Integer, Polynomial> second : own.entrySet()) {
        if (direction(first.getValue().times(second.getValue())).equals(direction)) {
          return List.of(first.getKey(), second.getKey());
        }
      }
    }
    throw new NoProof("a weight of the relaxation is not a product of stated inequalities");
  }

  private static Polynomial direction(Polynomial p) {
    return p.times(Claim.norm(p).reciprocal());
  }
}
