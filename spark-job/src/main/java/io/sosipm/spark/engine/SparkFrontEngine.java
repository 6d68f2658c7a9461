package io.sosipm.spark.engine;

import io.sosipm.hessian.FrontEngine;
import io.sosipm.hessian.ShiftLadder;
import io.sosipm.hessian.SparseHessian;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.sparse.Assembly;
import io.sosipm.linalg.sparse.Elements;
import io.sosipm.linalg.sparse.Eliminated;
import io.sosipm.linalg.sparse.FrontTree;
import io.sosipm.linalg.sparse.FrontalFactor;
import io.sosipm.linalg.sparse.Panels;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;

/**
 * Builds and eliminates each part of a sparse Newton system in a task, and each large front on all
 * executors. The tree and the rows are broadcast once. A part's task gets the scalings of its own
 * elements, and returns its columns of the factor, so executors may come and go.
 *
 * @param start starts the cluster for a system, and plans that for the executors that have come
 */
record SparkFrontEngine(Function<SparseHessian, Started> start) implements FrontEngine {
  /** A cluster, and a plan that fits it. */
  record Started(Cluster cluster, FrontPlanner planner) {}

  private record Work(int part, Eliminated.Values values) implements Serializable {}

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public Opened open(SparseHessian hessian) {
    Started started = start.apply(hessian);
    return new OpenSystem(started.cluster, started.planner, hessian.elements());
  }

  private static final class OpenSystem implements Opened {
    private final Cluster cluster;
    private final FrontPlanner planner;
    private final Elements elements;
    private final Scope scope = new Scope();
    private final Scope latest = new Scope();
    private final Shipped<FrontTree> sentTree;
    private final Shipped<Elements> sentElements;
    private final Map<Integer, ShiftLadder> shifts = new HashMap<>();

    OpenSystem(Cluster cluster, FrontPlanner planner, Elements elements) {
      this.cluster = cluster;
      this.planner = planner;
      this.elements = elements;
      scope.own(cluster.join());
      sentTree = scope.own(Shipped.of(cluster.context(), planner.tree(), Double.POSITIVE_INFINITY));
      sentElements = scope.own(Shipped.of(cluster.context(), elements, Double.POSITIVE_INFINITY));
    }

    @Override
    public FrontalFactor factor(Eliminated.Values values) {
      latest.close();
      FrontTree tree = planner.tree();
      List<Eliminated> parts =
          tree.parts().isEmpty() ? List.of() : parts(cluster, sentTree, sentElements, tree, values);
      return new FrontalFactor(new Panels(tree), parts, elements, values, this::distribute);
    }

    private DistributedFront distribute(int index, Assembly assembly, double[] floors) {
      return latest.own(
          new DistributedFront(
              cluster,
              planner.place(assembly.front()),
              sentElements,
              new FrontTiles.Source(assembly, floors),
              shifts.computeIfAbsent(index, first -> new ShiftLadder())));
    }

    @Override
    public void close() {
      latest.close();
      scope.close();
    }
  }

  private static List<Eliminated> parts(
      Cluster cluster,
      Shipped<FrontTree> sentTree,
      Shipped<Elements> elements,
      FrontTree tree,
      Eliminated.Values values) {
    int cores = cluster.taskCores();
    List<Envelope<Work>> work = new ArrayList<>();
    for (int[] fronts : tree.parts()) {
      work.add(new Envelope<>(new Work(work.size(), values.of(tree, fronts))));
    }
    JavaRDD<Envelope<Eliminated>> done =
        cluster
            .context()
            .parallelize(work, work.size())
            .map(
                task ->
                    new Envelope<>(
                        Parallel.withThreads(
                            cores,
                            () -> eliminate(sentTree.value(), elements.value(), task.content()))));
    return JobNames.during(cluster.context(), "eliminate cliques", done::collect).stream()
        .map(Envelope::content)
        .toList();
  }

  private static Eliminated eliminate(FrontTree tree, Elements elements, Work work) {
    return Eliminated.of(
        new Panels(tree), tree.parts().get(work.part), elements, work.values, new HashMap<>());
  }
}
