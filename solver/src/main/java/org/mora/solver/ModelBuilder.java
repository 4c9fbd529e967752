package org.mora.solver;

import java.util.List;
import org.mora.solver.internal.lambda.LambdaDraft;

/**
 * Collects a model written as Java lambdas. It gets every analysis that a model file gets, but its Jacobians are
 * finite differences (good to about ten digits) and its ensembles are not vectorised.
 */
public final class ModelBuilder {
    private final LambdaDraft draft;

    ModelBuilder(String name) {
        draft = new LambdaDraft(name);
    }

    public Formula parameter(String name, double value) {
        return draft.parameter(name, value);
    }

    /** A variable, with its value at the start and, unless it is given a {@link #history}, before it. */
    public Variable variable(String name, double start) {
        return draft.variable(name, start);
    }

    /** A delay, which may depend on parameters only. Zero is allowed. */
    public Delay delay(Formula length) {
        return draft.delay(length);
    }

    /** The variable's value before the start, as a function of time and the parameters. */
    public ModelBuilder history(Variable variable, Formula value) {
        draft.history(variable, value);
        return this;
    }

    /** The variable's derivative, without its noise. */
    public ModelBuilder equation(Variable variable, Formula derivative) {
        draft.equation(variable, derivative);
        return this;
    }

    /** Adds amplitude times a unit white noise (Itô) to an equation. Terms that name the same source share it. */
    public ModelBuilder noise(Variable variable, String source, Formula amplitude) {
        draft.noise(variable, source, amplitude);
        return this;
    }

    /** Adds a reaction with this whole rate. The variables it changes are populations, which stay at or above zero. */
    public Reaction reaction(Formula rate) {
        return draft.reaction(rate);
    }

    /** Names an equilibrium and gives a guess for each variable in order, as functions of the parameters. */
    public ModelBuilder equilibrium(String name, Formula... guess) {
        draft.equilibrium(name, List.of(guess));
        return this;
    }

    public Model build() {
        return draft.build();
    }
}
