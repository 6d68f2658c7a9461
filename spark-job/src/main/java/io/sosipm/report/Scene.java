package io.sosipm.report;

import io.sosipm.model.Angle;
import io.sosipm.model.Constraint;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a picture shows: functions over a set, a level that the first does not pass, and points.
 *
 * @param variables those of the axes; an angle is one, though the polynomials have two for it
 * @param angles the names among them that are angles
 * @param windows the range in which each variable is drawn
 * @param functions the first is the subject, and the others are for comparison
 */
record Scene(
    List<String> variables,
    Set<String> angles,
    List<Range> windows,
    List<Named> functions,
    List<Constraint> set,
    Optional<Level> level,
    Marks marks) {

  /** A polynomial and its label. */
  record Named(String name, Polynomial polynomial) {}

  /** A value and its label. */
  record Level(String name, double value) {}

  /** Points and what each is called. */
  record Marks(String name, List<List<Double>> points) {
    static final Marks NONE = new Marks("", List.of());
  }

  /**
   * Functions of a problem's variables, with a whole turn of each angle in place of its cosine and
   * its sine.
   *
   * @param windows one for each of the problem's variables
   * @param marks with angles in radians
   */
  static Scene of(
      List<String> variables,
      List<Angle> angles,
      List<Range> windows,
      List<Named> functions,
      List<Constraint> set,
      Optional<Level> level,
      Marks marks) {
    Map<String, Angle> byVariable = new HashMap<>();
    angles.forEach(angle -> angle.variables().forEach(name -> byVariable.put(name, angle)));
    List<String> axes = new ArrayList<>();
    List<Range> ranges = new ArrayList<>();
    for (int j = 0; j < variables.size(); j++) {
      Angle angle = byVariable.get(variables.get(j));
      if (angle == null || !axes.contains(angle.name())) {
        axes.add(angle == null ? variables.get(j) : angle.name());
        ranges.add(angle == null ? windows.get(j) : new Range(-Math.PI, Math.PI));
      }
    }
    List<Constraint> drawn = new ArrayList<>(set);
    angles.forEach(angle -> drawn.remove(angle.circle()));
    Set<String> names =
        angles.stream().map(Angle::name).filter(axes::contains).collect(Collectors.toSet());
    return new Scene(axes, names, ranges, functions, drawn, level, marks);
  }

  Polynomial subject() {
    return functions.get(0).polynomial();
  }

  /**
   * In one variable: a polynomial's values at shares of the way through the window. Those of a
   * matrix's form are its least eigenvalues.
   */
  double[] along(Polynomial form, double[] shares) {
    return LeastEigenvalue.of(
        form,
        polynomial ->
            angles.isEmpty()
                ? Samples.along(polynomial, variables.get(0), windows.get(0), shares)
                : Arrays.stream(shares).map(new AngleSamples(polynomial, this)::at).toArray());
  }

  /** In two variables: the same values on an even grid. */
  double[][] over(Polynomial form, int count) {
    double[] values =
        LeastEigenvalue.of(
            form,
            entry -> Arrays.stream(grid(entry, count)).flatMapToDouble(Arrays::stream).toArray());
    return IntStream.range(0, count)
        .mapToObj(i -> Arrays.copyOfRange(values, i * count, (i + 1) * count))
        .toArray(double[][]::new);
  }

  private double[][] grid(Polynomial polynomial, int count) {
    if (angles.isEmpty()) {
      return Samples.over(polynomial, variables, windows, count);
    }
    AngleSamples samples = new AngleSamples(polynomial, this);
    double[][] values = new double[count][count];
    for (int i = 0; i < count; i++) {
      double first = i / (count - 1.0);
      Arrays.setAll(values[i], j -> samples.at(first, j / (count - 1.0)));
    }
    return values;
  }

  /** The scene in one variable, with the others at the first point, or else in the middle. */
  Scene slice(int variable) {
    List<Double> anchor =
        marks.points().isEmpty()
            ? windows.stream().map(window -> window.at(0.5)).toList()
            : marks.points().get(0);
    Map<String, Polynomial> fixed = new HashMap<>();
    for (int j = 0; j < variables.size(); j++) {
      List<String> own = inPolynomials(variables.get(j));
      double value = anchor.get(j);
      if (j != variable && own.size() == 1) {
        fixed.put(own.get(0), Polynomial.constant(Samples.exact(value)));
      } else if (j != variable) {
        fixed.put(own.get(0), Polynomial.constant(Samples.exact(Math.cos(value))));
        fixed.put(own.get(1), Polynomial.constant(Samples.exact(Math.sin(value))));
      }
    }
    String name = variables.get(variable);
    return new Scene(
        List.of(name),
        angles.contains(name) ? Set.of(name) : Set.of(),
        List.of(windows.get(variable)),
        functions.stream().map(f -> new Named(f.name(), f.polynomial().substitute(fixed))).toList(),
        set.stream()
            .filter(c -> !Collections.disjoint(c.polynomial().variables(), inPolynomials(name)))
            .map(c -> new Constraint(c.polynomial().substitute(fixed), c.kind()))
            .toList(),
        level,
        marks.points().isEmpty()
            ? marks
            : new Marks(marks.name(), List.of(List.of(anchor.get(variable)))));
  }

  private List<String> inPolynomials(String variable) {
    return angles.contains(variable) ? Angle.named(variable).variables() : List.of(variable);
  }
}
