package io.sosipm.linalg;

import io.sosipm.syntax.Interruption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Loops over the cores, which may nest. The property {@code sosipm.threads} limits them. */
public final class Parallel {
  /** Below this many flops, waking a thread costs more than it saves. */
  private static final double WORTHWHILE_FLOPS = 1.5e7;

  private static final int RUNS_PER_THREAD = 128;

  private static final int CORES =
      Math.max(1, Integer.getInteger("sosipm.threads", Runtime.getRuntime().availableProcessors()));

  /** One more than a loop needs beside its caller: that one takes over while the caller waits. */
  private static final ForkJoinPool POOL = new ForkJoinPool(CORES);

  private static final ThreadLocal<Integer> LIMIT = ThreadLocal.withInitial(() -> CORES);

  private Parallel() {}

  /** The number of threads that a loop started here would use. */
  public static int threads() {
    return LIMIT.get();
  }

  /** Runs {@code work} with at most this many threads to a loop; a Spark task passes its cores. */
  public static <T> T withThreads(int threads, Supplier<T> work) {
    int before = LIMIT.get();
    LIMIT.set(Math.max(1, Math.min(threads, CORES)));
    try {
      return work.get();
    } finally {
      LIMIT.set(before);
    }
  }

  /** Runs the body for 0 to count − 1, lowest first; {@code flops} estimates the whole loop. */
  public static void forEach(int count, double flops, IntConsumer body) {
    if (flops >= WORTHWHILE_FLOPS) {
      Interruption.poll();
    }
    int threads = threads();
    if (count < 2 || threads < 2 || flops < WORTHWHILE_FLOPS) {
      for (int i = 0; i < count; i++) {
        body.accept(i);
      }
      return;
    }
    // Threads would contend for the counter of very many short steps, so they take those in runs.
    int run = Math.max(1, count / (RUNS_PER_THREAD * threads));
    SharedLoop loop =
        new SharedLoop(
            (count + run - 1) / run,
            k -> {
              for (int i = k * run; i < Math.min(count, (k + 1L) * run); i++) {
                body.accept(i);
              }
            });
    for (int helper = 1; helper < Math.min(threads, count); helper++) {
      POOL.execute(() -> withThreads(threads, loop::work));
    }
    loop.work();
    loop.await();
  }

  /** The results of the body for 0 to count − 1, in that order. */
  public static <T> List<T> map(int count, double flops, IntFunction<T> body) {
    // Each step writes its own place, and the loop's end orders those writes before the return.
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, flops, i -> results.set(i, body.apply(i)));
    return Collections.unmodifiableList(results);
  }
}
