package org.mora.solver.internal.integrate.paths;

import java.util.List;
import java.util.Optional;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Needs;

/** A way of computing noisy paths: as a diffusion, as a jump process, by leaps, or by iterating a map. */
public interface Engine {
    /**
     * Paths that are ready to run.
     *
     * @param step zero for an engine that takes none
     */
    record Prepared(PathSource source, double step, List<String> warnings) {}

    /** Paths that can be seen at the times of a grid. A step of NaN lets the model's rates decide. */
    Prepared prepare(PathRequest request, TimeGrid grid, double step);

    /** Paths from an equilibrium that can be seen after each of so many steps, whose length the caller has chosen. */
    default Prepared stepped(PathRequest request, double step, long steps) {
        // What is noted of the start does not matter to paths that forget it.
        return new Prepared(
                prepare(request, new TimeGrid(0, steps * step, step), Double.NaN)
                        .source(),
                step,
                List.of());
    }

    /** What this engine asks of a model, beyond what all do. */
    default Needs needs() {
        return Needs.NONE;
    }

    /** The engine for a model with this fastest rate, by which stiff steps are cut. */
    default Engine fitted(BoundModel model, double rate) {
        return this;
    }

    /** The lengths of the Brownian increments that a step draws, in turn and over and over. */
    default double[] parts(double step) {
        return new double[] {step};
    }

    /** Empty if the paths are exact, so that no step biases them. */
    default Optional<StepProfile> profile() {
        return Optional.empty();
    }

    /** Ends the sentence "paths were simulated …". */
    default String manner(double step) {
        return "in steps of " + Numbers.show(step);
    }
}
