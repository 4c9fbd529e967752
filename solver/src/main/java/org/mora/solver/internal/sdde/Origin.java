package org.mora.solver.internal.sdde;

import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;

/**
 * A model and where its paths come from. Time starts at zero.
 *
 * @param steady whether the state has always been the start, whatever history the model declares
 */
record Origin(BoundModel model, double[] start, boolean steady) {
    /** Refuses what these methods cannot do. */
    static Origin declared(BoundModel model) {
        requireSupported(model);
        return new Origin(model, model.checkedStart(0), false);
    }

    static Origin steadyAt(BoundModel model, double[] state) {
        requireSupported(model);
        return new Origin(model, state.clone(), true);
    }

    static void requireSupported(BoundModel model) {
        Layout layout = model.layout();
        refuseIf(layout.has(Layout.Trait.DISCRETE), model, "is in discrete time");
        if (!model.hasNoise()) {
            throw new InvalidInputException(model.name() + " has no noise, so all its paths are the same. Simulate it"
                    + " instead, or give it reactions or a noise term such as 'noise W' and '+ sigma * W'");
        }
        refuseIf(layout.isNeutral(), model, "reads a past derivative, which a noisy path does not have");
        refuseIf(layout.has(Layout.Reach.INTEGRAL), model, "has a distributed delay");
        refuseIf(!layout.events().isEmpty(), model, "has events");
        for (Layout.Argument argument : layout.arguments()) {
            refuseIf(
                    argument.stateDependent(),
                    model,
                    "reads the past at " + argument.text() + ", which depends on the state");
        }
    }

    private static void refuseIf(boolean unsupported, BoundModel model, String reason) {
        if (unsupported) {
            throw new InvalidInputException(
                    "noisy paths cannot be computed for " + model.name() + ": it " + reason
                            + ". They need differential equations without events, whose delays are constant or depend on time alone");
        }
    }
}
