package io.sosipm.syntax;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** Reads decimal numbers exactly. */
public final class Decimals {
  private static final int LONG_DIGITS = 18;

  /** Most literals are exponents and degrees, and making a fraction takes a gcd. */
  private static final List<BigFraction> DIGITS =
      IntStream.range(0, 10).mapToObj(BigFraction::new).toList();

  private Decimals() {}

  /**
   * The value of a well-formed literal without a sign, such as 12.5e-3, negated on request.
   *
   * @throws LimitException if it has too many digits, or too large an exponent
   */
  public static BigFraction parse(String literal, boolean negative) {
    if (literal.length() == 1 && !negative) {
      return DIGITS.get(literal.charAt(0) - '0');
    }
    int marker = Math.max(literal.indexOf('e'), literal.indexOf('E'));
    int end = marker < 0 ? literal.length() : marker;
    int point = literal.indexOf('.');
    String digits =
        point < 0
            ? literal.substring(0, end)
            : literal.substring(0, point).concat(literal.substring(point + 1, end));
    if (digits.length() > Limits.DIGITS) {
      throw new LimitException("this number has more digits than the limit of " + Limits.DIGITS);
    }
    int shift =
        (marker < 0 ? 0 : exponent(literal, marker + 1)) - (point < 0 ? 0 : end - point - 1);
    double length = digits.length() + Math.abs(shift);
    WorkBudget.spend(length * (10 + digits.length() / 10.0 + length / 1000));
    BigInteger mantissa =
        digits.length() <= LONG_DIGITS
            ? BigInteger.valueOf(Long.parseLong(digits))
            : new BigInteger(digits);
    mantissa = negative ? mantissa.negate() : mantissa;
    return shift >= 0
        ? new BigFraction(shift == 0 ? mantissa : mantissa.multiply(powerOfTen(shift)))
        : Lehmer.decimal(mantissa, powerOfTen(-shift));
  }

  private static int exponent(String literal, int start) {
    char first = literal.charAt(start);
    boolean signed = !Characters.isDigit(first);
    int size = 0;
    for (int i = signed ? start + 1 : start; i < literal.length(); i++) {
      size = 10 * size + literal.charAt(i) - '0';
      if (size > Limits.DIGITS) {
        throw new LimitException("this number's exponent is beyond the limit of " + Limits.DIGITS);
      }
    }
    return signed && first != '+' ? -size : size;
  }

  private static BigInteger powerOfTen(int exponent) {
    if (exponent > LONG_DIGITS) {
      return BigInteger.TEN.pow(exponent);
    }
    long power = 1;
    for (int i = 0; i < exponent; i++) {
      power *= 10;
    }
    return BigInteger.valueOf(power);
  }
}
