package org.mora.solver.internal.integrate.paths;

import java.util.stream.IntStream;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;

/**
 * A model and where its paths come from.
 *
 * @param from the time at the start
 * @param steady whether the state has always been the start, whatever history the model declares
 */
public record InitialCondition(BoundModel model, double from, double[] start, boolean steady) {

    public static InitialCondition declared(BoundModel model, double from) {
        return new InitialCondition(model, from, model.checkedStart(from), false);
    }

    public static InitialCondition steadyAt(BoundModel model, double[] state) {
        return new InitialCondition(model, 0, state.clone(), true);
    }

    /** Refuses what no engine can do. */
    public static void requireSupported(BoundModel model) {
        Layout layout = model.layout();

        if (!model.hasNoise()) {
            throw new InvalidInputException(
                    model.name() + " has no noise, so all its paths are the same. Simulate it" + " instead, or give it "
                            + (model.isDiscrete()
                                    ? "a random variable such as 'random R ~ lognormal(2, 0.1)'"
                                    : "reactions or a noise term such as 'noise W' and '+ sigma * W'"));
        }
        refuseIf(layout.isNeutral(), model, "reads a past derivative, which a noisy path does not have");
        refuseIf(layout.has(Layout.Reach.INTEGRAL), model, "has a distributed delay");
        for (Layout.Event event : layout.events()) {
            refuseIf(
                    event.trigger() != Layout.Trigger.AT_TIME && event.trigger() != Layout.Trigger.EVERY,
                    model,
                    "has the conditional event '" + event.text() + "'");
        }
        for (Layout.Argument argument : layout.arguments()) {
            refuseIf(
                    argument.stateDependent(),
                    model,
                    "reads the past at " + argument.text() + ", which depends on the state");
        }
    }

    /** The populations that are above zero at the start. */
    public int[] presentPopulations() {
        return IntStream.range(0, start.length)
                .filter(i -> model.layout().populations()[i] && start[i] > 0)
                .toArray();
    }

    /** Whether the formulas may read the time itself. */
    public boolean mayReadTime() {
        return model.layout().has(Layout.Trait.TIME_DEPENDENT) || model.layout().has(Layout.Trait.OPAQUE);
    }

    private static void refuseIf(boolean unsupported, BoundModel model, String reason) {
        if (unsupported) {
            throw new InvalidInputException("noisy paths cannot be computed for " + model.name() + ": it " + reason
                    + ". They need a model whose events and delays depend on time alone");
        }
    }
}
