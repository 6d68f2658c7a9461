package io.sosipm.spark.engine;

import io.sosipm.conic.Shape;
import io.sosipm.hessian.EnginePlan;
import io.sosipm.hessian.Footprint;
import io.sosipm.hessian.TimeEstimate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Places a program's blocks on the resources at hand, and adds up the memory that takes. */
final class Planner {
  /** The largest Hessian that the driver factors in less time than the extra jobs would take. */
  private static final int COLLECTED_ROWS = 3072;

  /** Past this order, one panel of N is more than a job may return. */
  private static final int COPIED_ROWS = 30_000;

  /** Large enough for dgemm's full rate, and just under 2 MiB. */
  private static final int LARGEST_TILE = 504;

  static final int SMALLEST_TILE = 128;

  /** Wider panels mean fewer jobs, but every executor factors each diagonal block. */
  private static final int WIDEST_BAND = 2048;

  /** Among several blocks, one with less work than this is not worth a job. */
  private static final double JOB_FLOPS = 2e9;

  /** The part of the driver's heap that a convenience may take. */
  private static final double COMFORTABLE = 0.2;

  /** The part of an executor's heap that its running tasks may take, beside Spark's cache. */
  private static final double WORKING = 0.35;

  /** A setting is advised if it cuts an iteration's time to this part. */
  private static final double WORTH_ADVICE = 0.8;

  private static final double PARTITION_BYTES = Footprint.GIB;
  private static final double SPARK_BYTES = 128 << 20;

  private final Footprint footprint;
  private final Resources resources;
  private final ShareGrid grid;
  private final double leastFlops;
  private final double driverBudget;

  Planner(Footprint footprint, Resources resources) {
    this.footprint = footprint;
    this.resources = resources;
    grid = ShareGrid.of(resources.allSlots(), resources.executorCount(), resources.gridColumns());
    List<Shape.OfBlock> blocks = footprint.shape().blocks();
    double greatest = blocks.stream().mapToDouble(Shape.OfBlock::rebuildFlops).max().orElse(0);
    boolean oneGreatest =
        blocks.stream().filter(block -> block.rebuildFlops() == greatest).count() == 1;
    leastFlops =
        resources.distribute() ? 0 : oneGreatest ? Math.min(greatest, JOB_FLOPS) : JOB_FLOPS;
    long placed = blocks.stream().filter(block -> block.rebuildFlops() >= leastFlops).count();
    driverBudget = COMFORTABLE * resources.driverBytes() / Math.max(1, placed);
  }

  /** Empty for a block that stays with the local engine. */
  Optional<Placement> place(Shape.OfBlock block) {
    if (block.rows() == 0
        || (footprint.shape().blocks().size() > 1 && block.rebuildFlops() < leastFlops)) {
      return Optional.empty();
    }
    double triangle = Footprint.triangleBytes(block.rows());
    boolean collected =
        !resources.distribute()
            && block.rows() <= COLLECTED_ROWS
            && Footprint.tallBytes(block) + 3 * triangle <= driverBudget;
    boolean copied =
        collected
            || (!resources.distribute() && block.rows() <= COPIED_ROWS && triangle <= driverBudget);
    int tile = resources.blockSize().orElseGet(() -> tileSize(block, collected));
    int bandTiles = bandTiles(block, tile);
    return Optional.of(
        new Placement(
            tile,
            bandTiles,
            collected,
            copied,
            updateColumns(block),
            passBands(block, tile, bandTiles),
            collected ? OptionalInt.of(1) : resources.gridColumns()));
  }

  /** Each slot gets the same number of rows of tiles, and enough of them to even out the work. */
  private int tileSize(Shape.OfBlock block, boolean collected) {
    double rowsPerSlot = (double) block.rows() / resources.allSlots();
    double tilesPerSlot = Math.max(collected ? 2 : 8, Math.ceil(rowsPerSlot / LARGEST_TILE));
    while (true) {
      int tile = Math.max(SMALLEST_TILE, 8 * (int) Math.ceil(rowsPerSlot / tilesPerSlot++ / 8));
      if (packsWell(tile)) {
        return tile;
      }
    }
  }

