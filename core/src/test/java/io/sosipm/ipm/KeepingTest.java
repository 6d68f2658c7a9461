package io.sosipm.ipm;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeepingTest {
  private static final double COST = 50;
  private static final double EARLY = 1e-3;

  private final Keeping keeping = new Keeping();

  private boolean keepsANewFactor(double share) {
    keeping.factored(COST, 1);
    return keeping.serves(0.5, share, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {EARLY, 1e-9})
  void noFactorIsKeptAfterOneThatFailedAtOnce(double share) {
    assertThat(keepsANewFactor(share)).isTrue();

    assertThat(keepsANewFactor(share)).isFalse();
    assertThat(keepsANewFactor(share)).isFalse();
  }

  @Test
  void aFailureAfterSomeServiceIsNotHeldAgainstTheNext() {
    assertThat(keepsANewFactor(EARLY)).isTrue();
    assertThat(keeping.serves(0.4, EARLY, 12)).isTrue();

    assertThat(keepsANewFactor(EARLY)).isTrue();
  }

  @Test
  void firstIteratesThatStayDearEndIt() {
    for (int round = 0; round < 2; round++) {
      assertThat(keepsANewFactor(EARLY)).isTrue();
      assertThat(keeping.serves(0.25, EARLY, 45)).isFalse();
    }

    assertThat(keepsANewFactor(EARLY)).isFalse();
  }

  @Test
  void usualOnesDoNot() {
    for (int round = 0; round < 20; round++) {
      assertThat(keepsANewFactor(EARLY)).isTrue();
      assertThat(keeping.serves(0.05, EARLY, 20)).isFalse();
    }
  }

  @Test
  void aFactorIsTheLastOnlyIfItGrowsDearLate() {
    keeping.factored(COST, 1);
    assertThat(keeping.wasTheLast(0.1, 1e-9, 20)).isFalse();
    assertThat(keeping.serves(0.5, 1e-9, 0)).isTrue();

    assertThat(keeping.wasTheLast(0.1, 1e-9, 20)).isTrue();
    assertThat(keeping.wasTheLast(0.1, EARLY, 20)).isFalse();
    assertThat(keeping.wasTheLast(0.45, 1e-9, 10)).isFalse();
  }
}
