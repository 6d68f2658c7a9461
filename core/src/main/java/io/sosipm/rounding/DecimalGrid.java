package io.sosipm.rounding;

import io.sosipm.exact.Rationals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.hipparchus.fraction.BigFraction;

/** The decimals with so many places after the point. */
public record DecimalGrid(int places) {
  /** The coarsest grid whose step is at most this. */
  public static DecimalGrid of(double step) {
    return new DecimalGrid((int) Math.ceil(-Math.log10(Math.max(step, Double.MIN_NORMAL))));
  }

  public BigFraction round(double value) {
    return Rationals.of(new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN));
  }

  public BigFraction round(BigFraction value, RoundingMode mode) {
    BigDecimal denominator = new BigDecimal(value.getDenominator());
    return Rationals.of(new BigDecimal(value.getNumerator()).divide(denominator, places, mode));
  }
}
