package io.sosipm.conic;

import io.sosipm.linalg.Cholesky;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The standard form, over a product of weighted cones K_j and free variables z:
 *
 * <pre>
 * min Σ c_jᵀx_j + freeCostᵀz   with  A_j x_j + F_j z = b_j,   x_j ∈ K_j
 * max Σ b_jᵀy_j                with  c_j − A_jᵀy_j ∈ K_j*,    Σ F_jᵀy_j = freeCost
 * </pre>
 *
 * <p>Blocks meet only in z, so the Hessian is block diagonal. Cones that share rows of A go in one
 * block, as a {@link WeightedCone#product}. The columns of F should be independent.
 */
public record ConicProgram(List<Block> blocks, double[] freeCost) {
  /** Copies the list. */
  public ConicProgram {
    blocks = List.copyOf(blocks);
  }

  /** Whether all blocks are in the coordinates of a {@link CoefficientCone}. */
  public boolean isInCoefficients() {
    return !blocks.isEmpty()
        && blocks.stream().allMatch(block -> block.a() instanceof RowMap.Normal);
  }

  /** The number of free variables. */
  public int freeCount() {
    return freeCost.length;
  }

  /** U, over all blocks. */
  public int points() {
    return blocks.stream().mapToInt(block -> block.cone().points()).sum();
  }

  /** m, over all blocks. */
  public int rows() {
    return blocks.stream().mapToInt(Block::rows).sum();
  }

  /** ΣL_i over all blocks, the barrier parameter. */
  public int rank() {
    return blocks.stream().mapToInt(block -> block.cone().rank()).sum();
  }

  /** The z for which Fᵀ F z is this; the ridge covers columns that rounding has made dependent. */
  public double[] solveNormal(double[] right) {
    Matrix normal = Matrix.zeros(right.length, right.length);
    for (Block block : blocks) {
      int[] indices = block.f().indices();
      Matrix own = block.f().columns().transposeTimes(block.f().columns());
      for (int j = 0; j < indices.length; j++) {
        for (int i = 0; i < indices.length; i++) {
          normal.set(indices[i], indices[j], normal.get(indices[i], indices[j]) + own.get(i, j));
        }
      }
    }
    return Cholesky.withRidge(normal)
        .map(factor -> factor.solve(right))
        .orElse(new double[right.length]);
  }

  /** The same program as one block, with points, rows and terms in the order of the blocks. */
  public ConicProgram merged() {
    if (blocks.size() == 1) {
      return this;
    }
    boolean identity = blocks.stream().allMatch(block -> block.a() instanceof RowMap.Identity);
    Matrix free = Matrix.zeros(rows(), freeCount());
    int row = 0;
    for (Block block : blocks) {
      free.setBlock(row, 0, block.f().dense(freeCount()));
      row += block.rows();
    }
    Block whole =
        new Block(
            WeightedCone.product(blocks.stream().map(Block::cone).toList()),
            identity ? new RowMap.Identity(rows()) : blockDiagonal(),
            new FreeColumns(IntStream.range(0, freeCount()).toArray(), free),
            Vectors.concatenated(blocks.stream().map(Block::b).toList()),
            Vectors.concatenated(blocks.stream().map(Block::c).toList()));
    return new ConicProgram(List.of(whole), freeCost);
  }

  private RowMap blockDiagonal() {
    List<AssembledRows.Part> parts = new ArrayList<>();
    int row = 0;
    int point = 0;
    for (Block block : blocks) {
      parts.add(new AssembledRows.Part(row, point, block.a()));
      row += block.rows();
      point += block.cone().points();
    }
    return AssembledRows.of(rows(), points(), parts);
  }

  /** The sizes, for planning. */
  public Shape shape() {
    return new Shape(blocks.stream().map(Block::shape).toList(), freeCount());
  }
}
