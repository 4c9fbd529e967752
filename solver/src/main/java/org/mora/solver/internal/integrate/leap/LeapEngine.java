package org.mora.solver.internal.integrate.leap;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.jump.WholeCounts;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.EventSchedule;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.StepChoice;
import org.mora.solver.internal.integrate.paths.StepProfile;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.system.Noise;

/**
 * Keeps whole counts at a cost that does not grow with them. Reactions that change a scarce population are followed one
 * by one, and the others leap; differential equations and noise terms may stand beside them. See {@link LeapPath}.
 */
public record LeapEngine() implements Engine {
    /** Measured on models of two or three variables, with no exact jumps. */
    private static final double COST = 40;

    private static final Needs NEEDS = Needs.refusing(
            "leaps cannot be computed for {model}: it {cause}. Choose another method", Feature.NO_REACTIONS);

    /** Whether the model has reactions, and no other noise on what they change. */
    public static boolean serves(BoundModel model) {
        Noise noise = model.layout().noise();
        return !noise.jumps().isEmpty()
                && noise.terms().stream()
                        .allMatch(term -> noise.demographic().get(term.source())
                                || !model.layout().populations()[term.variable()]);
    }

    @Override
    public Needs needs() {
        return NEEDS;
    }

    @Override
    public Prepared prepare(PathRequest request, TimeGrid grid, double given) {
        List<String> notes = new ArrayList<>();
        InitialCondition origin = rounded(request, notes);
        StepChoice choice = Double.isNaN(given)
                ? StepChoice.automatic(origin, grid.to())
                : StepChoice.given(origin, given, grid.to());
        notes.addAll(choice.warnings());
        notes.addAll(new EventSchedule(origin, grid.to()).notesOn(choice.step(), grid.to()));
        return new Prepared(
                LeapSource.of(request.from(origin), choice.step(), grid.to()), choice.step(), List.copyOf(notes));
    }

    @Override
    public Prepared stepped(PathRequest request, double step, long steps) {
        InitialCondition origin = rounded(request, new ArrayList<>());
        return new Prepared(LeapSource.of(request.from(origin), step, origin.from() + steps * step), step, List.of());
    }

    private static InitialCondition rounded(PathRequest request, List<String> notes) {
        BoundModel model = request.origin().model();
        if (!serves(model)) {
            throw new InvalidInputException("leaps cannot be computed for " + model.name()
                    + ": a noise term moves a population, whose count is then not whole. Choose the method pc");
        }
        return WholeCounts.rounded(request.origin(), request.size(), notes);
    }

    @Override
    public double[] parts(double step) {
        return new double[] {step / 2};
    }

    @Override
    public Optional<StepProfile> profile() {
        return Optional.of(new StepProfile(0, 0, COST));
    }

    @Override
    public String manner(double step) {
        return "in whole-count leaps of " + Numbers.show(step);
    }
}
