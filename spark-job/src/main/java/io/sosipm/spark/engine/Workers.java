package io.sosipm.spark.engine;

import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Parallel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.StorageLevels;

/**
 * An assignment of shares to executors. Every job runs over one small cached RDD, the anchor, so
 * the scheduler sends a share's task to the executor where its blocks are.
 */
final class Workers implements Held {
  /** What one job may send to the driver: a quarter of Spark's default limit. */
  private static final double RESULT_ENTRIES = 32 << 20;

  private final JavaSparkContext context;
  private final JavaRDD<Integer> anchor;
  private final Seating seating;
  private final int executors;
  private final LossWatch watch;
  private boolean roundAlike = true;

  /** Workers in one column. */
  Workers(JavaSparkContext context, int shares, int executors) {
    this(context, new ShareGrid(shares, 1), executors);
  }

  /** Defines the anchor. The first job places it. */
  Workers(JavaSparkContext context, ShareGrid grid, int executors) {
    this.context = context;
    this.executors = executors;
    seating = Seating.inOrder(grid);
    watch = LossWatch.of(context.sc(), List.of());
    anchor = context.parallelize(seating.shares(), grid.shares());
    anchor.setName("sosipm: shares").persist(StorageLevels.MEMORY_AND_DISK);
  }

  /** Takes over the anchor of workers that are seated in order, given where each one landed. */
  Workers(Workers placed, List<String> landings) {
    context = placed.context;
    executors = placed.executors;
    anchor = placed.anchor;
    seating = Seating.of(placed.grid(), landings);
    placed.watch.close();
    watch = LossWatch.of(context.sc(), landings);
  }

  JavaSparkContext context() {
    return context;
  }

  Seating seating() {
    return seating;
  }

  ShareGrid grid() {
    return seating.grid();
  }

  int shares() {
    return grid().shares();
  }

  int executors() {
    return executors;
  }

  /** Whether work that all executors repeat has so far given each the same bits. */
  boolean roundAlike() {
    return roundAlike;
  }

  void noteUnlikeRounding() {
    roundAlike = false;
  }

  <T> Spread<T> spread(String name, Share.Task<List<T>> elements) {
    return new Spread<>(anchor, seating, name, elements, JavaRDD::mapPartitions);
  }

  /** A spread whose elements are blocks for a BlockMatrix. */
  Spread<Object> spreadBlocks(String name, Share.Task<List<Object>> blocks) {
    return new Spread<>(anchor, seating, name, blocks, ScalaAdapter::mapToBlocks);
  }

  <T> Shipped<T> ship(T value, double entries) {
    return Shipped.of(context, value, entries);
  }

  Shipped<Matrix> ship(Matrix matrix) {
    return ship(matrix, matrix.data().length);
  }

  Shipped<List<Matrix>> ship(List<Matrix> matrices) {
    return ship(
        List.copyOf(matrices), matrices.stream().mapToDouble(matrix -> matrix.data().length).sum());
  }

  /**
   * One job, with a result for each share, in their order.
   *
   * @throws LostShareException if a task needed blocks that are gone
   */
  <T> List<T> run(String job, Share.Task<T> task) {
    return named(job, () -> ScalaAdapter.runJob(anchor, seating, replying(task))).stream()
        .map(reply -> reply.content().stream().findFirst().orElseThrow(LostShareException::new))
        .toList();
  }

  /**
   * Gives a name to the jobs that some work starts.
   *
   * @throws LostShareException if they need blocks that are gone
   */
  <T> T named(String job, Supplier<T> work) {
    return JobNames.during(context, job, () -> watch.during(work));
  }

  /** What a share does with one partition of an RDD. */
  @FunctionalInterface
  interface Receiver extends Serializable {
    void receive(int round, Share share, List<Object> elements);
  }

  /**
   * One job that takes an RDD to the shares. Its partitions are the anchor's, round after round.
   */
  void deliver(String job, JavaRDD<Object> rdd, Receiver receiver) {
    Seating seats = seating;
    int shares = shares();
    JavaRDD<Integer> rounds = union(Collections.nCopies(rdd.getNumPartitions() / shares, anchor));
    JavaRDD<Object> done =
        rounds.zipPartitions(
            rdd,
            (partition, arriving) -> {
              List<Object> elements = new ArrayList<>();
              arriving.forEachRemaining(elements::add);
              int round = TaskContext.getPartitionId() / shares;
              partition.forEachRemaining(
                  own -> receiver.receive(round, seats.shareOf(own), elements));
              return Collections.emptyIterator();
            });
    named(job, done::count);
  }

  @SuppressWarnings("unchecked")
  <T> JavaRDD<T> union(List<JavaRDD<T>> parts) {
    return context.union((JavaRDD<T>[]) parts.toArray(new JavaRDD<?>[0]));
  }

  /** A loss is an empty reply and no failure: Spark's retries could only meet it again. */
  private static <T> Share.Task<Envelope<List<T>>> replying(Share.Task<T> task) {
    return share -> {
      try {
        T result = Parallel.withThreads(TaskContext.get().cpus(), () -> task.run(share));
        return new Envelope<>(List.of(result));
      } catch (LostShareException lost) {
        return new Envelope<>(List.of());
      }
    };
  }

  /** One job, with the shares' lists joined. */
  <T> List<T> collect(String job, Share.Task<List<T>> task) {
    return run(job, task).stream().flatMap(List::stream).toList();
  }

  /** One job that computes these cached matrices, in order, and then cuts their lineage. */
  void compute(String job, List<TileMatrix> matrices) {
    List<TileMatrix> all = List.copyOf(matrices);
    run(job, share -> all.stream().mapToInt(matrix -> matrix.read(share).size()).sum());
    all.forEach(TileMatrix::seal);
  }

  /**
   * The sum of each share's matrices, in a fixed order. Where the driver would be flooded, a few
   * executors first add up a group of shares each.
   *
   * @param entries the doubles in one share's matrices
   */
  List<Matrix> sum(String job, double entries, Share.Task<List<Matrix>> task) {
    int groups = (int) Math.max(1, RESULT_ENTRIES / entries);
    if (groups >= shares()) {
      return added(run(job, task).stream());
    }
    try (Spread<Envelope<List<Matrix>>> parts =
        spread(job, (Share share) -> List.of(new Envelope<>(task.run(share)))).cached()) {
      run(job, share -> parts.read(share.index()).size());
      parts.seal();
      return added(run(job + ", sums", share -> sumOfGroup(parts, share, groups)).stream());
    }
  }

  private static List<Matrix> sumOfGroup(
      Spread<Envelope<List<Matrix>>> parts, Share share, int groups) {
    int from = share.index() < groups ? share.index() : share.count();
    return added(
        IntStream.iterate(from, part -> part < share.count(), part -> part + groups)
            .mapToObj(part -> parts.read(part).get(0).content()));
  }

  private static List<Matrix> added(Stream<List<Matrix>> parts) {
    List<Matrix> sums = new ArrayList<>();
    parts.forEachOrdered(
        part -> {
          for (int k = 0; k < part.size(); k++) {
            if (k == sums.size()) {
              sums.add(part.get(k).copy());
            } else {
              sums.get(k).add(1, part.get(k));
            }
          }
        });
    return sums;
  }

  @Override
  public void close() {
    watch.close();
    if (!context.sc().isStopped()) {
      anchor.unpersist(false);
    }
  }
}
