package org.mora.solver.internal.integrate.leap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.jump.WholeCounts;
import org.mora.solver.internal.integrate.paths.ConditionTracker;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.EventSchedule;
import org.mora.solver.internal.integrate.paths.GradedParts;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.PilotRun;
import org.mora.solver.internal.integrate.paths.StepChoice;
import org.mora.solver.internal.integrate.paths.StepProfile;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.system.Noise;

/**
 * Keeps whole counts at a cost that does not grow with them. Reactions that change a scarce population are followed one
 * by one, and the others leap; differential equations and noise terms may stand beside them. See {@link LeapPath}.
 *
 * @param fastest the model's fastest rate. Steps beyond its time scale are implicit where they can be; NaN leaves it to
 *     {@link #prepare}
 */
public record LeapEngine(double fastest) implements Engine {
    /** Measured on models of two or three variables, with no exact jumps. */
    private static final double COST = 40;

    private static final Needs NEEDS = Needs.refusing(
            "leaps cannot be computed for {model}: it {cause}. Choose another method", Feature.NO_REACTIONS);

    public LeapEngine() {
        this(Double.NaN);
    }

    /** Implicit leaps know only reactions whose products come at once. */
    public static boolean canBeImplicit(BoundModel model) {
        return !model.structure().has(Feature.NON_POPULATION)
                && Arrays.stream(LeapChannel.of(model)).noneMatch(LeapChannel::isDelayed);
    }

    private boolean isImplicit(double step) {
        return step * fastest > 1;
    }

    /** Whether the model has reactions, and no other noise on what they change. */
    public static boolean serves(BoundModel model) {
        Noise noise = model.layout().noise();
        return !noise.jumps().isEmpty()
                && noise.terms().stream()
                        .allMatch(term -> noise.demographic().get(term.source())
                                || !model.layout().populations()[term.variable()]);
    }

    @Override
    public LeapEngine fitted(BoundModel model, double rate) {
        return new LeapEngine(canBeImplicit(model) ? rate : 0);
    }

    @Override
    public Needs needs() {
        return NEEDS;
    }

    @Override
    public Prepared prepare(PathRequest request, TimeGrid grid, double given) {
        List<String> notes = new ArrayList<>();
        InitialCondition origin = rounded(request, notes);
        PilotRun.Rates rates = StepChoice.survey(request.origin(), grid.to());
        double step =
                Double.isNaN(given) ? StepChoice.automatic(origin, grid.to()).step() : given;
        LeapEngine fitted = fitted(origin.model(), rates.fastest());
        if (!fitted.isImplicit(step) || ConditionTracker.isNeeded(request)) {
            notes.addAll(new StepChoice(step, rates).warnings());
        }
        notes.addAll(new EventSchedule(origin, grid.to()).notesOn(step, grid.to()));
        return new Prepared(fitted.source(request.from(origin), step, grid.to()), step, List.copyOf(notes));
    }

    @Override
    public Prepared stepped(PathRequest request, double step, long steps) {
        InitialCondition origin = rounded(request, new ArrayList<>());
        return new Prepared(source(request.from(origin), step, origin.from() + steps * step), step, List.of());
    }

    private LeapSource source(PathRequest request, double step, double to) {
        return LeapSource.of(request, step, parts(step), isImplicit(step), to);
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
        return isImplicit(step) ? GradedParts.of(step, fastest) : new double[] {step / 2, step / 2};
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
