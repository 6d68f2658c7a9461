package io.sosipm.checkpoint;

import io.sosipm.basis.PointBasis;
import io.sosipm.conic.Block;
import io.sosipm.conic.ConicProgram;
import io.sosipm.conic.GramRows;
import io.sosipm.conic.SparseProgram;
import io.sosipm.conic.WeightedSquares;
import io.sosipm.conic.WideBlock;
import io.sosipm.conic.WideProgram;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Recognises a standard form across machines. A hash would not do, because another BLAS rounds the
 * data differently; so each part of the data is summed with fixed pseudo-random weights.
 *
 * @param sizes every size of the form, which must agree exactly
 * @param probes a weighted sum and then the sum of magnitudes, for each part of the data
 */
public record FormSignature(double[] sizes, double[] probes) {
  private static final double ROUNDING = 1e-10;
  private static final int SAMPLED_POINTS = 8;

  /** A dense form's probes; their order is part of the format. */
  private enum Part {
    B,
    C,
    A,
    F,
    FREE_COST,
    WEIGHTS,
    BASES
  }

  /** The signature of a program; it costs about as much as one product with A. */
  public static FormSignature of(ConicProgram program) {
    DoubleStream.Builder sizes = DoubleStream.builder().add(program.freeCount());
    Map<Part, Probe> probes = new EnumMap<>(Part.class);
    Function<Part, Probe> probeOf = part -> probes.computeIfAbsent(part, key -> new Probe());
    Probe a = probeOf.apply(Part.A);
    Probe f = probeOf.apply(Part.F);
    for (Block block : program.blocks()) {
      sizes.add(block.rows()).add(block.cone().points()).add(block.cone().terms().size());
      probeOf.apply(Part.B).add(block.b());
      probeOf.apply(Part.C).add(block.c());
      a.add(block.a().times(a.coefficients(block.cone().points())));
      f.add(block.f().times(f.coefficients(program.freeCount())));
      for (WeightedSquares term : block.cone().terms()) {
        sizes.add(term.size());
        probeOf.apply(Part.WEIGHTS).add(term.weight());
        sample(term.basis(), probeOf.apply(Part.BASES));
      }
    }
    probeOf.apply(Part.FREE_COST).add(program.freeCost());
    return new FormSignature(
        sizes.build().toArray(),
        Arrays.stream(Part.values())
            .map(probeOf)
            .flatMapToDouble(probe -> DoubleStream.of(probe.sum, probe.magnitude))
            .toArray());
  }

  /** The signature of a wide program, which is the same at any number of bits. */
  public static FormSignature of(WideProgram program) {
    DoubleStream.Builder sizes = DoubleStream.builder().add(program.freeCost().rows());
    Probe data = new Probe();
    data.add(program.freeCost().rounded().data());
    for (WideBlock block : program.blocks()) {
      sizes.add(block.b().rows()).add(block.indices().length);
      data.add(block.b().rounded().data());
      data.add(block.f().rounded().data());
      for (WideBlock.Squares term : block.terms()) {
        sizes.add(term.basis().rows()).add(term.basis().columns());
        data.add(term.basis().rounded().data());
      }
    }
    return new FormSignature(sizes.build().toArray(), new double[] {data.sum, data.magnitude});
  }

  /** The signature of a sparse program. */
  public static FormSignature of(SparseProgram program) {
    Probe data = new Probe();
    double[] y = data.coefficients(program.rows() + 1);
    data.add(program.b());
    data.add(program.freeCost());
    data.add(program.free().stream().mapToDouble(column -> column.dot(y)).toArray());
    program.grams().forEach(gram -> data.add(gram.lambda(y).data()));
    double[] sizes =
        IntStream.concat(
                IntStream.of(program.rows(), program.free().size()),
                program.grams().stream().mapToInt(GramRows::size))
            .asDoubleStream()
            .toArray();
    return new FormSignature(sizes, new double[] {data.sum, data.magnitude});
  }

  /** Whether the two forms are the same but for rounding. */
  public boolean matches(FormSignature other) {
    return agrees(other, IntStream.range(0, probes.length / 2));
  }

  /** Whether two dense forms have the same sizes and weights. */
  boolean hasTheWeightsOf(FormSignature other) {
    return agrees(other, places(Part.WEIGHTS));
  }

  /** Whether two dense forms are the same but for b, A and F. */
  boolean matchesButForRows(FormSignature other) {
    return agrees(other, places(Part.C, Part.FREE_COST, Part.WEIGHTS, Part.BASES));
  }

  private static IntStream places(Part... parts) {
    List<Part> all = List.of(Part.values());
    return Arrays.stream(parts).mapToInt(all::indexOf);
  }

  private boolean agrees(FormSignature other, IntStream parts) {
    return Arrays.equals(sizes, other.sizes)
        && probes.length == other.probes.length
        && parts.allMatch(
            k -> Math.abs(probes[2 * k] - other.probes[2 * k]) <= ROUNDING * probes[2 * k + 1]);
  }

  private static void sample(PointBasis basis, Probe probe) {
    int stride = Math.max(1, basis.points() / SAMPLED_POINTS);
    for (int point = basis.points() - 1; point >= 0; point -= stride) {
      probe.add(basis.at(point, point + 1).data());
    }
  }

  private static final class Probe {
    /** Java specifies this generator's sequence, so it is the same in every release. */
    private final Random random = new Random(1);

    private double sum;
    private double magnitude;

    double[] coefficients(int count) {
      double[] coefficients = new double[count];
      for (int i = 0; i < count; i++) {
        coefficients[i] = 1 + random.nextDouble();
      }
      return coefficients;
    }

    void add(double[] values) {
      for (double value : values) {
        sum += (1 + random.nextDouble()) * value;
        magnitude += Math.abs(value);
      }
    }
  }
}
