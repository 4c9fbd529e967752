package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoisyPathsCommandsTest {
    private static final String DEATH = "state x = 2\nx -> at x";
    private static final String RELAXING = "param k = 1, s = 1\nstate x = 0\nnoise W\nx' = -k * x + s * W";

    @TempDir
    Path folder;

    @Test
    void anEnsembleGainsColumnsAndFiles() throws IOException {
        Path paths = folder.resolve("paths.csv");
        Path extinction = folder.resolve("extinction.csv");
        Run run = Run.of(
                        "ensemble --from 1 --to 2 --every 0.5 --method ssa --quantiles 0.975,0.025 --extinction --keep 3 --save-paths",
                        paths,
                        "--save-extinction",
                        extinction,
                        Run.model(folder, DEATH))
                .done();
        assertThat(run.header()).isEqualTo("t,x_mean,x_sd,x_zero,x_q2.5,x_q97.5,x_extinct");
        assertThat(run.numbers("t")).containsExactly(1, 1.5, 2);
        assertThat(run.last("x_extinct")).isCloseTo(Math.pow(1 - Math.exp(-1), 2), within(0.062));
        assertThat(run.err()).contains("the mean at least");
        assertThat(Files.readAllLines(paths)).hasSize(10).startsWith("path,t,x", "1,1,2");
        assertThat(Files.readAllLines(extinction).get(1))
                .startsWith("x," + run.last("x_extinct"))
                .contains(",0,,,");
    }

    /** Each of two individuals lives for an exponential time, so the last dies at 1 + 1/2 on average, with variance 5/4. */
    @Test
    void anEnsembleGivesOutputsPassagesAndTheDistribution() throws IOException {
        Path passage = folder.resolve("passage.csv");
        Path distribution = folder.resolve("distribution.csv");
        Path picture = folder.resolve("all.svg");
        Path model = Run.model(folder, "state x = 2; x -> at x; output dead = 2 - x");
        Run run = Run.of(
                        "ensemble --to 20 --every 1 --extinction --passage x<1 --save-passage",
                        passage,
                        "--save-distribution",
                        distribution,
                        "--plot",
                        picture,
                        model)
                .done();
        assertThat(run.header()).isEqualTo("t,x_mean,x_sd,x_zero,x_extinct,dead_mean,dead_sd,passed");
        assertThat(run.numbers("passed")).isEqualTo(run.numbers("x_extinct"));
        assertThat(run.numbers("dead_mean")[1]).isCloseTo(2 - run.numbers("x_mean")[1], within(1e-12));
        assertThat(run.err()).contains("the exact jump process (ssa)", "'x<1' was met in 100%");
        assertThat(new Run(0, Files.readString(passage), "").value("mean_time", "value"))
                .isCloseTo(1.5, within(4 * Math.sqrt(1.25 / 1000)));
        assertThat(Files.readAllLines(distribution)).containsExactly("variable,value,probability", "x,0,1", "dead,2,1");
        assertThat(picture).content().contains("First passage to x&lt;1", "Distribution of dead", "Ensemble of dead");
    }

    @Test
    void aStepOrThetaAloneMeansThePredictorCorrector() {
        Path model = Run.model(folder, RELAXING + ";default dt = 0.02");
        String line = "ensemble --to 1 --every 1 --paths 20";
        assertThat(Run.of(line, model).done().out())
                .isEqualTo(Run.of(line + " --method pc --theta 1/7 --dt 0.02", model)
                        .out());
        assertThat(Run.of(line + " --theta 0.3", model).done().out())
                .isEqualTo(Run.of(line + " --method pc --theta 0.3", model).out());
        assertThat(Run.of(line + " --tolerance 2%", model).done().err()).contains("theta 0.5", "at most 2% of each sd");
    }

    @Test
    void anOutputThatPathsCannotGiveIsNamed() {
        Run run = Run.of("ensemble --to 1 --paths 5", Run.model(folder, RELAXING + ";output slope = x'(t - 1)"))
                .done();
        assertThat(run.header()).isEqualTo("t,x_mean,x_sd,x_zero");
        assertThat(run.err()).contains("reads a past derivative", "left out");
    }

    @Test
    void simulatedValuesStandBesideTheTheory() {
        Path model = Run.model(folder, RELAXING);
        Run spectrum = Run.of("spectrum --omega 0:2:3 --simulate", model).done();
        assertThat(spectrum.header()).isEqualTo("omega,P_x,P_x_sim,P_x_sim_low,P_x_sim_high");
        assertThat(spectrum.last("P_x_sim")).isCloseTo(0.2, withinPercentage(18));
        Run moments = Run.of("moments --lags 2 --simulate --paths 128", model).done();
        assertThat(moments.value("var_x", "simulated")).isCloseTo(0.5, within(0.036));
        assertThat(moments.value("corr_x_x_lag2", "simulated")).isCloseTo(Math.exp(-2), within(0.05));
        Run map = Run.of("coherence --x k=1:2:2 --y s=1:3:2 --simulate", model).done();
        assertThat(map.last("variance_sim")).isCloseTo(2.25, withinPercentage(10));
    }

    @Test
    void optionsThatWouldDoNothingOrHarmAreRefused() {
        Run.of("moments holling3 --method ssa").isRefused("--simulate");
        Run.of("ensemble holling3 --to 1 --save-passage", folder.resolve("a.csv"))
                .isRefused("--passage");
        Run.of("ensemble holling3 --to 1 --passage w<1").isRefused("'w'");
        Run.of("ensemble holling3 --to 1 --tolerance 0").isRefused("tolerance");
        Run.of("ensemble holling3-linked --to 1 --method implicit").isRefused("takes now and gives later");
        Run.of("ensemble attack-rate --to 1 --method leap").isRefused("no reactions");
        Run.of("ensemble holling3 --to 1 --keep 2").isRefused("--save-paths");
        Run.of("ensemble holling3 --to 1 --quantiles 5").isRefused("quantile", "0.995");
        Run.of("ensemble holling3 --to 1 --out", folder.resolve("a.csv"), "--save-paths", folder.resolve("a.csv"))
                .isRefused("two tables");
    }
}
