package io.sosipm.locate;

import io.sosipm.certificate.Certificate;
import io.sosipm.conditions.Domain;
import io.sosipm.exact.Frame;
import io.sosipm.frames.Shear;
import io.sosipm.linalg.Vectors;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/** Guesses curves along which an objective may run away within its set. None is checked here. */
public final class DescentSearch {
  private static final int MOST_POINTS = 6;

  /** Past this many terms times degree, an exact substitution is too dear to try many. */
  private static final long MOST_WORK = 200_000;

  private DescentSearch() {}

  /** Lines first, and then curves along valleys and constraints. */
  public static Stream<Map<String, Polynomial>> curves(
      Polynomial objective, Domain domain, Frame frame, Survey survey) {
    return Stream.concat(lines(objective, domain, frame, survey), Floors.curves(objective, domain));
  }

  /** Along the axes, and in the directions in which the survey's descents ran away. */
  private static Stream<Map<String, Polynomial>> lines(
      Polynomial objective, Domain domain, Frame frame, Survey survey) {
    List<List<BigFraction>> bases = new ArrayList<>(List.of(frame.centre()));
    bases.add(domain.ranges().stream().map(range -> range.clamp(BigFraction.ZERO)).toList());
    List<List<BigFraction>> directions = new ArrayList<>();
    for (Witness witness :
        survey.below(Double.POSITIVE_INFINITY).stream().limit(MOST_POINTS).toList()) {
      double[] t = frame.toFrame(witness.point());
      bases.add(
          IntStream.range(0, t.length)
              .mapToObj(j -> frame.coordinate(j, Math.abs(t[j]) < 100 ? t[j] : 0))
              .toList());
      for (int denominator : new int[] {1, 12, 5040}) {
        directions.add(simplified(witness.point(), denominator));
        List<BigFraction> inFrame = simplified(t, denominator);
        directions.add(
            IntStream.range(0, t.length)
                .mapToObj(j -> inFrame.get(j).multiply(frame.halfWidth().get(j)))
                .toList());
      }
    }
    for (int j = 0; j < 2 * frame.size(); j++) {
      double[] axis = new double[frame.size()];
      axis[j / 2] = j % 2 == 0 ? 1 : -1;
      directions.add(simplified(axis, 1));
    }
    long work = (long) objective.termCount() * Math.max(1, objective.degree());
    long most = Math.max(8, 10 * MOST_WORK / Math.max(1000, work));
    // Where the terms of top degree are positive, the objective rises from any base.
    Polynomial leading = Shear.leadingForm(objective, domain.variables());
    List<List<BigFraction>> hopeful =
        directions.stream()
            .distinct()
            .limit(most)
            .filter(
                direction -> leading.evaluate(point(domain.variables(), direction)).signum() <= 0)
            .toList();
    return bases.stream()
        .distinct()
        .flatMap(
            base -> hopeful.stream().map(direction -> line(domain.variables(), base, direction)))
        .limit(most);
  }

  private static Map<String, BigFraction> point(List<String> variables, List<BigFraction> values) {
    return IntStream.range(0, variables.size())
        .boxed()
        .collect(Collectors.toMap(variables::get, values::get));
  }

  /** A vector's direction, in multiples of 1/denominator of its largest entry. */
  public static List<BigFraction> simplified(double[] vector, int denominator) {
    double largest = Math.max(Vectors.maxAbs(vector), Double.MIN_NORMAL);
    return Arrays.stream(vector)
        .mapToObj(v -> new BigFraction(Math.round(v / largest * denominator), denominator))
        .toList();
  }

  /** The curve base + s × direction. */
  public static Map<String, Polynomial> line(
      List<String> variables, List<BigFraction> base, List<BigFraction> direction) {
    Map<String, Polynomial> line = new LinkedHashMap<>();
    Polynomial s = Polynomial.variable(Certificate.PARAMETER);
    for (int j = 0; j < base.size(); j++) {
      line.put(variables.get(j), s.times(direction.get(j)).plus(Polynomial.constant(base.get(j))));
    }
    return line;
  }
}
