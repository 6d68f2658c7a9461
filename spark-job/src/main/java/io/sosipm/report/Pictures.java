package io.sosipm.report;

import io.sosipm.FeasiblePoint;
import io.sosipm.Result;
import io.sosipm.Status;
import io.sosipm.exact.SparseFrame;
import io.sosipm.model.Constraint;
import io.sosipm.model.Minimization;
import io.sosipm.model.Program;
import io.sosipm.model.Requirement;
import io.sosipm.model.Sense;
import io.sosipm.model.Unknown;
import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.Selectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses the pictures of an answer. */
final class Pictures {
  private static final int MOST_SLICES = 18;
  private static final int MOST_SCENES = 6;

  private Pictures() {}

  static Html of(Minimization problem, Result result) {
    String bound = problem.sense() == Sense.MINIMIZE ? "lower bound" : "upper bound";
    Scene.Marks marks =
        result.minimizers().isEmpty()
            ? new Scene.Marks(
                "best point found",
                result.bestFeasible().map(FeasiblePoint::point).stream().toList())
            : new Scene.Marks(Wording.optimiser(problem.sense()), result.minimizers());
    String name = result.status() == Status.SOLVED ? bound : "estimate";
    List<Range> windows =
        result.status() == Status.INFEASIBLE
            ? apart(problem)
            : Windows.of(
                problem.variables(), problem.constraints(), coordinates(problem, result, marks));
    Scene scene =
        Scene.of(
            problem.variables(),
            problem.angles(),
            windows,
            List.of(new Scene.Named("objective", problem.objective())),
            problem.constraints(),
            result.bound().stream().mapToObj(value -> new Scene.Level(name, value)).findFirst(),
            marks);
    return draw(scene, "The objective", true);
  }

  /** The marks in the problem's variables; an angle's two are 0, since its window is fixed. */
  private static List<List<Double>> coordinates(
      Minimization problem, Result result, Scene.Marks marks) {
    Map<String, Integer> byName = SparseFrame.places(result.variables());
    List<Integer> places =
        problem.variables().stream().map(name -> byName.getOrDefault(name, -1)).toList();
    return marks.points().stream()
        .map(point -> places.stream().map(at -> at < 0 ? 0.0 : point.get(at)).toList())
        .toList();
  }

  /** An empty set is nowhere, so the windows hold each of the first constraints by itself. */
  private static List<Range> apart(Minimization problem) {
    return Windows.hull(
        problem.variables(),
        problem.constraints().stream().limit(MOST_SCENES).map(List::of).toList());
  }

  /** Each unknown polynomial, with the polynomials that it is compared with. */
  static Html ofUnknowns(Program program, Map<String, Polynomial> values) {
    List<Html> figures = new ArrayList<>();
    for (Unknown unknown : program.unknowns()) {
      Polynomial value = values.get(unknown.name());
      if (value != null && !unknown.arguments().isEmpty() && figures.size() < MOST_SCENES) {
        figures.add(draw(scene(program, unknown, values), "The unknown " + unknown.name(), true));
      }
    }
    return Html.join(figures);
  }

  /** By how much each inequality with variables holds. */
  static Html ofSlacks(Program program, Map<String, Polynomial> values) {
    List<Html> figures = new ArrayList<>();
    for (Requirement each : program.requirements()) {
      if (each.kind() == Constraint.Kind.NONNEGATIVE
          && hasVariables(each)
          && figures.size() < MOST_SCENES) {
        boolean matrix = isMatrix(each);
        Scene.Named slack =
            new Scene.Named(
                matrix ? "least eigenvalue" : "slack", each.expression().evaluate(values));
        Optional<Scene.Level> zero = Optional.of(new Scene.Level("zero", 0));
        List<String> variables = variables(program, each);
        List<Range> windows = Windows.of(variables, each.domain(), List.of());
        Scene scene =
            Scene.of(
                variables,
                program.angles(),
                windows,
                List.of(slack),
                each.domain(),
                zero,
                Scene.Marks.NONE);
        figures.add(
            draw(
                scene,
                (matrix ? "The least eigenvalue of " : "The slack of ") + each.label(),
                false));
      }
    }
    return figures.isEmpty() ? Html.EMPTY : Html.tag("div", Html.join(figures), "class", "figures");
  }

