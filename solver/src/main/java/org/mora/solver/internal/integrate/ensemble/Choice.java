package org.mora.solver.internal.integrate.ensemble;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mora.solver.Ensemble;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.BoundModel;

/**
 * How an ensemble is run.
 *
 * @param options with a method other than auto, and with the step if that was chosen by its bias
 * @param reason why the method was chosen; empty if the user chose it
 * @param controlled whether the step's bias has been measured
 * @param fallback what to do if the real paths fail, or meet small counts, where the trial paths did not
 */
record Choice(
        EnsembleOptions options,
        String reason,
        boolean controlled,
        List<String> warnings,
        Supplier<Optional<Choice>> fallback) {
    static Choice asGiven(EnsembleOptions options) {
        return new Choice(options, "", false, List.of(), Optional::empty);
    }

    /** Whether the paths are a diffusion that stands for whole counts. */
    boolean approximatesCounts(BoundModel model) {
        return model.hasReactions() && options.method != Ensemble.Method.SSA && options.method != Ensemble.Method.LEAP;
    }

    /** Ends the sentence "the paths were computed by …". */
    String describe(BoundModel model, double step) {
        if (model.isDiscrete()) {
            return "iterating the map";
        }
        String name =
                switch (options.method) {
                    case EULER -> "Euler-Maruyama (euler)";
                    case PREDICTOR_CORRECTOR, AUTO ->
                        "the predictor-corrector (pc) with theta "
                                + (Double.isNaN(options.theta) ? "1/7" : Numbers.show(options.theta));
                    case MILSTEIN -> "Milstein's method (milstein)";
                    case SSA -> "the exact jump process (ssa)";
                    case LEAP -> "whole-count leaps (leap)";
                    case IMPLICIT -> "the implicit trapezoidal rule (implicit)";
                };
        return name
                + (reason.isEmpty() ? "" : ", since " + reason)
                + (step == 0 ? "" : "; the step is " + Numbers.show(step))
                + (controlled && step > 0
                        ? ", for a bias of at most " + Numbers.show(100 * options.tolerance(), 2) + "% of each sd"
                        : "");
    }
}
