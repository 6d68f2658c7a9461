package io.sosipm;

import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Conditions;
import io.sosipm.ipm.Outcome;
import io.sosipm.judge.Judge;
import io.sosipm.judge.Verdict;
import io.sosipm.linalg.Reals;
import io.sosipm.presolve.sparse.Structure;
import io.sosipm.rounding.Trial;
import io.sosipm.solve.Findings;
import io.sosipm.syntax.Selectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A verdict in words: what it means here, what was not proved, and what to try next.
 *
 * @param widenable whether the user has fixed the arithmetic
 */
record Explanation(Findings findings, Status status, boolean widenable) {
  String message() {
    return isSparse()
            && status != Status.INFEASIBLE
            && status != Status.UNBOUNDED
            && !status.isResumable()
        ? verdict() + " " + pattern()
        : verdict();
  }

  private boolean isSparse() {
    return findings.relaxed().structure().kind() != Structure.Kind.NONE;
  }

  /** Which pattern was used and, where that may have lost something, how to get a fuller one. */
  private String pattern() {
    SparsityPattern pattern = SparsityPattern.of(findings.relaxed().structure());
    String used = "The pattern is '" + pattern.used().label() + "' (" + pattern.sizes() + ")";
    boolean best =
        status == Status.SOLVED
            && (!findings.points().minimizers().isEmpty() || !conditions().hasObjective());
    if (pattern.used() == Sparsity.SIGNS || best) {
      return used + ".";
    }
    return used
        + "; --sparsity "
        + (pattern.used() == Sparsity.TERMS ? "cliques, " : "")
        + "signs or none gives a fuller one, if that fits.";
  }

