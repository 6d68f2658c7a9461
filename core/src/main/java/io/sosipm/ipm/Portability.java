package io.sosipm.ipm;

import io.sosipm.basis.PointBasis;
import io.sosipm.conic.Block;
import io.sosipm.conic.ConicProgram;
import io.sosipm.conic.RowMap;
import io.sosipm.conic.Scales;
import io.sosipm.linalg.Lu;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Vectors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/**
 * Carries a snapshot of the default method from one machine's standard form to another's. Where the
 * pivots of a QR decomposition tie, rounding chooses the orthonormal bases of the rows, of the
 * squares and of the free variables, and the scales follow from those. So a snapshot also gets what
 * none of these choices can change.
 */
public final class Portability {
  // These names are part of the checkpoint format.

  /** The blocks' scales, and last the cost's. */
  private static final String SCALES = "portable.scales";

  /** The cost of z, and a size to compare it with. */
  private static final String COST = "portable.cost";

  // Before a block's number: Aᵀy, Aᵀb, c and AᵀFz, all unscaled.
  private static final String Y = "portable.y.";
  private static final String B = "portable.b.";
  private static final String C = "portable.c.";
  private static final String FREE = "portable.Fz.";

  /** Before the numbers of a block and a term: the {@link #sketch} of its basis. */
  private static final String SKETCH = "portable.axes.";

  /** Up to this relative difference, two machines' data count as the same. */
  private static final double SAME = 1e-9;

  /** Data that cancel may differ by this much. The iterate still serves, but not its verdict. */
  private static final double NEAR = 1e-6;

  private final ConicProgram program;
  private final Scales scales;
  private final Map<String, Optional<Matrix>> sketches = new HashMap<>();

  /** For a program whose rows are orthonormal, or are coefficients. */
  public Portability(ConicProgram program, Scales scales) {
    this.program = program;
    this.scales = scales;
  }

  /** Whether a snapshot has the arrays that {@link #extended} adds. */
  public static boolean isExtended(Snapshot state) {
    return state.arrays().containsKey(SCALES);
  }

  /** The snapshot with what another machine needs. Those of other methods stay as they are. */
  public Snapshot extended(Snapshot state) {
    if (!RunState.isHeldBy(state)) {
      return state;
    }
    Map<String, double[]> arrays = new HashMap<>(state.arrays());
    double[] z = state.array(RunState.Z);
    arrays.put(
        SCALES, Vectors.concatenated(List.of(scales.blocks(), new double[] {scales.cost()})));
    arrays.put(COST, Vectors.scale(costAndItsSize(z), scales.cost()));
    for (int j = 0; j < program.blocks().size(); j++) {
      Block block = program.blocks().get(j);
      double primal = scales.blocks()[j];
      double dual = scales.cost() / primal;
      arrays.put(Y + j, atPoints(block, state.array(RunState.y(j)), dual));
      arrays.put(B + j, atPoints(block, block.b(), primal));
      arrays.put(C + j, Vectors.scaled(block.c(), dual));
      arrays.put(FREE + j, atPoints(block, block.f().times(z), primal));
      for (int i = 0; i < block.cone().terms().size(); i++) {
        String name = sketchName(j, i);
        sketch(j, i).ifPresent(sketch -> arrays.put(name, sketch.data()));
      }
    }
    return new Snapshot(state.method(), state.iteration(), arrays);
  }

  /**
   * An extended snapshot of a form with the same sizes and weights, as one of this form. Empty if
   * the two differ by more than their bases and scales.
   */
  public Optional<Snapshot> carried(Snapshot state) {
    Map<String, double[]> arrays = new HashMap<>(state.arrays());
    double[] stored = state.array(SCALES);
    double costRatio = stored[stored.length - 1] / scales.cost();
    double largestRatio = 0;
    for (int j = 0; j < program.blocks().size(); j++) {
      Block block = program.blocks().get(j);
      double ratio = stored[j] / scales.blocks()[j];
      largestRatio = Math.max(largestRatio, ratio);
      arrays.put(
          RunState.y(j), inRows(block, state.array(Y + j), scales.blocks()[j] / scales.cost()));
      for (int i = 0; i < block.cone().terms().size(); i++) {
        Optional<Matrix> root = turnedRoot(state, j, i);
        if (root.isEmpty()) {
          return Optional.empty();
        }
        // X gains the block's ratio, and X S the cost's.
        double gain = Math.sqrt(ratio / Math.sqrt(costRatio));
        arrays.put(RunState.root(j, i), Vectors.scaled(root.get().data(), gain));
        arrays.put(
            RunState.diagonal(j, i),
            Vectors.scaled(state.array(RunState.diagonal(j, i)), Math.sqrt(costRatio)));
      }
    }
    arrays.put(RunState.Z, freeVariables(state));
    RunState.rescale(arrays, largestRatio, costRatio);
    Snapshot image = extended(new Snapshot(state.method(), state.iteration(), arrays));
    if (!agree(image, state, SAME)) {
      arrays.put(RunState.VERDICT, new double[0]);
    }
    return agree(image, state, NEAR)
        ? Optional.of(new Snapshot(state.method(), state.iteration(), arrays))
        : Optional.empty();
  }

