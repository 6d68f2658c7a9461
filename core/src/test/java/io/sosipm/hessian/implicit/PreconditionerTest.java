package io.sosipm.hessian.implicit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import io.sosipm.conditions.Conditions;
import io.sosipm.conic.Block;
import io.sosipm.conic.CoefficientCone;
import io.sosipm.conic.RowMap;
import io.sosipm.format.ProblemReader;
import io.sosipm.frames.CentredFraming;
import io.sosipm.hessian.ConeMaps;
import io.sosipm.hessian.LocalEngine;
import io.sosipm.hessian.ShiftLadder;
import io.sosipm.hessian.SummedHessian;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.SymmetricEigen;
import io.sosipm.linalg.Vectors;
import io.sosipm.presolve.Presolved;
import io.sosipm.relax.Relaxation;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The identities that conjugate gradients and the repair rest on, at scalings with outliers on both
 * sides.
 */
class PreconditionerTest {
  private final SplittableRandom random = new SplittableRandom(3);

  private static Block block(String set) {
    Conditions conditions =
        Conditions.of(
            ProblemReader.read(
                "t.sos",
                ("variables x[1..5]\nminimize sum(x[i]^4, i in 1..5)\ns.t.\n" + set)
                    .replace(';', '\n')
                    .getBytes(UTF_8)),
            OptionalInt.empty());
    return Relaxation.of(
            new Presolved(conditions, CentredFraming.of(conditions)),
            Relaxation.Rows.COEFFICIENTS,
            0.5)
        .conic()
        .blocks()
        .get(0);
  }

  private Matrix root(int size) {
    Matrix root =
        new Matrix(size, size, random.doubles(size * size, -0.05, 0.05).toArray())
            .addDiagonal(1, Vectors.filled(size, 1));
    Matrix turn =
        SymmetricEigen.of(new Matrix(size, size, random.doubles(size * size).toArray())).vectors();
    double[] stretches = Vectors.filled(size, 1);
    stretches[0] = 1e-2;
    stretches[1] = 20;
    return root.times(turn).scaleColumns(stretches);
  }

  private static double apart(double[] found, double[] expected) {
    return Vectors.norm(Vectors.plus(found, -1, expected)) / Vectors.norm(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1 <= x <= 1", "dot(x, x) == 2", "dot(x, x) <= 1; x[1] + x[2] >= 0"})
  void aRepairMeetsItsRowsAndIsAsLargeAsPromised(String set) {
    Block block = block(set);
    CoefficientCone cone = ((RowMap.Normal) block.a()).cone();
    ImplicitHessian hessian = new ImplicitHessian(cone);
    hessian.setScaling(cone.grams().stream().map(gram -> root(gram.size())).toList());
    Preconditioner preconditioner = hessian.precondition(1e4);
    Matrix border = block.f().columns();
    double[] r = random.doubles(cone.rows(), -1, 1).toArray();
    double[] u = preconditioner.factor(border, new ShiftLadder()).apply(Matrix.ofColumn(r)).data();
    List<Matrix> repair = preconditioner.scaling().repair(u);

    assertThat(preconditioner.rank()).isGreaterThanOrEqualTo(2 * cone.grams().get(0).size());
    assertThat(
            apart(
                Vectors.add(hessian.adjoint(repair), 1, border.times(border.transposeTimes(u))), r))
        .isLessThan(1e-7);
    assertThat(
            apart(
                new double[] {Vectors.dot(u, preconditioner.scaling().middle(u))},
                new double[] {repair.stream().mapToDouble(m -> m.dot(m)).sum()}))
        .isLessThan(1e-7);
    assertThat(apart(hessian.times(r), hessian.adjoint(hessian.lambda(r)))).isLessThan(1e-11);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1 <= x <= 1", "dot(x, x) == 2", "dot(x, x) <= 1; x[1] + x[2] >= 0"})
  void anEarlierScalingRepairsByItsOwnHessian(String set) {
    CoefficientCone cone = ((RowMap.Normal) block(set).a()).cone();
    ImplicitHessian hessian = new ImplicitHessian(cone);
    List<Matrix> earlier = cone.grams().stream().map(gram -> root(gram.size())).toList();
    double[] u = random.doubles(cone.rows(), -1, 1).toArray();
    hessian.setScaling(earlier);
    double[] rows = hessian.times(u);

    hessian.setScaling(cone.grams().stream().map(gram -> root(gram.size())).toList());
    NearScaling near = hessian.seenFromHere(earlier);
    List<Matrix> repair = near.repair(u);

    assertThat(apart(hessian.adjoint(repair), rows)).isLessThan(1e-7);
    assertThat(
            apart(
                new double[] {Vectors.dot(u, near.middle(u))},
                new double[] {repair.stream().mapToDouble(m -> m.dot(m)).sum()}))
        .isLessThan(1e-7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-1 <= x <= 2",
        "dot(x, x) == 2",
        "each i in 1..5: x[i]^2 == x[i]",
        "dot(x, x) <= 1; x[1] + x[2] == 1"
      })
  void theSparseMapsAreThoseAtThePoints(String set) {
    Block block = block(set);
    CoefficientCone cone = ((RowMap.Normal) block.a()).cone();
    List<Matrix> x =
        cone.grams().stream().map(gram -> root(gram.size()).timesOwnTranspose()).toList();
    double[] sparse = new double[cone.rows()];
    IntStream.range(0, x.size()).forEach(i -> cone.grams().get(i).addAdjoint(x.get(i), sparse));
    CoefficientCone.Twin twin = cone.twin().get();

    assertThat(apart(block.a().times(new ConeMaps(block.cone()).adjoint(x)), sparse))
        .isLessThan(1e-11);
    assertThat(
            apart(
                twin.a().times(new ConeMaps(twin.cone()).adjoint(x)),
                twin.toRows(Matrix.ofColumn(sparse)).data()))
        .isLessThan(1e-11);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-1 <= x <= 2",
        "dot(x, x) == 1; sum(x) == 0; x[1] >= -0.5",
        "each i in 1..5: x[i]^2 == x[i]; order 3"
      })
  void theSummedHessianIsTheOneThatIsApplied(String set) {
    Block block = block(set);
    CoefficientCone cone = ((RowMap.Normal) block.a()).cone();
    List<Matrix> roots = cone.grams().stream().map(gram -> root(gram.size())).toList();
    ImplicitHessian applied = new ImplicitHessian(cone);
    applied.setScaling(roots);
    SummedHessian summed = new LocalEngine(11).sum(cone).orElseThrow();
    summed.setScaling(roots);
    Matrix border = block.f().columns();
    double[] r = random.doubles(cone.rows(), -1, 1).toArray();
    summed.factor(border, 0.5).orElseThrow();
    double[] u = summed.factor(border, 0).orElseThrow().apply(Matrix.ofColumn(r)).data();
    Matrix whole = Matrix.identity(cone.rows()).mapColumns(cone.rows(), applied::times);

    assertThat(apart(Vectors.add(applied.times(u), 1, border.times(border.transposeTimes(u))), r))
        .isLessThan(1e-7);
    assertThat(summed.trace() / Vectors.sum(whole.diagonalEntries())).isCloseTo(1, offset(1e-12));
  }
}
