package io.sosipm.ipm;

import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Reals;

/** What all standard forms in doubles have in common. */
abstract class PlainForm implements OpenForm {
  private final double[] freeCost;

  PlainForm(double[] freeCost) {
    this.freeCost = freeCost;
  }

  @Override
  public final int bits() {
    return Reals.DOUBLE_BITS;
  }

  @Override
  public final Reals freeCost() {
    return Matrix.ofColumn(freeCost);
  }

  @Override
  public Reals costOffset() {
    return Matrix.zeros(1, 1);
  }

  @Override
  public final Reals adopt(Reals numbers) {
    return numbers;
  }

  @Override
  public final Reals read(Snapshot snapshot, String name, int rows, int columns) {
    return new Matrix(rows, columns, snapshot.array(name));
  }
}
