package io.sosipm.solve;

import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Conditions;
import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.conditions.sparse.Expansion;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.conditions.sparse.PatternReduction;
import io.sosipm.conditions.sparse.Reach;
import io.sosipm.conic.Shape;
import io.sosipm.hessian.EngineChooser;
import io.sosipm.hessian.EnginePlan;
import io.sosipm.hessian.Footprint;
import io.sosipm.hessian.FrontEngine;
import io.sosipm.hessian.SparseHessian;
import io.sosipm.judge.Judge;
import io.sosipm.linalg.Vectors;
import io.sosipm.model.InputException;
import io.sosipm.presolve.sparse.Cliques;
import io.sosipm.presolve.sparse.Patterns;
import io.sosipm.presolve.sparse.Rung;
import io.sosipm.presolve.sparse.SparseFraming;
import io.sosipm.presolve.sparse.Structure;
import io.sosipm.relax.sdpa.SdpaExport;
import io.sosipm.relax.sparse.MergedProgram;
import io.sosipm.relax.sparse.SparseExport;
import io.sosipm.relax.sparse.SparseRelaxation;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Patterns that are ready to be solved.
 *
 * @param form none if the reduction has found a contradiction
 */
record SparseSetup(Patterns patterns, PatternReduction reduction, Optional<Form> form) {
  /**
   * A term graph is found from all pairs of a clique's elements; a Gram matrix keeps some bytes for
   * each.
   */
  private static final double MOST_PAIRS = 1e9;

  private static final double MOST_ELEMENTS = 3e4;

  /** The factor of a larger front would take more than a terabyte. */
  private static final double LARGEST_FRONT = 500_000;

  private static final double BYTES_PER_PAIR = 60;
  private static final double BYTES_PER_ELEMENT = 400;

  /** A standard form, with the plan of its factor and what that needs. */
  record Form(SparseRelaxation relaxation, SparseHessian hessian, EnginePlan plan) {}

  /** Writes conditions out in the frames that suit a rung. */
  static Expansion expansion(Judge judge, Rung rung) {
    Conditions conditions = judge.conditions();
    SortedMap<Integer, FramedSet> sets = new TreeMap<>();
    for (Condition each : conditions.list()) {
      int order = conditions.roughOrder(each);
      boolean keepsOrigin =
          rung.rounds() > 0
              || each.isIdentity()
              || (!conditions.isBound() && order < SparseFraming.CHEBYSHEV_ORDER);
      judge
          .enclosure(each)
          .ifPresent(
              box ->
                  sets.put(
                      each.index(),
                      SparseFraming.first(each, Expansion.box(each, box), order, keepsOrigin)));
    }
    return new Expansion(conditions, sets);
  }

  /** Makes the patterns and their form, or refuses them if that alone would be too much. */
  static SparseSetup of(Patterns patterns, EngineChooser chooser) {
    admit(patterns);
    PatternReduction reduction = patterns.reduction();
    if (reduction.contradiction().isPresent()) {
      return new SparseSetup(patterns, reduction, Optional.empty());
    }
    admit(reduction);
    SparseRelaxation relaxation = new SparseRelaxation(reduction);
    SparseHessian hessian = new SparseHessian(relaxation.merged().program());
    return new SparseSetup(
        patterns, reduction, Optional.of(new Form(relaxation, hessian, chooser.plan(hessian))));
  }

  /** The blocks that terms are split into are known only now. */
  private static void admit(PatternReduction reduction) {
    double bytes = 0;
    for (Reach reach : reduction.reaches()) {
      for (BlockPattern.Support block : reach.left().squares()) {
        int terms = reach.part().set().weight(block, 0, 0).size();
        bytes += BYTES_PER_PAIR * terms * block.size() * block.size() / 2;
      }
    }
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InputException(
          "the pattern needs at least "
              + Footprint.inWords(bytes)
              + ", and the heap is "
              + Footprint.inWords(heap)
              + ": raise --driver-memory, or lower the order");
    }
  }

  private static void admit(Patterns patterns) {
    boolean split = patterns.rung().rounds() > 0;
    double pairs = patterns.sum((size, classes) -> size * size / 2 / Math.min(size, classes), 1);
    boolean equations =
        patterns.expansion().parts().stream().anyMatch(part -> !part.set().equations().isEmpty());
    double elements =
        patterns.sum((size, classes) -> size, 1)
            + (equations ? patterns.sum((size, classes) -> size / 8, 2) : 0);
    if (pairs > MOST_PAIRS
        || (!split
            && patterns.sum((size, classes) -> Math.floor(size / classes / LARGEST_FRONT), 2) > 0)
        || patterns.cones().anyMatch(each -> Vectors.maxAbs(each.sizes(1)) > MOST_ELEMENTS)
        || (split ? 0 : BYTES_PER_PAIR * pairs) + BYTES_PER_ELEMENT * elements
            > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the problem is too large: it has a clique of %,d variables, and order %d; lower the order, or the number of variables that share a term or a constraint",
              patterns.cones().mapToInt(Cliques::largest).max().orElse(0),
              patterns.order()));
    }
  }

  /** The work of an iteration. */
  double flops() {
    return form.map(each -> each.plan.flopsPerIteration()).orElse(0.0);
  }

  /** The sizes of the standard form, or else those of the patterns. */
  Shape shape() {
    List<Reach> reaches = reduction.reaches();
    int elements = reaches.stream().mapToInt(reach -> reach.table().size()).sum();
    return form.map(each -> each.relaxation.shape())
        .orElseGet(
            () ->
                new Shape(
                    List.of(
                        new Shape.OfBlock(
                            elements,
                            elements,
                            false,
                            reaches.stream()
                                .flatMap(reach -> reach.given().squares().stream())
                                .map(BlockPattern.Support::size)
                                .toList(),
                            0)),
                    0));
  }

  EnginePlan plan() {
    return form.map(Form::plan)
        .orElse(new EnginePlan(FrontEngine.LOCAL.name(), 0, 0, 0, 0, true, ""));
  }

  Structure structure() {
    return patterns.structure(shape().blocks().get(0).sizes());
  }

  /** Writes the relaxation as a semidefinite program. */
  void export(Writer out) {
    if (form.isEmpty()) {
      SdpaExport.writeInfeasible("the pattern has no certificate", out);
      return;
    }
    SparseRelaxation relaxation = form.get().relaxation;
    MergedProgram merged = relaxation.merged();
    int sign = patterns.expansion().conditions().sign();
    if (merged.isLoose()) {
      SdpaExport.writeUnbounded("the objective has a direction that no constraint sees", out);
    } else {
      SparseExport.write(
          merged.program(),
          sign * (relaxation.costOffset() + relaxation.costScale() * merged.offset()),
          sign * relaxation.costScale(),
          out);
    }
  }
}
