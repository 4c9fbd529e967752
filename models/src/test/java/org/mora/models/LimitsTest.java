package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mora.solver.InvalidInputException;

/** Short texts that ask for a great deal of work or memory. */
class LimitsTest {
    private static String repeated(int count, IntFunction<String> line) {
        return IntStream.rangeClosed(1, count).mapToObj(line).collect(Collectors.joining());
    }

    static Stream<Arguments> texts() {
        String doubling =
                "x'=1\nf0(a)=a*a+1\n" + repeated(60, i -> "f" + i + "(a)=f" + (i - 1) + "(f" + (i - 1) + "(a))\n");
        return Stream.of(
                Arguments.of("array.ode", "x[1..999999999]'=1", "100000 lines"),
                Arguments.of("block.ode", "%[1..999999999]\n%", "100000 lines"),
                Arguments.of("sum.ode", "x'=sum(1,1e14)of(x)", "too large"),
                Arguments.of("sums.ode", "x'=" + "sum(1,9)of(".repeat(30) + "x" + ")".repeat(30), "too large"),
                Arguments.of("functions.ode", doubling + "global 1 x {x=0;x=f60(x)}", "too large"),
                Arguments.of("changes.ode", "x'=1\nglobal 1 x {" + "x=x*x;".repeat(60) + "}", "too large"),
                Arguments.of("recursion.ode", "x'=1\nf(a)=f(a)\nglobal 1 x {x=0;x=f(x)}", "nested"),
                Arguments.of("brackets.ode", "x'=" + "(".repeat(100_000), "nested"),
                Arguments.of("powers.ode", "x'=x" + "^x".repeat(100_000), "nested"),
                Arguments.of("name.ode", "x'=" + "a".repeat(100_000), "at most 200 characters"),
                Arguments.of(
                        "guesses.mora",
                        repeated(3200, i -> "state x" + i + "=1\nx" + i + "'=1\nequilibrium e" + i + ":x1=1\n"),
                        "events and equilibria"),
                Arguments.of(
                        "noises.mora",
                        repeated(1001, i -> "state x" + i + "=1\nx" + i + "'=g\nnoise w" + i + "\n") + "let g=0"
                                + repeated(1001, i -> "+w" + i),
                        "terms of noise"),
                Arguments.of(
                        "calls.mora",
                        "state x=1\nlet f(a)=0" + repeated(100, i -> "+a*" + i) + "\nx'=0" + "+f(x)".repeat(40_000),
                        "counted at every use"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("texts")
    void isRefused(String name, String text, String limit) {
        assertThatThrownBy(() -> Models.parse(name, text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(limit);
    }

    @Test
    void aHundredUnitsThatAllFeedEachOtherAreInside() {
        String ring = "u[0..99]'=-u[j]+sum(0,99)of(cos(([j]-i')/9)*f(shift(u0,i')))\nf(a)=1/(1+exp(-a))";
        assertThat(Models.parse("ring.ode", ring).variables()).hasSize(100);
    }
}
