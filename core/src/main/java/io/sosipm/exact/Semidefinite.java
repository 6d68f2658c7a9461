package io.sosipm.exact;

import io.sosipm.syntax.WorkBudget;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;

/** Decides, in integers, whether a symmetric matrix is positive semidefinite. */
public final class Semidefinite {
  /** The bits of the first factor that is guessed; each further one has four times as many. */
  private static final int FIRST_BITS = 56;

  private Semidefinite() {}

  /** For a matrix of rationals. */
  public static boolean holds(Gram gram) {
    return holds(gram.integers().lower());
  }

  /** For the lower triangle of one of integers. */
  public static boolean holds(BigInteger[][] lower) {
    int length =
        Arrays.stream(lower).mapToInt(row -> row[row.length - 1].bitLength()).max().orElse(0);
    for (int bits = FIRST_BITS; bits == FIRST_BITS || bits < 4 * length; bits *= 4) {
      WorkBudget.spend(Math.pow(lower.length, 3) * (20 + bits * (double) bits / 5000));
      if (byDominance(lower, bits)) {
        return true;
      }
    }
    return byElimination(lower);
  }

  /**
   * The fast way, which succeeds for most definite matrices. For any L at all, A ⪰ 0 if A − LLᵀ is
   * diagonally dominant. A rounded factorisation only guesses L, so it cannot make the answer
   * wrong.
   */
  static boolean byDominance(BigInteger[][] lower, int bits) {
    BigInteger[][] a = balanced(lower, 2 * bits);
    int shift = Arrays.stream(a).mapToInt(row -> row[row.length - 1].bitLength()).max().orElse(0);
    shift = Math.max(0, shift - 2 * bits);
    Optional<BigInteger[][]> guess = guessFactor(a, shift, bits);
    if (guess.isEmpty()) {
      return false;
    }
    BigInteger[][] factor = guess.get();
    BigInteger[] excess = new BigInteger[a.length];
    Arrays.fill(excess, BigInteger.ZERO);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j <= i; j++) {
        BigInteger product = BigInteger.ZERO;
        for (int k = 0; k <= j; k++) {
          product = product.add(factor[i][k].multiply(factor[j][k]));
        }
        BigInteger rest = a[i][j].subtract(product.shiftLeft(shift));
        if (i == j) {
          excess[i] = excess[i].add(rest);
        } else {
          excess[i] = excess[i].subtract(rest.abs());
          excess[j] = excess[j].subtract(rest.abs());
        }
      }
    }
    return Arrays.stream(excess).allMatch(value -> value.signum() >= 0);
  }

  /** DAD, with powers of two in D that give all diagonal entries about the same, ample length. */
  private static BigInteger[][] balanced(BigInteger[][] a, int least) {
    int[] bits = Arrays.stream(a).mapToInt(row -> row[row.length - 1].bitLength()).toArray();
    int length = Arrays.stream(bits).reduce(least, Math::max);
    BigInteger[][] scaled = new BigInteger[a.length][];
    for (int i = 0; i < a.length; i++) {
      scaled[i] = new BigInteger[i + 1];
      for (int j = 0; j <= i; j++) {
        scaled[i][j] = a[i][j].shiftLeft((length - bits[i]) / 2 + (length - bits[j]) / 2);
      }
    }
    return scaled;
  }

  /** About the Cholesky factor of A / 2^shift, less a diagonal that outweighs rounding errors. */
  private static Optional<BigInteger[][]> guessFactor(BigInteger[][] a, int shift, int bits) {
    BigInteger spare = BigInteger.valueOf(2L * a.length + 8).shiftLeft(bits);
    BigInteger[][] factor = new BigInteger[a.length][];
    for (int i = 0; i < a.length; i++) {
      factor[i] = new BigInteger[i + 1];
      for (int j = 0; j <= i; j++) {
        BigInteger rest = a[i][j].shiftRight(shift);
        for (int k = 0; k < j; k++) {
          rest = rest.subtract(factor[i][k].multiply(factor[j][k]));
        }

        factor[i][j] =
            i == j
                ? rest.subtract(spare).max(BigInteger.ZERO).sqrt()
                : factor[j][j].signum() == 0 ? BigInteger.ZERO : rest.divide(factor[j][j]);
      }
      if (factor[i][i].signum() == 0 && a[i][i].signum() != 0) {
        return Optional.empty();
      }
    }
    return Optional.of(factor);
  }

  /**
   * The general way: Bareiss's elimination, which keeps a positive multiple of each Schur
   * complement in integers. No pivot may be negative, and a zero pivot needs a zero column.
   */
  static boolean byElimination(BigInteger[][] lower) {
    BigInteger[][] a = Arrays.stream(lower).map(BigInteger[]::clone).toArray(BigInteger[][]::new);
    BigInteger previous = BigInteger.ONE;
    for (int k = 0; k < a.length; k++) {
      BigInteger pivot = a[k][k];
      if (pivot.signum() < 0 || (pivot.signum() == 0 && !isZeroBelow(a, k))) {
        return false;
      }
      if (pivot.signum() > 0) {
        WorkBudget.spend(Math.pow((a.length - k) * (4 + pivot.bitLength() / 32.0), 2));
        for (int i = k + 1; i < a.length; i++) {
          for (int j = k + 1; j <= i; j++) {
            a[i][j] = a[i][j].multiply(pivot).subtract(a[i][k].multiply(a[j][k])).divide(previous);
          }
        }
        previous = pivot;
      }
    }
    return true;
  }

  private static boolean isZeroBelow(BigInteger[][] a, int column) {
    return Arrays.stream(a, column + 1, a.length).allMatch(row -> row[column].signum() == 0);
  }
}
