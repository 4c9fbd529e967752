package org.mora.solver;

import java.util.List;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.lambda.LambdaDraft;

/**
 * Collects a model written as Java lambdas. It gets every analysis that a model file gets, but its Jacobians are
 * finite differences (good to about ten digits) and its ensembles are not vectorised.
 */
public final class ModelBuilder {
    private final LambdaDraft draft;

    /** The law of a map's random variable. Each takes the variable's own mean and standard deviation. */
    public enum Distribution {
        NORMAL,
        LOGNORMAL,
        GAMMA
    }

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

    /** A delay that may depend on the time, the state and the past. It may vanish, but must not become negative. */
    public Delay varyingDelay(Formula length) {
        return draft.memory().varyingDelay(length);
    }

    /** A variable's derivative one delay ago, for a neutral equation. */
    public Formula pastRate(Variable variable, Delay delay) {
        return draft.memory().pastRate(variable, delay);
    }

    /** A distributed delay: the integral over the ages between two limits. */
    public Formula integral(Formula youngest, Formula oldest, Integrand integrand) {
        return draft.memory().integral(youngest, oldest, integrand);
    }

    /** 1 where a number is above zero, else 0. Unlike an {@code if} inside a lambda, its jumps are found exactly. */
    public Formula positive(Formula number) {
        return draft.memory().positive(number);
    }

    /** An event that happens once, at a time that may depend on parameters only. */
    public Event at(Formula time) {
        return draft.events().add(Layout.Trigger.AT_TIME, time);
    }

    /** An event that happens at each multiple of a period after the start. */
    public Event every(Formula period) {
        return draft.events().add(Layout.Trigger.EVERY, period);
    }

    /** An event that happens whenever a number rises above zero. */
    public Event when(Formula number) {
        return draft.events().add(Layout.Trigger.RISING, number);
    }

    /** The variable's value before the start, as a function of time and the parameters. */
    public ModelBuilder history(Variable variable, Formula value) {
        draft.history(variable, value, null);
        return this;
    }

    /** A history with its derivative, which a {@link #pastRate} needs. */
    public ModelBuilder history(Variable variable, Formula value, Formula rate) {
        draft.history(variable, value, rate);
        return this;
    }

    /** The variable's derivative, without its noise. */
    public ModelBuilder equation(Variable variable, Formula derivative) {
        draft.equation(variable, derivative);
        return this;
    }

    /** The variable's value in the next generation. This makes the model a map, whose delays count generations. */
    public ModelBuilder next(Variable variable, Formula value) {
        draft.next(variable, value);
        return this;
    }

    /** Says that a map's variable is never negative: values below zero become zero, and such equilibria are not feasible. */
    public ModelBuilder population(Variable variable) {
        draft.map().population(variable);
        return this;
    }

    /** A number that a map draws anew in each generation. Its mean and deviation may depend on parameters only. */
    public Formula random(String name, Distribution distribution, Formula mean, Formula standardDeviation) {
        return draft.random(name, Layout.Distribution.valueOf(distribution.name()), mean, standardDeviation);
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
