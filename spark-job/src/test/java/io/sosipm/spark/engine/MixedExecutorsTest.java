package io.sosipm.spark.engine;

import static io.sosipm.hessian.NaiveBlock.POINTS;
import static io.sosipm.hessian.NaiveBlock.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.sosipm.conic.Block;
import io.sosipm.conic.RowMap;
import io.sosipm.hessian.BlockHessian;
import io.sosipm.hessian.HessianFactor;
import io.sosipm.hessian.NaiveBlock;
import io.sosipm.linalg.Blas;
import io.sosipm.linalg.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two executors that round differently, as those on different processors do. */
@Timeout(300)
class MixedExecutorsTest {
  @TempDir private static Path options;
  private static TestContext context;

  @BeforeAll
  static void start() throws IOException {
    Files.writeString(options.resolve("0"), "");
    Files.writeString(options.resolve("1"), "-Dsosipm.blas=missing");
    context =
        new TestContext(
            "local-cluster[2,1,1024]",
            "spark.executor.extraClassPath",
            System.getProperty("java.class.path"),
            "spark.executor.extraJavaOptions",
            "-XX:TieredStopAtLevel=1 -XX:VMOptionsFile=" + options.resolve("{{EXECUTOR_ID}}"),
            "spark.locality.wait",
            "30s");
    new Cluster(context.spark()).awaitExecutors(OptionalInt.of(2));
    try (Workers workers = new Workers(context.spark(), 2, 2)) {
      assertThat(workers.run("libraries", share -> Blas.library())).doesNotHaveDuplicates();
    }
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  /** A row of A depends on others, so rounding alone decides whether its pivot is positive. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aSingularHessianHasOneFactorOrNone(int columns) {
    Placement placement = new Placement(8, 2, false, false, 1000, 2, OptionalInt.of(columns));
    int factors = 0;
    // Which seeds have a factor depends on the processor's kernels.
    for (int seed = 0; seed < 8 || (factors == 0 && seed < 64); seed++) {
      NaiveBlock naive = new NaiveBlock(seed, true);
      Block block = naive.block();
      Matrix a = block.a().dense().copy();
      a.setBlock(12, 0, naive.matrix(1, 8).times(a.rowRange(0, 8)));
      Matrix h = a.times(naive.kernel()).timesTranspose(a);
      Matrix b = h.times(a.times(naive.matrix(POINTS, 1)));
      Block singular =
          new Block(block.cone(), new RowMap.Dense(a), block.f(), block.b(), block.c());
      try (BlockHessian hessian = context.engine(placement).open(singular)) {
        hessian.setScaling(naive.roots());
        Optional<HessianFactor> factor = hessian.factor(naive.noBorder(), 0);
        if (factor.isPresent()) {
          assertClose(h.times(factor.get().solve(b)), b);
          factors++;
        }
      }
    }
    assertThat(factors).isPositive();
    assertThat(context.cachedRdds()).isZero();
  }
}
