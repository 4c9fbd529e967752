package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrbitCommandTest {
    @TempDir
    Path folder;

    private Run run(String line, String model) {
        return Run.of(line, Run.model(folder, model));
    }

    private static final String CIRCLE =
            "param m = 0.25;state x = 1, y = 0;let g = m - x^2 - y^2;x' = g * x - y;y' = g * y + x";

    @Test
    void oneOrbitIsATableOfQuantities() {
        Run run = run("orbit", CIRCLE).done();
        assertThat(run.texts("quantity"))
                .containsExactly(
                        "period",
                        "min_x",
                        "max_x",
                        "min_y",
                        "max_y",
                        "multiplier_1",
                        "multiplier_2",
                        "error",
                        "multiplier_error");
        assertThat(run.numbers("value"))
                .containsExactly(
                        new double[] {2 * Math.PI, -0.5, 0.5, -0.5, 0.5, 1, Math.exp(-Math.PI), 0, 0}, within(1e-8));
    }

    @Test
    void aBranchHasOneRowAPointAndAPicture() {
        Path picture = folder.resolve("diagram.svg");
        Run run = run("orbit --along m=-1:4:6 --count 2 --plot " + picture, CIRCLE)
                .done();
        assertThat(run.header()).startsWith("branch,kind,m,period,min_x,max_x,").endsWith(",stable,unstable");
        assertThat(run.texts("kind")).startsWith("hopf", "regular");
        assertThat(run.numbers("m")).contains(1, 2, 3, 4);
        assertThat(run.last("max_x")).isCloseTo(2, within(1e-8));
        assertThat(picture).content().contains("stable orbit", "unstable equilibrium", "Hopf");
    }

    @ParameterizedTest
    @CsvSource({
        "--set m=-1, 1, an equilibrium",
        "--along m=-2:-1, 1, no Hopf point",
        "--along x=0:1, 2, is a variable",
        "--along m=1:1, 2, two different ends",
        "--along 0:1, 2, needs the name",
        "--count 0, 2, number of multipliers",
        "--at E1, 2, Give --along"
    })
    void failuresNameTheirCause(String options, int status, String cause) {
        Run run = run("orbit " + options, CIRCLE);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains(cause);
    }

    @Test
    void aChartGainsAnAttractorColumnAndAMap() {
        Path picture = folder.resolve("chart.svg");
        Run run = run("chart --x m=-1:1:2 --y x=1:2:2 --attractors --plot " + picture, CIRCLE)
                .done();
        assertThat(run.header()).isEqualTo("m,x,state,unstable,re,im,attractor,marginal");
        assertThat(run.texts("attractor")).containsExactly("E1", "E1", "periodic", "periodic");
        assertThat(picture).content().contains("periodic", "2 × 2");
    }
}
