package org.mora.solver;

import java.util.List;
import java.util.Map;

/**
 * A system of delay equations with values for its parameters. Immutable, and safe to share between threads.
 *
 * <p>Models come from {@link #builder} or from a model file. This interface, like every result type in Mora, is for
 * reading and not for implementing.
 */
public interface Model {
    /** Starts a model whose equations are Java lambdas. */
    static ModelBuilder builder(String name) {
        return new ModelBuilder(name);
    }

    String name();

    /** The variables' names, in the order that every state array uses. */
    List<String> variables();

    /** The names of the further quantities that {@link Simulation#withOutputs} reports. */
    List<String> outputs();

    /** The parameters and their present values, in the order of declaration. */
    Map<String, Double> parameters();

    /** A copy with another value for a parameter, or for a variable's start. What is derived from it follows. */
    Model with(String name, double value);

    /** Whether the model is a map, whose time counts generations. */
    boolean isDiscrete();

    /** Whether the model has reactions, noise terms or random variables. */
    boolean hasNoise();

    /** Whether some of the noise comes from reactions, and so shrinks as the system's size grows. */
    boolean hasReactions();
}
