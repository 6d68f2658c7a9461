package io.sosipm.exact;

import io.sosipm.model.Constraint;
import io.sosipm.model.ExpressionMatrix;
import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.Selectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The symmetric matrix G of a form yᵀGy in {@link Selectors}. */
public final class PolynomialMatrix {
  private static final int MOST_PROBED = 6;

  private final Polynomial form;
  private final Polynomial[][] entries;

  /** The matrix of a polynomial that is at most quadratic in its selectors; 1×1 if it has none. */
  public PolynomialMatrix(Polynomial form) {
    this.form = form;
    ExpressionMatrix matrix = new Constraint(form, Constraint.Kind.NONNEGATIVE).matrix();
    entries = new Polynomial[matrix.rows()][matrix.rows()];
    for (int a = 0; a < entries.length; a++) {
      for (int b = 0; b < entries.length; b++) {
        entries[a][b] = matrix.get(a + 1, b + 1).knownPart();
      }
    }
  }

  /** Whether a constraint's polynomial stands for a matrix. */
  public static boolean isForm(Polynomial polynomial) {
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
    return other instanceof PolynomialMatrix that && form.equals(that.form);
  }

  @Override
  public int hashCode() {
    return form.hashCode();
  }

  /**
   * The form at e_a and, if the matrix is small, at e_a ± e_b. None is negative where it is
   * semidefinite.
   */
  public List<Polynomial> probes() {
    List<Polynomial> probes = new ArrayList<>(diagonal());
    for (int a = 0; a < size() && size() <= MOST_PROBED; a++) {
      for (int b = 0; b < a; b++) {
        if (!entries[a][b].isZero()) {
          Polynomial both = entries[a][a].plus(entries[b][b]);
          probes.add(both.plus(entries[a][b].times(2)));
          probes.add(both.minus(entries[a][b].times(2)));
        }
      }
    }
    return probes;
  }

  /** For a matrix of degree 0. */
  public boolean isConstantSemidefinite() {
    BigFraction[][] lower = new BigFraction[size()][];
    Arrays.setAll(
        lower,
        a ->
            Arrays.stream(entries[a], 0, a + 1)
                .map(Polynomial::constantValue)
                .toArray(BigFraction[]::new));
    return Semidefinite.holds(new Gram(lower));
  }
}
