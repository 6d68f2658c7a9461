package io.sosipm.linalg;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A dense, mutable, column-major matrix. Verbs ({@code scale}, {@code add}) work in place and
 * return this matrix; products and slices return a new one. Large products use all cores.
 */
public final class Matrix implements Reals, Serializable {
  private static final long serialVersionUID = 1;
  private static final int CACHE_BLOCK = 32;

  /** The fewest columns of a product that are worth a thread. */
  private static final int LEAST_PART = 128;

  private final int rows;
  private final int columns;
  private final double[] data;

  /** Wraps an array, without copying it. */
  public Matrix(int rows, int columns, double[] data) {
    if (data.length != (long) rows * columns) {
      throw new IllegalArgumentException(data.length + " entries for " + rows + "x" + columns);
    }
    this.rows = rows;
    this.columns = columns;
    this.data = data;
  }

  /** A matrix of zeros. */
  public static Matrix zeros(int rows, int columns) {
    return new Matrix(rows, columns, new double[Math.multiplyExact(rows, columns)]);
  }

  /** The identity. */
  public static Matrix identity(int size) {
    return diagonal(Vectors.filled(size, 1));
  }

  /** A diagonal matrix. */
  public static Matrix diagonal(double[] entries) {
    return zeros(entries.length, entries.length).addDiagonal(1, entries);
  }

  /** A copy of these vectors, side by side. */
  public static Matrix ofColumns(int rows, List<double[]> columns) {
    Matrix result = zeros(rows, columns.size());
    for (int j = 0; j < columns.size(); j++) {
      System.arraycopy(columns.get(j), 0, result.data, j * rows, rows);
    }
    return result;
  }

  /** Wraps a vector as one column, without copying it. */
  public static Matrix ofColumn(double[] column) {
    return new Matrix(column.length, 1, column);
  }

