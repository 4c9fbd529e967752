package org.mora.solver.internal.system;

import java.util.List;

/**
 * A model without values for its parameters. Thread-safe.
 *
 * <p>Settings hold one number for each parameter and then one for each variable's start; NaN keeps the model's own.
 */
public interface Equations {
    Layout layout();

    /** The layout's name for a parameter or a variable that a user has named, where names ignore case. */
    default String spelling(String name) {
        return name;
    }

    /** The names of the quantities that are only reported, and change nothing. */
    default List<String> outputs() {
        return List.of();
    }

    /** These equations, with the taps that the outputs need in their layout. */
    default Equations observed() {
        return this;
    }

    /**
     * A condition that a user has typed. Equations that have no text of their own know only "variable &lt; number" and
     * its like.
     */
    default Condition condition(String text) {
        return PlainCondition.parse(text, layout().variables());
    }

    /**
     * Cheap enough to call for every cell of a chart.
     *
     * @param part which event or integral, for the quantities that come in parts; otherwise 0
     */
    Kernel kernel(Quantity quantity, int part, double[] settings);

    /**
     * The derivative of each output of that kernel by one setting, with the time, x, the taps and the sides of switches
     * held. What is derived from the setting follows it, unless it is itself set. A delay acts through the taps: the
     * derivatives of {@link Quantity#LAGS}, {@link Quantity#ARGUMENTS} and {@link Quantity#INTEGRAND_TIMES} tell how their
     * times move. Exact for formulas, and by differences for lambdas.
     */
    Kernel derivative(Quantity quantity, int part, int setting, double[] settings);

    /** Cheap enough to call for every cell of a chart. The model is these equations with their settings. */
    Structure structure(BoundModel model);

    /** Only for continuous time, without integrals or past derivatives, and with delays that no variable changes. */
    BlockProgram blockProgram(double[] settings);
}
