package io.sosipm.ipm;

import io.sosipm.hessian.implicit.NearScaling;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.Reals;
import io.sosipm.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Solves [H F; Fᵀ 0] [e; w] = [r; s] by conjugate gradients within Fᵀe = s, until what is left
 * could be repaired by a small share of the iterate's own size. All solves at one iterate share
 * their directions, and each starts from the best that the earlier ones span.
 */
final class ImplicitSystem implements LinearSystem {
  /** Those shares, for the predictor and for a direction that may be taken. */
  private static final double ROUGH = 0.15;

  private static final double FINE = 0.04;

  /** With an earlier factor a longer step is worth more digits, as it puts off the next factor. */
  private static final double FINEST = 0.015;

  /** The directions that are kept for good; beyond them only the last is. */
  private static final int KEPT = 64;

  /** After so many steps without a gain, rounding has taken over. */
  private static final int IDLE = 100;

  /** A direction with pᵀHp = 1, and H p. Vectors run through all blocks. */
  private record Conjugate(double[] p, double[] image) {}

  /** When to give up: after so many steps, or as soon as the test says so. */
  record Patience(int steps, boolean fails, BooleanSupplier stopped) {}

  private final List<ImplicitBlock> blocks;
  private final List<NearScaling> near;
  private final BorderedSystem approximate;
  private final Iterate point;
  private final boolean holdsTau;
  private final Patience patience;
  private final List<Conjugate> directions = new ArrayList<>();
  private int steps;

  /**
   * Prepares the solves at an iterate.
   *
   * @param approximate solves at the near scalings: by a base's update, or by an earlier factor
   */
  ImplicitSystem(
      List<ImplicitBlock> blocks,
      List<NearScaling> near,
      BorderedSystem approximate,
      Iterate point,
      boolean holdsTau,
      Patience patience) {
    this.blocks = blocks;
    this.near = near;
    this.point = point;
    this.holdsTau = holdsTau;
    this.patience = patience;
    this.approximate = approximate;
  }

  @Override
  public List<Pair> solve(List<Pair> rights) {
    return rights.stream().map(right -> solve(right, ROUGH)).toList();
  }

  @Override
  public Pair solve(Pair right) {
    return solve(right, update() == Iteration.Update.SKIPPED ? FINEST : FINE);
  }

  private Pair solve(Pair right, double share) {
    double[] r = joined(right.rows());
    double[] e = new double[r.length];
    Matrix w = Matrix.zeros(right.free().rows(), 1);
    if (right.free().maxAbs() > 1e-14 * point.tau()) {
      e = joined(approximate.solve(new Pair(split(e), right.free())).rows());
      Vectors.add(r, -1, times(e));
    }
    directions.subList(Math.min(KEPT, directions.size()), directions.size()).clear();
    for (Conjugate earlier : directions) {
      move(earlier, e, r);
    }
    double least = Double.POSITIVE_INFINITY;
    int lastGain = steps;
    while (true) {
      // Keeping F w out of the residual keeps it small, and so keeps its digits.
      Pair repair = precondition(r);
      w.add(1, repair.free());
      Vectors.add(r, -1, joined(blocks.stream().map(block -> block.free(repair.free())).toList()));
      double[] u = joined(repair.rows());
      double[] middle = blockwise(u, j -> near.get(j)::middle);
      double size = Vectors.dot(u, middle);
      if (size < 0.8 * least) {
        least = size;
        lastGain = steps;
      }
      if (size <= share * share * point.complementarity() || !goesOn(steps - lastGain)) {
        return new Pair(split(e), w);
      }
      Optional<Conjugate> next = conjugate(joined(precondition(middle).rows()));
      if (next.isEmpty()) {
        return new Pair(split(e), w);
      }
      move(next.get(), e, r);
    }
  }

  private boolean goesOn(int idle) {
    boolean tired = steps >= patience.steps() || idle > IDLE;
    if (patience.stopped().getAsBoolean() || (tired && patience.fails())) {
      throw new NumericalException("conjugate gradients were given up");
    }
    return !tired;
  }

  private Optional<Conjugate> conjugate(double[] p) {
    steps++;
    for (Conjugate earlier : directions) {
      Vectors.add(p, -Vectors.dot(earlier.image(), p), earlier.p());
    }
    double[] image = times(p);
    double length = Math.sqrt(Vectors.dot(p, image));
    if (!(length > 0)) {
      return Optional.empty();
    }
    Conjugate next = new Conjugate(Vectors.scale(p, 1 / length), Vectors.scale(image, 1 / length));
    directions.subList(Math.min(KEPT, directions.size()), directions.size()).clear();
    directions.add(next);
    return Optional.of(next);
  }

  private static void move(Conjugate along, double[] e, double[] r) {
    double length = Vectors.dot(along.p(), r);
    Vectors.add(e, length, along.p());
    Vectors.add(r, -length, along.image());
  }

  private Pair precondition(double[] rows) {
    return approximate.solve(new Pair(split(rows), point.z().scaled(0)));
  }

  private double[] times(double[] y) {
    return blockwise(y, j -> blocks.get(j).hessian()::times);
  }

  private double[] blockwise(double[] all, IntFunction<UnaryOperator<double[]>> map) {
    List<Reals> parts = split(all);
    return Vectors.concatenated(
        IntStream.range(0, parts.size())
            .mapToObj(j -> map.apply(j).apply(parts.get(j).data()))
            .toList());
  }

  private static double[] joined(List<Reals> rows) {
    return Vectors.concatenated(rows.stream().map(Reals::data).toList());
  }

  private List<Reals> split(double[] all) {
    List<Reals> parts = new ArrayList<>();
    int start = 0;
    for (ImplicitBlock block : blocks) {
      parts.add(Matrix.ofColumn(Arrays.copyOfRange(all, start, start + block.block().rows())));
      start += block.block().rows();
    }
    return parts;
  }

  @Override
  public Optional<Repairs> repairs() {
    return Optional.of(
        new Repairs() {
          @Override
          public Pair solve(List<Reals> rows) {
            return precondition(joined(rows));
          }

          @Override
          public List<List<Matrix>> lift(List<Reals> u) {
            return IntStream.range(0, u.size())
                .mapToObj(j -> near.get(j).repair(u.get(j).data()))
                .toList();
          }
        });
  }

  @Override
  public boolean holdsTau() {
    return holdsTau;
  }

  @Override
  public int steps() {
    return steps;
  }

  @Override
  public Iteration.Update update() {
    return approximate.update() == Iteration.Update.LOW_RANK
        ? Iteration.Update.LOW_RANK
        : Iteration.Update.SKIPPED;
  }

  @Override
  public int rank() {
    return approximate.rank();
  }
}
