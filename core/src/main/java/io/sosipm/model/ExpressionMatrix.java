package io.sosipm.model;

import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.WorkBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A matrix of {@link Expression}s; a vector is a matrix of one column, and a number one of one
 * entry. It is immutable. Rows and columns count from 1, as in problem files. Sizes that do not
 * fit, and products of unknowns, throw an {@link InputException}.
 */
public final class ExpressionMatrix {
  private static final Expression ZERO = Expression.of(Polynomial.ZERO);
  private static final Expression ONE = Expression.of(Polynomial.ONE);

  private final int rows;
  private final int columns;

  /** Row by row. */
  private final List<Expression> entries;

  private ExpressionMatrix(int rows, int columns, List<Expression> entries) {
    this.rows = rows;
    this.columns = columns;
    this.entries = entries;
  }

  /** {@return the matrix that has, in each row and column, what a function gives for them} */
  public static ExpressionMatrix of(
      int rows, int columns, BiFunction<Integer, Integer, ? extends Expression> entry) {
    if (rows < 1 || columns < 1) {
      throw new InputException("a vector or a matrix needs at least one entry");
    }
    WorkBudget.checkEntries((long) rows * columns);
    WorkBudget.spend(50.0 * rows * columns);
    Expression[] entries = new Expression[Math.multiplyExact(rows, columns)];
    Arrays.setAll(entries, k -> entry.apply(k / columns + 1, k % columns + 1));
    return new ExpressionMatrix(rows, columns, List.of(entries));
  }

  /** The same for entries that are new, whose price stands for the memory that they take. */
  private static ExpressionMatrix computed(
      int rows, int columns, BiFunction<Integer, Integer, Expression> entry) {
    return of(
        rows,
        columns,
        (i, j) -> {
          Expression value = entry.apply(i, j);
          WorkBudget.spend(value.isZero() ? 50 : 2500);
          return value.isZero() ? ZERO : value;
        });
  }

  /** {@return the matrix of one entry} */
  public static ExpressionMatrix of(Expression entry) {
    return new ExpressionMatrix(1, 1, List.of(entry));
  }

  /** {@return the column vector of these entries} */
  public static ExpressionMatrix column(List<? extends Expression> entries) {
    return of(entries.size(), 1, (i, j) -> entries.get(i - 1));
  }

  /** {@return the column vector of these entries} */
  public static ExpressionMatrix column(Polynomial... entries) {
    return of(entries.length, 1, (i, j) -> Expression.of(entries[i - 1]));
  }

  /** {@return the vector of the variables name[1] to name[size]} */
  public static ExpressionMatrix variables(String name, int size) {
    return of(size, 1, (i, j) -> Expression.of(Polynomial.variable(name + "[" + i + "]")));
  }

  /** {@return the vector of the unknown numbers name[1] to name[size]} */
  public static ExpressionMatrix unknowns(String name, int size) {
    return of(size, 1, (i, j) -> Unknown.scalar(name + "[" + i + "]"));
  }

  /**
   * {@return a symmetric matrix, such as {@code symmetric("P", 3, Unknown::scalar)}}
   *
   * @param name its name; the entries of its upper triangle are named as in {@code P[1,2]}
   * @param size the number of its rows
   * @param entry makes the entry of each such name, row by row
   */
  public static ExpressionMatrix symmetric(
      String name, int size, Function<String, ? extends Expression> entry) {
    Map<String, Expression> upper = new HashMap<>();
    return of(
        size,
        size,
        (i, j) ->
            upper.computeIfAbsent(name + "[" + Math.min(i, j) + "," + Math.max(i, j) + "]", entry));
  }

  /** {@return the identity matrix} */
  public static ExpressionMatrix identity(int size) {
    return of(size, size, (i, j) -> i.equals(j) ? ONE : ZERO);
  }

  /** {@return the number of rows} */
  public int rows() {
    return rows;
  }

  /** {@return the number of columns} */
  public int columns() {
    return columns;
  }

  /** {@return whether there is one entry} */
  public boolean isScalar() {
    return entries.size() == 1;
  }

  /** {@return whether there is one row or one column} */
  public boolean isVector() {
    return rows == 1 || columns == 1;
  }

  /** {@return the entries, row by row} */
  public List<Expression> entries() {
    return entries;
  }

  /** {@return the only entry} */
  public Expression scalar() {
    if (!isScalar()) {
      throw new InputException("expected a single value, but this is " + this);
    }
    return entries.get(0);
  }

  /** {@return an entry of a vector} */
  public Expression get(int index) {
    if (!isVector()) {
      throw new InputException("an entry of " + this + " has two indices, as in A[1, 2]");
    }
    if (index < 1 || index > entries.size()) {
      throw new InputException("there is no entry " + index + " in " + this);
    }
    return entries.get(index - 1);
  }

  /** {@return an entry} */
  public Expression get(int row, int column) {
    if (row < 1 || row > rows || column < 1 || column > columns) {
      throw new InputException("there is no entry [" + row + ", " + column + "] in " + this);
    }
    return entries.get((row - 1) * columns + column - 1);
  }

  /** The names of the entries of a vector of variables. */
  List<String> names() {
    List<String> names = new ArrayList<>();
    for (Expression entry : entries) {
      List<String> used = entry.variables();
      if (!isVector()
          || entry.hasUnknowns()
          || used.size() != 1
          || !entry.knownPart().equals(Polynomial.variable(used.get(0)))) {
        throw new InputException("expected a variable, or a vector of variables");
      }
      names.add(used.get(0));
    }
    return List.copyOf(names);
  }

