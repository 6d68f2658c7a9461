package io.sosipm;

import io.sosipm.poly.Polynomial;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.hipparchus.fraction.BigFraction;

/** What a solve found. Results are immutable. Read {@link #status} before trusting the rest. */
public final class Result {
  private final ResultBuilder values;

  Result(ResultBuilder values) {
    this.values = values.clone();
  }

  /** Returns the result for a problem whose input or options were refused. */
  public static Result refused(String problem, String message) {
    return builder(problem).message(message).build();
  }

  /** Returns the result for a problem on which the program or the cluster failed. */
  public static Result failed(String problem, String message) {
    ResultBuilder builder = builder(problem).message(message);
    builder.failed = true;
    return builder.build();
  }

  /** Returns the result for a problem that was given up before it had an iterate to report. */
  public static Result interrupted(String problem, String message) {
    return builder(problem).status(Status.INTERRUPTED).message(message).build();
  }

  static ResultBuilder builder(String problem) {
    return new ResultBuilder(problem);
  }

  ResultBuilder toBuilder() {
    return values.clone();
  }

  /** Returns the problem's name. */
  public String problem() {
    return values.problem;
  }

  /** Returns how the solve ended. */
  public Status status() {
    return values.status;
  }

  /** Returns what the status means here, and what to try next. */
  public String message() {
    return values.message;
  }

  /** Returns remarks on how the input was read and solved. */
  public List<String> notes() {
    return values.notes;
  }

  /** Returns the optimum of the relaxation or program, in the user's units and sense. */
  public OptionalDouble bound() {
    return finite(values.bound);
  }

  /** Returns the bound with all its good digits, which may be more than a double has, or fewer. */
  public Optional<BigDecimal> preciseBound() {
    return Optional.ofNullable(values.preciseBound);
  }

  /** Returns {@link #provedBound} with about as many digits, rounded the safe way too. */
  public Optional<BigDecimal> preciseProvedBound() {
    return Optional.ofNullable(values.preciseProvedBound);
  }

  /** Returns the {@link #minimizers} with the digits that they need to attain the bound. */
  public List<List<BigDecimal>> preciseMinimizers() {
    return values.preciseMinimizers;
  }

  /**
   * Returns the bits of the solve behind the result: 53 for doubles. A dry run gives those that it
   * expects.
   */
  public int precision() {
    return values.precision;
  }

  /** Returns the estimated error of the bound, in the user's units. */
  public OptionalDouble accuracy() {
    return finite(values.accuracy);
  }

  /** Returns false for a program in which any solution will do, whose bound says nothing. */
  public boolean hasObjective() {
    return values.hasObjective;
  }

  /** Returns whether a feasible point meets the bound, which is then the global optimum. */
  public boolean tight() {
    return values.tight;
  }

  /**
   * Returns whether the verdict is a theorem about the problem as it was written. Outside the
   * standard form, only {@code solved} can be an answer without that.
   */
  public boolean proved() {
    return values.proved;
  }

  /**
   * Returns, if a solved result is proved, a number near the bound that holds for certain. A
   * minimisation's objective never passes it, and a program's {@link #exactUnknowns} attain it.
   */
  public OptionalDouble provedBound() {
    return finite(values.provedBound);
  }

  /**
   * Returns unknowns that are proved to meet every constraint of a program; none if there is no
   * proof.
   */
  public Map<String, Polynomial> exactUnknowns() {
    return values.exactUnknowns;
  }

  /**
   * Returns, for a solved result without a proof, the least and the greatest value of each
   * unbounded variable between which its error is bounded. It is empty if that holds on the whole
   * set.
   */
  public Map<String, List<Double>> checkedWithin() {
    return values.checkedWithin;
  }

  /** Returns whether it was shown that every minimiser is one of {@link #minimizers}. */
  public boolean minimizersComplete() {
    return values.minimizersComplete;
  }

  /** Returns the variables' names, in the order of each point's coordinates. */
  public List<String> variables() {
    return values.variables;
  }

  /** Returns the optimal points that were found, each checked by substitution. */
  public List<List<Double>> minimizers() {
    return values.minimizers;
  }

  /** Returns the best feasible point found, where the bound is not tight. */
  public Optional<FeasiblePoint> bestFeasible() {
    return Optional.ofNullable(values.bestFeasible);
  }

  /** Returns a program's unknowns by name; a scalar is a constant polynomial. */
  public Map<String, Polynomial> unknowns() {
    return values.unknowns;
  }

  /** Returns each constraint's dual moments, if the settings asked for them. */
  public List<DualMoments> dualMoments() {
    return values.dualMoments;
  }

  /** Returns x, y and s, for a problem given in standard form. */
  public Optional<ConicVectors> conic() {
    return Optional.ofNullable(values.conic);
  }

  /** Returns the certificate as JSON text, if one was asked for and found. */
  public Optional<String> certificate() {
    return Optional.ofNullable(values.certificate);
  }

  /** Returns whether a rational certificate was found; empty if none was sought. */
  public Optional<Boolean> exact() {
    return Optional.ofNullable(values.exact);
  }

  /** Returns the bound that the rational certificate proves. */
  public Optional<BigFraction> exactBound() {
    return Optional.ofNullable(values.exactBound);
  }

  /** Returns the order of the relaxation. */
  public OptionalInt order() {
    return values.order < 0 ? OptionalInt.empty() : OptionalInt.of(values.order);
  }

  /** Returns the size of the standard form, if one was made. */
  public Optional<Sizes> sizes() {
    return Optional.ofNullable(values.sizes);
  }

  /** Returns the structure that the relaxation has used, if there was one. */
  public Optional<SparsityPattern> sparsity() {
    return Optional.ofNullable(values.sparsity);
  }

  /** Returns the number of interior-point iterations. */
  public int iterations() {
    return values.iterations;
  }

  /** Returns the residuals and the gap of the reported iterate. */
  public Optional<Convergence> convergence() {
    return Optional.ofNullable(values.convergence);
  }

  /** Returns what the iterations did to the Hessian. */
  public Updates updates() {
    return values.updates;
  }

  /** Returns the iterations in order; those of a very long run may be thinned out. */
  public List<Progress> history() {
    return values.history;
  }

  /** Returns the interior-point method. */
  public Method method() {
    return values.method;
  }

  /** Returns where the Hessian lived: {@code local} or {@code spark}. */
  public String engine() {
    return values.engine;
  }

  /** Returns the BLAS library; {@code java} means that no native one loaded. */
  public String blas() {
    return values.blas;
  }

  /** Returns the time from reading the problem to having this result. */
  public double seconds() {
    return values.seconds;
  }

  /** Returns the seconds spent in each phase. */
  public Map<String, Double> times() {
    return values.times;
  }

  /** Returns what the solve would need, after a dry run. */
  public Optional<Plan> plan() {
    return Optional.ofNullable(values.plan);
  }

  /** Returns 0 for an answer, 3 for a run that fell short, 2 for a refusal, 1 for a failure. */
  public int exitCode() {
    int usual = values.failed ? 1 : status().exitCode();
    return usual == 0 && !exact().orElse(true) ? 3 : usual;
  }

  /** Returns one line of JSON with everything but the history and the certificate. */
  public String toJson() {
    return ResultJson.of(this);
  }

  @Override
  public String toString() {
    return problem() + ": " + status().label() + (bound().isPresent() ? ", " + values.bound : "");
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
