package org.mora.solver;

import java.util.List;

/**
 * Characteristic roots of an equilibrium, and what they say about its stability. A map's roots are its multipliers:
 * read "largest in modulus" for "rightmost", and "outside the unit circle" for "right of the imaginary axis".
 */
public interface Roots {
    /** One distinct root. */
    interface Root {
        double re();

        double im();

        int multiplicity();

        /** How far the characteristic matrix is from singular at this root, relative to the size of its terms. */
        double residual();
    }

    /** Rightmost first, with both roots of a complex pair, the upper one first. */
    List<Root> list();

    /** How many roots lie right of the imaginary axis, listed or not, each as often as its multiplicity. */
    int unstable();

    /** Whether the rightmost root is on the imaginary axis within rounding, so that the roots decide nothing. */
    boolean marginal();

    /** Whether every root lies left of the imaginary axis. */
    default boolean stable() {
        return unstable() == 0 && !marginal();
    }

    /** Whether an independent count showed that no root was missed. */
    boolean confirmed();

    /** Sentences for the user: an unconfirmed count, a marginal root, fewer roots than were asked for. */
    List<String> notes();
}
