package io.sosipm.report;

import io.sosipm.conditions.Domain;
import io.sosipm.conditions.Enclosure;
import io.sosipm.exact.Bounds;
import io.sosipm.frames.Region;
import io.sosipm.model.Constraint;
import io.sosipm.model.ExpressionMatrix;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Chooses the range in which each variable is drawn. */
final class Windows {
  private static final double LEAST_MARGIN = 1.5;

  /** In more variables than this, only the ranges that are cheap to find are used. */
  private static final int MANY = 100;

  /** Of a matrix in a set, the minors of two rows among so many first ones are used. */
  private static final int ROWS_WITH_MINORS = 4;

  private Windows() {}

  /** The stated bounds; else a little more than the set; else well beyond the points. */
  static List<Range> of(List<String> variables, List<Constraint> set, List<List<Double>> points) {
    Domain domain =
        Domain.of(variables, set.stream().flatMap(each -> scalar(each).stream()).toList());
    List<Bounds> implied =
        domain.isBoxed() || domain.contradiction().isPresent()
            ? domain.ranges()
            : variables.size() > MANY
                ? Enclosure.of(domain).orElse(domain.ranges())
                : Region.of(domain, List.of(Polynomial.ZERO)).ranges();
    List<Range> windows = new ArrayList<>();
    for (int j = 0; j < variables.size(); j++) {
      int variable = j;
      double[] ends = ends(domain.ranges().get(j));
      double[] reach = ends(implied.get(j));
      if (isWide(ends)) {
        windows.add(new Range(ends[0], ends[1]));
      } else if (isWide(reach)) {
        windows.add(rounded(new Range(reach[0], reach[1]).padded(0.05)));
      } else {
        DoubleStream marked = points.stream().mapToDouble(point -> point.get(variable));
        windows.add(around(DoubleStream.concat(marked, DoubleStream.of(reach)).sorted().toArray()));
      }
    }
    return windows;
  }

  /** For each variable, a range that holds its windows on all the sets. */
  static List<Range> hull(List<String> variables, List<List<Constraint>> sets) {
    List<Range> hull =
        new ArrayList<>(of(variables, sets.isEmpty() ? List.of() : sets.get(0), List.of()));
    for (List<Constraint> set : sets) {
      List<Range> windows = of(variables, set, List.of());
      for (int j = 0; j < hull.size(); j++) {
        Range a = hull.get(j);
        Range b = windows.get(j);
        hull.set(j, new Range(Math.min(a.low(), b.low()), Math.max(a.high(), b.high())));
      }
    }
    return hull;
  }

  /** Constraints without a matrix that follow from one: its small principal minors. */
  private static List<Constraint> scalar(Constraint constraint) {
    ExpressionMatrix matrix = constraint.matrix();
    if (matrix.isScalar()) {
      return List.of(constraint);
    }
    List<Constraint> minors = new ArrayList<>();
    for (int i = 1; i <= matrix.rows(); i++) {
      Polynomial diagonal = matrix.get(i, i).knownPart();
      minors.add(Constraint.atLeast(diagonal, Polynomial.ZERO));
      for (int j = 1; j < i && i <= ROWS_WITH_MINORS; j++) {
        minors.add(
            Constraint.atLeast(
                diagonal.times(matrix.get(j, j).knownPart()), matrix.get(i, j).knownPart().pow(2)));
      }
    }
    return minors;
  }

  private static double[] ends(Bounds range) {
    return Stream.concat(range.low().stream(), range.high().stream())
        .mapToDouble(Number::doubleValue)
        .filter(Double::isFinite)
        .toArray();
  }

  private static boolean isWide(double[] ends) {
    return ends.length == 2 && ends[1] - ends[0] > 1e-9 * Math.abs(ends[0]);
  }

  private static Range around(double[] sorted) {
    double least = sorted.length == 0 ? 0 : sorted[0];
    double most = sorted.length == 0 ? 0 : sorted[sorted.length - 1];
    double margin =
        Math.max(LEAST_MARGIN, Math.max((most - least) / 4, Math.max(-least, most) / 8));
    return rounded(new Range(least - margin, most + margin));
  }

  private static Range rounded(Range range) {
    double step = range.step(16);
    return new Range(Math.floor(range.low() / step) * step, Math.ceil(range.high() / step) * step);
  }
}
