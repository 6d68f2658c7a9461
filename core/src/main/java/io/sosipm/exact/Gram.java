package io.sosipm.exact;

import java.math.BigInteger;
import java.util.Arrays;
import org.hipparchus.fraction.BigFraction;

/** A rational matrix, symmetric by construction: row i holds its entries up to the diagonal. */
public record Gram(BigFraction[][] lower) {
  /** The same entries over one positive denominator. */
  public record Integers(BigInteger[][] lower, BigInteger denominator) {}

  /** Checks the shape. */
  public Gram {
    for (int i = 0; i < lower.length; i++) {
      if (lower[i].length != i + 1) {
        throw new IllegalArgumentException(
            "row " + (i + 1) + " of a lower triangle needs " + (i + 1) + " entries");
      }
    }
  }

  /** The number of rows. */
  public int size() {
    return lower.length;
  }

  /** An entry on either side of the diagonal. */
  public BigFraction get(int row, int column) {
    return lower[Math.max(row, column)][Math.min(row, column)];
  }

  /** The matrix without its denominators. */
  public Integers integers() {
    BigInteger common = Rationals.commonDenominator(Arrays.stream(lower).flatMap(Arrays::stream));
    BigInteger[][] numerators = new BigInteger[size()][];
    for (int i = 0; i < size(); i++) {
      numerators[i] =
          Arrays.stream(lower[i])
              .map(entry -> Rationals.over(entry, common))
              .toArray(BigInteger[]::new);
    }
    return new Integers(numerators, common);
  }
}
