package org.mora.verification.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The benchmark's bookkeeping. Nothing is timed here. */
class ScoreboardTest {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final Scoreboard board = new Scoreboard(new PrintStream(printed, true, StandardCharsets.UTF_8));

    private static Contender taking(String name, double... seconds) {
        return new Contender(name) {
            private int turn;

            @Override
            void takeTurn() {
                finished(seconds[turn++], new double[] {1});
            }

            @Override
            Optional<String> obstacle() {
                return seconds.length == 0 ? Optional.of("no compiler") : Optional.empty();
            }
        };
    }

    @Test
    void rowsHoldTheBestTimesTheVerdictsAndWhatWasSkipped() {
        Contender mora = taking("job", 0.5, 0.2, 0.3);
        Contender peer = taking("peer", 0.06, 0.07, 0.05);
        Contender absent = taking("C");
        Contender.inTurns(3, mora, peer, absent);
        board.speed(mora, peer, 0.8);
        board.time(mora, peer, 5);
        board.speed(mora, absent, 2);
        assertThat(printed.toString(StandardCharsets.UTF_8).lines())
                .containsExactly(
                        "| job | 0.2 s | peer: 50 ms | 0.25× the speed | ≥ 0.8× | **no** |",
                        "| job | 0.2 s | peer: 50 ms | 4× the time | ≤ 5× | yes |",
                        "| job | 0.2 s | C: skipped, no compiler |  | ≥ 2× |  |");
    }

    @Test
    void answersThatDifferAreRefused() {
        // With 200 paths of sd 1, two means differ with a standard error of 0.1.
        double[] expected = {10, 1};
        Agreement.inDistribution(new double[] {10.4, 1.1}, expected, 200);
        for (double[] wrong : new double[][] {{10.6, 1}, {10, 2}, {Double.NaN, 1}, {}}) {
            assertThatThrownBy(() -> Agreement.inDistribution(wrong, expected, 200))
                    .isInstanceOf(Agreement.Broken.class);
        }
    }
}
