package io.sosipm.spark.engine;

import io.sosipm.conic.Shape;
import io.sosipm.hessian.EngineChooser;
import io.sosipm.hessian.EnginePlan;
import io.sosipm.hessian.Footprint;
import io.sosipm.hessian.FrontEngine;
import io.sosipm.hessian.HessianEngine;
import io.sosipm.hessian.LocalChooser;
import io.sosipm.hessian.SparseHessian;
import io.sosipm.hessian.TimeEstimate;
import io.sosipm.hessian.WideEngine;
import io.sosipm.hessian.WideFootprint;
import io.sosipm.linalg.Parallel;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chooses between the two engines. It asks for a context only once Spark has been chosen. */
public final class SparkChooser implements EngineChooser {
  /** What the user asked for. */
  public enum Mode {
    /** The driver, if the program fits there and no cluster would be faster. */
    AUTO,
    /** The driver. */
    LOCAL,
    /** The executors. */
    SPARK
  }

  private static final Logger LOG = LoggerFactory.getLogger(SparkChooser.class);

  /** About five seconds of one core. Below this, an iteration's jobs cost more than they save. */
  private static final double CLUSTER_FLOPS = 2e11;

  /** Only a context's first program waits long for executors, some of which may never come. */
  private static final Set<SparkContext> AWAITED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private final Mode mode;
  private final Map<String, String> conf;
  private final Supplier<JavaSparkContext> context;
  private final LocalChooser local;

  /**
   * A chooser for this JVM as the driver.
   *
   * @param conf Spark's configuration
   * @param context gives the same context each time
   */
  public SparkChooser(Mode mode, Map<String, String> conf, Supplier<JavaSparkContext> context) {
    this(mode, conf, context, new LocalChooser(Runtime.getRuntime().maxMemory(), false));
  }

  SparkChooser(
      Mode mode, Map<String, String> conf, Supplier<JavaSparkContext> context, LocalChooser local) {
    this.mode = mode;
    this.conf = Map.copyOf(conf);
    this.context = context;
    this.local = local;
  }

  /** A chooser on a context that is running. */
  public static SparkChooser on(Mode mode, JavaSparkContext context) {
    return new SparkChooser(mode, ScalaAdapter.toMap(context.getConf()), () -> context);
  }

  @Override
  public HessianEngine choose(Shape shape) {
    if (staysLocal(shape)) {
      return local.choose(shape);
    }
    Cluster cluster = start(given -> planner(shape, given).plan(), seconds(shape));
    Planner planner = planner(shape, observed(cluster));
    planner.plan().requireFit();
    LOG.info(
        "By the cost model, an iteration takes {} s: {}",
        String.format(Locale.ROOT, "%.1f", planner.time().seconds()),
        planner.cost().inWords());
    return new SparkEngine(cluster, planner::place);
  }

  /**
   * Starts the context, unless the plan cannot fit, and waits for the executors that are worth it.
   */
  private Cluster start(Function<Resources, EnginePlan> plan, ToDoubleFunction<Resources> seconds) {
    Resources expected = expected(seconds, resources());
    if (expected.executors().isPresent()) {
      plan.apply(expected).requireFit();
    }
    Cluster cluster = new Cluster(context.get());
    boolean first = AWAITED.add(cluster.context().sc());
    if (DynamicAllocation.of(conf, resources()).isPresent()) {
      // The first executor shows how many cores each has.
      cluster.awaitExecutors(OptionalInt.of(1));
      cluster.grow(expected(seconds, observed(cluster)).executorCount(), first);
    } else if (first) {
      cluster.awaitExecutors(expected.executors());
    }
    return cluster;
  }

  @Override
  public EnginePlan plan(Shape shape) {
    return staysLocal(shape) ? local.plan(shape) : planOnSpark(shape);
  }

