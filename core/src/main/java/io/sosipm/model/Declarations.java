package io.sosipm.model;

import io.sosipm.syntax.Selectors;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** Checks that the builders share. */
final class Declarations {
  private Declarations() {}

  /** The declared variables, or those in use if none is declared. */
  static List<String> variables(List<String> declared, Set<String> used) {
    if (declared.isEmpty()) {
      return Selectors.others(used);
    }
    Set<String> known = new HashSet<>();
    for (String name : declared) {
      requireFree(name);
      if (!known.add(name)) {
        throw new InputException("the variable " + name + " is declared twice");
      }
    }
    for (String name : used) {
      if (!known.contains(name) && !Selectors.is(name)) {
        throw new InputException("the variable " + name + " is not declared");
      }
    }
    return List.copyOf(declared);
  }

  /** Refuses a name that is kept for the forms of matrices. */
  static void requireFree(String name) {
    if (Selectors.is(name)) {
      throw new InputException("the name " + name + " is reserved for matrix inequalities");
    }
  }

  static OptionalInt order(int order) {
    if (order < 0) {
      throw new InputException("the order cannot be negative: " + order);
    }
    return OptionalInt.of(order);
  }
}
