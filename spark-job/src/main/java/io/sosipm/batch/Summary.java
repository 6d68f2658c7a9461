package io.sosipm.batch;

import static java.util.stream.Collectors.joining;

import io.sosipm.Plan;
import io.sosipm.Result;
import io.sosipm.Sparsity;
import io.sosipm.hessian.Footprint;
import io.sosipm.linalg.Reals;
import io.sosipm.poly.Polynomial;
import io.sosipm.report.Rounded;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** A result, for people. */
final class Summary {
  private static final int MOST_POINTS = 16;
  private static final int MOST_ENTRIES = 12;
  private static final int MOST_COORDINATES = 64;
  private static final int MOST_UNKNOWNS = 50;
  private static final int LONGEST_POLYNOMIAL = 2000;
  private static final int LONGEST_FRACTION = 60;
  private static final int COEFFICIENT_DIGITS = 7;

  private final Result result;
  private final StringBuilder text = new StringBuilder();

  private Summary(Result result) {
    this.result = result;
  }

  static String of(Result result) {
    Summary summary = new Summary(result);
    summary.text.append(result.problem()).append(": ").append(result.status().label());
    summary.proof();
    summary.bound();
    summary.points();
    summary.unknowns();
    summary.work();
    result.plan().ifPresent(summary::plan);
    if (!result.message().isEmpty()) {
      summary.text.append('\n').append(result.message());
    }
    result.notes().forEach(note -> summary.text.append("\nNote: ").append(note));
    return summary.text.toString();
  }

