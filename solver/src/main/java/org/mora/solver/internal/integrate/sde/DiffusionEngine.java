package org.mora.solver.internal.integrate.sde;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.EventSchedule;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.StepChoice;
import org.mora.solver.internal.integrate.paths.StepProfile;

/** Reads a model as an Itô equation, and integrates it by a scheme. */
public record DiffusionEngine(Scheme scheme) implements Engine {
    @Override
    public Prepared prepare(PathRequest request, TimeGrid grid, double given) {
        InitialCondition origin = request.origin();
        boolean isGiven = !Double.isNaN(given);
        StepChoice choice =
                isGiven ? StepChoice.given(origin, given, grid.to()) : StepChoice.automatic(origin, grid.to());
        List<String> warnings = new ArrayList<>(choice.warnings());
        double step = scheme.admit(origin, grid.to(), choice.step(), isGiven, warnings);
        if (!new EventSchedule(origin, grid.to()).fits(step, grid.to())) {
            warnings.add("some events fall between steps of " + Numbers.show(step)
                    + ", and happen at the end of their step");
        }
        return new Prepared(DiffusionSource.of(request, scheme, step, grid.to()), step, List.copyOf(warnings));
    }

    @Override
    public Prepared stepped(PathRequest request, double step, long steps) {
        return new Prepared(
                DiffusionSource.of(request, scheme, step, steps * step),
                step,
                scheme.stationaryWarnings(request.origin(), steps * step, step));
    }

    @Override
    public Optional<StepProfile> profile() {
        return Optional.of(scheme.profile());
    }
}
