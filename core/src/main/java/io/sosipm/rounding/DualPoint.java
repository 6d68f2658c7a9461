package io.sosipm.rounding;

import io.sosipm.conic.Block;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.SymmetricEigen;
import io.sosipm.linalg.Vectors;
import io.sosipm.relax.Relaxation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A y for each block, moved the least way onto Fᵀy = target in floating point. */
record DualPoint(Relaxation relaxation, List<double[]> y) {
  /** An eigenvalue this far below the largest of its block may be rounding. */
  private static final double RESOLUTION = 2e-15;

  /** The nearest point to a mixture that has this share of a second dual solution. */
  static DualPoint between(Attempt first, Attempt second, double share, double[] target) {
    Relaxation relaxation = first.relaxation();
    List<Block> blocks = relaxation.conic().blocks();
    List<double[]> y = new ArrayList<>();
    for (int j = 0; j < blocks.size(); j++) {
      y.add(
          Vectors.add(Vectors.scaled(first.dual().get(j), 1 - share), share, second.dual().get(j)));
    }
    double[] image = new double[target.length];
    for (int j = 0; j < blocks.size(); j++) {
      blocks.get(j).f().addTransposeTimes(1, y.get(j), image);
    }
    // A multiple stays inside the cone, and with one free variable leaves nothing to move.
    double multiple = target.length == 1 && target[0] * image[0] > 0 ? target[0] / image[0] : 1;
    y.forEach(each -> Vectors.scale(each, multiple));
    double[] step = relaxation.conic().solveNormal(Vectors.plus(target, -multiple, image));
    for (int j = 0; j < blocks.size(); j++) {
      Vectors.add(y.get(j), 1, blocks.get(j).f().times(step));
    }
    return new DualPoint(relaxation, y);
  }

  /** The cost that it says no solution beats, in the user's units. */
  double cost() {
    double sum = 0;
    for (int j = 0; j < y.size(); j++) {
      sum += Vectors.dot(relaxation.conic().blocks().get(j).b(), y.get(j));
    }
    return relaxation.costOffset() + relaxation.costScale() * sum;
  }

  /** Whether it lies inside the dual cone by more than rounding. */
  boolean hasRoom() {
    return IntStream.range(0, y.size())
        .mapToObj(this::spectrum)
        .allMatch(range -> range[0] > RESOLUTION * range[1]);
  }

  /** The cost, less its doubt. */
  double cautiousCost(Attempt optimum, DualDoubt rule) {
    double doubt = 0;
    for (int j = 0; j < y.size(); j++) {
      double[] range = spectrum(j);
      doubt +=
          rule.of(
              range[0],
              range[1],
              optimum.solution().blocks().get(j).gramRoots().stream()
                  .mapToDouble(root -> root.dot(root))
                  .sum());
    }
    return cost() - relaxation.costScale() * doubt;
  }

  /** The least and the greatest eigenvalue of a block's slacks. */
  private double[] spectrum(int block) {
    double[] range = {Double.POSITIVE_INFINITY, 0};
    for (Matrix slack : relaxation.parts().get(block).ansatz().slacks(y.get(block))) {
      double[] values = SymmetricEigen.valuesOf(slack);
      range[0] = Math.min(range[0], values[0]);
      range[1] = Math.max(range[1], values[values.length - 1]);
    }
    return range;
  }
}
