package io.sosipm.certificate;

import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Conditions;
import io.sosipm.exact.Rationals;
import io.sosipm.model.Constraint;
import io.sosipm.model.Expression;
import io.sosipm.model.ExpressionMatrix;
import io.sosipm.model.Minimization;
import io.sosipm.model.Problem;
import io.sosipm.model.Program;
import io.sosipm.model.Sense;
import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.Selectors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;

/** Puts what was proved into words, with the problem as it was read. */
final class Statements {
  /** Beyond this many terms or constraints, they are described and not written out. */
  private static final int MOST = 40;

  private Statements() {}

  /** Adds how the file was read, such as that π was rounded, or < was taken for ≤. */
  static String withNotes(String statement, Problem problem) {
    List<String> lines = new ArrayList<>(List.of(statement));
    lines.addAll(
        problem instanceof Program program ? program.notes() : ((Minimization) problem).notes());
    return String.join("\n", lines);
  }

  static String bound(Minimization problem, BigFraction bound) {
    String relation = problem.sense() == Sense.MINIMIZE ? " >= " : " <= ";
    String claim = "  " + text(problem.objective()) + relation + Rationals.text(bound);
    String all = problem.variables().isEmpty() ? "" : "for all real " + variables(problem);
    // The circles come last, and hold of any angle.
    List<Constraint> stated =
        problem.constraints().subList(0, problem.constraints().size() - problem.angles().size());
    String set = stated.isEmpty() ? "" : " with\n" + set(stated);
    return ("Proved for " + problem.name() + ":\n" + claim + "\n" + all + set).stripTrailing();
  }

  static String emptySet(Minimization problem) {
    return "Proved for "
        + problem.name()
        + ": the set is empty. There is no real point ("
        + variables(problem)
        + ") with\n"
        + set(problem.constraints());
  }

  static String program(Program program, Certificate certificate) {
    List<String> lines = new ArrayList<>();
    lines.add("Proved for " + program.name() + ": every constraint holds with");
    certificate.unknowns().forEach((name, value) -> lines.add("  " + name + " = " + text(value)));
    String side =
        program.sense() == Sense.MINIMIZE ? "minimum is at most " : "maximum is at least ";
    certificate.bound().ifPresent(bound -> lines.add("so the " + side + Rationals.text(bound)));
    return String.join("\n", lines);
  }

  static String unbounded(Program program, Certificate certificate) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Proved for "
            + program.name()
            + ": the objective has no bound. For all s >= 0, every constraint holds with");
    Map<String, Polynomial> steps = certificate.direction().orElseThrow().unknowns();
    certificate
        .unknowns()
        .forEach(
            (name, value) ->
                lines.add(
                    "  "
                        + name
                        + " = "
                        + text(value)
                        + " + s*("
                        + text(steps.getOrDefault(name, Polynomial.ZERO))
                        + ")"));
    return String.join("\n", lines);
  }

  static String descent(Minimization problem, Map<String, Polynomial> curve) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Proved for "
            + problem.name()
            + ": the objective has no bound. As s grows, it runs away within the set along");
    curve.forEach((name, value) -> lines.add("  " + name + " = " + text(value)));
    return String.join("\n", lines);
  }

  static String refutation(Conditions conditions, Separation separation) {
    String head = "Proved for " + conditions.program().name() + ": ";
    if (separation.patterns().isPresent()) {
      return head
          + (conditions.isBound()
              ? "no bound on the objective has"
              : "no values of the unknowns have")
          + " a certificate with the "
          + separation.patterns().get().stream().mapToInt(each -> each.squares().size()).sum()
          + " blocks that it lists. Others may.";
    }
    if (conditions.isBound()) {
      return head
          + "no bound on the objective has a certificate of order "
          + separation.spaces().get(0).order()
          + " or less.";
    }
    List<String> lines = new ArrayList<>();
    lines.add(head + "no values of the unknowns meet every constraint by a certificate.");
    for (Condition each : conditions.list()) {
      boolean ordered =
          !Selectors.others(each.variables()).isEmpty()
              && (!each.isIdentity() || !each.domain().equations().isEmpty());
      if (ordered && lines.size() <= MOST) {
        lines.add(
            "  "
                + each.label()
                + ": of order "
                + separation.spaces().get(each.index()).order()
                + " or less");
      }
    }
    return String.join("\n", lines);
  }

  private static String variables(Minimization problem) {
    Map<String, String> angles = new HashMap<>();
    problem.angles().forEach(a -> a.variables().forEach(name -> angles.put(name, a.name())));
    List<String> names =
        problem.variables().stream()
            .map(name -> angles.getOrDefault(name, name))
            .distinct()
            .toList();
    return names.size() <= MOST
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, 3))
            + " and the "
            + (names.size() - 3)
            + " other variables";
  }

  private static String set(List<Constraint> constraints) {
    List<String> lines = new ArrayList<>();
    for (Constraint each : constraints.subList(0, Math.min(MOST, constraints.size()))) {

      lines.add("  (" + (lines.size() + 1) + ") " + text(each));
    }
    if (constraints.size() > MOST) {
      lines.add("  and the " + (constraints.size() - MOST) + " other constraints");
    }
    return String.join("\n", lines);
  }

  private static String text(Constraint constraint) {
    ExpressionMatrix matrix = constraint.matrix();
    if (matrix.isScalar()) {
      return text(constraint.polynomial())
          + (constraint.kind() == Constraint.Kind.ZERO ? " == 0" : " >= 0");
    }
    int degree = matrix.entries().stream().mapToInt(Expression::degree).max().orElseThrow();
    return constraint.polynomial().termCount() <= MOST && matrix.entries().size() <= MOST
        ? constraint.toString()
        : "[" + matrix + " of degree " + degree + "] >> 0";
  }

  private static String text(Polynomial p) {
    return p.termCount() <= MOST
        ? p.toString()
        : "[a polynomial of degree " + p.degree() + " with " + p.termCount() + " terms]";
  }
}
