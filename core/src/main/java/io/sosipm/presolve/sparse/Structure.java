package io.sosipm.presolve.sparse;

import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Conditions;
import io.sosipm.conic.Shape;
import java.util.List;

/**
 * The structure that a relaxation uses, and its sizes over all conditions.
 *
 * @param largestClique in variables
 * @param blocks the number of Gram matrices
 */
public record Structure(Kind kind, int cliques, int largestClique, int blocks, int largestBlock) {
  /** Each includes those before it. */
  public enum Kind {
    NONE,
    SIGNS,
    CLIQUES,
    TERMS
  }

  /** That of a dense relaxation of these sizes. */
  public static Structure dense(Conditions conditions, Shape shape) {
    List<Condition> cones = conditions.list().stream().filter(each -> !each.isIdentity()).toList();
    return new Structure(
        Kind.NONE,
        cones.size(),
        cones.stream().mapToInt(each -> each.domain().grading().plain()).max().orElse(0),
        shape.blocks().stream().mapToInt(block -> block.sizes().size()).sum(),
        shape.largestSize());
  }
}
