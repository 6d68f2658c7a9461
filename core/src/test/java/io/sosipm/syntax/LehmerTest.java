package io.sosipm.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class LehmerTest {
  @Test
  void itAgreesWithTheJdk() {
    Random random = new Random(3);
    for (int trial = 0; trial < 3000; trial++) {
      BigInteger common = new BigInteger(random.nextInt(700), random).add(BigInteger.ONE);
      BigInteger a =
          new BigInteger(random.nextInt(1500), random).shiftLeft(trial % 5 * 40).multiply(common);
      BigInteger b =
          (trial % 7 == 0 ? a : new BigInteger(random.nextInt(1500), random).multiply(common))
              .add(trial % 2 == 0 ? common : BigInteger.ONE);
      a = trial % 3 == 0 ? a.negate() : a;
      b = trial % 4 == 0 ? b.negate() : b;
      assertThat(Lehmer.gcd(a, b)).isEqualTo(a.gcd(b));
      BigFraction fraction = Lehmer.fraction(a, b);
      assertThat(fraction).isEqualTo(new BigFraction(a, b));
      assertThat(fraction.getNumerator()).isExactlyInstanceOf(BigInteger.class);
    }
  }

  @Test
  void neighboursInFibonaccisSequenceAreCoprime() {
    BigInteger a = BigInteger.ONE;
    BigInteger b = BigInteger.ONE;
    for (int k = 0; k < 3000; k++) {
      b = a.add(b);
      a = b.subtract(a);
    }
    BigInteger full = BigInteger.ONE.shiftLeft(640).subtract(BigInteger.ONE);
    assertThat(Lehmer.gcd(a.multiply(full), b.multiply(full))).isEqualTo(full);
  }

  @Test
  void decimalsAreInLowestTerms() {
    Random random = new Random(5);
    for (int trial = 0; trial < 500; trial++) {
      BigInteger numerator =
          new BigInteger(400, random)
              .multiply(BigInteger.valueOf(5).pow(random.nextInt(16)))
              .shiftLeft(random.nextInt(16));
      BigInteger signed = trial % 2 == 0 ? numerator : numerator.negate();
      BigInteger power = BigInteger.TEN.pow(1 + random.nextInt(trial % 3 == 0 ? 12 : 200));
      assertThat(Lehmer.decimal(signed, power)).isEqualTo(new BigFraction(signed, power));
    }
  }
}