  private String verdict() {
    String remark = findings.attempt().map(Trial::remark).orElse("");
    return switch (status) {
      case SOLVED -> conditions().isBound() ? solvedBound() : solvedProgram();
      case INFEASIBLE -> conditions().isBound() ? emptySet() : noSolution();
      case UNBOUNDED ->
          conditions().isBound()
              ? descent()
              : "The objective improves without end. The unknowns given meet the constraints, and can be moved in a direction that no constraint limits; add a constraint that does, or one that normalises the unknowns.";
      case NO_CERTIFICATE -> noCertificate();
      default ->
          Stream.of(cause(status), doubt(), remark, advice())
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(" "));
    };
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (Condition condition : conditions().list()) {
      if (condition.isVoid() && !conditions().isBound()) {
        notes.add(
            "The set of "
                + condition.label()
                + " is empty, so nothing is required there: "
                + condition.domain().contradiction().orElseThrow()
                + ".");
      }
    }
    if (status == Status.SOLVED
        && !conditions().isBound()
        && !findings.verdict().value().orElseThrow().bestProved()) {
      notes.add(
          "That no solution of this order is better was checked in floating point, and not proved.");
    }
    if (isCheckedInBox()) {
      int bits = findings.attempt().orElseThrow().bits();
      notes.add(
          bits > Reals.DOUBLE_BITS
              ? "The answer was confirmed by a solve in "
                  + bits
                  + " bits, at a far smaller tolerance."
              : "The answer was confirmed by a solve in a frame "
                  + Judge.WIDER
                  + " times as wide, and not by one in wider arithmetic.");
    }
    return notes;
  }

  private Conditions conditions() {
    return findings.conditions();
  }

  private String side() {
    return conditions().sign() < 0 ? "lower" : "upper";
  }

  private boolean isCheckedInBox() {
    return findings
        .verdict()
        .value()
        .filter(value -> !Selectors.others(value.checkedWithin().keySet()).isEmpty())
        .isPresent();
  }

  private String solvedBound() {
    String optimum = conditions().sign() < 0 ? "minimum" : "maximum";
    boolean proved = findings.verdict().proved();
    String unproved =
        "The bound is not proved: no certificate had room to be rounded, and its error is bounded only within checkedWithin. ";
    if (!findings.points().minimizers().isEmpty()) {
      return proved
          ? "The bound is the global " + optimum + ": a feasible point attains it."
          : unproved + "A feasible point attains it.";
    }
    double cost = findings.verdict().value().orElseThrow().cost();
    String gap =
        findings
            .points()
            .best()
            .map(
                best ->
                    "the best feasible point found is " + rounded(best.value() + cost) + " away.")
            .orElse("no feasible point was found.");
    return (proved
            ? "This is a proved " + side() + " bound, but perhaps not the "
            : unproved + "It may not be the ")
        + optimum
        + ": "
        + gap
        + " Try --order "
        + (findings.relaxed().order() + 1)
        + " or --order auto.";
  }

  private String solvedProgram() {
    String found =
        conditions().hasObjective()
            ? "The bound is the optimum over certificates of this order"
                + (isSparse() ? " and pattern." : ".")
            : "A solution was found.";
    if (findings.verdict().proved()) {
      return found + " The unknowns are proved to meet each constraint as written.";
    }
    return found
        + " It is not proved that the unknowns meet the constraints: no certificate had room to be rounded. They miss none by more than 100 times the tolerance"
        + (isCheckedInBox() ? " within checkedWithin." : ".");
  }

  private String noCertificate() {
    String kind = "order " + findings.relaxed().order() + (isSparse() ? " with this pattern" : "");
    return conditions().isBound()
        ? "No finite "
            + side()
            + " bound has a certificate of "
            + kind
            + "; the objective may still have one. Give each variable two bounds, add a ball such as x^2 + y^2 <= R^2, or raise the order."
        : "No values of the unknowns have certificates of "
            + kind
            + "; the program may still have a solution.";
  }

  private String emptySet() {
    return "No point satisfies all the constraints."
        + conditions()
            .list()
            .get(0)
            .domain()
            .contradiction()
            .map(why -> " Plainly, " + why + ".")
            .orElse("")
        + " Check their signs and bounds.";
  }

  private String noSolution() {
    return "The program has no solution at this order: "
        + findings
            .relaxed()
            .contradiction()
            .orElse("a linear functional separates the constraints from all sums of squares")
        + ". If you expect one, raise the degrees of the unknowns or, where constraints have sets, --order.";
  }

  private String descent() {
    StringJoiner curve = new StringJoiner(", ");
    findings
        .verdict()
        .certificate()
        .orElseThrow()
        .curve()
        .forEach((name, value) -> curve.add(name + " = " + value));
    return "The objective has no "
        + side()
        + " bound on this set. It runs away along "
        + curve
        + ", as s grows. Add the missing constraints, or check the objective's sense.";
  }

  static String cause(Status status) {
    return switch (status) {
      case ITERATION_LIMIT -> "The iteration limit was reached.";
      case TIME_LIMIT -> "The time limit was reached.";
      case INTERRUPTED -> "The run was interrupted.";
      case NUMERICAL_FAILURE -> "The linear algebra broke down.";
      default -> "No answer passed the check against the problem.";
    };
  }

  /** What is known all the same, and what is only likely. */
  private String doubt() {
    Verdict verdict = findings.verdict();
    List<String> parts = new ArrayList<>();
    if (verdict.value().isPresent()) {
      double accuracy = verdict.value().get().accuracy();
      parts.add(
          conditions().hasObjective()
              ? "The bound is that of the best iterate, is not proved, and may be off by "
                  + (Double.isFinite(accuracy) ? rounded(accuracy) + " or more." : "any amount.")
              : "The unknowns given are the best iterate, and may miss a constraint.");
    } else if (findings.relaxed().contradiction().isPresent()
        || findings
            .attempt()
            .filter(attempt -> attempt.outcome() == Outcome.PRIMAL_INFEASIBLE)
            .isPresent()) {
      parts.add("There seems to be no certificate of this order, but that was not proved.");
    }
    if (verdict.solution().isPresent() && conditions().hasObjective()) {
      double attained = conditions().objectiveAt(verdict.solution().get().cost());
      parts.add(
          conditions().isBound()
              ? "The " + side() + " bound " + attained + " is proved."
              : "It is proved that a solution attains " + attained + ".");
    }
    return String.join(" ", parts);
  }

  private String advice() {
    if (status.isResumable()) {
      return adviceOnLimit(status);
    }
    if (widenable && !isSparse()) {
      return "The arithmetic may be too narrow: raise --precision, or leave it at auto.";
    }
    return conditions().isBound()
        ? "Try tighter bounds on the variables, another order, or a larger --tolerance."
        : "The program may be on the edge of having no solution or no optimum: give its inequalities some room, bound its unknowns, lower their degrees, or loosen --tolerance.";
  }

  static String adviceOnLimit(Status status) {
    return switch (status) {
      case ITERATION_LIMIT ->
          "Raise --max-iterations; with --checkpoint the run goes on from here.";
      case TIME_LIMIT -> "Raise --time-limit; with --checkpoint the run goes on from here.";
      default -> "With --checkpoint, the same command goes on from here.";
    };
  }

  private static String rounded(double value) {
    return String.format(Locale.ROOT, "%.2g", value);
  }
}