  @Override
  public double pace(Shape shape) {
    if (mode == Mode.SPARK) {
      return Double.POSITIVE_INFINITY;
    }
    if (staysLocal(shape)) {
      return 1;
    }
    double here =
        new Footprint(shape, false).flopsPerIteration()
            / TimeEstimate.CORE_FLOPS
            / Parallel.threads();
    return here / planner(shape, expected(seconds(shape), resources())).time().seconds();
  }

  @Override
  public EngineChooser forBarrier() {
    return new SparkChooser(mode, conf, context, new LocalChooser(local.heapBytes(), true));
  }

  /** A lone block gains nothing from a cluster, as one task would factor it. */
  @Override
  public WideEngine wide(WideFootprint needs) {
    boolean pays =
        !Resources.isLocal(conf)
            && needs.shape().blocks().stream().filter(block -> block.points() > 1).count() > 1
            && needs.flopsPerIteration() >= CLUSTER_FLOPS;
    return mode == Mode.SPARK || (mode == Mode.AUTO && pays)
        ? new SparkWideEngine(context)
        : WideEngine.LOCAL;
  }

  @Override
  public EnginePlan plan(WideFootprint needs) {
    return needs.plan(wide(needs).name(), local.heapBytes());
  }

  @Override
  public FrontEngine fronts(SparseHessian hessian) {
    return planOnSpark(hessian).isPresent() ? new SparkFrontEngine(this::start) : FrontEngine.LOCAL;
  }

  @Override
  public EnginePlan plan(SparseHessian hessian) {
    return planOnSpark(hessian).orElseGet(() -> hessian.plan(local.heapBytes()));
  }

  /** Empty if the system stays in this JVM, or is refused there. */
  private Optional<EnginePlan> planOnSpark(SparseHessian hessian) {
    EnginePlan here = hessian.plan(local.heapBytes());
    if (mode == Mode.LOCAL || (mode == Mode.AUTO && here.fits() && !isWorthCluster(here))) {
      return Optional.empty();
    }
    return Optional.of(FrontPlanner.of(hessian, expected(seconds(hessian), resources())).plan())
        .filter(
            plan -> mode == Mode.SPARK || plan.fits() || !(here.fits() || Resources.isLocal(conf)));
  }

  private SparkFrontEngine.Started start(SparseHessian hessian) {
    Cluster cluster = start(given -> FrontPlanner.of(hessian, given).plan(), seconds(hessian));
    FrontPlanner planner = FrontPlanner.of(hessian, observed(cluster));
    planner.plan().requireFit();
    return new SparkFrontEngine.Started(cluster, planner);
  }

  private boolean isWorthCluster(EnginePlan here) {
    return !Resources.isLocal(conf) && here.flopsPerIteration() >= CLUSTER_FLOPS;
  }

  private boolean staysLocal(Shape shape) {
    if (mode != Mode.AUTO) {
      return mode == Mode.LOCAL;
    }
    EnginePlan here = local.plan(shape);
    return here.fits() && (!isWorthCluster(here) || !planOnSpark(shape).fits());
  }

  private EnginePlan planOnSpark(Shape shape) {
    return planner(shape, expected(seconds(shape), resources())).plan();
  }

  /** Under dynamic allocation, as many of these executors as an iteration's time is worth. */
  private Resources expected(ToDoubleFunction<Resources> seconds, Resources given) {
    return DynamicAllocation.of(conf, resources())
        .map(range -> range.wanted(n -> seconds.applyAsDouble(given.withExecutors(n))))
        .map(given::withExecutors)
        .orElse(given);
  }

  private ToDoubleFunction<Resources> seconds(Shape shape) {
    return given -> planner(shape, given).time().seconds();
  }

  private static ToDoubleFunction<Resources> seconds(SparseHessian hessian) {
    return given -> FrontPlanner.of(hessian, given).time().seconds();
  }

  private Resources observed(Cluster cluster) {
    return resources().observed(cluster.executors(), cluster.slots());
  }

  private Resources resources() {
    return Resources.of(conf, local.heapBytes());
  }

  private Planner planner(Shape shape, Resources resources) {
    return new Planner(new Footprint(shape, local.barrier()), resources);
  }
}
