package io.sosipm.spark.engine;

import io.sosipm.model.InputException;
import java.io.File;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.network.util.JavaUtils;

/**
 * The memory, cores and options that a job has, as Spark's configuration gives them.
 *
 * @param local whether tasks run in the driver's JVM
 * @param standalone whether the master is Spark's own, which counts cores and not executors
 * @param driverBytes the driver's heap
 * @param executorBytes one executor's heap, which under a local master is the driver's
 * @param executors how many there are, if that is known
 * @param slots the tasks that one executor runs at once
 * @param taskCores the cores of one task
 * @param cacheShare the part of an executor's heap that Spark may fill with cached blocks
 * @param diskBytes the room for spilt blocks, where that can be seen from here
 * @param blockSize the user's side of a block
 * @param gridColumns the user's columns of the grid of shares
 * @param distribute whether the user wants nothing collected, however small
 */
record Resources(
    boolean local,
    boolean standalone,
    double driverBytes,
    double executorBytes,
    OptionalInt executors,
    int slots,
    int taskCores,
    double cacheShare,
    double diskBytes,
    OptionalInt blockSize,
    OptionalInt gridColumns,
    boolean distribute) {
  private static final Pattern LOCAL =
      Pattern.compile("local(?:\\[\\s*(\\d+|\\*)\\s*(?:,\\s*\\d+\\s*)?])?");
  private static final Pattern LOCAL_CLUSTER =
      Pattern.compile("local-cluster\\[\\s*(\\d+)\\s*,\\s*(\\d+)\\s*,\\s*(\\d+)\\s*]");
  private static final String BLOCK_SIZE = "spark.sosipm.blockSize";
  private static final String GRID_COLUMNS = "spark.sosipm.gridColumns";
  private static final String DISTRIBUTE = "spark.sosipm.distribute";
  private static final int LARGEST_BLOCK = 8192;
  private static final double RESERVED_BYTES = 300 << 20;

  /** Spark's own default on YARN and Kubernetes. */
  private static final int ASSUMED_EXECUTORS = 2;

  static boolean isLocal(Map<String, String> conf) {
    return LOCAL.matcher(master(conf)).matches();
  }

  /** The memory that a local-cluster master names. Spark would give an executor 1 GiB of it. */
  static Optional<String> simulatedWorkerMemory(Map<String, String> conf) {
    Matcher simulated = LOCAL_CLUSTER.matcher(master(conf));
    return simulated.matches() ? Optional.of(simulated.group(3) + "m") : Optional.empty();
  }

  static Resources of(Map<String, String> conf, long driverBytes) {
    Matcher local = LOCAL.matcher(master(conf));
    Matcher simulated = LOCAL_CLUSTER.matcher(master(conf));
    OptionalInt cores = whole(conf, "spark.executor.cores");
    OptionalInt executors = whole(conf, "spark.executor.instances");
    int taskCores = whole(conf, "spark.task.cpus").orElse(1);
    if (local.matches()) {
      String threads = Objects.requireNonNullElse(local.group(1), "1");
      cores =
          OptionalInt.of(
              threads.equals("*")
                  ? Runtime.getRuntime().availableProcessors()
                  : Integer.parseInt(threads));
      executors = OptionalInt.of(1);
    } else if (simulated.matches()) {
      cores = OptionalInt.of(cores.orElse(Integer.parseInt(simulated.group(2))));
      executors = OptionalInt.of(Integer.parseInt(simulated.group(1)));
    } else if (master(conf).startsWith("spark://")) {
      OptionalInt total = whole(conf, "spark.cores.max");
      executors =
          total.isPresent() && cores.isPresent()
              ? OptionalInt.of(Math.max(1, total.getAsInt() / cores.getAsInt()))
              : OptionalInt.empty();
    }
    return new Resources(
        local.matches(),
        simulated.matches() || master(conf).startsWith("spark://"),
        (double) driverBytes,
        local.matches() ? (double) driverBytes : executorHeap(conf),
        executors,
        Math.max(1, cores.orElse(1) / taskCores),
        taskCores,
        cacheShare(conf),
        local.matches() || simulated.matches() ? freeDisk(conf) : Double.POSITIVE_INFINITY,
        upTo(conf, BLOCK_SIZE, LARGEST_BLOCK),
        upTo(conf, GRID_COLUMNS, Needs.MOST_EXECUTORS),
        distribute(conf));
  }

  /** The same, with the executors that a context really has. */
  Resources observed(int count, int allSlots) {
    return new Resources(
        local,
        standalone,
        driverBytes,
        executorBytes,
        OptionalInt.of(count),
        Math.max(1, allSlots / count),
        taskCores,
        cacheShare,
        diskBytes,
        blockSize,
        gridColumns,
        distribute);
  }

  /** The same, with another number of the same executors. */
  Resources withExecutors(int count) {
    return observed(count, count * slots);
  }

  /** The same, with all of an executor's cores in one task. */
  Resources withOneSlot() {
    return new Resources(
        local,
        standalone,
        driverBytes,
        executorBytes,
        executors,
        1,
        slots * taskCores,
        cacheShare,
        diskBytes,
        blockSize,
        gridColumns,
        distribute);
  }

  /** The same, with nothing collected. */
  Resources distributing() {
    return new Resources(
        local,
        standalone,
        driverBytes,
        executorBytes,
        executors,
        slots,
        taskCores,
        cacheShare,
        diskBytes,
        blockSize,
        gridColumns,
        true);
  }

  int executorCount() {
    return executors.orElse(ASSUMED_EXECUTORS);
  }

  int allSlots() {
    return executorCount() * slots;
  }

  int allCores() {
    return allSlots() * taskCores;
  }

  /** What all executors together cache before they spill. */
  double cacheBytes() {
    return executorCount() * cacheShare * Math.max(0, executorBytes - RESERVED_BYTES);
  }

  private static String master(Map<String, String> conf) {
    return conf.getOrDefault("spark.master", "local[*]");
  }

  /** A bare number is in MiB. */
  private static double executorHeap(Map<String, String> conf) {
    String size = conf.getOrDefault("spark.executor.memory", "1g").strip();
    try {
      return (double) JavaUtils.byteStringAsMb(size) * (1 << 20);
    } catch (NumberFormatException malformed) {
      throw new InputException(
          "spark.executor.memory must be a size such as 4g, not '" + size + "'", malformed);
    }
  }

  private static double cacheShare(Map<String, String> conf) {
    String value = conf.getOrDefault("spark.memory.fraction", "0.6").strip();
    if (!value.matches("0?\\.\\d*[1-9]\\d*|1(\\.0*)?")) {
      throw new InputException(
          "spark.memory.fraction must be above 0 and at most 1, not '" + value + "'");
    }
    return Double.parseDouble(value);
  }

  private static double freeDisk(Map<String, String> conf) {
    String folders =
        Objects.requireNonNullElse(
            System.getenv("SPARK_LOCAL_DIRS"),
            conf.getOrDefault("spark.local.dir", System.getProperty("java.io.tmpdir", "")));
    double free =
        Arrays.stream(folders.split(",", -1))
            .mapToDouble(folder -> (double) new File(folder).getUsableSpace())
            .sum();
    return free > 0 ? free : Double.POSITIVE_INFINITY;
  }

  private static OptionalInt upTo(Map<String, String> conf, String key, int most) {
    OptionalInt value = whole(conf, key);
    if (conf.containsKey(key) && (value.isEmpty() || value.getAsInt() > most)) {
      throw new InputException(
          key + " must be from 1 to " + most + ", not '" + conf.get(key) + "'");
    }
    return value;
  }

  private static boolean distribute(Map<String, String> conf) {
    String value = conf.getOrDefault(DISTRIBUTE, "auto").strip();
    if (!value.equals("auto") && !value.equals("always")) {
      throw new InputException(DISTRIBUTE + " must be auto or always, not '" + value + "'");
    }
    return value.equals("always");
  }

  /** A positive number. Spark itself complains about anything else in its own keys. */
  static OptionalInt whole(Map<String, String> conf, String key) {
    String value = conf.getOrDefault(key, "").strip();
    return value.matches("0*[1-9]\\d{0,8}")
        ? OptionalInt.of(Integer.parseInt(value))
        : OptionalInt.empty();
  }
}
