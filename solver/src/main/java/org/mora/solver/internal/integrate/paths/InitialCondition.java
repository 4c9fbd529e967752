package org.mora.solver.internal.integrate.paths;

import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;

/**
 * A model and where its paths come from.
 *
 * @param from the time at the start
 * @param steady whether the state has always been the start, whatever history and events the model declares
 */
public record InitialCondition(BoundModel model, double from, double[] start, boolean steady) {

    public static InitialCondition declared(BoundModel model, double from) {
        return new InitialCondition(model, from, model.checkedStart(from), false);
    }

    public static InitialCondition steadyAt(BoundModel model, double[] state) {
        return new InitialCondition(model, 0, state.clone(), true);
    }

    /** The events that act on the paths. Equilibria leave them out, and one would spoil stationary statistics. */
    public List<Layout.Event> events() {
        return steady ? List.of() : model.layout().events();
    }

    /** The populations that are above zero at the start. */
    public int[] presentPopulations() {
        return IntStream.range(0, start.length)
                .filter(i -> model.layout().populations()[i] && start[i] > 0)
                .toArray();
    }
}
