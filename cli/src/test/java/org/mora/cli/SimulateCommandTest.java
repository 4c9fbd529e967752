package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.cli.internal.DecimatedRows;

class SimulateCommandTest {
    private static final String BLOW_UP = "state x = 1;x' = x^2";

    @TempDir
    Path folder;

    @Test
    void theLastRowIsAtTheEndWhateverTheSpacing() {
        Path model = Run.model(folder, "state x = 1;history x = 0;x' = -x(t - 1)");
        Run run = Run.of("simulate --to 10 --every 3", model).done();
        assertThat(run.header()).isEqualTo("t,x");
        assertThat(run.texts("t")).containsExactly("0", "3", "6", "9", "10");
        assertThat(run.last("x")).isCloseTo(19223.0 / 362880, within(1e-8));
        assertThat(Run.of("simulate --to 10", model).done().last("x")).isEqualTo(run.last("x"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--to 0.01 --every 0.001", "--to 2e12 --every 1e12"})
    void aHugeDelayDoesNotBlurTheEarlyRows(String times) {
        Path model = Run.model(folder, "state x = 1;x' = 1e-20*x(t - 1e12) + 2 - x");
        Run run = Run.of("simulate " + times, model).done();
        double[] t = run.numbers("t");
        for (int row = 0; row < t.length; row++) {
            assertThat(run.numbers("x")[row]).isCloseTo(2 - Math.exp(-t[row]), within(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--method auto",
                "--method dp5 --rtol 1e-10 --atol 1e-12",
                "--method DP8 --max-step 0.1",
                "--method radau",
                "--method rk4 --dt 0.001"
            })
    void optionsReachTheSolver(String method) {
        Path model = Run.model(folder, StabilityCommandsTest.FEEDBACK);
        assertThat(Run.of("simulate --from -1 --to 0 --set tau=0,k=2 --set x=3 " + method, model)
                        .done()
                        .last("x"))
                .isCloseTo(3 * Math.exp(-2), within(1e-8));
    }

    @Test
    void aBlowUpKeepsItsRows() {
        Run run = Run.of("simulate --to 2 --every 0.3", Run.model(folder, BLOW_UP));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).startsWith("error: ").contains("t = 1").hasLineCount(1);
        assertThat(run.texts("t")).containsExactly("0", "0.3", "0.6", "0.9");
        assertThat(run.last("x")).isCloseTo(10, within(1e-6));
    }

    @Test
    void aBlowUpLeavesAGoodFileAlone() throws IOException {
        Path good = Files.writeString(folder.resolve("x.csv"), "good");
        Run run = Run.of("simulate --to 2 --every 0.3 --out", good, Run.model(folder, BLOW_UP));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("x.partial.csv");
        assertThat(good).hasContent("good");
        assertThat(Files.readAllLines(folder.resolve("x.partial.csv"))).hasSize(5);
    }

    @Test
    void aNaNIsAnErrorAndNeverARow() {
        Run run = Run.of("simulate --to 2 --every 0.3", Run.model(folder, "state x = 0;x' = sqrt(1 - t)"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).startsWith("error: ");
        assertThat(run.numbers("x")).hasSize(4).doesNotContain(Double.NaN);
    }

    @Test
    void aLongSolutionIsThinnedEvenlyForItsPicture() {
        DecimatedRows sketch = new DecimatedRows(1);
        for (int i = 0; i < 1_000_000; i++) {
            sketch.add(i, new double[] {-i});
        }
        assertThat(sketch.stride()).isEqualTo(4);
        assertThat(Arrays.equals(
                        sketch.times(),
                        IntStream.range(0, 250_000).mapToDouble(i -> 4.0 * i).toArray()))
                .isTrue();
        assertThat(sketch.columns()[0][7]).isEqualTo(-28);
    }
}
