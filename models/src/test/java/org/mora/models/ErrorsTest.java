package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Quantity;

class ErrorsTest {
    private static final String HEAD = "param alpha = 1, a = 2; state x = 1; let c = 2*a;";

    @Test
    void showThePlaceTheLineAndTheNearestName() {
        assertThatThrownBy(
                        () -> Models.parse("m.mora", "param alpha = 1\r\nstate x = 1\r\n\tx' = -alhpa*x # decay\r\n"))
                .hasMessage(
                        "m.mora:3:8: unknown name 'alhpa'. Did you mean 'alpha'?\n   x' = -alhpa*x # decay\n         ^");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x' = 2x | To multiply, write '*'
            x' = (1 - x)(1 + x) | To multiply, write '*'
            x' = a(1 - x) | write a*(...)
            x' = c(1 - x) | write c*(...)
            x' = a*x(1 - x/2) | write x*(...)
            x' = ax | write a*x
            x' = x(t - delay) | add the line: param delay = VALUE
            x' = -x + dW | add the line: noise dW
            x' = e^x | write exp(...)
            x' = 0,5*x | decimals with a point
            param k = 1,5 | decimals with a point
            x' = exp(-0,5*x) | decimals with a point
            x' = x(t - 0,5) | decimals with a point
            x' = max(x, 0,5) | decimals with a point
            x' = (0,5 + x) | decimals with a point
            x -> at 1,5 | decimals with a point
            param k = 1.000.000 | one decimal point
            param k = 1 m = 2 | ',' is missing
            x' = 1e999 | too large
            x' = (x | never closed
            x' = x) | closes none
            x' = x + | found the end of the line
            x' = x;+ 1 | To continue a line
            x' = x @ 2 | U+0040
            x' = sine(x) | Did you mean 'sin'?
            x' = exp | needs its arguments
            x' = if(x = 1, 1, 2) | write '=='
            x'' = x | two equations
            parm k = 1 | Did you mean 'param'?
            k = 1 | Put 'param'
            y' = 1 | 'y' is not a variable
            x -> y at 1 | 'y' is not a variable
            x -> | expected 'at'
            1.5 x -> at 1 | whole individuals
            x' = 1; x -> at x | both an equation and reactions
            let k = 1 | neither an equation nor reactions
            x' = 1; x' = 2 | has an equation already
            param x = 1 | is declared already
            param t = 1 | is the time
            x' = g; let g = h; let h = g | g -> h -> g
            x' = f(x); let f(z) = f(z) | in terms of itself
            x' = x' | in terms of itself
            state y = z, z = y | in terms of itself
            x' = 1; equilibrium e: x = 1, x = 2 | given a value already
            param k = x | cannot depend on the variable x
            param k = t | cannot depend on the time
            history x = x(t - 1) | cannot depend on the past of x
            x -> at 1 after x | delay cannot depend on the variable x
            noise W; x -> at W | cannot depend on the noise W
            noise W; x' = W*W | enter linearly
            noise W; x' = exp(W) | enter linearly
            noise W; x' = (W > 0) | enter linearly
            noise W; let g = x*W; x' = g(t - 1) | have no past
            x' = integral(s, 0, 1, integral(r, 0, s, x(t - r))) | cannot hold another
            state y = 1; x' = 1; next y = y | cannot be mixed
            x' = 1; random R ~ normal(0, 1) | is for maps
            next x = x(t - 0.5) | whole number of generations
            next x = R; random R ~ lognorml(1, 1) | Did you mean 'lognormal'?
            x' = 1; when 12: x = 0 | never changes
            x' = 1; when t = 1 and x > 0: x = 0 | whole condition
            """)
    void nameTheCause(String body, String cause) {
        assertThatThrownBy(() -> Probe.of(HEAD + body))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause)
                .hasMessageMatching("(?s)m:\\d+:\\d+: .*\\^");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "-", "x^", "not ", "exp("})
    void deepNestingIsRefused(String opening) {
        assertThatThrownBy(() -> Probe.of(HEAD + "x' = " + opening.repeat(50_000) + "x"))
                .hasMessageContaining("nested more than");
    }

    @Test
    void anEndlessFormulaIsRefused() {
        assertThatThrownBy(() -> Probe.of(HEAD + "x' = x" + "-x".repeat(900_000)))
                .hasMessageContaining("too large");
    }

    @Test
    void functionsThatDoubleAtEveryLevelAreRefused() {
        String doubling = IntStream.range(0, 40)
                .mapToObj(k -> "let f" + (k + 1) + "(z) = f" + k + "(f" + k + "(z));")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> Probe.of(HEAD + "x' = f40(x); let f0(z) = sin(z);" + doubling))
                .hasMessageContaining("too large");
    }

    @Test
    void damagedTextIsReadOrRefusedButNeverCrashes() {
        String text = Models.source("holling3").text()
                + "state z = 1\nnoise W\nlet f(q) = abs(q)\nz' = integral(s, 0, 1, z(t - s)) + f(z'(t/2))*W\nwhen z > 1: z = 0\n";
        String[] words = text.split("(?<=\\W)|(?=\\W)", -1);
        Random random = new Random(5);
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            String[] damaged = words.clone();
            damaged[random.nextInt(words.length)] =
                    words[random.nextInt(words.length)].repeat(random.nextInt(2) + trial % 2);
            try {
                BoundModel.of(Models.parse("m", String.join("", damaged))).kernel(Quantity.JACOBIAN);
            } catch (InvalidInputException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 1499);
    }
}