  /**
   * G1 keeps large arrays in regions of a power of two. Spark does not count what is left over
   * there, so tiles that fill them badly would exhaust the heap before anything is spilt.
   */
  private static boolean packsWell(int tile) {
    int bytes = Double.BYTES * tile * tile;
    return bytes < 1 << 19 || bytes >= 0.85 * 2 * Integer.highestOneBit(bytes);
  }

  private int bandTiles(Shape.OfBlock block, int tile) {
    double width = Math.min(WIDEST_BAND, block.rows() / 4.0);
    width = Math.min(width, driverBudget / pivotBytes(block, 1));
    width = Math.min(width, PARTITION_BYTES * resources.allSlots() / Double.BYTES / block.points());
    int tiles = Math.max(1, (int) (width / tile));
    while (tiles > 1
        && workingBytes(block, tile, (double) tiles * tile) > WORKING * resources.executorBytes()) {
      tiles--;
    }
    int step = tiles > grid.shares() ? grid.shares() : grid.columns();
    return tiles > step ? tiles - tiles % step : tiles;
  }

  /**
   * Each pass costs a kernel. There are two at least, so that no executor sees all of A at once.
   */
  private int passBands(Shape.OfBlock block, int tile, int bandTiles) {
    double width = (double) tile * bandTiles;
    double spare = WORKING * resources.executorBytes() - workingBytes(block, tile, width);
    double fitting = 1 + Math.floor(spare / passBytes(block, width));
    return (int) Math.max(1, Math.min(fitting, Math.ceil(block.rows() / width / 2)));
  }

  /**
   * The driver holds four k×k matrices in an update. An executor holds two of U×k, and a copy of
   * its part of one for each other executor.
   */
  private int updateColumns(Shape.OfBlock block) {
    double onDriver = Math.sqrt(Math.min(driverBudget, 2 * Footprint.GIB) / 4 / Double.BYTES);
    double tall = 3 - 1.0 / resources.executorCount();
    double onExecutor = WORKING * resources.executorBytes() / tall / Double.BYTES / block.points();
    return (int) Math.min(onDriver, onExecutor);
  }

  /** The diagonal blocks of the factor, which the driver keeps. */
  private static double pivotBytes(Shape.OfBlock block, double width) {
    return Double.BYTES * 0.625 * block.rows() * width;
  }

  /** What an executor holds beside Spark's cache. */
  private double workingBytes(Shape.OfBlock block, int tile, double width) {
    return residentBytes(block) + panelBytes(block, width) + servedBytes(block, tile, width);
  }

  /** The copies that Spark makes of an executor's blocks, one for each other that fetches them. */
  private double servedBytes(Shape.OfBlock block, int tile, double width) {
    int executors = resources.executorCount();
    double readers = Math.max(0, executors * grid.held(executors) - 1) + grid.columns() - 1;
    // Rows are dealt to and fro, so a band may have one more of them in one place.
    double rows = Math.min(width, tile * (1 + Math.ceil(width / tile / executors)));
    double rowBands = block.rows() + (block.storesRows() ? block.points() : 0);
    boolean asBytes = TileMatrix.keepsRowBandsAsBytes(executors);
    return Double.BYTES * readers * rows * (block.rank() + (asBytes ? 0 : rowBands));
  }

  /**
   * In an executor: its columns of a row band, and for each task partial sums for a row of the
   * grid, a copy of its own rows and an earlier panel.
   */
  private double panelBytes(Shape.OfBlock block, double width) {
    int executors = resources.executorCount();
    double panels = grid.held(executors) + (2.0 + grid.columns()) / executors;
    return Double.BYTES * width * (panels * block.points() + block.rank())
        + (block.storesRows() ? passBytes(block, width) : 0);
  }

