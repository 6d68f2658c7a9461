package io.sosipm.rounding;

import io.sosipm.certificate.Columns;
import io.sosipm.certificate.Separation;
import io.sosipm.conditions.Condition;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Grading;
import io.sosipm.exact.LinearEquations;
import io.sosipm.exact.LinearForm;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import io.sosipm.presolve.Deduction;
import io.sosipm.presolve.Inequality;
import io.sosipm.presolve.Presolved;
import io.sosipm.presolve.Skeleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * The presolve once more, as the steps of a {@link Separation}. Each row, which is one coefficient
 * of one condition, is a form in the {@link Columns} with a mark of its own. So any combination of
 * rows carries its functional in its marks. Rows that are known to be zero serve to cancel columns.
 */
final class Replay {
  private record Row(int condition, int[] exponents, LinearForm form) {}

  private final Presolved presolved;
  private final List<Separation.Space> spaces = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Map<Long, Row>> rowsByKey = new ArrayList<>();
  private final Map<List<Object>, Map<Long, LinearForm>> conversions = new HashMap<>();
  private final LinearEquations zeros = new LinearEquations(4);
  private final LinearForm cost = new LinearForm();
  private final List<List<Polynomial>> steps = new ArrayList<>();
  private Optional<LinearForm> clash = Optional.empty();

  Replay(Presolved presolved) {
    this.presolved = presolved;
    for (Condition condition : presolved.conditions().list()) {
      spaces.add(spaceOf(condition));
      rowsByKey.add(new HashMap<>());
    }
    Columns columns = Columns.of(presolved.conditions(), spaces);
    enter(LinearForm.CONSTANT, columns.known());
    for (int k = 0; k < columns.free().size(); k++) {
      enter(k, columns.free().get(k));
      cost.add(k, columns.free().get(k).cost());
    }
    List<LinearForm> pending = new ArrayList<>();
    for (Row row : rows) {
      Condition condition = presolved.conditions().list().get(row.condition);
      if (condition.isIdentity() && !condition.isVoid()) {
        pending.add(row.form);
      }
    }
    for (Deduction deduction : presolved.deductions()) {
      if (deduction.sign() == 0) {
        pending.add(coefficient(deduction));
      } else if (require(pending)) {
        narrow(zeros.reduce(coefficient(deduction)).times(new BigFraction(deduction.sign())));
      }
    }
    require(pending);
  }

  private Separation.Space spaceOf(Condition condition) {
    int order = presolved.order(condition);
    if (condition.isIdentity() || condition.isVoid()) {
      Frame frame = Frame.gathered(condition.variables(), List.of(presolved.framing().frame()));
      return new Separation.Space(frame, Basis.CHEBYSHEV, order);
    }
    Frame frame = presolved.framing().frame(condition);
    for (Inequality each : presolved.inequalities()) {
      if (each.condition().index() == condition.index()) {
        Skeleton skeleton = each.skeleton();
        return new Separation.Space(
            Lettering.SOLVER.frame(skeleton, frame), Lettering.SOLVER.basis(skeleton), order);
      }
    }
    List<BigFraction> origin = presolved.framing().site(condition).origins().get(0).centre();
    return new Separation.Space(frame.about(origin), Basis.MONOMIAL, order);
  }

  private void enter(int index, Columns.Column column) {
    column
        .terms()
        .forEach(
            (condition, terms) ->
                terms.forEach(
                    term -> row(condition, term.exponents()).add(index, term.coefficient())));
  }

  /** The form of one coefficient of a condition, in its space. */
  LinearForm row(int condition, int[] exponents) {
    return rowsByKey
        .get(condition)
        .computeIfAbsent(
            Exponents.keyOf(exponents),
            key -> {
              rows.add(
                  new Row(
                      condition,
                      exponents,
                      LinearForm.of(LinearEquations.FIRST_MARK + rows.size())));
              return rows.get(rows.size() - 1);
            })
        .form;
  }

  /** The form of a monomial's coefficient about an origin, up to a positive factor. */
  private LinearForm coefficient(Deduction deduction) {
    Separation.Space space = spaces.get(deduction.condition());
    if (space.basis() == Basis.MONOMIAL
        && space.frame().centre().equals(deduction.origin().centre())) {
      return row(deduction.condition(), deduction.exponents());
    }
    return conversions
        .computeIfAbsent(
            List.of(deduction.condition(), deduction.origin()),
            key -> convert(deduction.condition(), deduction.origin()))
        .getOrDefault(Exponents.keyOf(deduction.exponents()), new LinearForm());
  }

  private Map<Long, LinearForm> convert(int condition, Frame origin) {
    Separation.Space space = spaces.get(condition);
    Frame frame = space.frame();
    Map<Long, LinearForm> forms = new HashMap<>();
    for (int[] alpha : Grading.of(frame.variables()).terms(2 * space.order()).asList()) {
      for (Term term : origin.monomials(frame.push(frame.element(space.basis(), alpha)))) {
        forms
            .computeIfAbsent(Exponents.keyOf(term.exponents()), key -> new LinearForm())
            .add(term.coefficient(), row(condition, alpha));
      }
    }
    return forms;
  }

  /** Takes in rows that must be zero, and tells whether they can be. */
  private boolean require(List<LinearForm> pending) {
    if (clash.isEmpty() && !zeros.require(pending)) {
      clash =
          pending.stream()
              .map(zeros::reduce)
              .filter(
                  form ->
                      LinearEquations.solvable(form).isEmpty()
                          && form.get(LinearForm.CONSTANT).signum() != 0)
              .map(form -> form.times(form.get(LinearForm.CONSTANT).reciprocal().negate()))
              .findFirst();
    }
    pending.clear();
    return clash.isEmpty();
  }

  private void narrow(LinearForm form) {
    if (form.get(LinearForm.CONSTANT).signum() < 0) {
      clash = Optional.of(form);
    } else {
      steps.add(functionals(form));
    }
  }

  /** The separation, if the presolve's own steps end in a contradiction. */
  Optional<Separation> contradiction() {
    return clash.map(this::endingWith);
  }

  Separation.Space space(Condition condition) {
    return spaces.get(condition.index());
  }

  /** A form with the same value on all solutions, in as few columns as can be. */
  LinearForm reduce(LinearForm form) {
    return zeros.reduce(form);
  }

  /** The cost, as a form in the columns. */
  LinearForm cost() {
    return cost;
  }

  /** The steps so far, and the functional in a form's marks as the last. */
  Separation endingWith(LinearForm last) {
    List<List<Polynomial>> all = new ArrayList<>(steps);
    all.add(functionals(last));
    return new Separation(List.copyOf(spaces), all);
  }

  private List<Polynomial> functionals(LinearForm form) {
    List<List<Term>> terms =
        Stream.<List<Term>>generate(ArrayList::new).limit(spaces.size()).toList();
    form.factors()
        .tailMap(LinearEquations.FIRST_MARK)
        .forEach(
            (mark, value) -> {
              Row row = rows.get(mark - LinearEquations.FIRST_MARK);
              terms.get(row.condition).add(new Term(row.exponents, value));
            });
    return IntStream.range(0, spaces.size())
        .mapToObj(
            j ->
                Polynomial.fromTerms(
                    spaces.get(j).frame().variables(), spaces.get(j).basis(), terms.get(j)))
        .toList();
  }
}
