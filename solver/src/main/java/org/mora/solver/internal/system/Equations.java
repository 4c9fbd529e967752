package org.mora.solver.internal.system;

/**
 * A model without values for its parameters. Thread-safe.
 *
 * <p>Settings hold one number for each parameter and then one for each variable's start; NaN keeps the model's own.
 */
public interface Equations {
    Layout layout();

    /**
     * Cheap enough to call for every cell of a chart.
     *
     * @param part which event or integral, for the quantities that come in parts; otherwise 0
     */
    Kernel kernel(Quantity quantity, int part, double[] settings);

    /** Only for continuous time, without integrals or past derivatives, and with delays that no variable changes. */
    BlockProgram blockProgram(double[] settings);
}
