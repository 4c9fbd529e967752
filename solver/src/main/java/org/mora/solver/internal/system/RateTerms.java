package org.mora.solver.internal.system;

import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * The rates of a model whose state has always been constant, as linear combinations of terms. A map's rate is its change
 * in one generation.
 *
 * @param coefficients for each variable's rate, the coefficient of each of its terms
 * @param independent the terms that are known to take part in no linear relation among the terms
 * @param values writes every term's value at a time and a state
 */
public record RateTerms(List<Map<Integer, Coefficient>> coefficients, int count, BitSet independent, Values values) {
    /** A number, and the size that it would have if nothing had cancelled in it, to which its rounding is proportional. */
    public record Coefficient(double value, double size) {
        public static final Coefficient ONE = new Coefficient(1, 1);
    }

    /** The values of the terms. */
    @FunctionalInterface
    public interface Values {
        void evaluate(double t, double[] x, double[] out);
    }

    /** Evaluates a kernel at a state that has always been constant, and works out the integrals that it reads. */
    @FunctionalInterface
    public interface AtRest {
        void evaluate(Kernel kernel, double[] x, double[] out);
    }
}
