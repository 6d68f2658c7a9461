package io.sosipm.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sosipm.basis.Grid;
import io.sosipm.basis.PointBasis;
import io.sosipm.conic.Block;
import io.sosipm.conic.ConicProgram;
import io.sosipm.conic.FreeColumns;
import io.sosipm.conic.RowMap;
import io.sosipm.conic.Scales;
import io.sosipm.conic.WeightedCone;
import io.sosipm.conic.WeightedSquares;
import io.sosipm.exact.Exponents;
import io.sosipm.hessian.LocalEngine;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.PivotedQr;
import io.sosipm.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One random program in two sets of bases and scales, as two machines might round it. */
class PortabilityTest {
  private static final Grid GRID = new Grid(Exponents.total(2, 4));
  private static final int ROWS = 9;
  private static final int SQUARES = 5;
  private static final int FREE = 3;
  private static final Scales OTHER = new Scales(new double[] {3, 0.25}, 7);

  private final Random random = new Random(5);
  private final ConicProgram here = program();
  private final Scales ones = Scales.ones(here);

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 6})
  void aCarriedIterateHasTheSameCostsAndEndsAtTheSameOptimum(int cut) {
    Run stopped = new Run(here, Optional.empty(), cut);
    ConicProgram there = turned(OTHER, true);
    Run resumed = new Run(there, carried(stopped, there, OTHER), 100);

    assertSame(resumed.log.get(0), OTHER.cost(), stopped.log.get(cut));
    assertThat(resumed.solution.outcome()).isEqualTo(Outcome.OPTIMAL);
    assertThat(resumed.solution.measures().primalCost() * OTHER.cost())
        .isCloseTo(
            new Run(here, Optional.empty(), 100).solution.measures().primalCost(), offset(1e-6));
  }

  @Test
  void nothingIsCarriedToAnotherProgram() {
    Run stopped = new Run(here, Optional.empty(), 3);
    ConicProgram there = turned(OTHER, true);
    List<UnaryOperator<Block>> changes =
        List.of(
            old -> new Block(old.cone(), old.a(), old.f(), nudged(old.b()), old.c()),
            old -> new Block(old.cone(), old.a(), old.f(), old.b(), nudged(old.c())),
            old -> new Block(old.cone(), old.a(), free(noise(ROWS, FREE)), old.b(), old.c()),
            old -> new Block(old.cone(), rows(), old.f(), old.b(), old.c()),
            old -> new Block(cone(orthonormal(6, SQUARES)), old.a(), old.f(), old.b(), old.c()));

    assertThat(carried(stopped, there, OTHER)).isPresent();
    assertThat(carried(stopped, there, ones)).isEmpty();
    assertThat(carried(stopped, new ConicProgram(there.blocks(), nudged(there.freeCost())), OTHER))
        .isEmpty();
    assertThat(changes)
        .allSatisfy(change -> assertThat(carried(stopped, with(there, change), OTHER)).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1e-8, 0"})
  void aVerdictIsCarriedOnlyToTheSameData(double change, int verdicts) {
    ConicProgram there =
        with(
            turned(OTHER, true),
            old ->
                new Block(
                    old.cone(), old.a(), old.f(), Vectors.scaled(old.b(), 1 + change), old.c()));

    assertThat(
            carried(new Run(here, Optional.empty(), 100), there, OTHER)
                .orElseThrow()
                .array("verdict"))
        .hasSize(verdicts);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 6})
  void withoutPortableArraysTheDualFollowsFromTheSlack(int cut) {
    Run stopped = new Run(here, Optional.empty(), cut);
    ConicProgram there = turned(ones, false);
    Run resumed = new Run(there, DualRecovery.of(there, new LocalEngine(), stopped.last), 100);

    assertSame(resumed.log.get(0), 1, stopped.log.get(cut));
    assertThat(resumed.solution.outcome()).isEqualTo(Outcome.OPTIMAL);
  }

  @Test
  void noDualIsRecoveredForAnotherProgram() {
    Snapshot state = new Run(here, Optional.empty(), 6).last;
    ConicProgram there = turned(ones, false);
    List<UnaryOperator<Block>> changes =
        List.of(
            old -> new Block(old.cone(), old.a(), old.f(), Vectors.scaled(old.b(), 2), old.c()),
            old -> new Block(old.cone(), old.a(), old.f(), old.b(), nudged(old.c())));

    assertThat(changes)
        .allSatisfy(
            change ->
                assertThat(DualRecovery.of(with(there, change), new LocalEngine(), state))
                    .isEmpty());
  }

  private static void assertSame(Iteration found, double unit, Iteration expected) {
    assertThat(found.number()).isEqualTo(expected.number());
    assertThat(found.primalCost() * unit).isCloseTo(expected.primalCost(), offset(1e-9));
    assertThat(found.dualCost() * unit).isCloseTo(expected.dualCost(), offset(1e-9));
    assertThat(found.mu() * unit).isCloseTo(expected.mu(), withinPercentage(1e-8));
  }

  private Optional<Snapshot> carried(Run stopped, ConicProgram there, Scales scales) {
    return new Portability(there, scales)
        .carried(new Portability(here, ones).extended(stopped.last));
  }

  /** Built around a strictly feasible pair, so that it has an optimum. */
  private ConicProgram program() {
    double[] freeCost = new double[FREE];
    double[] z = noise(FREE, 1).data();
    List<Block> blocks = new ArrayList<>();
    while (blocks.size() < 2) {
      WeightedCone cone = cone(orthonormal(6, SQUARES));
      Matrix p = cone.terms().get(0).basis().at(0, GRID.size());
      RowMap a = rows();
      FreeColumns f = free(noise(ROWS, FREE));
      double[] y = Vectors.scale(noise(ROWS, 1).data(), 0.1);
      f.addTransposeTimes(1, y, freeCost);
      blocks.add(
          new Block(
              cone,
              a,
              f,
              Vectors.add(a.times(p.transposeTimes(p).diagonalEntries()), 1, f.times(z)),
              Vectors.add(a.transposeTimes(y), 1, random.doubles(GRID.size(), 1, 2).toArray())));
    }
    return new ConicProgram(blocks, freeCost);
  }

  /** The program with its rows turned and, if asked, its squares and free variables too. */
  private ConicProgram turned(Scales scales, boolean all) {
    Matrix mix = all ? noise(FREE, FREE) : Matrix.identity(FREE);
    List<Block> blocks = new ArrayList<>();
    for (Block block : here.blocks()) {
      double unit = scales.blocks()[blocks.size()];
      Matrix q = orthonormal(ROWS, ROWS);
      Matrix w = ((PointBasis.Combined) block.cone().terms().get(0).basis()).combination();
      blocks.add(
          new Block(
              all ? cone(w.times(orthonormal(SQUARES, SQUARES))) : block.cone(),
              new RowMap.Dense(q.times(block.a().dense())),
              free(q.times(block.f().columns()).times(mix).scale(1 / unit)),
              Vectors.scale(q.times(block.b()), 1 / unit),
              Vectors.scaled(block.c(), unit / scales.cost())));
    }
    return new ConicProgram(
        blocks, Vectors.scale(mix.transposeTimes(here.freeCost()), 1 / scales.cost()));
  }

  private static ConicProgram with(ConicProgram program, UnaryOperator<Block> change) {
    return new ConicProgram(
        List.of(program.blocks().get(0), change.apply(program.blocks().get(1))),
        program.freeCost());
  }

  private static WeightedCone cone(Matrix combination) {
    PointBasis basis = new PointBasis.Combined(GRID.basis(Exponents.total(2, 2)), combination);
    return new WeightedCone(
        GRID.size(), List.of(new WeightedSquares(Vectors.filled(GRID.size(), 1), basis)));
  }

  private static FreeColumns free(Matrix columns) {
    return new FreeColumns(new int[] {0, 1, 2}, columns);
  }

  private RowMap rows() {
    return new RowMap.Dense(orthonormal(GRID.size(), ROWS).transposed());
  }

  private double[] nudged(double[] vector) {
    return Vectors.plus(vector, 1e-4, noise(vector.length, 1).data());
  }

  private Matrix orthonormal(int rows, int columns) {
    return new PivotedQr(noise(rows, columns)).orthogonalColumns(0, columns);
  }

  private Matrix noise(int rows, int columns) {
    return new Matrix(rows, columns, random.doubles((long) rows * columns, -1, 1).toArray());
  }

  private static final class Run implements Monitor {
    private final Optional<Snapshot> start;
    private final List<Iteration> log = new ArrayList<>();
    private final ConicSolution solution;
    private Snapshot last;

    Run(ConicProgram program, Optional<Snapshot> start, int limit) {
      this.start = start;
      solution =
          new PrimalDual()
              .solve(program, new LocalEngine(), new Goal(1e-9, limit, Goal.Units.SAME), this);
    }

    @Override
    public Optional<Snapshot> resume() {
      return start;
    }

    @Override
    public void iterated(Iteration iteration, Supplier<Snapshot> state) {
      log.add(iteration);
    }

    @Override
    public void finished(Outcome outcome, Supplier<Snapshot> state) {
      last = state.get();
    }
  }
}
