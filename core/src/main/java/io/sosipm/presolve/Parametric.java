package io.sosipm.presolve;

import io.sosipm.exact.Exponents;
import io.sosipm.exact.Grading;
import io.sosipm.exact.LinearEquations;
import io.sosipm.exact.LinearForm;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.fraction.BigFraction;

/**
 * The polynomial Σ z_k columns[k] in the unknowns' coefficients z. The known part is the column of
 * {@link LinearForm#CONSTANT}, and no column is zero.
 */
public record Parametric(SortedMap<Integer, Polynomial> columns) {
  /** Drops the zero columns. */
  public Parametric {
    columns.values().removeIf(Polynomial::isZero);
  }

  /** One column, which may be zero. */
  public Polynomial column(int index) {
    return columns.getOrDefault(index, Polynomial.ZERO);
  }

  /** The polynomial at some values of the coefficients. */
  public Polynomial at(IntFunction<BigFraction> coefficient) {
    List<Polynomial> parts = new ArrayList<>();
    columns.forEach(
        (index, column) ->
            parts.add(
                index == LinearForm.CONSTANT ? column : column.times(coefficient.apply(index))));
    parts.removeIf(Polynomial::isZero);
    return parts.size() == 1 ? parts.get(0) : Polynomial.sum(parts);
  }

  int degree() {
    return columns.values().stream().mapToInt(Grading::degree).max().orElse(0);
  }

  Parametric map(UnaryOperator<Polynomial> change) {
    SortedMap<Integer, Polynomial> changed = new TreeMap<>();
    columns.forEach((index, column) -> changed.put(index, change.apply(column)));
    return new Parametric(changed);
  }

  /** The coefficient of each basis element that occurs, by {@link Exponents#keyOf}. */
  Map<Long, LinearForm> forms(List<String> variables, Basis basis) {
    Map<Long, LinearForm> forms = new LinkedHashMap<>();
    columns.forEach(
        (index, column) -> {
          for (Term term : column.terms(variables, basis)) {
            forms
                .computeIfAbsent(Exponents.keyOf(term.exponents()), key -> new LinearForm())
                .add(index, term.coefficient());
          }
        });
    return forms;
  }

  /** The basis in which the coefficients are had with the least conversion. */
  Basis basis() {
    boolean chebyshev = columns.values().stream().anyMatch(p -> p.basis() == Basis.CHEBYSHEV);
    return chebyshev ? Basis.CHEBYSHEV : Basis.MONOMIAL;
  }

  /** The same polynomial in the coefficients that are still free. */
  Parametric reduced(LinearEquations elimination) {
    if (elimination.rank() == 0) {
      return this;
    }
    Map<Integer, List<Polynomial>> parts = new TreeMap<>();
    columns.forEach(
        (index, column) ->
            elimination
                .formOf(index)
                .factors()
                .forEach(
                    (free, factor) ->
                        parts
                            .computeIfAbsent(free, k -> new ArrayList<>())
                            .add(column.times(factor))));
    SortedMap<Integer, Polynomial> sums = new TreeMap<>();
    parts.forEach((index, list) -> sums.put(index, Polynomial.sum(list)));
    return new Parametric(sums);
  }
}
