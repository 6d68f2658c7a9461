package io.sosipm.hessian.implicit;

import io.sosipm.hessian.ShiftLadder;
import io.sosipm.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** The Hessian H(V) at a {@link NearScaling} that is chosen to make it cheap to invert. */
public final class Preconditioner {
  /** The update cancels more than a Cholesky factor does, and needs this many times its shift. */
  private static final double SHIFT = 30;

  /** The border outweighs the base by this much. */
  private static final double BORDER = 100;

  private final List<TermMaps> maps;
  private final ParityPattern pattern;
  private final Tangents tangents;
  private final List<Surrogate> terms;
  private final BaseFactor base;

  Preconditioner(
      List<TermMaps> maps, ParityPattern pattern, Incidence incidence, List<Surrogate> terms) {
    this.maps = maps;
    this.pattern = pattern;
    this.terms = terms;
    tangents =
        new Tangents(Arrays.stream(pattern.terms()).mapToObj(maps::get).toList(), incidence, terms);
    base = new BaseFactor(pattern, terms.stream().map(Surrogate::base).toList());
  }

  /** The ρ for a border √ρ F. */
  public double augmentation(Matrix free) {
    double size = free.dot(free.mapColumns(free.rows(), base::solve));
    return size > 0 ? BORDER * free.columns() / size : 0;
  }

  /** Solves with H(V) + B Bᵀ, shifted by as much of its base as rounding asks for. */
  public UnaryOperator<Matrix> factor(Matrix border, ShiftLadder shifts) {
    WoodburyFactor factor =
        shifts.climb(
            shift ->
                WoodburyFactor.of(pattern.rows(), base, tangents, terms, border, SHIFT * shift));
    return right -> right.mapColumns(right.rows(), factor::solve);
  }

  /** The rank by which H(V) differs from its base. */
  public int rank() {
    return tangents.count();
  }

  /** The V. */
  public NearScaling scaling() {
    return new NearScaling(maps, pattern.terms(), terms.stream().map(Surrogate::repair).toList());
  }
}
