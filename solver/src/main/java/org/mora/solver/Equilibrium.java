package org.mora.solver;

import java.util.List;

/** A constant solution of a model. */
public interface Equilibrium {
    Model model();

    /** Its declared name; otherwise "extinction" if every population is zero, or E1, E2 and so on. */
    String name();

    /** A copy of the values, in the order of {@link Model#variables}. */
    double[] state();

    /** Whether no population is negative. */
    boolean feasible();

    /** Whether the model can be linearised here. If not, there are no roots to ask for. */
    boolean differentiable();

    /** False for one point of a line or surface of equilibria, as a conserved quantity makes. */
    boolean isolated();

    /** Sentences for the user: why this one was chosen, and whatever is unusual about it. */
    List<String> notes();

    /** This many distinct roots from the right: one more to complete a pair, fewer if there are no more. */
    Roots rightmost(int count);

    /** Every root whose real part is above this; for a map, every multiplier whose modulus is. */
    Roots rightOf(double re);
}
