package org.mora.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OptionsTest {
    private static final class Pair extends Options<Pair> {
        int first;
        int second;
    }

    @Test
    void aChangeKeepsTheOtherFieldsAndLeavesTheOriginal() {
        Pair original = new Pair().with(pair -> pair.first = 1);
        Pair changed = original.with(pair -> pair.second = 2);
        assertThat(new int[] {original.first, original.second}).containsExactly(1, 0);
        assertThat(new int[] {changed.first, changed.second}).containsExactly(1, 2);
    }
}
