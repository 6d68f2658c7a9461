package io.sosipm.syntax;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * The variables that turn a symmetric matrix F into the form yᵀFy, with y₁ = 1. F is semidefinite
 * just if that form is nonnegative for all their values. No file can declare them.
 */
public final class Selectors {
  private static final String PREFIX = "y#";

  private Selectors() {}

  /** The variable of a row, from the second on. */
  public static String of(int row) {
    return PREFIX + row;
  }

  public static boolean is(String variable) {
    return variable.startsWith(PREFIX);
  }

  /** The row of one, counted from 1. */
  public static int row(String selector) {
    return Integer.parseInt(selector.substring(PREFIX.length()));
  }

  /** Those among some variables, by their rows. */
  public static List<String> among(Collection<String> variables) {
    return variables.stream()
        .filter(Selectors::is)
        .sorted(Comparator.comparingInt(Selectors::row))
        .toList();
  }

  /** The other variables, in their order. */
  public static List<String> others(Collection<String> variables) {
    return variables.stream().filter(name -> !is(name)).toList();
  }
}
