package org.mora.solver.internal.integrate.ensemble;

import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.StepChoice;
import org.mora.solver.internal.system.BoundModel;

/** How many paths of what length make a quick look at an ensemble. It counts steps, so no machine changes it. */
public record EnsembleBudget(int paths, double to) {
    /** Of one variable in one path: under a second. */
    private static final double MOST_UPDATES = 4e7;

    /** These give a standard deviation to 2% and to 7%. */
    private static final int MOST_PATHS = 1000;

    private static final int FEWEST_PATHS = 100;

    /** A stiff or large model gets fewer paths, and then a shorter run than was wanted. */
    public static EnsembleBudget of(BoundModel model, double wanted) {
        InitialCondition.requireSupported(model);
        double updatesPerTime = model.isDiscrete()
                ? model.dimension()
                : model.dimension()
                        / StepChoice.automatic(InitialCondition.declared(model, 0), wanted)
                                .step();
        double paths = MOST_UPDATES / (updatesPerTime * wanted);
        return paths >= FEWEST_PATHS
                ? new EnsembleBudget((int) Numbers.roundDown(Math.min(paths, MOST_PATHS)), wanted)
                : new EnsembleBudget(FEWEST_PATHS, Numbers.roundDown(wanted * paths / FEWEST_PATHS));
    }
}