  /** A number to so many significant digits, without trailing zeros. */
  static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e10);
    return plain ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
  }

  private void row(String label, String value) {
    text.append("\n  ").append(label).append(" ".repeat(Math.max(1, 13 - label.length())));
    text.append(value);
  }

  private void proof() {
    if (result.proved() || (result.status().exitCode() == 0 && result.plan().isEmpty())) {
      row("proved", result.proved() ? "yes" : "no");
    }
    int shown =
        result.checkedWithin().size() > MOST_COORDINATES ? MOST_ENTRIES / 2 : MOST_COORDINATES;
    result.checkedWithin().entrySet().stream()
        .limit(shown)
        .forEach(
            range ->
                row(
                    "checked for",
                    number(range.getValue().get(0), 6)
                        + " <= "
                        + range.getKey()
                        + " <= "
                        + number(range.getValue().get(1), 6)));
    if (result.checkedWithin().size() > shown) {
      row("", "and " + (result.checkedWithin().size() - shown) + " more, which --json lists");
    }
  }

  private void bound() {
    if (result.bound().isPresent() && result.hasObjective()) {
      String tight =
          !result.tight() ? "" : result.proved() ? " (tight: the global optimum)" : " (tight)";
      row(
          "bound",
          precise(result.preciseBound()).orElse(number(result.bound().getAsDouble(), 10)) + tight);
      result.accuracy().ifPresent(accuracy -> row("accuracy", number(accuracy, 2)));
      // In full, since rounding it could make it false.
      result
          .provedBound()
          .ifPresent(
              bound ->
                  row(
                      "proved bound",
                      precise(result.preciseProvedBound())
                          .or(this::attainedBound)
                          .orElse(Double.toString(bound).replace('E', 'e'))));
    }
    result
        .exactBound()
        .ifPresent(
            bound -> row("exact bound", fraction(bound) + " ~ " + number(bound.doubleValue(), 10)));
    result.exact().ifPresent(found -> row("exact proof", found ? "found" : "not found"));
  }

  /** All good digits, where there are more than the usual ten. */
  private Optional<String> precise(Optional<BigDecimal> value) {
    return value.filter(number -> isWide() && number.precision() > 10).map(Summary::text);
  }

  /** The proved bound where it is the bound itself, and a short decimal. */
  private Optional<String> attainedBound() {
    return result
        .preciseProvedBound()
        .filter(proved -> proved.doubleValue() == result.bound().orElseThrow())
        .map(BigDecimal::stripTrailingZeros)
        .filter(proved -> proved.precision() <= 10)
        .map(Summary::text);
  }

  private boolean isWide() {
    return result.precision() > Reals.DOUBLE_BITS;
  }

  private static String text(BigDecimal value) {
    return value.scale() < 0 && value.precision() - value.scale() <= 10
        ? value.toPlainString()
        : value.toString().toLowerCase(Locale.ROOT);
  }

  private static String fraction(BigFraction value) {
    String text = value.toString().replace(" ", "");
    return text.length() <= LONGEST_FRACTION ? text : "a long fraction, which --json gives,";
  }

  private void points() {
    List<List<BigDecimal>> points = result.preciseMinimizers();
    points.stream()
        .limit(MOST_POINTS)
        .forEach(
            point ->
                row(
                    "attained at",
                    named(
                        point.stream()
                            .map(x -> isWide() ? text(x) : number(x.doubleValue(), 8))
                            .toList())));
    if (points.size() > MOST_POINTS) {
      row("", "and " + (points.size() - MOST_POINTS) + " more points, which --json lists");
    }
    if (!points.isEmpty() && !result.minimizersComplete()) {
      row("", "there may be more such points");
    }
    result
        .bestFeasible()
        .filter(best -> points.isEmpty())
        .ifPresent(
            best -> {
              row("best point", point(best.point()));
              String gap = Double.isNaN(best.gap()) ? "" : " (gap " + number(best.gap(), 3) + ")";
              row("value there", number(best.value(), 10) + gap);
            });
    result.conic().ifPresent(conic -> vectors(conic.x(), conic.y(), conic.s()));
  }

  private String point(List<Double> point) {
    return named(point.stream().map(x -> number(x, 8)).toList());
  }

  private String named(List<String> point) {
    int shown = point.size() > MOST_COORDINATES ? MOST_ENTRIES / 2 : point.size();
    return IntStream.range(0, shown)
        .mapToObj(i -> result.variables().get(i) + " = " + point.get(i))
        .collect(joining(", ", "", shown < point.size() ? ", ... (--json gives all)" : ""));
  }

  private void vectors(List<Double> x, List<Double> y, List<Double> s) {
    row("x", entries(x));
    row("y", entries(y));
    row("s", entries(s));
  }

  private static String entries(List<Double> vector) {
    String end = vector.size() > MOST_ENTRIES ? ", ...] (--json gives all)" : "]";
    return vector.stream()
        .limit(MOST_ENTRIES)
        .map(v -> number(v, 8))
        .collect(joining(", ", "[", end));
  }

  private void unknowns() {
    result.unknowns().entrySet().stream()
        .limit(MOST_UNKNOWNS)
        .forEach(each -> row("unknown", each.getKey() + " = " + unknown(each.getValue())));
    if (result.unknowns().size() > MOST_UNKNOWNS) {
      row("", "and " + (result.unknowns().size() - MOST_UNKNOWNS) + " more, which --json lists");
    }
    if (result.unknowns().values().stream().anyMatch(value -> !value.isConstant())) {
      row("", "rounded for reading; to use them, take the exact ones from --json");
    }
    for (var dual : result.dualMoments()) {
      row("moments of", dual.constraint());
      dual.moments().forEach((basis, value) -> row("", basis + ": " + number(value, 8)));
    }
  }

  private static String unknown(Polynomial value) {
    if (value.isConstant()) {
      return number(value.constantValue().doubleValue(), 10);
    }
    String written = Rounded.text(value, COEFFICIENT_DIGITS);
    return written.length() <= LONGEST_POLYNOMIAL
        ? written
        : "a polynomial of degree " + value.degree() + ", which --json gives in full";
  }

  private void work() {
    String order = result.order().isPresent() ? "order " + result.order().getAsInt() + ", " : "";
    result
        .sizes()
        .ifPresent(
            s ->
                row(
                    "size",
                    order + "U = " + s.points() + ", L = " + s.basis() + ", m = " + s.rows()));
    result
        .sparsity()
        .filter(pattern -> pattern.used() != Sparsity.NONE)
        .ifPresent(pattern -> row("sparsity", pattern.used().label() + ": " + pattern.sizes()));
    if (result.sizes().isPresent() && result.plan().isEmpty()) {
      row(
          "work",
          String.format(
              Locale.ROOT,
              "%d iterations in %.2f s (%s, %s engine, %s%s)",
              result.iterations(),
              result.seconds(),
              result.method().label(),
              result.engine(),
              result.blas(),
              isWide() ? ", " + result.precision() + " bits" : ""));
    }
  }

  private void plan(Plan plan) {
    row("engine", result.engine());
    if (isWide()) {
      row("precision", result.precision() + " bits");
    }
    row("driver", Footprint.inWords((double) plan.driverBytes()));
    if (plan.executorBytes() > 0) {
      row(
          "executors",
          Footprint.inWords((double) plan.executorBytes())
              + " in all, in blocks of "
              + plan.blockSize());
    }
    row("iteration", number(plan.flopsPerIteration() / 1e9, 3) + " GFLOP");
    row("fits", plan.fits() ? "yes" : "no");
    if (!plan.advice().isEmpty() && !result.message().contains(plan.advice())) {
      row("advice", plan.advice());
    }
  }
}
