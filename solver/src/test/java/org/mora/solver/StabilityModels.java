package org.mora.solver;

/** Models whose equilibria and roots are known without Mora. */
final class StabilityModels {
    private StabilityModels() {}

    /** x′ = a·x + b·x(t − τ). */
    static Model linear(double a, double b, double tau) {
        ModelBuilder builder = Model.builder("linear");
        Formula now = builder.parameter("a", a);
        Formula then = builder.parameter("b", b);
        Delay delay = builder.delay(builder.parameter("tau", tau));
        Variable x = builder.variable("x", 1);
        return builder.equation(x, s -> s.get(now) * s.get(x) + s.get(then) * s.delayed(x, delay))
                .build();
    }

    /** One equation in x, with the parameters p and q. */
    static ModelBuilder scalar(double start, double p, double q, Rate rate) {
        ModelBuilder builder = Model.builder("scalar");
        Formula first = builder.parameter("p", p);
        Formula second = builder.parameter("q", q);
        Variable x = builder.variable("x", start);
        return builder.equation(x, s -> rate.at(s.get(x), s.get(first), s.get(second)));
    }

    interface Rate {
        double at(double x, double p, double q);
    }

    /** The predator and prey of Blyuss, Kyrychko and Kyrychko (2021), with no equilibrium declared. */
    static Model predatorPrey() {
        ModelBuilder builder = Model.builder("predator-prey");
        Formula a = builder.parameter("a", 5.5);
        Formula tau = builder.parameter("tau", 0.4);
        Variable u = builder.variable("u", 16);
        Variable v = builder.variable("v", 6);
        Formula hunt = s -> s.get(v) * Math.exp(-s.get(v) / s.get(u));
        builder.reaction(s -> 2 * s.get(u)).gives(u);
        builder.reaction(s -> s.get(u) * s.get(u) / 10 + s.get(a) * s.get(hunt)).takes(u);
        builder.reaction(s -> 2 * Math.exp(-s.get(tau)) * s.get(hunt)).gives(v).after(tau);
        builder.reaction(v).takes(v);
        return builder.build();
    }

    static double[] coexistence(double a, double tau) {
        double ratio = Math.log(2) - tau;
        double u = 20 * (1 - a * ratio / (4 * Math.exp(-tau)));
        return new double[] {u, ratio * u};
    }

    /** Susceptible, exposed and infectious, in which no equation has its own variable as a factor. */
    static Model epidemic() {
        ModelBuilder builder = Model.builder("epidemic");
        Formula beta = builder.parameter("beta", 4);
        Formula gamma = builder.parameter("gamma", 1);
        Variable s = builder.variable("S", 0.9);
        Variable e = builder.variable("E", 0.05);
        Variable i = builder.variable("I", 0.05);
        builder.reaction(now -> 0.1).gives(s);
        builder.reaction(now -> 0.1 * now.get(s)).takes(s);
        builder.reaction(now -> now.get(beta) * now.get(s) * now.get(i))
                .takes(s)
                .gives(e);
        builder.reaction(e).takes(e).gives(i);
        builder.reaction(now -> now.get(gamma) * now.get(i)).takes(i);
        return builder.build();
    }
}
