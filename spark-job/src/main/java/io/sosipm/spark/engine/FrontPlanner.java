package io.sosipm.spark.engine;

import io.sosipm.conic.Shape;
import io.sosipm.hessian.EnginePlan;
import io.sosipm.hessian.Footprint;
import io.sosipm.hessian.SparseHessian;
import io.sosipm.hessian.TimeEstimate;
import io.sosipm.linalg.sparse.Front;
import io.sosipm.linalg.sparse.FrontTree;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Chooses the fronts of a sparse Newton system that are distributed, and adds up the memory that it
 * then takes.
 */
final class FrontPlanner {
  /** On a cluster, a larger front is some seconds of one core, and is worth its own jobs. */
  private static final int WIDEST_ON_CLUSTER = 8192;

  /** Below this, distributing a front spares no memory to speak of. */
  private static final int NARROWEST = 1000;

  /** A task's result is one array of bytes. */
  private static final double MOST_RESULT_BYTES = 1.5 * Footprint.GIB;

  /** A part's columns and updates, and the same twice as bytes. */
  private static final int RESULT_COPIES = 3;

  private final SparseHessian hessian;
  private final Resources resources;
  private final FrontTree tree;

  /** The large fronts, as the blocks of a program without Gram matrices. */
  private final Planner large;

  private FrontPlanner(SparseHessian hessian, Resources resources, FrontTree tree) {
    this.hessian = hessian;
    this.resources = resources;
    this.tree = tree;
    Shape shape = new Shape(tree.large().stream().map(FrontPlanner::block).toList(), 0);
    large = new Planner(new Footprint(shape, false), resources.distributing());
  }

  /** Distributes the largest fronts, and no more of them than the memory asks for. */
  static FrontPlanner of(SparseHessian hessian, Resources resources) {
    FrontTree whole = hessian.tree(Math.max(2, resources.allSlots()));
    int widest =
        resources.distribute()
            ? 2 * resources.blockSize().orElse(Planner.SMALLEST_TILE)
            : Math.min(whole.largest(), resources.local() ? Front.WIDEST : WIDEST_ON_CLUSTER);
    FrontPlanner planner = new FrontPlanner(hessian, resources, whole.splitAbove(widest));
    while (widest > NARROWEST && !planner.plan().fits()) {
      widest = widest * 4 / 5;
      planner = new FrontPlanner(hessian, resources, whole.splitAbove(widest));
    }
    return planner;
  }

  private static Shape.OfBlock block(Front front) {
    return new Shape.OfBlock(front.order(), front.order(), false, List.of(), 0);
  }

  FrontTree tree() {
    return tree;
  }

  /** How a large front is cut. */
  Placement place(Front front) {
    return large.place(block(front)).orElseThrow();
  }

  EnginePlan plan() {
    double largestPart = 0;
    double waiting = 0;
    int widestInPart = 0;
    for (int[] part : tree.parts()) {
      List<Front> fronts = Arrays.stream(part).mapToObj(tree.fronts()::get).toList();
      double leaving = Double.BYTES * tree.leaving(part);
      waiting = Math.max(waiting, Double.BYTES * tree.waiting(part));
      largestPart =
          Math.max(
              largestPart,
              leaving + Double.BYTES * fronts.stream().mapToDouble(Front::entries).sum());
      widestInPart = fronts.stream().mapToInt(Front::order).reduce(widestInPart, Math::max);
    }
    if (tree.largest() > Front.WIDEST || largestPart > MOST_RESULT_BYTES) {
      return new EnginePlan(
          "spark",
          0,
          0,
          0,
          hessian.flops(),
          false,
          tree.largest() > Front.WIDEST
              ? String.format(
                  Locale.ROOT,
                  "cliques share %,d rows, which is more than one JVM can take: lower the order",
                  tree.largest())
              : "a task would return "
                  + Footprint.inWords(largestPart)
                  + " of the sparse factor: use more cores, or lower the order");
    }
    int widestInTop =
        Arrays.stream(tree.top())
            .filter(s -> s < tree.ordinary())
            .map(s -> tree.fronts().get(s).order())
            .max()
            .orElse(0);
    DoubleSummaryStatistics updates =
        tree.large().stream().mapToDouble(FrontPlanner::updateBytes).summaryStatistics();
    // A broadcast is held as an object and as bytes.
    double shipped = 2 * (hessian.elementBytes() + Math.max(0, updates.getMax()));
    double inTasks =
        Math.min(resources.slots(), tree.parts().size())
            * (RESULT_COPIES * largestPart + waiting + SparseHessian.workBytes(widestInPart));
    Needs dense = large.needs();
    double driver =
        dense.driver()
            + hessian.methodBytes()
            + Double.BYTES * tree.entries()
            + Double.BYTES * tree.waitingInTop()
            + updates.getSum()
            + shipped
            + Math.max(2 * largestPart, SparseHessian.workBytes(widestInTop));

    return new Needs(
            resources,
            tree.size(),
            driver,
            shipped + Math.max(dense.working(), inTasks),
            dense.cached())
        .toPlan(large.blockSize(), hessian.flops(), time(), Optional.empty());
  }

  TimeEstimate time() {
    return large.cost(hessian.flops()).total(large.needs().spilt());
  }

  /** The driver keeps a large front's update, and those of its children in case of a loss. */
  private static double updateBytes(Front front) {
    return Footprint.triangleBytes(front.order() - front.pivots())
        + Arrays.stream(front.childPlaces())
            .mapToDouble(places -> Footprint.triangleBytes(places.length))
            .sum();
  }
}
