package io.sosipm.hessian;

import io.sosipm.conic.Block;
import io.sosipm.conic.CoefficientCone;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.Tiling;
import java.util.Optional;
import java.util.function.IntFunction;

/** The engine in this JVM: tiles on the heap, worked on by all cores. */
public final class LocalEngine implements HessianEngine {
  private final IntFunction<Tiling> tilings;

  /** Chooses tiles large enough for dgemm's full rate, and numerous enough for the cores. */
  public LocalEngine() {
    tilings =
        length ->
            Tiling.even(length, Math.max(128, Math.min(480, length / (3 * Parallel.threads()))));
  }

  /** Uses tiles of one size. */
  public LocalEngine(int tileSize) {
    tilings = length -> new Tiling(length, tileSize);
  }

  @Override
  public String name() {
    return "local";
  }

  @Override
  public Optional<SummedHessian> sum(CoefficientCone cone) {
    return Optional.of(cone)
        .filter(SummedHessian::pays)
        .map(each -> new SummedHessian(each, tilings.apply(each.rows())));
  }

  @Override
  public BlockHessian open(Block block) {
    return new LocalHessian(
        new LocalPanels(block.cone(), tilings.apply(block.cone().points())),
        block.a(),
        tilings.apply(block.rows()));
  }
}
