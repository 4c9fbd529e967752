package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IntegrationCommandsTest {
    @TempDir
    Path folder;

    @Test
    void simulateSaysWhatItUsed() {
        assertThat(Run.of("simulate hutchinson --to 50").done().err())
                .contains("Dormand-Prince 8", "steps")
                .doesNotContain("Radau");
        Path stiff = Run.model(folder, "state x = 1;x' = -1e6*(x - cos(t)) - x(t - 1)");
        assertThat(Run.of("simulate --to 50", stiff).done().err()).contains("Radau", "stiff");
    }

    @Test
    void lyapunovFindsTheDecayOfALinearEquation() {
        // The rightmost root of λ = −exp(−λτ) is −2 at this delay.
        Path model = Run.model(folder, "state x = 1;x' = -x(t - log(2)/2)");
        Run run = Run.of("lyapunov --count 2 --to 100 --plot", folder.resolve("exponents.svg"), model)
                .done();
        assertThat(run.header()).isEqualTo("index,exponent,error");
        assertThat(run.numbers("exponent")).containsExactly(new double[] {-2, -4}, within(1e-6));
        assertThat(folder.resolve("exponents.svg")).isNotEmptyFile();
    }

    @Test
    void lyapunovRefusesARunThatIsTooShort() {
        Run.of("lyapunov mackey-glass --to 50").isRefused("too short");
    }

    @Test
    void precisionShowsEveryMethodFollowingItsTolerance() {
        Run run = Run.of("precision hutchinson --to 10").done();
        assertThat(run.texts("method")).contains("dp5", "dp8", "radau");
        double[] tolerances = run.numbers("rtol");
        double[] errors = run.numbers("error");
        for (int k = 0; k < errors.length; k++) {
            assertThat(errors[k]).isPositive().isLessThan(100 * tolerances[k]);
        }
    }
}
