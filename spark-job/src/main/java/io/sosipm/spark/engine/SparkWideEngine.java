package io.sosipm.spark.engine;

import io.sosipm.hessian.WideEngine;
import io.sosipm.hessian.WideFactor;
import io.sosipm.hessian.WidePanels;
import io.sosipm.linalg.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Builds and factors each block of a wide Newton system in a task. A task carries all that it
 * needs, which is about as much as it returns, so executors hold nothing between iterations and may
 * come and go.
 */
record SparkWideEngine(Supplier<JavaSparkContext> context) implements WideEngine {
  /** More tasks than slots let small blocks fill the time that a large one takes. */
  private static final int TASKS_PER_SLOT = 3;

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public List<Optional<WideFactor>> factor(List<WidePanels> blocks) {
    JavaSparkContext spark = context.get();
    int cores = spark.getConf().getInt("spark.task.cpus", 1);
    List<Envelope<WidePanels>> shipped =
        new ArrayList<>(blocks.stream().map(Envelope::new).toList());
    JavaRDD<Envelope<List<WideFactor>>> done =
        spark
            .parallelize(
                shipped, Math.min(blocks.size(), TASKS_PER_SLOT * spark.defaultParallelism()))
            .map(
                block ->
                    new Envelope<>(
                        Parallel.withThreads(cores, () -> WideFactor.of(block.content())).stream()
                            .toList()));
    return JobNames.during(spark, "factor wide blocks", done::collect).stream()
        .map(made -> made.content().stream().findFirst())
        .toList();
  }
}
