package org.mora.spectra;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mora.solver.Delay;
import org.mora.solver.Equilibria;
import org.mora.solver.Formula;
import org.mora.solver.Model;
import org.mora.solver.ModelBuilder;
import org.mora.solver.Variable;

/** Models with known fluctuations. */
final class Examples {
    private Examples() {}

    static LinearNoise theory(Model model) {
        return LinearNoise.at(Equilibria.of(model).preferred());
    }

    /** x′ = −a·x − b·x(t − tau) + W. */
    static Model scalar(double a, double b, double tau) {
        ModelBuilder model = Model.builder("scalar");
        Formula damping = model.parameter("a", a);
        Formula feedback = model.parameter("b", b);
        Delay delay = model.delay(model.parameter("tau", tau));
        Variable x = model.variable("x", 1);
        return model.equation(x, s -> -s.get(damping) * s.get(x) - s.get(feedback) * s.delayed(x, delay))
                .noise(x, "W", s -> 1)
                .equilibrium("rest", s -> 0)
                .build();
    }

    /** The variance of {@link #scalar}, from the boundary problem that its autocovariance solves on [0, tau]. */
    static double scalarVariance(double a, double b, double tau) {
        double w = Math.sqrt(Math.abs(a * a - b * b));
        if (Math.abs(b) > a) {
            return (1 + b * Math.sin(w * tau) / w) / (2 * (a + b * Math.cos(w * tau)));
        }
        double sech = 1 / Math.cosh(w * tau);
        return (sech + b * Math.tanh(w * tau) / w) / (2 * (a * sech + b));
    }

    /** x′ = A x + B W, in the variables x0, x1, ... */
    static Model linear(double[][] a, double[][] b) {
        ModelBuilder model = Model.builder("linear");
        Variable[] x = IntStream.range(0, a.length)
                .mapToObj(i -> model.variable("x" + i, 1))
                .toArray(Variable[]::new);
        for (int i = 0; i < a.length; i++) {
            double[] row = a[i];
            model.equation(
                    x[i],
                    s -> IntStream.range(0, x.length)
                            .mapToDouble(j -> row[j] * s.get(x[j]))
                            .sum());
            for (int source = 0; source < b[i].length; source++) {
                double amplitude = b[i][source];
                model.noise(x[i], "W" + source, s -> amplitude);
            }
        }
        Formula[] zeros = new Formula[a.length];
        Arrays.fill(zeros, (Formula) s -> 0);
        return model.equilibrium("rest", zeros).build();
    }

    /** x0″ + 2ζw·x0′ + w²·x0 = W. */
    static Model oscillator(double zeta, double w) {
        return linear(new double[][] {{0, 1}, {-w * w, -2 * zeta * w}}, new double[][] {{0}, {1}});
    }

    /** Individuals arrive in x, leave it, and reach y after a delay with some chance. The counts are Poisson. */
    static Model pipeline(double tau, double chance) {
        ModelBuilder model = Model.builder("pipeline");
        Formula inflow = model.parameter("inflow", 6);
        Formula survival = model.parameter("chance", chance);
        Variable x = model.variable("x", 1);
        Variable y = model.variable("y", 1);
        model.reaction(inflow).gives(x);
        model.reaction(s -> 2 * s.get(x))
                .takes(x)
                .gives(y)
                .after(model.parameter("tau", tau))
                .chance(survival);
        model.reaction(s -> 0.5 * s.get(y)).takes(y);
        return model.build();
    }
}
