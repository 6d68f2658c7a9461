package io.sosipm.rounding.sparse;

import io.sosipm.exact.LinearEquations;
import io.sosipm.exact.LinearForm;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.MonomialTable;
import io.sosipm.exact.Rationals;
import io.sosipm.exact.SparseTerms;
import io.sosipm.poly.Basis;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hipparchus.fraction.BigFraction;

/** Exact changes to some numbers of an identity that cancel chosen terms of its residual. */
final class Mending {
  private final MonomialTable table;
  private final Map<Integer, LinearForm> rows = new HashMap<>();
  private final List<Consumer<BigFraction>> changes = new ArrayList<>();

  Mending(SparseTerms residual, Basis basis) {
    table = new MonomialTable(basis);
    for (int k = 0; k < residual.size(); k++) {
      row(table.add(residual.element(k))).add(LinearForm.CONSTANT, residual.exact(k).negate());
    }
  }

  /** Lets the number change that multiplies g a b. */
  void allow(SparseTerms g, Monomial a, Monomial b, Consumer<BigFraction> change) {
    table.multiply(
        g,
        a,
        b,
        (number, term, share) ->
            row(number).add(changes.size(), g.exact(term).multiply(Rationals.exactly(share))));
    changes.add(change);
  }

  /** Makes the changes, if there are any that cancel all these terms. */
  void cancel(Predicate<Monomial> chosen) {
    rows.keySet().removeIf(number -> !chosen.test(table.get(number)));
    LinearEquations system = new LinearEquations(2);
    if (system.require(rows.values())) {
      for (int k = 0; k < changes.size(); k++) {
        changes.get(k).accept(system.formOf(k).get(LinearForm.CONSTANT));
      }
    }
  }

  private LinearForm row(int number) {
    return rows.computeIfAbsent(number, key -> new LinearForm());
  }
}
