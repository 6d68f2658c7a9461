package io.sosipm.report;

import io.sosipm.Result;
import io.sosipm.model.Constraint;
import io.sosipm.model.Minimization;
import io.sosipm.model.Problem;
import io.sosipm.model.Program;
import io.sosipm.model.Requirement;
import io.sosipm.model.Sense;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The parts of the page that are text and figures. */
final class Tables {
  private static final int MOST_CHARACTERS = 6000;
  private static final int MOST_ROWS = 50;
  private static final int MOST_COLUMNS = 200;
  private static final int DIGITS = 8;

  private Tables() {}

  /** The file as it was written, or without one, the problem as it was built. */
  static Html problem(Problem problem, String source) {
    String text = source.isBlank() ? restated(problem) : source.strip();
    return text.isEmpty() ? Html.EMPTY : Html.tag("pre", shortened(text));
  }

  private static String restated(Problem problem) {
    StringJoiner lines = new StringJoiner("\n");
    if (problem instanceof Minimization minimization) {
      lines.add("variables " + String.join(", ", minimization.variables()));
      lines.add(
          (minimization.sense() == Sense.MINIMIZE ? "minimize " : "maximize ")
              + minimization.objective());
      if (!minimization.constraints().isEmpty()) {
        lines.add("subject to");
        minimization.constraints().forEach(constraint -> lines.add("  " + constraint));
      }
    } else if (problem instanceof Program program) {
      if (!program.variables().isEmpty()) {
        lines.add("variables " + String.join(", ", program.variables()));
      }
      program.unknowns().forEach(unknown -> lines.add("unknown " + unknown));
      program.requirements().forEach(requirement -> lines.add(outline(requirement)));
    }
    return lines.toString();
  }

  private static String outline(Requirement requirement) {
    String kind = requirement.kind() == Constraint.Kind.ZERO ? "an identity" : "an inequality";
    String set =
        requirement.domain().stream().map(Constraint::toString).collect(Collectors.joining(", "));
    int rows = LeastEigenvalue.rows(requirement.expression().variables());
    return requirement.label()
        + ": "
        + (rows > 1
            ? "a " + rows + " by " + rows + " matrix inequality"
            : kind + " of degree " + requirement.expression().degree())
        + (set.isEmpty() ? "" : " for " + set);
  }

  private static String shortened(String text) {
    if (text.length() <= MOST_CHARACTERS) {
      return text;
    }
    int kept = MOST_CHARACTERS / 2;
    return text.substring(0, kept)
        + "\n["
        + (text.length() - 2 * kept)
        + " characters are left out]\n"
        + text.substring(text.length() - kept);
  }

  static Html points(List<String> variables, List<List<Double>> points) {
    if (points.isEmpty()) {
      return Html.EMPTY;
    }
    List<Html> rows = new ArrayList<>();
    rows.add(
        Html.tag(
            "tr",
            Html.join(
                variables.stream().limit(MOST_COLUMNS).map(v -> Html.tag("th", v)).toList())));
    for (List<Double> point : points.subList(0, Math.min(MOST_ROWS, points.size()))) {
      rows.add(
          Html.tag(
              "tr",
              Html.join(
                  point.stream()
                      .limit(MOST_COLUMNS)
                      .map(x -> Html.tag("td", Numbers.text(x, DIGITS)))
                      .toList())));
    }
    return Html.join(
        Html.tag("div", Html.tag("table", Html.join(rows)), "class", "scroll"),
        variables.size() > MOST_COLUMNS
            ? Html.tag(
                "p",
                "The first " + MOST_COLUMNS + " of " + variables.size() + " variables are shown.",
                "class",
                "remark")
            : Html.EMPTY,
        points.size() > MOST_ROWS
            ? Html.tag("p", "There are " + points.size() + " in all.", "class", "remark")
            : Html.EMPTY);
  }

  static Html vector(String name, List<Double> values) {
    List<String> entries = values.stream().map(value -> Numbers.text(value, DIGITS)).toList();
    return Html.tag("pre", shortened(name + " = " + entries));
  }

  static Html unknowns(Map<String, Polynomial> unknowns) {
    List<Html> rows = new ArrayList<>();
    unknowns.forEach(
        (name, value) ->
            rows.add(Html.row(name, Html.text(shortened(Rounded.text(value, DIGITS))))));
    return rows.isEmpty() ? Html.EMPTY : Html.tag("table", Html.join(rows));
  }

  static Html details(Result result) {
    List<Html> rows = new ArrayList<>();
    rows.add(row("status", result.status().label()));
    if (result.hasObjective()) {
      result.bound().ifPresent(bound -> rows.add(row("bound", Numbers.text(bound, 12))));
      result
          .accuracy()
          .ifPresent(error -> rows.add(row("estimated error", Numbers.text(error, 2))));
    }
    result.order().ifPresent(order -> rows.add(row("order", order)));
    result
        .sizes()
        .ifPresent(
            s ->
                rows.add(
                    row(
                        "sizes",
                        "U = " + s.points() + ", L = " + s.basis() + ", m = " + s.rows())));
    result
        .sparsity()
        .ifPresent(
            pattern -> rows.add(row("sparsity", pattern.used().label() + ": " + pattern.sizes())));
    rows.add(row("method", result.method().label() + ", " + result.iterations() + " iterations"));
    rows.add(row("engine", result.engine() + ", with the BLAS " + result.blas()));
    rows.add(row("time", Numbers.text(result.seconds(), 3) + " s"));
    return Html.tag("table", Html.join(rows));
  }

  private static Html row(String name, Object value) {
    return Html.row(name, Html.text(value.toString()));
  }
}
