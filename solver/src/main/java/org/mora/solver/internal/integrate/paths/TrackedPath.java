package org.mora.solver.internal.integrate.paths;

import org.mora.solver.internal.system.Past;

/** One path, as a {@link ConditionTracker} sees and changes it. */
public interface TrackedPath extends Past {
    /** The present variables. A caller may change one for a moment, and must put it back. */
    double[] state();

    /** Makes the result of an event the state. */
    void jumpTo(double[] after);

    /** The variance that the last step's noise gave to a function of the state with this gradient. */
    default double variance(double[] gradient) {
        return 0;
    }
}
