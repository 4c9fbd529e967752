package org.mora.models;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** A formula of x, y, their past, p, q and t, both as text and as plain Java. */
record RandomFormula(String text, ToDoubleFunction<double[]> value) {
    /** In the order of the array that {@link #value} is given. */
    static final List<String> INPUTS = List.of("x", "y", "x(t - 1)", "y(t - 1)", "y(t - 2)", "p", "q", "t");

    private record Unary(String pattern, DoubleUnaryOperator value) {}

    private record Binary(String pattern, DoubleBinaryOperator value) {}

    private static final List<Unary> UNARY = List.of(
            new Unary("(-A)", a -> -a),
            new Unary("exp(sin(A))", a -> Math.exp(Math.sin(a))),
            new Unary("expm1(cos(A))", a -> Math.expm1(Math.cos(a))),
            new Unary("log(1 + A^2)", a -> Math.log(1 + a * a)),
            new Unary("log10(2 + tanh(A))", a -> Math.log10(2 + Math.tanh(a))),
            new Unary("log2(2 + atan(A))", a -> Math.log(2 + Math.atan(a)) / Math.log(2)),
            new Unary("log1p(abs(A))", a -> Math.log1p(Math.abs(a))),
            new Unary("sqrt(1 + A**4)", a -> Math.sqrt(1 + Math.pow(a, 4))),
            new Unary("cbrt(2 + sin(A))^-5", a -> Math.pow(2 + Math.sin(a), -5.0 / 3)),
            new Unary("tan(tanh(A))", a -> Math.tan(Math.tanh(a))),
            new Unary("asin(sin(A)/2)", a -> Math.asin(Math.sin(a) / 2)),
            new Unary("acos(sin(A)/2)", a -> Math.acos(Math.sin(a) / 2)),
            new Unary("sinh(atan(A))", a -> Math.sinh(Math.atan(a))),
            new Unary("cosh(atan(A))", a -> Math.cosh(Math.atan(a))),
            new Unary("asinh(A)", a -> Math.signum(a) * Math.log(Math.abs(a) + Math.hypot(a, 1))),
            new Unary(
                    "acosh(3 + sin(A))", a -> Math.log(3 + Math.sin(a) + Math.sqrt(Math.pow(3 + Math.sin(a), 2) - 1))),
            new Unary("atanh(sin(A)/2)", a -> 0.5 * Math.log((2 + Math.sin(a)) / (2 - Math.sin(a)))),
            new Unary("floor(A + 0.123)", a -> Math.floor(a + 0.123)),
            new Unary("ceil(A + 0.123)", a -> Math.ceil(a + 0.123)),
            new Unary("round(A + 0.123)", a -> (double) Math.round(a + 0.123)),
            new Unary("mod(A + 0.123, 2)", a -> ((a + 0.123) % 2 + 2) % 2),
            new Unary("sign(A - 0.123)", a -> Math.signum(a - 0.123)),
            new Unary("heaviside(A - 0.123)", a -> a >= 0.123 ? 1 : 0));

    private static final List<Binary> BINARY = List.of(
            new Binary("(A + B)", (a, b) -> a + b),
            new Binary("(A - B)", (a, b) -> a - b),
            new Binary("(A * B)", (a, b) -> a * b),
            new Binary("(A / (1 + B^2))", (a, b) -> a / (1 + b * b)),
            new Binary("((2 + sin(A))^cos(B))", (a, b) -> Math.pow(2 + Math.sin(a), Math.cos(b))),
            new Binary("min(A, B + 0.011)", (a, b) -> Math.min(a, b + 0.011)),
            new Binary("max(A, B + 0.011, 0.123)", (a, b) -> Math.max(Math.max(a, b + 0.011), 0.123)),
            new Binary("atan2(A, 2 + sin(B))", (a, b) -> Math.atan2(a, 2 + Math.sin(b))),
            new Binary("hypot(A, 2 + sin(B))", (a, b) -> Math.hypot(a, 2 + Math.sin(b))),
            new Binary("if(A > 0.123, log(A), B)", (a, b) -> a > 0.123 ? Math.log(a) : b),
            new Binary("(A <= 0.123 or not B < 0.456)", (a, b) -> a <= 0.123 || b >= 0.456 ? 1 : 0));

    static RandomFormula draw(Random random, int depth) {
        if (depth == 0) {
            int input = random.nextInt(INPUTS.size() + 1);
            double number = random.nextInt(5) * 0.5;
            return input == INPUTS.size()
                    ? new RandomFormula(Double.toString(number), v -> number)
                    : new RandomFormula(INPUTS.get(input), v -> v[input]);
        }
        RandomFormula a = draw(random, depth - 1);
        if (random.nextInt(3) == 0) {
            Unary f = UNARY.get(random.nextInt(UNARY.size()));
            return new RandomFormula(f.pattern.replace("A", "(" + a.text + ")"), v -> f.value.applyAsDouble(a.at(v)));
        }
        RandomFormula b = draw(random, random.nextInt(depth));
        Binary f = BINARY.get(random.nextInt(random.nextBoolean() ? 4 : BINARY.size()));
        return new RandomFormula(
                f.pattern.replace("A", "(" + a.text + ")").replace("B", "(" + b.text + ")"),
                v -> f.value.applyAsDouble(a.at(v), b.at(v)));
    }

    double at(double[] inputs) {
        return value.applyAsDouble(inputs);
    }
}
