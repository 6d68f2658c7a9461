package io.sosipm.model;

import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.SparseTerm;
import io.sosipm.syntax.Selectors;
import io.sosipm.syntax.Source;
import io.sosipm.syntax.WorkBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import org.hipparchus.fraction.BigFraction;

/**
 * Turns a symmetric matrix F into the {@linkplain Selectors form} yᵀFy that stands for it in a
 * requirement or a constraint, and back.
 */
final class MatrixForms {
  private static final BigFraction HALF = new BigFraction(1, 2);

  /** Entries with more terms than this are not quoted in an error. */
  private static final int QUOTED_TERMS = 6;

  private MatrixForms() {}

  /** The form of each diagonal block that is not zero; or the form 0, if there is no such block. */
  static List<Expression> ofBlocks(ExpressionMatrix matrix) {
    requireSymmetric(matrix);
    List<Expression> forms = new ArrayList<>();
    BitSet placed = new BitSet();
    for (int row = 1; row <= matrix.rows(); row = placed.nextClearBit(row)) {
      int[] block = blockOf(matrix, row, placed);
      if (block.length > 1 || !matrix.get(row, row).vanishes()) {
        forms.add(form(matrix, block));
      }
    }
    return forms.isEmpty() ? List.of(Expression.of(Polynomial.ZERO)) : forms;
  }

  private static void requireSymmetric(ExpressionMatrix matrix) {
    int size = Math.min(matrix.rows(), matrix.columns());
    if (matrix.rows() != matrix.columns()) {
      boolean tall = matrix.rows() > size;
      throw new InputException(
          "only a square matrix can be semidefinite, and this is "
              + matrix
              + ": entry "
              + (tall ? place(size + 1, 1) : place(1, size + 1))
              + " has no mirror image");
    }
    for (int i = 1; i <= size; i++) {
      for (int j = i + 1; j <= size; j++) {
        Expression upper = matrix.get(i, j);
        Expression lower = matrix.get(j, i);
        if (!upper.equals(lower) && !upper.minus(lower).vanishes()) {
          throw new InputException(
              "the matrix is not symmetric: entry "
                  + place(i, j)
                  + " differs from entry "
                  + place(j, i)
                  + by(upper.minus(lower)));
        }
      }
    }
  }

  private static String place(int row, int column) {
    return "[" + row + ", " + column + "]";
  }

  private static String by(Expression gap) {
    for (Unknown unknown : gap.unknowns()) {
      if (gap.dependsOn(unknown)) {
        return " in its terms with " + unknown.name();
      }
    }
    Polynomial known = gap.knownPart();
    return known.termCount() > QUOTED_TERMS ? "" : " by " + Source.quote(known.toString());
  }

  /**
   * The rows that entries other than 0 connect with a first one, in order. Marks them as placed.
   */
  private static int[] blockOf(ExpressionMatrix matrix, int first, BitSet placed) {
    List<Integer> rows = new ArrayList<>(List.of(first));
    placed.set(first);
    for (int next = 0; next < rows.size(); next++) {
      WorkBudget.spend(20.0 * matrix.rows());
      for (int j = placed.nextClearBit(first); j <= matrix.rows(); j = placed.nextClearBit(j + 1)) {
        if (!matrix.get(rows.get(next), j).vanishes()) {
          placed.set(j);
          rows.add(j);
        }
      }
    }
    return rows.stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  private static Expression form(ExpressionMatrix matrix, int[] rows) {
    Polynomial[] y = new Polynomial[rows.length];
    Arrays.setAll(y, k -> k == 0 ? Polynomial.ONE : Polynomial.variable(Selectors.of(k + 1)));
    List<Expression> terms = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      for (int j = i; j < rows.length; j++) {
        Expression entry = matrix.get(rows[i], rows[j]);
        if (!entry.vanishes()) {
          terms.add(entry.times(y[i].times(y[j]).times(i == j ? 1 : 2)));
        }
      }
    }
    return Expression.sum(terms);
  }

  /** The matrix of a form, which has one entry if there is no selector in it. */
  static ExpressionMatrix matrixOf(Polynomial form) {
    List<String> selectors = Selectors.among(form.variables());
    if (selectors.isEmpty()) {
      return ExpressionMatrix.of(Expression.of(form));
    }
    Map<List<Integer>, List<SparseTerm>> upper = new HashMap<>();
    form.sparseTerms(form.basis()).forEach(term -> distribute(term, form.basis(), upper));
    int size = Selectors.row(selectors.get(selectors.size() - 1));
    return ExpressionMatrix.of(
        size,
        size,
        (i, j) ->
            Expression.of(
                Polynomial.fromSparseTerms(
                    form.basis(),
                    upper.getOrDefault(List.of(Math.min(i, j), Math.max(i, j)), List.of()))));
  }

  private static void distribute(
      SparseTerm term, Basis basis, Map<List<Integer>, List<SparseTerm>> upper) {
    Map<String, Integer> others = new HashMap<>();
    List<Integer> rows = new ArrayList<>();
    for (int k = 0; k < term.size(); k++) {
      if (Selectors.is(term.variable(k))) {
        rows.addAll(Collections.nCopies(term.exponent(k), Selectors.row(term.variable(k))));
      } else {
        others.put(term.variable(k), term.exponent(k));
      }
    }
    if (rows.size() > 2) {
      throw new IllegalStateException("this polynomial is not the form of a matrix");
    }
    rows.addAll(Collections.nCopies(2 - rows.size(), 1));
    Collections.sort(rows);
    BiConsumer<List<Integer>, BigFraction> add =
        (entry, share) ->
            upper
                .computeIfAbsent(entry, key -> new ArrayList<>())
                .add(new SparseTerm(others, term.coefficient().multiply(share)));
    if (!rows.get(0).equals(rows.get(1))) {
      add.accept(rows, HALF);
    } else if (basis == Basis.CHEBYSHEV && rows.get(0) > 1) {
      // T(2, y) = 2y² − 1
      add.accept(rows, BigFraction.TWO);
      add.accept(List.of(1, 1), BigFraction.MINUS_ONE);
    } else {
      add.accept(rows, BigFraction.ONE);
    }
  }

  /** A matrix of polynomials in the syntax of problem files. */
  static String text(ExpressionMatrix matrix) {
    StringJoiner rows = new StringJoiner("; ", "[", "]");
    for (int i = 1; i <= matrix.rows(); i++) {
      StringJoiner row = new StringJoiner(", ");
      for (int j = 1; j <= matrix.columns(); j++) {
        row.add(matrix.get(i, j).knownPart().toString());
      }
      rows.add(row.toString());
    }
    return rows.toString();
  }
}
