package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseCommandsTest {
    /** Poisson at rest: the variance is 4 / size, the spectrum 8 / (1 + ω²) / size, the correlation exp(-lag). */
    private static final String IMMIGRATION = "param birth = 4, death = 1;state x = 4;-> x at birth;x -> at death * x";

    @TempDir
    Path folder;

    private Run run(String line, String model) {
        return Run.of(line, Run.model(folder, model));
    }

    @Test
    void anEnsembleHasPoissonsSpreadAndDependsOnlyOnItsSeed() {
        String line = "ensemble --to 6 --every 3 --paths 4000 --size 100 --dt 0.01";
        Run run = run(line + " --threads 1", IMMIGRATION).done();
        assertThat(run.header()).isEqualTo("t,x_mean,x_sd,x_zero");
        assertThat(run.last("x_mean")).isCloseTo(4, within(4 * 0.2 / Math.sqrt(4000)));
        assertThat(run.last("x_sd")).isCloseTo(0.2, within(4 * 0.2 / Math.sqrt(2 * 4000)));
        assertThat(run(line + " --threads 3", IMMIGRATION).out()).isEqualTo(run.out());
        assertThat(run(line + " --seed -2", IMMIGRATION).done().out()).isNotEqualTo(run.out());
        assertThat(run(line + " --theta 1/2", IMMIGRATION).done().out()).isNotEqualTo(run.out());
        assertThat(run(line + " --method euler", IMMIGRATION).done().out()).isNotEqualTo(run.out());
    }

    @Test
    void aSpectrumHasEachPowerAndEachPair() {
        Run run = run("spectrum --omega -1:1:3", "state x = 0, y = 0;noise W;x' = -x + W;y' = x - y")
                .done();
        assertThat(run.header()).isEqualTo("omega,P_x,P_y,coherence_x_y,phase_x_y");
        assertThat(run.numbers("P_x")).containsExactly(new double[] {0.5, 1, 0.5}, within(1e-12));
        assertThat(run.numbers("P_y")).containsExactly(new double[] {0.25, 1, 0.25}, within(1e-12));
        assertThat(run.last("coherence_x_y")).isCloseTo(1, within(1e-12));
        assertThat(run.last("phase_x_y")).isCloseTo(-Math.PI / 4, within(1e-12));
        assertThat(run("spectrum --omega 0:1 --size 2", IMMIGRATION).done().last("P_x"))
                .isCloseTo(2, within(1e-12));
    }

    @Test
    void momentsMatchTheClosedForms() {
        Run run = run("moments --size 100 --lags 2 --band 1", IMMIGRATION).done();
        assertThat(run.texts("quantity"))
                .containsExactly(
                        "mean_x",
                        "var_x",
                        "cv2_x",
                        "peak_x",
                        "coherence_x",
                        "corr_x_x_lag1",
                        "corr_x_x_lag2",
                        "amplification_x",
                        "quality_x",
                        "fano_x");
        assertThat(run.texts("value").get(8)).isEmpty();
        assertThat(Arrays.stream(run.numbers("value")).filter(Double::isFinite).toArray())
                .containsExactly(
                        new double[] {4, 0.04, 0.0025, 0, 0.5, Math.exp(-1), Math.exp(-2), 1, 1}, within(1e-6));
        assertThat(run("moments --band 100%", IMMIGRATION).done().value("coherence_x", "value"))
                .isZero();
    }

    @Test
    void aLaggedCorrelationIsOfTheFirstNowAndTheSecondLater() {
        Run run = run("moments --lags 1", "state x = 0, y = 0;noise W;x' = -x + W;y' = x - y")
                .done();
        assertThat(run.value("corr_x_y", "value")).isCloseTo(Math.sqrt(0.5), within(1e-6));
        assertThat(run.value("corr_x_y_lag1", "value")).isCloseTo(3 * Math.sqrt(0.5) / Math.E, within(1e-6));
        assertThat(run.value("corr_y_x_lag1", "value")).isCloseTo(Math.sqrt(0.5) / Math.E, within(1e-6));
    }

    @Test
    void aCoherenceMapIsEmptyWhereTheEquilibriumIsUnstable() {
        Run run = run(
                        "coherence --x tau=1:2:2 --y s=2:2 --of x",
                        "param tau = 1, s = 1;state x = 0;noise W;x' = -x(t - tau) + s * W")
                .done();
        assertThat(run.header()).isEqualTo("tau,s,variance,peak,coherence,amplification,quality");
        assertThat(run.numbers("variance")[0])
                .isCloseTo(4 * (1 + Math.sin(1)) / (2 * Math.cos(1)), withinPercentage(1e-3));
        assertThat(run.out()).endsWith("\n2,2,,,,,\n");
    }

    @Test
    void verifyAgreesWhenNoiseIsSmall() {
        Run run = Run.of("verify holling3 --size 10000").done();
        assertThat(run.header()).isEqualTo("quantity,theory,simulated,error,agrees,difference");
        assertThat(run.texts("agrees")).containsOnly("true");
        assertThat(run.value("var_u", "theory")).isCloseTo(809.4 / 10_000, withinPercentage(0.01));
    }

    @Test
    void verifyLeadsWithTheAmplificationAndRepeatsForEachSize() {
        Path plot = folder.resolve("sizes.svg");
        Run run = Run.of("verify holling3 --sizes 100,1000 --tolerance 5% --paths 256 --plot", plot);
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.header()).isEqualTo("quantity,theory,simulated,error,agrees,difference,size");
        assertThat(run.numbers("size")).startsWith(100).endsWith(1000);
        assertThat(run.value("amplification_u", "theory")).isCloseTo(20.3865688, within(1e-6));
        assertThat(run.value("var_u", "difference"))
                .isCloseTo(run.value("var_u", "simulated") / run.value("var_u", "theory") - 1, within(1e-12));
        assertThat(run.err())
                .containsSubsequence(
                        "At size 100:\nAmplification",
                        "u 20.4 in theory",
                        "% ± ",
                        "disagree by more than 5%",
                        "At size 1000:",
                        "theory agree: every variance and peak frequency is within 5%");
        assertThat(plot).content().contains("size (individuals per model unit)", "tolerance");
    }

    /** The peak of x″ + 0.004x′ + x = W is 0.004 wide, and 62500 high. */
    @Test
    void theDefaultFrequenciesShowASharpPeak() {
        Run run = run("spectrum", "state x = 0, v = 0;noise W;x' = v;v' = -x - 0.004*v + W")
                .done();
        assertThat(run.numbers("omega")[0]).isZero();
        assertThat(run.last("omega")).isBetween(3.0, 6.0);
        assertThat(Arrays.stream(run.numbers("P_x"))
                        .filter(power -> power > 62_500 / 2.0)
                        .count())
                .isBetween(5L, 8L);
        assertThat(run("spectrum", "state x = 0;random A ~ normal(0, 1);next x = x/2 + A")
                        .done()
                        .last("omega"))
                .isEqualTo(Math.PI);
    }

    /** The map has a cycle of period 2 between ±1, whose spectrum is a line at π. */
    @Test
    void beyondAnInstabilityOnlyTheSimulatedColumnsAreFilled() {
        String flip = "param k = 3, s = 0.01;state x = 0;random A ~ normal(0, s);next x = -max(-1, min(1, k*x)) + A";
        Path plot = folder.resolve("plot.svg");
        Path model = Run.model(folder, flip);
        Run moments = Run.of("moments --simulate --paths 8 --plot", plot, model).done();
        assertThat(moments.texts("value")).containsOnly("");
        assertThat(moments.value("var_x", "simulated")).isCloseTo(1.0001, within(0.001));
        assertThat(moments.err()).contains("no linear theory");
        Run spectrum = Run.of("spectrum --omega 1:2:2 --simulate --paths 8 --plot", plot, model)
                .done();
        assertThat(spectrum.texts("P_x")).containsOnly("");
        assertThat(spectrum.last("P_x_sim")).isBetween(2e-5, 3e-4);
        Run map = Run.of("coherence --x k=0.5:3:2 --y s=0.01:0.02:2 --simulate --paths 8 --plot", plot, model)
                .done();
        assertThat(map.header())
                .endsWith(
                        "coherence_sim_error,amplification,quality,amplification_sim,amplification_sim_error,quality_sim,quality_sim_error");
        assertThat(map.numbers("amplification")[0]).isCloseTo(9, within(1e-6));
        assertThat(map.last("variance")).isNaN();
        assertThat(map.last("peak_sim")).isCloseTo(Math.PI, within(1e-9));
        assertThat(plot).content().contains("edge of the stable region");
    }

    @Test
    void verifyNamesExtinctionAtSizeOne() {
        Run run = Run.of("verify holling3 --size 1");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.texts("agrees")).contains("false");
        assertThat(run.err()).containsIgnoringCase("extinction");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            verify holling3 --tolerance 5                           | such as 5%
            verify holling3 --tolerance close                       | --tolerance: 'close'
            verify holling3 --size 10 --sizes 10,100                | only one
            verify holling3 --sizes 1000,0                          | above zero
            verify attack-rate --sizes 10,100                       | every size
            moments holling3 --set a=6,tau=0.3                      | --simulate
            spectrum holling3 --omega 0:1 --set a=6,tau=0.3         | stable
            moments holling3 --band -5%                             | above zero
            moments holling3 --band wide                            | --band: 'wide'
            verify holling3 --paths 2                               | at least 16
            moments holling3 --lags -1                              | from 0 to 10000
            coherence holling3 --x tau=0:1 --y a=0:1 --of w         | no variable 'w'
            """)
    void badInputIsRefused(String line, String words) {
        Run.of(line).isRefused(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"ensemble --to 1", "spectrum --omega 0:1", "moments", "verify", "coherence --x k=1:2 --y tau=0:1"
            })
    void aModelWithoutNoiseIsRefused(String line) {
        run(line, StabilityCommandsTest.FEEDBACK).isRefused("noise");
    }
}
