package org.mora.solver.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BisectionTest {
    @Test
    void eachHalvingGivesOneBinaryDigitFromAbove() {
        // √2 is 1.0110101000001… in binary.
        assertThat(Bisection.firstTrue(x -> x * x >= 2, 1, 2, 7)).isEqualTo(1 + 0b0110110 / 128.0);
        assertThat(Bisection.firstTrueWithin(x -> x * x >= 2, 1, 2, 1.0 / 128)).isEqualTo(1 + 0b0110110 / 128.0);
    }

    @Test
    void aWidthBelowRoundingEndsOnTheFirstNumberThatHolds() {
        assertThat(Bisection.firstTrueWithin(x -> x > 0.3, 0, 1, 0)).isEqualTo(Math.nextUp(0.3));
    }

    @Test
    void findsASignChangeWithOrWithoutAZero() {
        assertThat(Bisection.risingZero(x -> -Math.cos(x), 0, 3, 40)).isBetween(Math.PI / 2, Math.PI / 2 + 3 / 0x1p40);
        assertThat(Bisection.risingZero(x -> x < 0.7 ? -1 : 5, 0, 1, 60)).isEqualTo(0.7);
    }
}
