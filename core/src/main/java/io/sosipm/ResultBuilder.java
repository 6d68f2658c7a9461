package io.sosipm;

import io.sosipm.linalg.Reals;
import io.sosipm.poly.Polynomial;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Collects a result. Every field holds an immutable value, so a shallow copy is a snapshot. */
final class ResultBuilder implements Cloneable {
  String problem;
  Status status = Status.ERROR;
  String message = "";
  List<String> notes = List.of();
  double bound = Double.NaN;
  double accuracy = Double.NaN;
  boolean hasObjective = true;
  boolean tight;
  boolean proved;
  double provedBound = Double.NaN;
  int precision = Reals.DOUBLE_BITS;
  @Nullable BigDecimal preciseBound;
  @Nullable BigDecimal preciseProvedBound;
  List<List<BigDecimal>> preciseMinimizers = List.of();
  boolean minimizersComplete;
  Map<String, Polynomial> exactUnknowns = Map.of();
  Map<String, List<Double>> checkedWithin = Map.of();
  List<String> variables = List.of();
  List<List<Double>> minimizers = List.of();
  @Nullable FeasiblePoint bestFeasible;
  Map<String, Polynomial> unknowns = Map.of();
  List<DualMoments> dualMoments = List.of();
  @Nullable ConicVectors conic;
  @Nullable String certificate;
  @Nullable Boolean exact;
  @Nullable BigFraction exactBound;
  int order = -1;
  @Nullable Sizes sizes;
  @Nullable SparsityPattern sparsity;
  int iterations;
  @Nullable Convergence convergence;
  Updates updates = new Updates(0, 0, 0);
  List<Progress> history = List.of();
  Method method = Method.PRIMAL_DUAL;
  String engine = "local";
  String blas = "";
  double seconds;
  Map<String, Double> times = Map.of();
  @Nullable Plan plan;
  boolean failed;

  ResultBuilder(String problem) {
    this.problem = problem;
  }

  ResultBuilder problem(String problem) {
    this.problem = problem;
    return this;
  }

  ResultBuilder status(Status status) {
    this.status = status;
    return this;
  }

  ResultBuilder message(String message) {
    this.message = message;
    return this;
  }

  ResultBuilder notes(List<String> notes) {
    this.notes = List.copyOf(notes);
    return this;
  }

  ResultBuilder bound(double bound) {
    this.bound = bound;
    return this;
  }

  ResultBuilder accuracy(double accuracy) {
    this.accuracy = accuracy;
    return this;
  }

  ResultBuilder hasObjective(boolean hasObjective) {
    this.hasObjective = hasObjective;
    return this;
  }

  ResultBuilder tight(boolean tight) {
    this.tight = tight;
    return this;
  }

  ResultBuilder proved(boolean proved) {
    this.proved = proved;
    return this;
  }

  /** Takes back a proof, with all that only a proved result has. */
  ResultBuilder unproved() {
    provedBound = Double.NaN;
    preciseProvedBound = null;
    return proved(false).exactUnknowns(Map.of());
  }

  ResultBuilder precision(int precision) {
    this.precision = precision;
    return this;
  }

  ResultBuilder preciseBound(@Nullable BigDecimal preciseBound) {
    this.preciseBound = preciseBound;
    return this;
  }

  ResultBuilder provedBound(double provedBound, BigDecimal precise) {
    this.preciseProvedBound = precise;
    this.provedBound = provedBound;
    return this;
  }

  ResultBuilder minimizersComplete(boolean minimizersComplete) {
    this.minimizersComplete = minimizersComplete;
    return this;
  }

  ResultBuilder exactUnknowns(Map<String, Polynomial> exactUnknowns) {
    this.exactUnknowns = ordered(exactUnknowns);
    return this;
  }

  ResultBuilder checkedWithin(Map<String, List<Double>> checkedWithin) {
    this.checkedWithin = ordered(checkedWithin);
    return this;
  }

  ResultBuilder variables(List<String> variables) {
    this.variables = List.copyOf(variables);
    return this;
  }

  ResultBuilder preciseMinimizers(List<List<BigDecimal>> points) {
    this.preciseMinimizers = points;
    this.minimizers =
        points.stream().map(point -> point.stream().map(BigDecimal::doubleValue).toList()).toList();
    return this;
  }

  ResultBuilder bestFeasible(double[] point, double value, double gap) {
    this.bestFeasible = new FeasiblePoint(boxed(point), value, gap);
    return this;
  }

  ResultBuilder unknowns(Map<String, Polynomial> unknowns) {
    this.unknowns = ordered(unknowns);
    return this;
  }

  ResultBuilder dualMoments(List<DualMoments> dualMoments) {
    this.dualMoments = List.copyOf(dualMoments);
    return this;
  }

  ResultBuilder conic(double[] x, double[] y, double[] s) {
    this.conic = new ConicVectors(boxed(x), boxed(y), boxed(s));
    return this;
  }

  ResultBuilder certificate(String certificate) {
    this.certificate = certificate;
    return this;
  }

  ResultBuilder exact(boolean exact) {
    this.exact = exact;
    return this;
  }

  ResultBuilder exactBound(BigFraction exactBound) {
    this.exactBound = exactBound;
    return this;
  }

  ResultBuilder order(int order) {
    this.order = order;
    return this;
  }

  ResultBuilder sizes(long points, long basis, long rows) {
    this.sizes = new Sizes(points, basis, rows);
    return this;
  }

  ResultBuilder sparsity(SparsityPattern sparsity) {
    this.sparsity = sparsity;
    return this;
  }

  ResultBuilder iterations(int iterations) {
    this.iterations = iterations;
    return this;
  }

  ResultBuilder convergence(double primalResidual, double dualResidual, double gap) {
    this.convergence = new Convergence(primalResidual, dualResidual, gap);
    return this;
  }

  ResultBuilder updates(long skipped, long lowRank, long rebuilds) {
    this.updates = new Updates(skipped, lowRank, rebuilds);
    return this;
  }

  ResultBuilder history(List<Progress> history) {
    this.history = List.copyOf(history);
    return this;
  }

  ResultBuilder method(Method method) {
    this.method = method;
    return this;
  }

  ResultBuilder engine(String engine) {
    this.engine = engine;
    return this;
  }

  ResultBuilder blas(String blas) {
    this.blas = blas;
    return this;
  }

  ResultBuilder seconds(double seconds) {
    this.seconds = seconds;
    return this;
  }

  ResultBuilder times(Map<String, Double> times) {
    this.times = ordered(times);
    return this;
  }

  ResultBuilder plan(Plan plan) {
    this.plan = plan;
    return this;
  }

  ResultBuilder addNote(String note) {
    return notes(Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  Result build() {
    return new Result(this);
  }

  @Override
  protected ResultBuilder clone() {
    try {
      return (ResultBuilder) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private static <V> Map<String, V> ordered(Map<String, V> map) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }
}