  /** {@return this with a function applied to each entry} */
  public ExpressionMatrix map(UnaryOperator<Expression> function) {
    return isScalar()
        ? of(function.apply(scalar()))
        : computed(rows, columns, (i, j) -> function.apply(get(i, j)));
  }

  /** {@return this + other; a single value is added to each entry of a vector, but not a matrix} */
  public ExpressionMatrix plus(ExpressionMatrix other) {
    if (isScalar() && other.isScalar()) {
      return of(scalar().plus(other.scalar()));
    }
    if (rows == other.rows && columns == other.columns) {
      return computed(rows, columns, (i, j) -> get(i, j).plus(other.get(i, j)));
    }
    if (!isScalar() && !other.isScalar()) {
      throw new InputException("the sizes differ: " + this + " and " + other);
    }
    Expression single = isScalar() ? scalar() : other.scalar();
    ExpressionMatrix many = isScalar() ? other : this;
    if (!many.isVector() && !single.isZero()) {
      throw new InputException(
          "a single value beside " + many + " is ambiguous; for the diagonal, multiply it by I(n)");
    }
    return many.map(single::plus);
  }

  /** {@return this − other, by the rules of {@link #plus}} */
  public ExpressionMatrix minus(ExpressionMatrix other) {
    return plus(other.map(Expression::negate));
  }

  /** {@return the matrix product; a single value multiplies each entry} */
  public ExpressionMatrix times(ExpressionMatrix other) {
    if (isScalar() || other.isScalar()) {
      return isScalar()
          ? other.map(entry -> scalar().product(entry))
          : map(entry -> entry.product(other.scalar()));
    }
    if (columns != other.rows) {
      throw new InputException(
          this
              + " cannot be multiplied by "
              + other
              + (isVector() && other.isVector() ? "; for the inner product, write dot(u, v)" : ""));
    }
    WorkBudget.spend(10.0 * rows * columns * other.columns);
    return computed(rows, other.columns, (i, j) -> rowTimesColumn(i, other, j));
  }

  private Expression rowTimesColumn(int row, ExpressionMatrix other, int column) {
    List<Expression> products = new ArrayList<>();
    for (int k = 1; k <= columns; k++) {
      if (!get(row, k).isZero() && !other.get(k, column).isZero()) {
        WorkBudget.spend(300);
        products.add(get(row, k).product(other.get(k, column)));
      }
    }
    return products.isEmpty() ? ZERO : Expression.sum(products);
  }

  /** {@return the transpose} */
  public ExpressionMatrix transpose() {
    return of(columns, rows, (i, j) -> get(j, i));
  }

  /** {@return the sum of the products of matching entries, of two vectors or two matrices} */
  public Expression dot(ExpressionMatrix other) {
    int size = entries.size();
    if (size != other.entries.size() || !(rows == other.rows || (isVector() && other.isVector()))) {
      throw new InputException("the sizes differ: " + this + " and " + other);
    }
    return new ExpressionMatrix(1, size, entries)
        .rowTimesColumn(1, new ExpressionMatrix(size, 1, other.entries), 1);
  }

  /** {@return the sum of the diagonal} */
  public Expression trace() {
    requireSquare("a trace");
    return Expression.sum(IntStream.rangeClosed(1, rows).mapToObj(i -> get(i, i)).toList());
  }

  /** {@return the determinant; unknowns may stand in one row or one column} */
  public Expression det() {
    requireSquare("a determinant");
    return Determinant.of(this);
  }

  private void requireSquare(String what) {
    if (rows != columns) {
      throw new InputException("only a square matrix has " + what + ", and this is " + this);
    }
  }

  /** {@return the matrix with the derivative of entry i by variable j, for a vector} */
  public ExpressionMatrix jacobian(ExpressionMatrix variables) {
    List<String> names = variables.names();
    return computed(entries.size(), names.size(), (i, j) -> get(i).diff(names.get(j - 1)));
  }

  /** {@return the requirements this ≥ other, entry by entry, for vectors} */
  public List<Requirement> atLeast(ExpressionMatrix other) {
    if (!isVector() || !other.isVector()) {
      throw new InputException(
          "<= and >= are ambiguous on a matrix: they may compare entries or eigenvalues;"
              + " for eigenvalues, write >> or <<, and else compare the entries one by one");
    }
    return minus(other).entries.stream().map(entry -> entry.atLeast(0)).toList();
  }

  /**
   * {@return the requirements that this is positive semidefinite, one for each diagonal block}
   *
   * @throws InputException if it is not symmetric whatever the unknowns are
   */
  public List<Requirement> semidefinite() {
    return semidefiniteOn(List.of());
  }

  /** {@return the requirements that this is {@linkplain #semidefinite semidefinite} on a set} */
  public List<Requirement> semidefiniteOn(Collection<Constraint> set) {
    return MatrixForms.ofBlocks(this).stream().map(form -> form.atLeast(0).on(set)).toList();
  }

  /** {@return the identities this = other, entry by entry} */
  public List<Requirement> equalTo(ExpressionMatrix other) {
    return minus(other).entries.stream().map(entry -> entry.equalTo(0)).toList();
  }

  /** {@return the size, in words} */
  @Override
  public String toString() {
    if (isVector()) {
      return isScalar()
          ? "a single value"
          : (rows == 1 ? "a row of " : "a vector of ") + entries.size() + " entries";
    }
    return "a " + rows + " by " + columns + " matrix";
  }
}
