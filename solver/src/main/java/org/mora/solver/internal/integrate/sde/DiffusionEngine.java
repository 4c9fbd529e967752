package org.mora.solver.internal.integrate.sde;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.paths.ConditionTracker;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.EventSchedule;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.PilotRun;
import org.mora.solver.internal.integrate.paths.StepChoice;
import org.mora.solver.internal.integrate.paths.StepProfile;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Needs;

/** Reads a model as an Itô equation, and integrates it by a scheme. */
public record DiffusionEngine(Scheme scheme) implements Engine {
    @Override
    public Prepared prepare(PathRequest request, TimeGrid grid, double given) {
        InitialCondition origin = request.origin();
        boolean isGiven = !Double.isNaN(given);
        StepChoice choice = !isGiven
                ? StepChoice.automatic(origin, grid.to())
                : scheme.isStiff()
                        ? new StepChoice(given, StepChoice.survey(origin, grid.to()))
                        : StepChoice.given(origin, given, grid.to());
        // A bridge over a step takes no account of a drift that is fast beside it.
        boolean resolves = !scheme.isStiff() || ConditionTracker.isNeeded(request);
        List<String> warnings = new ArrayList<>(resolves ? choice.warnings() : List.of());
        double step = scheme.admit(origin, grid.to(), choice.step(), isGiven, warnings);
        warnings.addAll(new EventSchedule(origin, grid.to()).notesOn(step, grid.to()));
        Scheme fitted = scheme.fitted(choice.rates().fastest());
        return new Prepared(DiffusionSource.of(request, fitted, step, grid.to()), step, List.copyOf(warnings));
    }

    @Override
    public Prepared stepped(PathRequest request, double step, long steps) {
        InitialCondition origin = request.origin();
        Scheme fitted = scheme.isStiff() ? scheme.fitted(new PilotRun(origin, origin.from()).rateAtStart()) : scheme;
        double to = origin.from() + steps * step;
        return new Prepared(
                DiffusionSource.of(request, fitted, step, to), step, scheme.stationaryWarnings(origin, to, step));
    }

    @Override
    public Engine fitted(BoundModel model, double rate) {
        return new DiffusionEngine(scheme.fitted(rate));
    }

    @Override
    public Needs needs() {
        return scheme.needs();
    }

    @Override
    public double[] parts(double step) {
        return scheme.parts(step);
    }

    @Override
    public Optional<StepProfile> profile() {
        return Optional.of(scheme.profile());
    }
}
