package io.sosipm.spark.engine;

import io.sosipm.hessian.FrontEngine;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.sparse.Elements;
import io.sosipm.linalg.sparse.Eliminated;
import io.sosipm.linalg.sparse.FrontTree;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Builds and eliminates each part of a sparse Newton system in a task. The tree and the rows are
 * broadcast once. A task gets the scalings of its own elements, and returns its columns of the
 * factor, so executors may come and go.
 */
record SparkFrontEngine(Supplier<JavaSparkContext> context) implements FrontEngine {
  private record Fixed(FrontTree tree, Elements elements) implements Serializable {}

  private record Work(int part, Eliminated.Values values) implements Serializable {}

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public int parts() {
    return Math.max(2, context.get().defaultParallelism());
  }

  @Override
  public Opened open(FrontTree tree, Elements elements) {
    JavaSparkContext spark = context.get();
    Shipped<Fixed> fixed = Shipped.of(spark, new Fixed(tree, elements), Double.POSITIVE_INFINITY);
    return new Opened() {
      @Override
      public List<Eliminated> eliminate(Eliminated.Values values) {
        return tree.parts().isEmpty() ? List.of() : run(spark, fixed, tree, values);
      }

      @Override
      public void close() {
        fixed.close();
      }
    };
  }

  private static List<Eliminated> run(
      JavaSparkContext spark, Shipped<Fixed> fixed, FrontTree tree, Eliminated.Values values) {
    int cores = spark.getConf().getInt("spark.task.cpus", 1);
    List<Envelope<Work>> work = new ArrayList<>();
    for (int[] fronts : tree.parts()) {
      work.add(new Envelope<>(new Work(work.size(), values.of(tree, fronts))));
    }
    spark.setJobDescription("eliminate cliques");
    return spark
        .parallelize(work, work.size())
        .map(
            task ->
                new Envelope<>(
                    Parallel.withThreads(cores, () -> eliminate(fixed.value(), task.content()))))
        .collect()
        .stream()
        .map(Envelope::content)
        .toList();
  }

  private static Eliminated eliminate(Fixed fixed, Work work) {
    return Eliminated.of(
        fixed.tree, fixed.tree.parts().get(work.part), fixed.elements, work.values, Map.of());
  }
}
