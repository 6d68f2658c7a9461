package io.sosipm;

import io.sosipm.presolve.sparse.Structure;
import java.util.Locale;

/**
 * The structure of the relaxation behind a result, over all its constraints.
 *
 * @param used any but {@link Sparsity#AUTO}
 * @param cliques the number of cliques; a dense constraint is one
 * @param largestClique the most variables in one
 * @param blocks the number of Gram matrices
 * @param largestBlock the side of the largest
 */
public record SparsityPattern(
    Sparsity used, int cliques, int largestClique, int blocks, int largestBlock) {
  static SparsityPattern of(Structure structure) {
    return new SparsityPattern(
        Sparsity.valueOf(structure.kind().name()),
        structure.cliques(),
        structure.largestClique(),
        structure.blocks(),
        structure.largestBlock());
  }

  /** Returns the sizes in words. */
  public String sizes() {
    return String.format(
        Locale.ROOT,
        "%,d clique%s of up to %,d variables, %,d block%s of up to %,d",
        cliques,
        cliques == 1 ? "" : "s",
        largestClique,
        blocks,
        blocks == 1 ? "" : "s",
        largestBlock);
  }
}
