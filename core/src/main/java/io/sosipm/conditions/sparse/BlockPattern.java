package io.sosipm.conditions.sparse;

import io.sosipm.exact.Monomial;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The shape of a sparse certificate Σ g vᵀXv + Σ h q.
 *
 * @param squares a weight g with the elements of a v, for each Gram matrix
 * @param multiples an equation h with the elements of its q
 */
public record BlockPattern(List<Support> squares, List<Support> multiples) {
  public static final BlockPattern NONE = new BlockPattern(List.of(), List.of());

  /**
   * Elements for the weight, the matrix or the equation with this place in a {@link FramedSet}. A
   * matrix has a row for each.
   */
  public record Support(int constraint, List<Monomial> elements, List<Integer> rows) {
    /** Those for a scalar. */
    public Support(int constraint, List<Monomial> elements) {
      this(constraint, elements, List.of());
    }

    /**
     * Whether they are for a matrix G: entry (a, b) then multiplies the entry of G in the rows of a
     * and b.
     */
    public boolean isForMatrix() {
      return !rows.isEmpty();
    }

    /** Whether they have the weight 1. */
    public boolean isPlain() {
      return constraint == 0 && rows.isEmpty();
    }

    /** Those at some positions. */
    public Support filter(IntPredicate keep) {
      int[] kept = IntStream.range(0, size()).filter(keep).toArray();
      return new Support(
          constraint,
          Arrays.stream(kept).mapToObj(elements::get).toList(),
          isForMatrix() ? Arrays.stream(kept).mapToObj(rows::get).toList() : rows);
    }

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