  private static boolean hasVariables(Requirement requirement) {
    return !Selectors.others(requirement.expression().variables()).isEmpty();
  }

  private static boolean isMatrix(Requirement requirement) {
    return LeastEigenvalue.rows(requirement.expression().variables()) > 1;
  }

  private static List<String> variables(Program program, Requirement requirement) {
    return program.variables().stream().filter(requirement.variables()::contains).toList();
  }

  /** An unknown is shown on its constraints' set if they agree on one. */
  private static Scene scene(Program program, Unknown unknown, Map<String, Polynomial> values) {
    List<Requirement> about =
        program.requirements().stream()
            .filter(each -> !each.domain().isEmpty() || hasVariables(each))
            .filter(each -> each.kind() == Constraint.Kind.NONNEGATIVE)
            .filter(each -> unknown.arguments().containsAll(variables(program, each)))
            .toList();
    Polynomial value = values.getOrDefault(unknown.name(), Polynomial.ZERO);
    List<Scene.Named> functions = new ArrayList<>(List.of(new Scene.Named(unknown.name(), value)));
    about.stream()
        .flatMap(each -> limit(each, unknown, values).stream())
        .limit(MOST_SCENES)
        .forEach(functions::add);
    List<List<Constraint>> sets = about.stream().map(Requirement::domain).distinct().toList();
    return Scene.of(
        unknown.arguments(),
        program.angles(),
        Windows.hull(unknown.arguments(), sets),
        functions,
        sets.size() == 1 ? sets.get(0) : List.of(),
        Optional.empty(),
        Scene.Marks.NONE);
  }

  /** The f of a requirement that reads p ≤ f or p ≥ f. */
  private static Optional<Scene.Named> limit(
      Requirement each, Unknown unknown, Map<String, Polynomial> values) {
    Polynomial value = values.getOrDefault(unknown.name(), Polynomial.ZERO);
    Polynomial share = each.expression().contribution(unknown, value);
    boolean below = share.equals(value.negate());
    if (value.isZero() || isMatrix(each) || !(below || share.equals(value))) {
      return Optional.empty();
    }
    Polynomial rest = each.expression().evaluate(values).minus(share);
    return Optional.of(
        new Scene.Named(
            (below ? "upper" : "lower") + " limit of " + each.label(),
            below ? rest : rest.negate()));
  }

  private static Html draw(Scene scene, String subject, boolean large) {
    if (!LeastEigenvalue.canDraw(scene.subject())
        || !scene.set().stream().map(Constraint::polynomial).allMatch(LeastEigenvalue::canDraw)) {
      return Html.EMPTY;
    }
    return switch (scene.variables().size()) {
      case 0 -> Html.EMPTY;
      case 1 -> CurvePicture.draw(scene, large ? Plot.Size.WIDE : Plot.Size.HALF, subject + ".");
      case 2 ->
          ContourPicture.draw(
              scene,
              large ? Plot.Size.SQUARE : Plot.Size.HALF,
              subject + ", in bands of its values.");
      default -> slices(scene, subject);
    };
  }

  private static Html slices(Scene scene, String subject) {
    int count = Math.min(MOST_SLICES, scene.variables().size());
    List<Html> figures =
        IntStream.range(0, count)
            .mapToObj(
                j ->
                    CurvePicture.draw(
                        scene.slice(j), Plot.Size.THIRD, "Along " + scene.variables().get(j) + "."))
            .toList();
    boolean equations = scene.set().stream().anyMatch(c -> c.kind() == Constraint.Kind.ZERO);
    String remark =
        subject
            + ", in slices: one variable moves, and the others stay at "
            + (scene.marks().points().isEmpty()
                ? "the middle of their ranges."
                : "the first " + scene.marks().name() + ".")
            + (equations ? " A slice may leave the equations, and so cross the dashed line." : "")
            + (count < scene.variables().size() ? " The first " + count + " are shown." : "");
    return Html.tag(
        "div",
        Html.join(
            Html.tag("p", remark, "class", "remark"),
            Html.tag("div", Html.join(figures), "class", "figures")));
  }
}
