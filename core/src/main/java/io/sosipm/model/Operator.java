package io.sosipm.model;

import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.Limits;
import io.sosipm.syntax.WorkBudget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * What an expression does to one unknown: a sum of polynomials times {@link Operation}s. It stays
 * symbolic because a good basis for the unknown is known only when the whole program is.
 */
final class Operator {
  /** Definitions that use each other twice double the operations at every line. */
  private static final int MOST_OPERATIONS = 10_000;

  private record Summand(Polynomial factor, Operation operation) {}

  private final List<Summand> summands;
  private final int size;
  private final int depth;
  private final int degree;
  private final List<String> variables;

  private Operator(List<Summand> summands) {
    this.summands = summands.stream().filter(summand -> !summand.factor().isZero()).toList();
    long operations = 0;
    int deepest = 0;
    long highest = 0;
    for (Summand summand : this.summands) {
      Operator inner = summand.operation().inner();
      operations += 1 + (inner == null ? 0 : inner.size);
      deepest = Math.max(deepest, inner == null ? 0 : inner.depth + 1);
      highest = Math.max(highest, summand.factor().degree() + summand.operation().degree());
    }
    if (operations > MOST_OPERATIONS || deepest > Limits.NESTING) {
      throw new InputException(
          "this applies more operations to one unknown than the limit of "
              + (deepest > Limits.NESTING ? Limits.NESTING + " in a row" : MOST_OPERATIONS));
    }
    size = (int) operations;
    depth = deepest;
    degree = (int) Math.min(highest, Integer.MAX_VALUE);
    variables = variablesOf(this.summands);
  }

  private static List<String> variablesOf(List<Summand> summands) {
    Set<String> names = new TreeSet<>();
    for (Summand summand : summands) {
      names.addAll(summand.factor().variables());
      if (summand.operation().degree() > 0) {
        names.addAll(summand.operation().variables());
      }
      WorkBudget.spend(100.0 * (names.size() + summand.factor().termCount()));
    }
    return List.copyOf(names);
  }

  static Operator of(Polynomial factor, Operation operation) {
    return new Operator(List.of(new Summand(factor, operation)));
  }

  static Operator sum(List<Operator> operators) {
    if (operators.size() == 1) {
      return operators.get(0);
    }
    IdentityHashMap<Operation, List<Polynomial>> factors = new IdentityHashMap<>();
    List<Operation> order = new ArrayList<>();
    for (Operator operator : operators) {
      WorkBudget.spend(300.0 * operator.summands.size());
      for (Summand summand : operator.summands) {
        if (!factors.containsKey(summand.operation())) {
          order.add(summand.operation());
        }
        factors.computeIfAbsent(summand.operation(), k -> new ArrayList<>()).add(summand.factor());
      }
    }
    List<Summand> merged = new ArrayList<>();
    for (Operation operation : order) {
      merged.add(
          new Summand(Polynomial.sum(factors.getOrDefault(operation, List.of())), operation));
    }
    return new Operator(merged);
  }

  Operator times(Polynomial factor) {
    WorkBudget.spend(1000.0 * summands.size());
    return new Operator(
        summands.stream().map(s -> new Summand(s.factor().times(factor), s.operation())).toList());
  }

  /** The polynomial that results when the unknown has a value. */
  Polynomial apply(Polynomial value) {
    List<Polynomial> parts = new ArrayList<>();
    for (Summand summand : summands) {
      parts.add(summand.factor().times(summand.operation().apply(value)));
    }
    return parts.size() == 1 ? parts.get(0) : Polynomial.sum(parts);
  }

  /** The same map between polynomials in new coordinates, which have the old names. */
  Operator inCoordinates(Map<String, Polynomial> old) {
    List<Operator> parts = new ArrayList<>();
    for (Summand summand : summands) {
      parts.add(summand.operation().inCoordinates(old).times(summand.factor().substitute(old)));
    }
    return sum(parts);
  }

  boolean isZero() {
    return summands.isEmpty();
  }

  /** Whether every value that an unknown may have is taken to 0. */
  boolean annihilates(Signature unknown) {
    // Steps that are equal cancel without being applied, which at a high degree is much cheaper.
    Map<Operation, Polynomial> factors = new HashMap<>();
    WorkBudget.spend(300.0 * summands.size());
    summands.forEach(each -> factors.merge(each.operation(), each.factor(), Polynomial::plus));
    return factors.values().stream().allMatch(Polynomial::isZero)
        || unknown.allOfBasis(
            member -> {
              WorkBudget.spend(300.0 * size);
              return apply(member).isZero();
            });
  }

  /** A bound on the degree of the result. */
  int degree() {
    return degree;
  }

  /** A new set of the variables that may occur in the result. */
  Set<String> variables() {
    return new TreeSet<>(variables);
  }
}
