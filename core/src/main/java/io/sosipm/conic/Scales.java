package io.sosipm.conic;

import io.sosipm.linalg.Vectors;

/**
 * What the numbers of a {@link ConicProgram} were divided by.
 *
 * @param blocks for each block, the unit of its x and b
 * @param cost the unit of the cost, which is positive
 */
public record Scales(double[] blocks, double cost) {
  /** For a program that is its own unit. */
  public static Scales ones(ConicProgram program) {
    return new Scales(Vectors.filled(program.blocks().size(), 1), 1);
  }
}