  private double[] costAndItsSize(double[] z) {
    return new double[] {
      Vectors.dot(program.freeCost(), z), Vectors.norm(program.freeCost()) * Vectors.norm(z)
    };
  }

  /** No decomposition chooses such rows, or the bases of their squares. */
  private static boolean isInCoefficients(Block block) {
    return block.a() instanceof RowMap.Normal;
  }

  private static double[] atPoints(Block block, double[] rows, double factor) {
    return Vectors.scaled(isInCoefficients(block) ? rows : block.a().transposeTimes(rows), factor);
  }

  private static double[] inRows(Block block, double[] values, double factor) {
    return Vectors.scaled(isInCoefficients(block) ? values : block.a().times(values), factor);
  }

  /** The z with the stored F z, by the normal equations and one step of refinement. */
  private double[] freeVariables(Snapshot state) {
    List<double[]> wanted = new ArrayList<>();
    for (int j = 0; j < program.blocks().size(); j++) {
      Block block = program.blocks().get(j);
      wanted.add(inRows(block, state.array(FREE + j), 1 / scales.blocks()[j]));
    }
    double[] z = new double[program.freeCount()];
    for (int pass = 0; pass < 2; pass++) {
      double[] right = new double[z.length];
      for (int j = 0; j < wanted.size(); j++) {
        Block block = program.blocks().get(j);
        block.f().addTransposeTimes(1, Vectors.plus(wanted.get(j), -1, block.f().times(z)), right);
      }
      Vectors.add(z, 1, program.solveNormal(right));
    }
    return z;
  }

  private static String sketchName(int block, int term) {
    return SKETCH + block + "." + term;
  }

  /** BᵀΩ for a term's orthonormal basis B and a fixed square Ω, if a decomposition chose B. */
  private Optional<Matrix> sketch(int block, int term) {
    Block of = program.blocks().get(block);
    PointBasis basis = of.cone().terms().get(term).basis();
    return isInCoefficients(of)
        ? Optional.empty()
        : sketches.computeIfAbsent(sketchName(block, term), name -> sketch(basis));
  }

  private static Optional<Matrix> sketch(PointBasis basis) {
    if (basis instanceof PointBasis.Combined combined) {
      Matrix w = combined.combination();
      return Optional.of(w.transposeTimes(noise(w.rows(), w.columns())));
    }
    return basis instanceof PointBasis.Tabulated table
        ? Optional.of(table.transposed().times(noise(table.points(), table.size())))
        : Optional.empty();
  }

  /** Java specifies this generator's sequence, so it is the same in every release. */
  private static Matrix noise(int rows, int columns) {
    Random random = new Random(1);
    Matrix noise = Matrix.zeros(rows, columns);
    for (int k = 0; k < noise.data().length; k++) {
      noise.data()[k] = random.nextDouble() - 0.5;
    }
    return noise;
  }

  /** R G, where R takes the stored sketch to ours. It is orthogonal if both span the same space. */
  private Optional<Matrix> turnedRoot(Snapshot state, int block, int term) {
    int size = state.array(RunState.diagonal(block, term)).length;
    Matrix root = new Matrix(size, size, state.array(RunState.root(block, term)));
    Optional<Matrix> ours = sketch(block, term);
    double[] theirs = state.arrays().get(sketchName(block, term));
    if (ours.isEmpty() || theirs == null) {
      return ours.isEmpty() && theirs == null ? Optional.of(root) : Optional.empty();
    }
    return Lu.of(new Matrix(size, size, theirs))
        .map(lu -> lu.solveTransposed(ours.get().transposed()))
        .filter(back -> back.transposeTimes(back).add(-1, Matrix.identity(size)).maxAbs() < NEAR)
        .map(back -> back.transposeTimes(root));
  }

  private boolean agree(Snapshot ours, Snapshot theirs, double within) {
    double[] cost = theirs.array(COST);
    boolean same = Math.abs(ours.array(COST)[0] - cost[0]) <= within * cost[1];
    for (int j = 0; j < program.blocks().size(); j++) {
      for (String name : List.of(Y + j, B + j, C + j, FREE + j)) {
        double[] stored = theirs.array(name);
        double miss = Vectors.maxAbs(Vectors.plus(ours.array(name), -1, stored));
        same &= miss <= within * Vectors.maxAbs(stored);
      }
    }
    return same;
  }
}
