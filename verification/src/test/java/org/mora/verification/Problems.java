package org.mora.verification;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mora.models.Models;
import org.mora.solver.Simulation;
import org.mora.solver.Trajectory;

/** Test equations with what is known of their solutions. */
final class Problems {
    /** An equation on an interval, and its first variable's exact value at one or more times. */
    record Known(String name, String text, double from, double to, double[] times, DoubleUnaryOperator exact) {
        Simulation simulation() {
            // Without the usual cap on steps in forced models, only the error control keeps them short.
            return Simulation.of(Models.parse(name, text)).from(from).maximumStep(to - from);
        }

        /** The largest error, relative to the value or to 1 if that is larger. */
        double error(Simulation simulation) {
            Trajectory path = simulation.solve(to);
            return Arrays.stream(times)
                    .map(t -> Math.abs(path.at(t)[0] - exact.applyAsDouble(t))
                            / Math.max(1, Math.abs(exact.applyAsDouble(t))))
                    .max()
                    .orElseThrow();
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private Problems() {}

    static Simulation simulation(String text) {
        return Simulation.of(Models.parse("test", text));
    }

    static Known throughout(String name, String text, double from, double to, DoubleUnaryOperator exact) {
        return new Known(
                name,
                text,
                from,
                to,
                IntStream.rangeClosed(0, 997)
                        .mapToDouble(k -> from + (to - from) * k / 997)
                        .toArray(),
                exact);
    }

    static Known atEnd(String name, String text, double from, double to, double exact) {
        return new Known(name, text, from, to, new double[] {to}, t -> exact);
    }

    /** x′ = a·x + b·x(t − τ) with x(0) = 1 and zero before, by the method of steps. */
    static double fundamental(double a, double b, double tau, double t) {
        double sum = 0;
        for (int k = 0; k * tau <= t; k++) {
            double term = Math.exp(a * (t - k * tau));
            for (int j = 1; j <= k; j++) {
                term *= b * (t - k * tau) / j;
            }
            sum += term;
        }
        return sum;
    }

    static Stream<Known> all() {
        return Stream.concat(withConstantDelays().stream(), ofOtherKinds().stream());
    }

    private static List<Known> withConstantDelays() {
        double decay = 1.5 - 1.0 / 30;
        DoubleUnaryOperator dose = age -> 1.5 / decay * (Math.exp(-age / 30) - Math.exp(-1.5 * age));
        return List.of(
                throughout("zero delay", "param tau = 0\nstate x = 1\nx' = -x(t - tau)", 0, 1, t -> Math.exp(-t)),
                throughout("delay 0.3", "state x = 1\nx' = -x(t - 0.3)", 0, 1, t -> fundamental(0, -1, 0.3, t + 0.3)),
                throughout(
                        "delay 0.25", "state x = 1\nx' = -x(t - 0.25)", 0, 1, t -> fundamental(0, -1, 0.25, t + 0.25)),
                throughout(
                        "jump at the start",
                        "state x = 1\nhistory x = 0\nx' = -x(t - 1)",
                        0,
                        10,
                        t -> fundamental(0, -1, 1, t)),
                throughout(
                        "jump inside the history",
                        "state x = 1\nhistory x = if(t < -0.4, 0, 1)\nx' = -x(t - 1)",
                        0,
                        6,
                        t -> fundamental(0, -1, 1, t + 0.4)),
                atEnd(
                        "event inside the history",
                        "state b = 0, a = 10\nhistory a = 0\na' = -1.5*a\nb' = 1.5*a(t - 10) - b/30\nwhen t = 12: a = a + 20",
                        0,
                        24,
                        10 * dose.applyAsDouble(14) + 20 * dose.applyAsDouble(2)));
    }

    private static List<Known> ofOtherKinds() {
        return List.of(
                throughout("B1", "state u = log(t)\nhistory u = log(t)\nu' = 1 - u(exp(1 - 1/t))", 0.1, 10, Math::log),
                atEnd("B2", "state u = 1\nu' = -1 - u + if(u(t/2) < 0, 2, 0)", 0, 2 * Math.log(66), -65.0 / 66),
                throughout(
                        "D1",
                        "state u = log(t), v = 1/t\nhistory u = log(t)\nhistory v = 1/t\nlet s = exp(1 - v)\nu' = v\nv' = -v(s) * v^2 * s",
                        0.1,
                        5,
                        Math::log),
                atEnd(
                        "F2",
                        "state u = exp(-t^2)\nhistory u = exp(-t^2)\nu' = u'(2*t - 1/2)",
                        0.25,
                        0.499,
                        0.8790736861273251),
                throughout(
                        "neutral",
                        "state x = 0\nhistory x = sin(t)\nx' = 0.5*x'(t - pi) - 1.5*x(t - pi/2)",
                        0,
                        8,
                        Math::sin),
                throughout(
                        "neutral with corners",
                        "state x = 0\nhistory x = t\nx' = -0.5*x'(t - 1)",
                        0,
                        9,
                        t -> -(1 - Math.pow(-0.5, Math.floor(t))) / 3 + Math.pow(-0.5, Math.floor(t) + 1) * (t % 1)),
                throughout(
                        "neutral with no delay",
                        "param tau = 0\nstate x = 1\nx' = -x - 0.5*x'(t - tau)",
                        0,
                        3,
                        t -> Math.exp(-t / 1.5)),
                throughout(
                        "distributed",
                        "state x = 1\nhistory x = cos(t)\nx' = -0.5*integral(s, 0, pi, x(t - s))",
                        0,
                        12,
                        Math::cos),
                throughout(
                        "distributed over a jump",
                        "state x = 1\nhistory x = 0\nx' = -integral(s, 0, 5, x(t - s))",
                        0,
                        5,
                        Math::cos),
                throughout(
                        "growing window", "state x = 1\nx' = -4*integral(s, 0, t, x(s))", 0, 6, t -> Math.cos(2 * t)),
                throughout(
                        "piecewise constant argument",
                        "state x = 1\nx' = -0.5*x(floor(t))",
                        0,
                        6,
                        t -> Math.pow(0.5, Math.floor(t)) * (1 - 0.5 * (t % 1))),
                throughout(
                        "steps beyond the delay",
                        "state x = 0\nhistory x = sin(t)\nx' = cos(t) - 3*(x(t - 0.01) - sin(t - 0.01))",
                        0,
                        30,
                        Math::sin),
                throughout(
                        "stiff, short delay",
                        "state x = 0\nhistory x = sin(t)\nx' = cos(t) - 600*(x - sin(t)) - 400*(x(t - 0.001) - sin(t - 0.001))",
                        0,
                        6,
                        Math::sin),
                atEnd(
                        "brief pulses",
                        "state x = 0\nx' = if(sin(t) > 0.999, 1, 0)",
                        0,
                        200 * Math.PI,
                        200 * Math.acos(0.999)),
                throughout(
                        "corner",
                        "state x = 0\nx' = abs(t - 1.3)",
                        0,
                        3,
                        t -> (1.69 + (t - 1.3) * Math.abs(t - 1.3)) / 2));
    }
}
