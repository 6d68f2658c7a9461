package io.sosipm.syntax;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.function.BinaryOperator;
import org.hipparchus.fraction.BigFraction;

/**
 * Reduces fractions by Lehmer's greatest common divisor (Knuth, Algorithm 4.5.2 L). From a few
 * hundred bits on, it is many times as fast as the JDK's, which is most of the time of exact
 * arithmetic.
 */
public final class Lehmer {
  private static final int SHORT = 192;
  private static final long WORD = 0xffffffffL;

  /** Cofactors stay below this, so that their products with words add up within a long. */
  private static final long MOST_COFACTOR = 1L << 30;

  private static final BigInteger FIVES = BigInteger.valueOf(5).pow(13);

  private Lehmer() {}

  /** The fraction in lowest terms. */
  public static BigFraction fraction(BigInteger numerator, BigInteger denominator) {
    if (Math.min(numerator.bitLength(), denominator.bitLength()) <= SHORT) {
      return new BigFraction(numerator, denominator);
    }
    return reduced(numerator, denominator, Lehmer::gcd);
  }

  /** The same over a power of ten, where the divisor is mostly plain to see. */
  static BigFraction decimal(BigInteger numerator, BigInteger powerOfTen) {
    if (numerator.bitLength() <= SHORT || numerator.mod(FIVES).signum() == 0) {
      return fraction(numerator, powerOfTen);
    }
    int exponent = powerOfTen.getLowestSetBit();
    BigInteger divisor =
        numerator
            .mod(FIVES)
            .gcd(FIVES)
            .min(powerOfTen.shiftRight(exponent))
            .shiftLeft(Math.min(numerator.getLowestSetBit(), exponent));
    return reduced(numerator, powerOfTen, (a, b) -> divisor);
  }

  private static BigFraction reduced(
      BigInteger numerator, BigInteger denominator, BinaryOperator<BigInteger> gcd) {
    // BigFraction asks its numerator for the divisor. It then negates both, which leaves plain
    // integers.
    BigInteger top = denominator.signum() > 0 ? numerator.negate() : numerator;
    return new BigFraction(new Quick(top, gcd), denominator.abs().negate());
  }

  public static BigFraction product(BigFraction a, BigFraction b) {
    return fraction(
        a.getNumerator().multiply(b.getNumerator()),
        a.getDenominator().multiply(b.getDenominator()));
  }

  public static BigFraction sum(BigFraction a, BigFraction b) {
    return fraction(
        a.getNumerator()
            .multiply(b.getDenominator())
            .add(b.getNumerator().multiply(a.getDenominator())),
        a.getDenominator().multiply(b.getDenominator()));
  }

  /** The same as {@link BigInteger#gcd}. */
  public static BigInteger gcd(BigInteger first, BigInteger second) {
    BigInteger a = first.abs().max(second.abs());
    BigInteger b = first.abs().min(second.abs());
    while (b.bitLength() > Long.SIZE) {
      int[] x = words(a, a.bitLength() / Integer.SIZE + 1);
      int[] y = words(b, x.length);
      shrink(x, y);
      a = number(y);
      if (a.signum() == 0) {
        return number(x);
      }
      b = number(x).mod(a);
    }
    return b.signum() == 0 ? a : b.gcd(a.mod(b));
  }

  /** Takes Euclid's steps on x ≥ y for as long as their leading bits tell the quotients. */
  private static void shrink(int[] x, int[] y) {
    for (int length = x.length; ; ) {
      while (x[length - 1] == 0) {
        length--;
      }
      if (length < 3) {
        return;
      }
      int zeros = Integer.numberOfLeadingZeros(x[length - 1]);
      long u = leading(x, length, zeros);
      long v = leading(y, length, zeros);
      long[] m = {1, 0, 0, 1};
      while (v + m[2] > 0 && v + m[3] > 0) {
        long q = (u + m[0]) / (v + m[2]);
        if (q >= MOST_COFACTOR
            || q != (u + m[1]) / (v + m[3])
            || Math.abs(m[1] - q * m[3]) >= MOST_COFACTOR) {
          break;
        }
        m = new long[] {m[2], m[3], m[0] - q * m[2], m[1] - q * m[3]};
        long rest = u - q * v;
        u = v;
        v = rest;
      }
      if (m[1] == 0) {
        return;
      }
      combine(x, y, length, m[0], m[1], m[2], m[3]);
    }
  }

  /** The 62 bits below so many leading zeros. */
  private static long leading(int[] x, int length, int zeros) {
    long top = ((long) x[length - 1] << Integer.SIZE) | (x[length - 2] & WORD);
    return ((top << zeros) | ((x[length - 3] & WORD) >>> (Integer.SIZE - zeros))) >>> 2;
  }

  private static void combine(int[] x, int[] y, int length, long a, long b, long c, long d) {
    long carryX = 0;
    long carryY = 0;
    for (int k = 0; k < length; k++) {
      carryX += a * (x[k] & WORD) + b * (y[k] & WORD);
      carryY += c * (x[k] & WORD) + d * (y[k] & WORD);
      x[k] = (int) carryX;
      y[k] = (int) carryY;
      carryX >>= Integer.SIZE;
      carryY >>= Integer.SIZE;
    }
  }

  /** The lowest word comes first. */
  private static int[] words(BigInteger value, int count) {
    byte[] bytes = value.toByteArray();
    int[] words = new int[count];
    for (int k = 0; k < bytes.length; k++) {
      words[k / Integer.BYTES] |=
          (bytes[bytes.length - 1 - k] & 0xff) << (Byte.SIZE * (k % Integer.BYTES));
    }
    return words;
  }

  private static BigInteger number(int[] words) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * words.length);
    for (int k = words.length - 1; k >= 0; k--) {
      bytes.putInt(words[k]);
    }
    return new BigInteger(1, bytes.array());
  }

  /** An integer like any other, whose {@code gcd} is found in a given way. */
  private static final class Quick extends BigInteger {
    private static final long serialVersionUID = 1;

    private final BigInteger plain;

    private final transient BinaryOperator<BigInteger> divisor;

    Quick(BigInteger value, BinaryOperator<BigInteger> divisor) {
      super(value.toByteArray());
      this.divisor = divisor;
      plain = value;
    }

    @Override
    public BigInteger gcd(BigInteger other) {
      return divisor.apply(plain, other);
    }
  }
}