  /** The number of rows. */
  @Override
  public int rows() {
    return rows;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** The entries themselves, column by column. */
  @Override
  public double[] data() {
    return data;
  }

  /** One entry. */
  @Override
  public double get(int row, int column) {
    return data[row + column * rows];
  }

  /** Sets one entry. */
  public void set(int row, int column, double value) {
    data[row + column * rows] = value;
  }

  /** A copy. */
  @Override
  public Matrix copy() {
    // Until the optimising compiler has it, clone is a call into the JVM.
    return new Matrix(rows, columns, Arrays.copyOf(data, data.length));
  }

  /** A copy of one column. */
  public double[] column(int column) {
    return Arrays.copyOfRange(data, column * rows, (column + 1) * rows);
  }

  /** A copy of the columns from {@code from} up to {@code to}. */
  public Matrix columnRange(int from, int to) {
    return new Matrix(rows, to - from, Arrays.copyOfRange(data, from * rows, to * rows));
  }

  /** A copy of the rows from {@code from} up to {@code to}. */
  public Matrix rowRange(int from, int to) {
    return block(from, to, 0, columns);
  }

  /** A copy of a rectangle; the ends are exclusive. */
  public Matrix block(int fromRow, int toRow, int fromColumn, int toColumn) {
    Matrix result = zeros(toRow - fromRow, toColumn - fromColumn);
    for (int j = 0; j < result.columns; j++) {
      int start = fromRow + (fromColumn + j) * rows;
      System.arraycopy(data, start, result.data, j * result.rows, result.rows);
    }
    return result;
  }

  /** A copy of the listed rows. */
  public Matrix selectRows(int[] indices) {
    Matrix result = zeros(indices.length, columns);
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < indices.length; i++) {
        result.set(i, j, get(indices[i], j));
      }
    }
    return result;
  }

  /** Overwrites a rectangle whose first entry is at (row, column). */
  public Matrix setBlock(int row, int column, Matrix block) {
    for (int j = 0; j < block.columns; j++) {
      System.arraycopy(block.data, j * block.rows, data, row + (column + j) * rows, block.rows);
    }
    return this;
  }

  /** A new matrix with so many rows, whose columns are the images of this one's. */
  public Matrix mapColumns(int height, UnaryOperator<double[]> map) {
    return ofColumns(
        height, IntStream.range(0, columns).mapToObj(j -> map.apply(column(j))).toList());
  }

  /** A new matrix [this, right]. */
  public Matrix beside(Matrix right) {
    return zeros(rows, columns + right.columns).setBlock(0, 0, this).setBlock(0, columns, right);
  }

  /** A new matrix, the transpose. */
  public Matrix transposed() {
    Matrix result = zeros(columns, rows);
    for (int start = 0; start < rows; start += CACHE_BLOCK) {
      int end = Math.min(rows, start + CACHE_BLOCK);
      for (int j = 0; j < columns; j++) {
        for (int i = start; i < end; i++) {
          result.data[j + i * columns] = data[i + j * rows];
        }
      }
    }
    return result;
  }

  /** Copies the lower triangle onto the upper one, which makes the matrix exactly symmetric. */
  public Matrix mirrorLower() {
    for (int start = 0; start < rows; start += CACHE_BLOCK) {
      for (int i = start; i < rows; i++) {
        int end = Math.min(i, start + CACHE_BLOCK);
        for (int j = start; j < end; j++) {
          data[j + i * rows] = data[i + j * rows];
        }
      }
    }
    return this;
  }

  /** The same from the upper triangle. */
  public Matrix mirrorUpper() {
    for (int start = 0; start < rows; start += CACHE_BLOCK) {
      for (int i = start; i < rows; i++) {
        int end = Math.min(i, start + CACHE_BLOCK);
        for (int j = start; j < end; j++) {
          data[i + j * rows] = data[j + i * rows];
        }
      }
    }
    return this;
  }

  /** Adds what is above the diagonal to its mirror image below. */
  public Matrix foldUpper() {
    for (int start = 0; start < rows; start += CACHE_BLOCK) {
      for (int i = start; i < rows; i++) {
        int end = Math.min(i, start + CACHE_BLOCK);
        for (int j = start; j < end; j++) {
          data[i + j * rows] += data[j + i * rows];
        }
      }
    }
    return this;
  }

  /** Sets everything above the diagonal to zero. */
  public Matrix clearUpper() {
    for (int j = 1; j < columns; j++) {
      Arrays.fill(data, j * rows, j * rows + Math.min(j, rows), 0);
    }
    return this;
  }

  /** Multiplies by a number. */
  @Override
  public Matrix scale(double factor) {
    Vectors.scale(data, factor);
    return this;
  }

  @Override
  public Matrix scale(double numerator, double denominator) {
    return scale(numerator / denominator);
  }

  /** Multiplies row i by factors[i]. */
  public Matrix scaleRows(double[] factors) {
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        data[i + j * rows] *= factors[i];
      }
    }
    return this;
  }

  /** Multiplies column j by factors[j]. */
  public Matrix scaleColumns(double[] factors) {
    for (int j = 0; j < columns; j++) {
      double factor = factors[j];
      for (int i = j * rows; i < (j + 1) * rows; i++) {
        data[i] *= factor;
      }
    }
    return this;
  }

  /** Adds factor × other. */
  @Override
  public Matrix add(double factor, Reals other) {
    Vectors.add(data, factor, ((Matrix) other).data);
    return this;
  }

  /** Adds factor × diag(entries). */
  public Matrix addDiagonal(double factor, double[] entries) {
    for (int i = 0; i < entries.length; i++) {
      data[i + i * rows] += factor * entries[i];
    }
    return this;
  }

  /** A copy of the diagonal. */
  public double[] diagonalEntries() {
    double[] entries = new double[Math.min(rows, columns)];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = get(i, i);
    }
    return entries;
  }

  /** The product this × right. */
  @Override
  public Matrix times(Matrix right) {
    return product(false, right, false, zeros(rows, right.columns));
  }

  /** The product this × vector. */
  public double[] times(double[] vector) {
    return times(ofColumn(vector)).data;
  }

  /** The product thisᵀ × right. */
  public Matrix transposeTimes(Matrix right) {
    return product(true, right, false, zeros(columns, right.columns));
  }

  /** The product thisᵀ × vector. */
  public double[] transposeTimes(double[] vector) {
    return transposeTimes(ofColumn(vector)).data;
  }

  /** The product this × rightᵀ. */
  public Matrix timesTranspose(Matrix right) {
    return product(false, right, true, zeros(rows, right.rows));
  }

  /** The product this × thisᵀ, exactly symmetric. */
  public Matrix timesOwnTranspose() {
    Matrix result = zeros(rows, rows);
    Blas.syrk(1, this, false, 0, result);
    return result.mirrorLower();
  }

  private Matrix product(boolean transposed, Matrix right, boolean transposedRight, Matrix out) {
    if (out.columns < 2 * LEAST_PART) {
      Blas.gemm(1, this, transposed, right, transposedRight, 0, out);
      return out;
    }
    double flops = 2.0 * data.length * out.columns;
    int parts = Math.min(Parallel.threads(), out.columns / LEAST_PART);
    Parallel.forEach(
        parts,
        flops,
        part ->
            Blas.gemmColumns(
                1,
                this,
                transposed,
                right,
                transposedRight,
                0,
                out,
                out.columns * part / parts,
                out.columns * (part + 1) / parts));
    return out;
  }

  /** The trace inner product. */
  public double dot(Matrix other) {
    return Vectors.dot(data, other.data);
  }

  @Override
  public Matrix inner(Reals other) {
    return ofColumn(new double[] {dot((Matrix) other)});
  }

  /** The largest absolute entry. */
  @Override
  public double maxAbs() {
    return Vectors.maxAbs(data);
  }

  @Override
  public String toString() {
    return "a " + rows + "x" + columns + " matrix";
  }
}