  /** In an executor: its columns of some rows of A, and its partial sums of K Aᵀ for them. */
  private double passBytes(Shape.OfBlock block, double width) {
    int executors = resources.executorCount();
    double tall = grid.held(executors) + (double) grid.columns() / executors;
    return Double.BYTES * tall * width * block.points();
  }

  /** In an executor, whatever the panels: the scaling, and for an A, Q's columns and V and W. */
  private double residentBytes(Shape.OfBlock block) {
    double tall = grid.held(resources.executorCount()) * Footprint.tallBytes(block);
    return Double.BYTES * (2 + resources.slots()) * block.sumOfSizes(2)
        + (block.denseRows() ? tall : 0)
        + (block.storesRows() ? 0 : Footprint.rowMapBytes(block));
  }

  private double cachedBytes(Shape.OfBlock block) {
    // An update holds N twice, in whole rows.
    int triangles = footprint.barrier() ? 4 : 1;
    int bases = (grid.columns() > 1 ? grid.columns() + 1 : 1) * (block.reflections() > 0 ? 2 : 1);
    boolean writtenOut = block.storesRows() || (block.denseRows() && footprint.barrier());
    return (double) Double.BYTES
            * block.points()
            * (bases * block.rank() + (writtenOut ? block.rows() : 0))
        + triangles * Footprint.triangleBytes(block.rows());
  }

  private double driverBytes(Shape.OfBlock block, Placement placement) {
    double triangle = Footprint.triangleBytes(block.rows());
    double factor =
        placement.collected()
            ? Footprint.tallBytes(block) + 3 * triangle
            : pivotBytes(block, width(block, placement));
    // A panel of A on its way to the executors, and the same as bytes.
    double sent =
        block.storesRows()
            ? 2.0
                * Double.BYTES
                * Math.min((double) block.entries(), block.rows() * width(block, placement))
            : 0;
    return factor + sent + (footprint.barrier() && placement.inverseOnDriver() ? 2 * triangle : 0);
  }

  private static double width(Shape.OfBlock block, Placement placement) {
    return placement.collected()
        ? block.rows()
        : (double) placement.bandTiles() * placement.tileSize();
  }

  EnginePlan plan() {
    return needs().toPlan(blockSize(), footprint.flopsPerIteration(), time(), fewerTasks());
  }

  int blockSize() {
    return footprint.shape().blocks().stream()
        .flatMap(block -> place(block).stream())
        .mapToInt(Placement::tileSize)
        .max()
        .orElse(0);
  }

  /** On many cores, the driver's work for each task may be most of an iteration. */
  private Optional<String> fewerTasks() {
    Resources wide = resources.withOneSlot();
    double part = new Planner(footprint, wide).time().seconds() / time().seconds();
    return !resources.local() && part < WORTH_ADVICE
        ? Optional.of(
            "--conf spark.task.cpus="
                + wide.taskCores()
                + " would save about "
                + Math.round(100 * (1 - part))
                + "% of that")
        : Optional.empty();
  }

  TimeEstimate time() {
    return cost().total(needs().spilt());
  }

  IterationCost cost() {
    return cost(footprint.flopsPerIteration());
  }

  /** The same traffic and jobs, with other arithmetic. */
  IterationCost cost(double flops) {
    IterationCost cost = new IterationCost(resources, flops);
    for (Shape.OfBlock block : footprint.shape().blocks()) {
      place(block).ifPresent(placement -> cost.add(block, placement));
    }
    return cost;
  }

  Needs needs() {
    double driver = SPARK_BYTES + footprint.methodBytes();
    double working = 0;
    double cached = 0;
    for (Shape.OfBlock block : footprint.shape().blocks()) {
      Optional<Placement> placement = place(block);
      if (placement.isEmpty()) {
        driver += footprint.localBytes(block);
      } else {
        driver += driverBytes(block, placement.get());
        working =
            Math.max(
                working,
                workingBytes(block, placement.get().tileSize(), width(block, placement.get())));
        cached += cachedBytes(block);
      }
    }
    return new Needs(resources, footprint.shape().points(), driver, working, cached);
  }
}
