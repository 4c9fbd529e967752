package org.mora.solver.internal.integrate.sde;

import java.util.List;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.StepProfile;
import org.mora.solver.internal.numerics.Normals;
import org.mora.solver.internal.system.Needs;

/**
 * A method for Itô equations with a fixed step. It holds only the rule of one step: delays, events, failures and the
 * choice of the step are the same for all. A new one is registered in {@code Engines}.
 */
public interface Scheme {
    /**
     * Each run of the result moves the block by one step, from the drift and amplitudes that are then in its
     * registers. All randomness comes from the normal numbers, so paths that share them are coupled. A step allocates
     * nothing.
     */
    Runnable stepper(PathBlock block, Normals normals);

    StepProfile profile();

    /** What the scheme asks of a model. */
    default Needs needs() {
        return Needs.NONE;
    }

    /** Whether it is stable in steps far beyond the model's fastest time scale. */
    default boolean isStiff() {
        return false;
    }

    /** The scheme for a model with this fastest rate. */
    default Scheme fitted(double rate) {
        return this;
    }

    /** The lengths of the Brownian increments that a step draws. */
    default double[] parts(double step) {
        return new double[] {step};
    }

    /**
     * The step to take in place of a proposed one, which is kept or refused if the user gave it. Refuses a model to
     * which the scheme does not apply.
     */
    default double admit(InitialCondition origin, double to, double step, boolean given, List<String> warnings) {
        return step;
    }

    /** What to say of a step that is taken as it is, for statistics around an equilibrium. */
    default List<String> stationaryWarnings(InitialCondition origin, double to, double step) {
        return List.of();
    }

    /** How many numbers the scheme keeps for each path, beyond two states. */
    default double valuesPerPath(DiffusionSource job) {
        return 0;
    }
}
