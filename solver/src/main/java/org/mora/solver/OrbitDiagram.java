package org.mora.solver;

import java.util.List;
import java.util.Locale;

/** The periodic orbits of a model along a range of one parameter, and the equilibrium from which they are born. */
public interface OrbitDiagram {
    /** What happens at a point of a branch. */
    enum Kind {
        REGULAR,
        /** The orbit has shrunk to its equilibrium. */
        HOPF,
        /** The branch turns back. */
        FOLD,
        /** A multiplier passes −1, and an orbit of twice the period branches off. */
        PERIOD_DOUBLING,
        /** A complex pair of multipliers crosses the unit circle. */
        TORUS,
        /** A multiplier passes 1 while the branch goes straight on, so that another branch crosses it. */
        BRANCH_POINT;

        /** The name in tables, such as "period-doubling". */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** One orbit of a branch. */
    interface Point {
        Kind kind();

        double parameter();

        Orbit orbit();
    }

    /** The equilibrium at one value of the parameter. */
    interface Rest {
        double parameter();

        /** A copy of the values; NaN where the equilibrium is absent or its roots are unknown. */
        double[] state();

        /** How many roots lie right of the imaginary axis; −1 where the state is NaN. */
        int unstable();
    }

    Range range();

    /** Each in order along its branch, with a point wherever it crosses one of the range's values. */
    List<List<Point>> branches();

    /** The name of the equilibrium; empty if the model has none. */
    String equilibrium();

    /** The equilibrium across the range, with points on both sides of each change of stability. */
    List<Rest> rests();

    /** Where and why a branch stops short. Empty if all went well; the points found are valid anyway. */
    List<String> failures();

    /** Sentences for the user, such as where each branch starts and how it ends. */
    List<String> notes();
}
