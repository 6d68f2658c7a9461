package io.sosipm;

import io.sosipm.conic.Shape;
import io.sosipm.ipm.InteriorPointMethod;
import io.sosipm.ipm.PrimalDual;
import io.sosipm.ipm.barrier.AdaptiveBarrier;
import io.sosipm.ipm.barrier.PaperBarrier;
import io.sosipm.ipm.lazy.PreconditionedSolver;
import io.sosipm.ipm.lazy.Upkeep;
import io.sosipm.presolve.sparse.Structure;
import io.sosipm.solve.Forming;
import io.sosipm.solve.Precision;
import io.sosipm.solve.Thinning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The interior-point method that some settings ask for, and what follows from that choice. */
final class Methods {
  /** The default limit of one stage in wide arithmetic. */
  static final int WIDE_ITERATIONS = 1000;

  private static final int PRIMAL_DUAL_ITERATIONS = 200;
  private static final int ADAPTIVE_ITERATIONS = 50_000;

  private Methods() {}

  static InteriorPointMethod of(Settings settings) {
    Upkeep upkeep =
        switch (settings.hessian()) {
          case AUTO, IMPLICIT -> Upkeep.CHEAPEST;
          case MAINTAIN -> Upkeep.MAINTAIN;
          case REBUILD -> Upkeep.REBUILD;
        };
    if (settings.method() == Method.PRIMAL_DUAL) {
      return new PrimalDual((block, hessian) -> PreconditionedSolver.of(block, hessian, upkeep));
    }
    return settings.schedule() == Schedule.PAPER
        ? new PaperBarrier(upkeep, settings.epsilonN(), settings.epsilonS(), settings.radius())
        : new AdaptiveBarrier(upkeep);
  }

  static Forming.Policy forming(Settings settings) {
    return switch (settings.hessian()) {
      case IMPLICIT -> Forming.Policy.NEVER;
      case AUTO ->
          settings.method() == Method.BARRIER ? Forming.Policy.ALWAYS : Forming.Policy.IF_CHEAPER;
      case MAINTAIN, REBUILD -> Forming.Policy.ALWAYS;
    };
  }

  /** Patterns are solved by the default method in doubles, with a factor of their own. */
  static Thinning thinning(Settings settings) {
    Sparsity sparsity = settings.method() == Method.BARRIER ? Sparsity.NONE : settings.sparsity();
    return new Thinning(
        Optional.of(sparsity)
            .filter(each -> each != Sparsity.AUTO)
            .map(each -> Structure.Kind.valueOf(each.name())),
        settings.hessian() != HessianPolicy.AUTO
            || Precision.asksForMore(settings.precision(), settings.tolerance()),
        settings.dualMoments());
  }

  /** The user's limit, or else the method's. The paper's schedule has none but its own t. */
  static int iterationLimit(Settings settings) {
    int barrier = settings.schedule() == Schedule.PAPER ? Integer.MAX_VALUE : ADAPTIVE_ITERATIONS;
    return settings
        .maxIterations()
        .orElse(settings.method() == Method.BARRIER ? barrier : PRIMAL_DUAL_ITERATIONS);
  }

  /** The sizes of what the method hands to the engine, for a program of the given sizes. */
  static Shape shape(Settings settings, Shape program) {
    if (settings.method() == Method.PRIMAL_DUAL) {
      return program;
    }
    List<Integer> sizes = new ArrayList<>();
    program.blocks().forEach(block -> sizes.addAll(block.sizes()));
    int points = program.points();
    int free = program.freeCount();
    long entries = program.blocks().stream().mapToLong(Shape.OfBlock::entries).sum();
    if (settings.schedule() == Schedule.PAPER) {
      sizes.addAll(List.of(1, 1));
      // The reflections that remove the free variables, and a border.
      long added = (free + 1L) * (program.rows() + points);
      int rows = program.rows() - free + 1;
      return new Shape(
          List.of(Shape.OfBlock.assembled(points + 2, rows, sizes, 0, entries + added)), 0);
    }
    if (program.blocks().size() == 1) {
      return program;
    }
    Shape.OfBlock merged =
        program.blocks().stream().anyMatch(Shape.OfBlock::denseRows)
            ? Shape.OfBlock.assembled(points, program.rows(), sizes, free, entries)
            : new Shape.OfBlock(points, program.rows(), false, sizes, free);
    return new Shape(List.of(merged), free);
  }
}
