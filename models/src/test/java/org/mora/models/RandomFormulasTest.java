package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

class RandomFormulasTest {
    private static final String HEAD = "param p = 0.7, q = -1.3; state x = 1, y = 1;";

    @Test
    void kernelsAgreeWithPlainJavaAndDerivativesWithDifferences() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            RandomFormula formula = RandomFormula.draw(random, 1 + trial % 6);
            Probe probe = Probe.of(HEAD + "y' = 0; x' = " + formula.text());
            double[] v = random.doubles(8, -2, 2).toArray();
            v[5] = 0.7;
            v[6] = -1.3;
            double[] lags = probe.model().lags();
            int[] inputs = IntStream.concat(
                            IntStream.of(0, 1),
                            probe.layout().taps().stream().mapToInt(tap -> 1 + tap.variable() + (int) lags[tap.lag()]))
                    .toArray();
            Past past = (tap, time) -> v[inputs[2 + tap]];
            double expected = formula.at(v);
            double scale = 1 + Math.abs(expected);
            assertThat(probe.evaluate(Quantity.DRIFT, 0, past, 2, v[7], v)[0])
                    .as(formula.text())
                    .isCloseTo(expected, within(1e-12 * scale));
            double[] jacobian = probe.evaluate(Quantity.JACOBIAN, 0, past, 2 * inputs.length, v[7], v);
            for (int column = 0; column < inputs.length; column++) {
                double[] up = v.clone();
                double[] down = v.clone();
                up[inputs[column]] += 1e-6;
                down[inputs[column]] -= 1e-6;
                double slope = (formula.at(up) - formula.at(down)) / 2e-6;
                assertThat(jacobian[column])
                        .as(formula.text())
                        .isCloseTo(slope, within(1e-7 * (scale + Math.abs(slope))));
            }
        }
    }

    @Test
    void startingValuesAreInterpretedAsPlainJavaWould() {
        Random random = new Random(2);
        for (int trial = 0; trial < 300; trial++) {
            RandomFormula formula = RandomFormula.draw(random, 1 + trial % 5);
            String text = formula.text().replaceAll("\\(t - \\d\\)", "");
            Probe probe = Probe.of(
                    "param p = 0.7, q = -1.3; state z = " + text + ", x = 0.4, y = -0.9; x' = 0; y' = 0; z' = 0");
            double expected = formula.at(new double[] {0.4, -0.9, 0.4, -0.9, -0.9, 0.7, -1.3, 1.7});
            assertThat(probe.model().start(1.7)[0])
                    .as(text)
                    .isCloseTo(expected, within(1e-12 * (1 + Math.abs(expected))));
        }
    }

    @Test
    void blocksAgreeWithKernels() {
        Random random = new Random(3);
        for (int trial = 0; trial < 120; trial++) {
            List<String> f = Stream.generate(
                            () -> RandomFormula.draw(random, random.nextInt(6)).text())
                    .limit(3)
                    .toList();
            String body = trial % 2 == 0
                    ? "noise W; x' = " + f.get(0) + " + " + f.get(1) + "*W; y' = " + f.get(2)
                    : "x -> 2 y at " + f.get(0) + " after 0.5 chance " + f.get(1) + "; y -> at " + f.get(2);
            Blocks.assertAgreeWithKernels(
                    Probe.of(HEAD + body), (path, variable, time) -> 1.1 + Math.sin(path + 3 * variable + time));
        }
    }
}
