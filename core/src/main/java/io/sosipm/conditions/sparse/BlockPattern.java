package io.sosipm.conditions.sparse;

import io.sosipm.exact.Monomial;
import java.util.Arrays;
import java.util.List;

/**
 * The shape of a sparse certificate Σ g vᵀXv + Σ h q.
 *
 * @param squares a weight g with the elements of a v, for each Gram matrix
 * @param multiples an equation h with the elements of its q
 */
public record BlockPattern(List<Support> squares, List<Support> multiples) {
  public static final BlockPattern NONE = new BlockPattern(List.of(), List.of());

  /**
   * Elements in ascending order, for the weight or the equation with this place in a {@link
   * FramedSet}.
   */
  public record Support(int constraint, List<Monomial> elements) {
    public int size() {
      return elements.size();
    }

    /** The elements' exponents of some variables. */
    public List<int[]> exponents(int[] variables) {
      return elements.stream()
          .map(each -> Arrays.stream(variables).map(each::exponentOf).toArray())
          .toList();
    }

    /** The variables that occur, ascending. */
    public int[] variables() {
      return elements.stream()
          .flatMapToInt(each -> Arrays.stream(each.variables()))
          .distinct()
          .sorted()
          .toArray();
    }
  }
}
