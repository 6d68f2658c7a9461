package io.sosipm.solve;

import io.sosipm.conic.Shape;
import io.sosipm.ipm.ConicSolution;
import io.sosipm.ipm.Goal;
import io.sosipm.ipm.Outcome;
import io.sosipm.judge.ConicCheck;
import io.sosipm.judge.StandardFormJudge;
import io.sosipm.model.ConicProblem;
import io.sosipm.relax.standard.StandardForm;
import java.io.Writer;
import java.util.Optional;

/**
 * Solves a problem that is given in standard form, and has {@link StandardFormJudge} examine the
 * outcome.
 */
public final class StandardFormRoad {
  private static final double FEASIBILITY = 1e-9;

  private final SolveContext context;
  private final StandardForm form;

  /** Takes in the problem. */
  public StandardFormRoad(SolveContext context, ConicProblem problem) {
    this.context = context;
    form = context.timed("setup", () -> new StandardForm(problem));
    Brief brief = context.brief();
    if (brief.climb() || brief.order().orElse(problem.order()) != problem.order()) {
      context.note("The order of a standard form is fixed by its data, and was kept.");
    }
    int dependent = problem.b().length - form.rank();
    if (dependent > 0) {
      context.note("Rows of A that depend on the others: " + dependent + ".");
    }
  }

  /** Solves the problem. */
  public StandardFormJudge.Ruling solve() {
    context.admit(shape());
    StandardFormJudge judge =
        new StandardFormJudge(
            context.timed("setup", () -> new ConicCheck(form)), form, context.brief().tolerance());
    if (form.contradiction().isPresent()) {
      return judge.ofContradiction(form.contradiction().get());
    }
    ConicSolution solution =
        context
            .solve(form.program(), form.scales(), new Goal.Units(0, form.costScale()))
            .solution();
    return solution.outcome() == Outcome.DUAL_INFEASIBLE
        ? judge.ofDescent(
            solution,
            context.solveAside(form.feasibilityProgram(), FEASIBILITY, Optional.empty()),
            FEASIBILITY)
        : context.finishing("checking", () -> judge.of(solution));
  }

  /** The sizes of the standard form. */
  public Shape shape() {
    return form.program().shape();
  }

  /** Writes it as a semidefinite program. */
  public void exportSdpa(Writer out) {
    form.exportSdpa(out);
  }
}
