package io.sosipm.presolve;

import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Grading;
import io.sosipm.exact.LinearForm;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.fraction.BigFraction;

/**
 * Finds the free coefficients that the inequalities can tell apart, modulo their equations. The
 * others, such as the constant of a function that is only differentiated, are set to zero.
 *
 * @param kept the coefficients with independent columns, lowest first
 * @param objectiveIsLoose whether the objective moves in a direction that no inequality sees
 */
record Independence(List<Integer> kept, boolean objectiveIsLoose) {
  static Independence of(List<Inequality> inequalities, LinearForm objective, Frame frame) {
    Stack stack = new Stack();
    inequalities.forEach(inequality -> stack.add(inequality, frame));
    objective.linearPart().keySet().forEach(stack::column);
    List<Integer> kept = stack.independentColumns();
    if (kept.size() == stack.columns.size()) {
      return new Independence(kept, false);
    }
    int row = stack.rows++;
    objective.linearPart().forEach((k, factor) -> stack.column(k).add(entry(row, factor)));
    return new Independence(kept, stack.independentColumns().size() > kept.size());
  }

  /** A column is handed to {@link ModularSpan} as a polynomial whose exponents are its rows. */
  private static Term entry(int row, BigFraction value) {
    return new Term(new int[] {row}, value);
  }

  /** The inequalities' coefficients one below the other. */
  private static final class Stack {
    private final Map<Integer, List<Term>> columns = new TreeMap<>();
    private final List<List<Term>> ideal = new ArrayList<>();
    private int rows;

    List<Term> column(int index) {
      return columns.computeIfAbsent(index, k -> new ArrayList<>());
    }

    void add(Inequality inequality, Frame frame) {
      List<String> variables = inequality.condition().variables();
      Basis basis = inequality.polynomial().basis();
      Map<Long, Integer> rowOf = new HashMap<>();
      inequality
          .polynomial()
          .columns()
          .tailMap(0)
          .forEach((k, p) -> column(k).addAll(entries(p.terms(variables, basis), rowOf)));
      for (Polynomial equation : inequality.condition().domain().equations()) {
        Polynomial moved = frame.pull(equation);
        int degree = 2 * inequality.skeleton().order() - equation.degree();
        for (int[] alpha : Grading.of(variables).terms(degree).asList()) {
          Polynomial multiple = moved.times(Frame.unit(variables).element(basis, alpha));
          ideal.add(entries(multiple.terms(variables, basis), rowOf));
        }
      }
    }

    private List<Term> entries(List<Term> terms, Map<Long, Integer> rowOf) {
      List<Term> entries = new ArrayList<>();
      for (Term term : terms) {
        int row = rowOf.computeIfAbsent(Exponents.keyOf(term.exponents()), key -> rows++);
        entries.add(entry(row, term.coefficient()));
      }
      return entries;
    }

    List<Integer> independentColumns() {
      ModularSpan span = new ModularSpan(Exponents.total(1, rows));
      ideal.forEach(multiple -> span.add(ModularSpan.Residues.of(multiple), 0));
      List<Integer> independent = new ArrayList<>();
      columns.forEach(
          (index, column) -> {
            if (span.add(ModularSpan.Residues.of(column), 0)) {
              independent.add(index);
            }
          });
      return independent;
    }
  }
}
