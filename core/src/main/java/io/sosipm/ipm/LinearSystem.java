package io.sosipm.ipm;

import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Reals;
import java.util.List;
import java.util.Optional;

/** Solves [H F; Fᵀ 0] [e; w] = [r; s] at one iterate. */
interface LinearSystem {
  /** A right-hand side or a solution: a vector for each block, and one for the free variables. */
  record Pair(List<Reals> rows, Reals free) {
    static Pair ofDoubles(List<double[]> rows, double[] free) {
      return new Pair(rows.stream().<Reals>map(Matrix::ofColumn).toList(), Matrix.ofColumn(free));
    }
  }

  /** The solutions of several right-hand sides, which share a pass over the factors. */
  List<Pair> solve(List<Pair> rights);

  default Pair solve(Pair right) {
    return solve(List.of(right)).get(0);
  }

  /** Whether τ should stay as it is, which spares a solve. */
  default boolean holdsTau() {
    return false;
  }

  /**
   * Whether the factor is that of H plus a share of its diagonal, which may hide many of its
   * eigenvalues.
   */
  default boolean isShifted() {
    return false;
  }

  /** For a system that is only solved roughly: how to make up for that. */
  default Optional<Repairs> repairs() {
    return Optional.empty();
  }

  /** Meets the primal equations by a change of dX and w alone. */
  interface Repairs {
    /** The u and w of a change that gains about these rows. */
    Pair solve(List<Reals> rows);

    /** The change of dX for a u, by block and term. */
    List<List<Matrix>> lift(List<Reals> u);
  }

  /** The steps of conjugate gradients so far. */
  default int steps() {
    return 0;
  }

  /** What it took to get the Hessian. */
  default Iteration.Update update() {
    return Iteration.Update.REBUILD;
  }

  /** The rank of a low-rank update. */
  default int rank() {
    return 0;
  }
}
