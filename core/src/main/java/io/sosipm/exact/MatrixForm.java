package io.sosipm.exact;

import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.Selectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The symmetric matrix G of a form yᵀGy in {@link Selectors}. */
public final class MatrixForm {
  private final Polynomial form;
  private final Polynomial[][] entries;

  /** The matrix of a polynomial that is at most quadratic in its selectors; 1×1 if it has none. */
  public MatrixForm(Polynomial form) {
    this.form = form;
    List<String> selectors = Selectors.among(form.variables());
    Map<String, Polynomial> zeros = new HashMap<>();
    selectors.forEach(name -> zeros.put(name, Polynomial.ZERO));
    int size = selectors.isEmpty() ? 1 : Selectors.row(selectors.get(selectors.size() - 1));
    entries = new Polynomial[size][size];
    for (int a = 0; a < size; a++) {
      Polynomial row = a == 0 ? form : form.diff(Selectors.of(a + 1)).times(BigFraction.ONE_HALF);
      for (int b = 0; b <= a; b++) {
        entries[a][b] = (b == 0 ? row : row.diff(Selectors.of(b + 1))).substitute(zeros);
        entries[b][a] = entries[a][b];
      }
    }
  }

  /** Whether a constraint's polynomial stands for a matrix. */
  public static boolean isOne(Polynomial polynomial) {
    return polynomial.variables().stream().anyMatch(Selectors::is);
  }

  public Polynomial form() {
    return form;
  }

  public int size() {
    return entries.length;
  }

  /** An entry, counted from 0. */
  public Polynomial get(int row, int column) {
    return entries[row][column];
  }

  /** The highest degree of an entry. */
  public int degree() {
    return Arrays.stream(entries)
        .flatMap(Arrays::stream)
        .mapToInt(Polynomial::degree)
        .max()
        .orElse(0);
  }

  public List<Polynomial> diagonal() {
    return IntStream.range(0, size()).mapToObj(a -> entries[a][a]).toList();
  }

  /**
   * The sums of its principal minors of each size, by the recurrence of Faddeev and LeVerrier. The
   * matrix is semidefinite just where none is negative.
   */
  public List<Polynomial> invariants() {
    List<Polynomial> invariants = new ArrayList<>();
    Polynomial[][] product = entries;
    for (int k = 1; k <= size(); k++) {
      Polynomial[][] last = product;
      Polynomial invariant =
          Polynomial.sum(IntStream.range(0, size()).mapToObj(a -> last[a][a]).toList())
              .times(new BigFraction(1, k));
      invariants.add(invariant);
      product = k < size() ? next(last, invariant) : last;
    }
    return invariants;
  }

  /** G (e I − M). */
  private Polynomial[][] next(Polynomial[][] m, Polynomial e) {
    Polynomial[][] product = new Polynomial[size()][size()];
    for (int a = 0; a < size(); a++) {
      for (int b = 0; b <= a; b++) {
        List<Polynomial> terms = new ArrayList<>(List.of(entries[a][b].times(e)));
        for (int c = 0; c < size(); c++) {
          terms.add(entries[a][c].times(m[c][b]).negate());
        }
        product[a][b] = Polynomial.sum(terms);
        product[b][a] = product[a][b];
      }
    }
    return product;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MatrixForm that && form.equals(that.form);
  }

  @Override
  public int hashCode() {
    return form.hashCode();
  }
}
