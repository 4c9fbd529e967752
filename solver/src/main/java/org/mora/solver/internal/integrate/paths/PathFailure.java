package org.mora.solver.internal.integrate.paths;

import java.util.List;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;

/** Why a path could not go on from a step. The state at that step is still valid. */
public record PathFailure(long step, String message) {
    /** The usual message. Paths are numbered from 0 here, and from 1 for the user. */
    public static String describe(double time, int path, List<String> variables, double[] state, String cause) {
        return "at t = " + Numbers.show(time) + " in path " + (path + 1) + " (" + Numbers.show(variables, state) + "), "
                + cause;
    }

    /** An interruption ends the whole computation, and is no failure of a path. */
    public static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new ComputationException("the computation was interrupted");
        }
    }
}
